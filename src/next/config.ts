/** Adds the loader to a Next config, for both bundlers. There is no Babel config, so Next keeps SWC and `next/font`. */
import { IMPORTS_MACRO } from './imports.js';

interface WebpackConfig {
  module?: { rules?: unknown[] };
}

/** The part of Next's config that is changed here. `next.d.ts` gives users Next's own type. */
interface NextConfig {
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  turbopack?: { rules?: Record<string, unknown> };
}

type ConfigValue = NextConfig | PromiseLike<NextConfig>;
type ConfigFunction = (...args: unknown[]) => ConfigValue;

const LOADER = require.resolve('./loader.js');
const SOURCE_GLOB = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}';
const SOURCE_PATTERN = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export function withPartialEnum(config: ConfigValue | ConfigFunction = {}): ConfigValue | ConfigFunction {
  return typeof config === 'function' ? (...args) => extendValue(config(...args)) : extendValue(config);
}

function extendValue(config: ConfigValue): ConfigValue {
  return 'then' in config ? config.then(extend) : extend(config);
}

function extend(config: NextConfig): NextConfig {
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: withTurbopackRule(config.turbopack?.rules) },
    webpack: (given, context) => withWebpackRule(config.webpack ? config.webpack(given, context) : given),
  };
}

/** Turbopack applies matching rules from first to last. Ours is first, to see each file as it was written. */
function withTurbopackRule({ [SOURCE_GLOB]: same = [], ...others }: Record<string, unknown> = {}): Record<
  string,
  unknown
> {
  const rule = { condition: { content: IMPORTS_MACRO }, loaders: [LOADER] };
  return { [SOURCE_GLOB]: [rule, same].flat(), ...others };
}

/** webpack runs `pre` loaders before the rest, from last to first. */
function withWebpackRule(config: WebpackConfig): WebpackConfig {
  // Next has a message of its own for a `webpack` function that returns nothing.
  if (config) ((config.module ??= {}).rules ??= []).push({ test: SOURCE_PATTERN, enforce: 'pre', loader: LOADER });
  return config;
}
