/** The host for Node: the disk. */
import fs from 'node:fs';
import path from 'node:path';
import { normalize } from 'pathe';
import type { Config, Host } from '../host.js';
import { cached } from '../project/files.js';
import { Configs } from './config.js';
import { findFiles } from './files.js';
import { entriesOf, packageRoot, readText } from './read.js';
import { Resolver } from './resolver.js';
import { isComposite } from './tsconfig.js';

export class NodeHost implements Host {
  private readonly resolver = new Resolver();
  private readonly configs = new Configs();
  private readonly tsconfigs = new Map<string, unknown>();
  private readonly packages = new Map<string, string[]>();

  forget(): void {
    this.resolver.forget();
    this.configs.forget();
    this.tsconfigs.clear();
    this.packages.clear();
  }

  read(file: string): string | undefined {
    return readText(file);
  }

  exists(file: string): boolean {
    try {
      return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  }

  stamp(file: string): string | undefined {
    try {
      const { ino, size, ctimeMs } = fs.statSync(file);
      return `${ino} ${size} ${ctimeMs}`;
    } catch {
      return undefined;
    }
  }

  realPath(file: string): string {
    try {
      return normalize(fs.realpathSync.native(file));
    } catch {
      return file;
    }
  }

  resolve(importer: string, specifier: string): string | undefined {
    const found = this.resolver.resolve(importer, specifier);
    return found && normalize(found);
  }

  alternatives(importer: string, specifier: string): string[] {
    return this.resolver.alternatives(importer, specifier).map((found) => this.realPath(found));
  }

  config(file: string | undefined): Config {
    return this.configs.in(file === undefined ? process.cwd() : path.dirname(path.resolve(file)));
  }

  isComposite(file: string): boolean {
    return isComposite(file, this.tsconfigs);
  }

  packageFiles(file: string): string[] {
    const root = packageRoot(path.dirname(file));
    return cached(this.packages, root, () => {
      const { sources, declarations } = findFiles({ roots: [root] });
      return [...sources, ...declarations].map((found) => normalize(found));
    });
  }

  installedTypes(file: string): string[] {
    const parent = path.dirname(file);
    if (parent === file) return [];
    const folder = path.join(parent, 'node_modules/@types');
    const own = cached(this.packages, folder, () =>
      entriesOf(folder).flatMap(({ name }) =>
        entriesOf(path.join(folder, name))
          .filter((entry) => entry.name.endsWith('.d.ts'))
          .map((entry) => normalize(path.join(folder, name, entry.name))),
      ),
    );
    return [...own, ...this.installedTypes(parent)];
  }
}
