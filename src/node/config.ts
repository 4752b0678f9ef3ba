/** The options in the config files where babel-plugin-macros looks for a macro's. */
import { createRequire } from 'node:module';
import type { Config } from '../host.js';
import { CONFIG_NAME } from '../options.js';
import { basename, dirname, join } from '../paths.js';
import { readSettings } from './read.js';

const PLACES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
  'babel-plugin-macros.config.js',
];

export function isConfigPath(file: string): boolean {
  return PLACES.includes(basename(file));
}

export class Configs {
  private readonly byDirectory = new Map<string, Config>();
  /** A file is loaded again only once it has changed. `config` is undefined for a package.json with no such key. */
  private readonly loaded = new Map<string, { text: string; config: Config | undefined }>();

  forget(): void {
    this.byDirectory.clear();
  }

  in(directory: string): Config {
    let config = this.byDirectory.get(directory);
    if (!config) {
      for (const name of PLACES) config ??= this.load(join(directory, name));
      const parent = dirname(directory);
      config ??= parent === directory ? { options: {} } : this.in(parent);
      this.byDirectory.set(directory, config);
    }
    return config;
  }

  private load(file: string): Config | undefined {
    const text = readSettings(file);
    if (!text?.trim() || (basename(file) === 'package.json' && !text.includes('babelMacros'))) return undefined;
    if (this.loaded.get(file)?.text !== text) {
      const all = parseConfig(file, text) as Record<string, object | undefined> | undefined;
      this.loaded.set(file, { text, config: all ? { options: { ...all[CONFIG_NAME] }, path: file } : undefined });
    }
    return this.loaded.get(file)!.config;
  }
}

/** As babel-plugin-macros reads each kind of file. One with no extension is YAML, of which JSON is a part. */
function parseConfig(file: string, text: string): unknown {
  /* eslint-disable @typescript-eslint/no-require-imports -- most projects have no such file */
  try {
    if (basename(file) === 'package.json') return (JSON.parse(text) as { babelMacros?: unknown }).babelMacros;
    if (file.endsWith('.json')) return JSON.parse(text);
    if (!file.endsWith('.js')) return (require('yaml') as typeof import('yaml')).parse(text);
    const load = createRequire(file);
    delete load.cache[load.resolve(file)];
    return load(file);
  } catch (cause) {
    throw new Error(`${file}: ${(cause as Error).message}`, { cause });
  }
  /* eslint-enable @typescript-eslint/no-require-imports */
}
