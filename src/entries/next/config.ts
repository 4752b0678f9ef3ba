/** Adds the loader to a Next config, for both bundlers. There is no Babel config, so Next keeps SWC and `next/font`. */
import path from 'node:path';
import { IMPORTS_MACRO, SCRIPT_PATH } from '../../shortcuts.js';
import { callingFiles } from '../callers.js';
import { keepStubs } from './stubs.js';
import { nextMajor } from './version.js';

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

export function withPartialEnum(config: ConfigValue | ConfigFunction = {}): ConfigValue | ConfigFunction {
  // Next does not tell a config its folder, which after `next build ../web` is not the current one.
  const file = callingFiles().find((each) => path.basename(each).startsWith('next.config.'));
  const folder = file ? path.dirname(file) : process.cwd();
  return typeof config === 'function' ? (...args) => extendValue(config(...args), folder) : extendValue(config, folder);
}

function extendValue(config: ConfigValue, folder: string): ConfigValue {
  return 'then' in config ? config.then((value) => extend(value, folder)) : extend(config, folder);
}

function extend(config: NextConfig, folder: string): NextConfig {
  keepStubs(folder);
  return {
    ...config,
    ...turbopackSettings(config, folder),
    webpack: (given, context) => withWebpackRule(config.webpack ? config.webpack(given, context) : given),
  };
}

function turbopackSettings({ turbopack }: NextConfig, folder: string): NextConfig {
  // Before Next 16 a rule has no `condition`, and Next warns of a config that gives one, even under webpack.
  if (nextMajor(folder) < 16) {
    if (!process.env.TURBOPACK) return {};
    throw new Error('partial-enum needs Next 16 or later for Turbopack. Upgrade Next, or run it without --turbopack.');
  }
  // Turbopack applies matching rules from first to last. Ours is first, to see each file as it was written.
  const { [SOURCE_GLOB]: same = [], ...others } = turbopack?.rules ?? {};
  const rule = { condition: { content: IMPORTS_MACRO }, loaders: [LOADER] };
  return { turbopack: { ...turbopack, rules: { [SOURCE_GLOB]: [rule, same].flat(), ...others } } };
}

/** webpack runs `pre` loaders before the rest, from last to first. */
function withWebpackRule(config: WebpackConfig): WebpackConfig {
  // Next has a message of its own for a `webpack` function that returns nothing.
  if (config) ((config.module ??= {}).rules ??= []).push({ test: SCRIPT_PATH, enforce: 'pre', loader: LOADER });
  return config;
}
