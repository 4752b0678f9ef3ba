/** For Jest's transformers that cannot run a Babel plugin, as those of @swc/jest and next/jest cannot. */
import path from 'node:path';
import type { Options } from '../../options.js';
import { callingFiles } from '../callers.js';
import type { Wrapped } from './transformer.js';

type Transformer = string | [string, unknown];

interface JestConfig {
  rootDir?: string;
  transform?: Record<string, Transformer>;
  projects?: (string | JestConfig)[];
}

const TRANSFORMER = require.resolve('./transformer.js');

/** Expands the macro before each of the config's transformers. It takes an object, or a function as next/jest gives. */
export function withPartialEnum<Config extends object>(config: Config, options: Options = {}): Config {
  // Jest takes `rootDir` from the config's own folder, which after `jest -c pkg/jest.config.js` is not the current one.
  const folders = [...callingFiles().map((file) => path.dirname(file)), process.cwd()];
  const wrap = (given: JestConfig): JestConfig => {
    if (![given, ...(given.projects ?? [])].some((each) => typeof each === 'object' && each.transform)) {
      throw new Error(
        "withPartialEnum found no `transform` in this Jest config. It wraps those that the config names, not a preset's. " +
          "For Jest's default, add 'partial-enum/babel' to Babel's plugins, and for ts-jest to its `babelConfig`.",
      );
    }
    return wrapped(given, folders, options);
  };
  return (
    typeof config === 'function' ? async () => wrap(await (config as () => Promise<JestConfig>)()) : wrap(config)
  ) as Config;
}

/** `folders` are those that the config's `rootDir` may start from, likeliest first. */
function wrapped(config: JestConfig, folders: string[], options: Options): JestConfig {
  const { transform, projects, rootDir = '.' } = config;
  const roots = folders.map((folder) => path.resolve(folder, rootDir.replace('<rootDir>', '.')));
  const entries = Object.entries(transform ?? {}).map(([pattern, given]): [string, Transformer] => {
    const [name, settings] = typeof given === 'string' ? [given] : given;
    // A project may have been wrapped on its own already.
    if (name === TRANSFORMER) return [pattern, given];
    const found = require.resolve(name.replace('<rootDir>', '.'), { paths: [...roots, __dirname] });
    return [pattern, [TRANSFORMER, { path: found, settings, options } satisfies Wrapped]];
  });
  return {
    ...config,
    ...(transform && { transform: Object.fromEntries(entries) }),
    ...(projects && {
      projects: projects.map((each) => (typeof each === 'string' ? each : wrapped(each, roots, options))),
    }),
  };
}
