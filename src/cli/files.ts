/** Finds the source files and stubs under the paths given, honouring `.gitignore`. */
import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isInNodeModules } from '../project/project.js';
import { readText } from '../project/read.js';
import { isStubPath } from '../stubs/location.js';
import { isSourcePath } from '../syntax/parse.js';
import { UsageError } from './usage.js';

interface Rules {
  directory: string;
  patterns: Ignore;
}

/** Answers as git does: every `.gitignore` up to the repository's root counts, and the nearest has the last word. */
export class Ignores {
  private readonly rules = new Map<string, Rules[]>();

  /** `roots` were asked for by name, so a rule that hides one of them, or a folder above it, does not apply. */
  constructor(private readonly roots: string[]) {}

  has(file: string, isDirectory: boolean): boolean {
    if (this.roots.includes(file)) return false;
    if (['node_modules', '.git'].includes(path.basename(file))) return true;
    // A stub that is ignored by its name can still be an orphan. One in an ignored place is not ours to judge.
    if (isStubPath(file)) return this.has(`${file.replace(/\.enum\.gen\..*$/, '')}.ts`, false);
    for (const { directory, patterns } of this.rulesIn(path.dirname(file))) {
      const { ignored, unignored } = patterns.test(relative(directory, file, isDirectory));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private rulesIn(directory: string): Rules[] {
    let rules = this.rules.get(directory);
    if (!rules) {
      const parent = path.dirname(directory);
      const isTop = parent === directory || fs.existsSync(path.join(directory, '.git'));
      const above = (isTop ? [] : this.rulesIn(parent)).filter(
        (outer) =>
          !this.roots.includes(directory) || !outer.patterns.ignores(relative(outer.directory, directory, true)),
      );
      const text = readText(path.join(directory, '.gitignore'));
      rules =
        text === undefined
          ? above
          : [{ directory, patterns: ignore({ allowRelativePaths: true }).add(text) }, ...above];
      this.rules.set(directory, rules);
    }
    return rules;
  }
}

function relative(directory: string, file: string, isDirectory: boolean): string {
  return path.relative(directory, file).split(path.sep).join('/') + (isDirectory ? '/' : '');
}

/** Real paths, which is how the resolver names files too. */
export function resolveRoots(paths: string[]): string[] {
  return paths.map((given) => {
    if (!fs.existsSync(given)) throw new UsageError(`There is no file or folder \`${given}\`.`);
    const root = fs.realpathSync.native(given);
    if (!fs.statSync(root).isDirectory() && !isSourcePath(root) && !isStubPath(root)) {
      throw new UsageError(`\`${given}\` is not a JavaScript or TypeScript source file.`);
    }
    return root;
  });
}

export function findFiles(roots: string[]): { sources: string[]; stubs: string[] } {
  const ignores = new Ignores(roots);
  const found = new Set<string>();
  const walk = (directory: string): void => {
    for (const entry of entriesOf(directory)) {
      const file = path.join(directory, entry.name);
      const isWanted = entry.isDirectory() || (entry.isFile() && (isSourcePath(file) || isStubPath(file)));
      if (!isWanted || ignores.has(file, entry.isDirectory())) continue;
      if (entry.isDirectory()) walk(file);
      else found.add(file);
    }
  };
  for (const root of roots) {
    const stats = fs.statSync(root, { throwIfNoEntry: false });
    if (stats?.isDirectory()) walk(root);
    else if (stats) found.add(root);
  }
  const files = [...found].sort();
  return {
    sources: files.filter((file) => !isStubPath(file)),
    stubs: files.filter((file) => isStubPath(file) && !isInNodeModules(file)),
  };
}

/** A folder that vanished or may not be read holds nothing for us. */
function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}
