/** For Jest's transformers that cannot run a Babel plugin, as those of @swc/jest and next/jest cannot. */
import path from 'node:path';
import type { Options } from '../../options.js';
import type { Wrapped } from './transformer.js';

type Transformer = string | [string, unknown];

interface JestConfig {
  rootDir?: string;
  transform?: Record<string, Transformer>;
}

const TRANSFORMER = require.resolve('./transformer.js');

/** Expands the macro before each of the config's transformers. It takes an object, or a function as next/jest gives. */
export function withPartialEnum<Config extends object>(config: Config, options: Options = {}): Config {
  if (typeof config === 'function')
    return (async () => withPartialEnum(await (config as () => Promise<object>)(), options)) as Config;
  const { transform, rootDir = '.' } = config as JestConfig;
  if (!transform) {
    throw new Error(
      "withPartialEnum found no `transform` in this Jest config. It wraps those that the config names, not a preset's. " +
        "For Jest's default, add 'partial-enum/babel' to Babel's plugins, and for ts-jest to its `babelConfig`.",
    );
  }
  const wrapped = Object.entries(transform).map(([pattern, given]) => {
    const [name, settings] = typeof given === 'string' ? [given] : given;
    const root = path.resolve(rootDir);
    const found = require.resolve(
      name.replace('<rootDir>', () => root),
      { paths: [root, __dirname] },
    );
    return [pattern, [TRANSFORMER, { path: found, settings, options } satisfies Wrapped]];
  });
  return { ...config, transform: Object.fromEntries(wrapped) as object };
}
