/** The host for Node: the disk. */
import type { Config, Host } from '../host.js';
import { dirname, join } from '../paths.js';
import { cached } from '../project/files.js';
import { Configs } from './config.js';
import { findFiles } from './files.js';
import { absolute, entriesOf, exists, packageRoot, readText, realPath } from './read.js';
import { Resolver } from './resolver.js';
import { projectsOf } from './tsconfig.js';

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

  readonly read = readText;
  readonly exists = exists;
  readonly realPath = realPath;

  resolve(importer: string, specifier: string): string | undefined {
    return this.resolver.resolve(importer, specifier);
  }

  alternatives(importer: string, specifier: string): string[] {
    return this.resolver.alternatives(importer, specifier).map(realPath);
  }

  config(file: string | undefined): Config {
    return this.configs.in(file === undefined ? absolute('.') : dirname(absolute(file)));
  }

  declarations(file: string): 'emitted' | 'isolated' | undefined {
    const all = projectsOf(file, this.tsconfigs).map(({ declarations }) => declarations);
    return all.includes('isolated') ? 'isolated' : all.find(Boolean);
  }

  isComposite(file: string): boolean {
    return projectsOf(file, this.tsconfigs).some(({ isComposite }) => isComposite);
  }

  isCompiledWith(file: string, other: string): boolean | undefined {
    const projects = projectsOf(file, this.tsconfigs);
    return projects.length === 0 ? undefined : projects.some(({ holds }) => holds(other));
  }

  packageFiles(file: string): string[] {
    const root = packageRoot(dirname(file));
    return cached(this.packages, root, () => {
      const { sources, declarations } = findFiles({ roots: [root] });
      return [...sources, ...declarations];
    });
  }

  installedTypes(file: string): string[] {
    const parent = dirname(file);
    if (parent === file) return [];
    const folder = join(parent, 'node_modules/@types');
    const own = cached(this.packages, folder, () =>
      entriesOf(folder).flatMap(({ name }) =>
        entriesOf(join(folder, name))
          .filter((entry) => entry.name.endsWith('.d.ts'))
          .map((entry) => join(folder, `${name}/${entry.name}`)),
      ),
    );
    return [...own, ...this.installedTypes(parent)];
  }
}
