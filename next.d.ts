import type { NextConfig } from 'next';

type ConfigFunction<Returned> = (phase: string, context: { defaultConfig: NextConfig }) => Returned;

/** Makes Next compile `partial-enum/macro`, under Turbopack and webpack. The rest of `config` is kept. */
export function withPartialEnum(config: ConfigFunction<Promise<NextConfig>>): ConfigFunction<Promise<NextConfig>>;
export function withPartialEnum(config: ConfigFunction<NextConfig>): ConfigFunction<NextConfig>;
export function withPartialEnum(config: Promise<NextConfig>): Promise<NextConfig>;
export function withPartialEnum(config?: NextConfig): NextConfig;
