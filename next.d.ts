import type { NextConfig } from 'next';

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

/** Makes Next compile `partial-enum/macro`, under Turbopack and webpack. The rest of `config` is kept. */
export function withPartialEnum(config: ConfigFunction): ConfigFunction;
export function withPartialEnum(config: Promise<NextConfig>): Promise<NextConfig>;
export function withPartialEnum(config?: NextConfig): NextConfig;
