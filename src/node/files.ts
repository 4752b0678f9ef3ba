/** Finds the source files and stubs under the paths given, honouring `.gitignore`. */
import type fs from 'node:fs';
import { dirname, isWithin, join } from '../paths.js';
import { isInNodeModules } from '../project/files.js';
import { isStubPath } from '../stubs/location.js';
import { isDeclarationPath, isSourcePath } from '../syntax/parse.js';
import { Ignores, type Area } from './ignores.js';
import { entriesOf, exists, packageRoot, realPath, statOf } from './read.js';
import { isTemporaryPath } from './write.js';

/** Gives the `stubDir` of the package at this folder, if it has one. */
type StubFolderOf = (root: string) => string | undefined;

export function findFiles(
  area: Area,
  stubFolderOf?: StubFolderOf,
): { sources: string[]; declarations: string[]; stubs: string[] } {
  const files = [...new Listing(area, stubFolderOf).files].sort();
  return {
    sources: files.filter(isSource),
    declarations: files.filter((file) => !isStubPath(file) && isDeclarationPath(file)),
    stubs: files.filter(isStub),
  };
}

export const isSource = (file: string): boolean => isSourcePath(file) && !isStubPath(file);
export const isStub = (file: string): boolean => isStubPath(file) && !isInNodeModules(file);

/** An area's scripts, declarations and temporary files, and the folders that were looked into. A link to a folder is not followed. */
export class Listing {
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly ignores: Ignores;

  private readonly packages: string[];
  /** Stubs are looked for here even if git ignores the folder, or it lies outside the area. */
  private readonly stubFolders: string[] = [];

  constructor(
    private readonly area: Area,
    stubFolderOf?: StubFolderOf,
  ) {
    this.packages = area.roots.filter((root) => statOf(root)?.isDirectory()).map(packageRoot);
    this.ignores = new Ignores(area);
    for (const root of area.roots) this.look(root);
    this.stubFolders = [...new Set(this.packages)].flatMap((root) => stubFolderOf?.(root) ?? []);
    for (const folder of this.stubFolders) if (!this.folders.has(folder) && exists(folder)) this.add(folder, true, []);
  }

  /** Looks again at a path that has changed, and gives the files that were or are at it or under it. */
  look(path: string): string[] {
    if (!this.area.roots.includes(path) && !this.folders.has(dirname(path))) return [];
    const found: string[] = this.files.delete(path) ? [path] : [];
    if (this.folders.has(path)) {
      for (const folder of this.folders) if (isWithin(path, folder)) this.folders.delete(folder);
      for (const file of this.files) if (isWithin(path, file) && this.files.delete(file)) found.push(file);
    }
    const stats = statOf(path);
    const isLink = !this.area.roots.includes(path) && stats?.isDirectory() && realPath(path) !== path;
    if (stats && !isLink) this.add(path, stats.isDirectory(), found);
    return [...new Set(found)];
  }

  private add(path: string, isFolder: boolean, found: string[]): void {
    const isWanted = isFolder || isSourcePath(path) || isDeclarationPath(path) || isTemporaryPath(path);
    const isOfStubs =
      (isFolder || isStubPath(path) || isTemporaryPath(path)) &&
      this.stubFolders.some((folder) => isWithin(folder, path));
    if (!isWanted || (isOfStubs ? isInNodeModules(`${path}/`) : this.ignores.has(path, isFolder))) return;
    (isFolder ? this.folders : this.files).add(path);
    if (!isFolder) return void found.push(path);
    for (const entry of entriesOf(path)) {
      const inner = join(path, entry.name);
      if (entry.name === 'package.json') this.packages.push(path);
      if (entry.isDirectory() || isFile(entry, inner)) this.add(inner, entry.isDirectory(), found);
    }
  }
}

function isFile(entry: fs.Dirent, path: string): boolean {
  return entry.isFile() || (entry.isSymbolicLink() && !!statOf(path)?.isFile());
}
