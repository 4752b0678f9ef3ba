/** The options in the config files where babel-plugin-macros looks for a macro's. */
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '../host.js';
import { CONFIG_NAME } from '../options.js';
import { readText } from './read.js';

const PLACES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
  'babel-plugin-macros.config.js',
];

export function isConfigPath(file: string): boolean {
  return PLACES.includes(path.basename(file));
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
      for (const name of PLACES) config ??= this.load(path.join(directory, name));
      const parent = path.dirname(directory);
      config ??= parent === directory ? { options: {} } : this.in(parent);
      this.byDirectory.set(directory, config);
    }
    return config;
  }

  private load(file: string): Config | undefined {
    const text = fs.existsSync(file) ? readText(file) : undefined;
    if (!text?.trim() || (path.basename(file) === 'package.json' && !text.includes('babelMacros'))) return undefined;
    if (this.loaded.get(file)?.text !== text) {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and most projects have no config
      const { cosmiconfigSync } = require('cosmiconfig') as typeof import('cosmiconfig');
      const found = cosmiconfigSync('babel-plugin-macros', { packageProp: 'babelMacros', cache: false }).load(file);
      const all = found?.config as Record<string, object | undefined> | undefined;
      this.loaded.set(file, { text, config: all ? { options: { ...all[CONFIG_NAME] }, path: file } : undefined });
    }
    return this.loaded.get(file)!.config;
  }
}
