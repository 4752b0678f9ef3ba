/** Which files git ignores. It works outside a repository too, from the `.gitignore` files alone. */
import fs from 'node:fs';
import os from 'node:os';
import type { Ignore } from 'ignore';
import { basename, dirname, isAbsolute, join, keyOf } from '../paths.js';
import { cached } from '../project/files.js';
import { isStubPath } from '../stubs/location.js';
import { readSettings, readText } from './read.js';
import { isTemporaryPath } from './write.js';

interface Rules {
  directory: string;
  patterns: Ignore;
}

interface Folder {
  /** The rules of each `.gitignore` above, nearest first, because a nearer file overrides the others. */
  rules: Rules[];
  ignoresCase: boolean;
  /** The files that are in the repository though a rule names them, and the folders that hold those. */
  tracked: Set<string>;
  /** Git ignores this folder, so only its tracked files are listed. */
  isIgnored: boolean;
}

/** Where to look for files. */
export interface Area {
  /** These were asked for by name, so a rule that hides one of them, or a folder above it, does not apply. */
  roots: string[];
  /** Passes over folders such as `.next`, as `tsc` does, and over other packages and repositories. */
  isOnePackage?: boolean;
}

export class Ignores {
  /** The files of rules that were looked for. */
  readonly sources = new Set<string>();
  private readonly folders = new Map<string, Folder>();

  constructor(private readonly area: Area) {}

  has(file: string, isDirectory: boolean): boolean {
    if (this.area.roots.includes(file)) return false;
    if (['node_modules', '.git'].includes(basename(file))) return true;
    if (isDirectory && this.area.isOnePackage && isApart(file)) return true;
    // A stub that is ignored by its name can still be an orphan. One in an ignored place is not ours to judge.
    if (isStubPath(file) || isTemporaryPath(file)) return this.has(`${file.replace(/\.enum\.gen\..*$/, '')}.ts`, false);
    const folder = this.folder(dirname(file));
    return !folder.tracked.has(file) && isNamed(folder, file, isDirectory);
  }

  private folder(directory: string): Folder {
    return cached(this.folders, directory, () => {
      const isTop = dirname(directory) === directory || fs.existsSync(join(directory, '.git'));
      const folder = isTop
        ? topFolder(directory, this.sources)
        : this.below(this.folder(dirname(directory)), directory);
      const source = join(directory, '.gitignore');
      this.sources.add(source);
      folder.rules.unshift(...rulesOf(source, directory, folder.ignoresCase));
      return folder;
    });
  }

  private below(above: Folder, directory: string): Folder {
    const isRoot = this.area.roots.includes(directory);
    const isIgnored = !isRoot && isNamed(above, directory, true);
    const rules = above.rules.flatMap((outer) => {
      const name = nameIn(outer.directory, directory, true);
      if (isIgnored || !outer.patterns.ignores(name)) return outer;
      if (isRoot) return [];
      // A nearer file has taken the folder back, which these patterns have to know to judge what is in it.
      const patterns = matcher(above.ignoresCase)
        .add(outer.patterns)
        .add(`!/${name.replace(/[\\*?[]/g, '\\$&')}`);
      return { ...outer, patterns };
    });
    return { ...above, rules, isIgnored };
  }
}

function isApart(folder: string): boolean {
  return basename(folder).startsWith('.') || ['package.json', '.git'].some((name) => fs.existsSync(join(folder, name)));
}

function isNamed({ rules, isIgnored }: Folder, file: string, isDirectory: boolean): boolean {
  if (isIgnored) return true;
  for (const { directory, patterns } of rules) {
    const { ignored, unignored } = patterns.test(nameIn(directory, file, isDirectory));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** What only git can tell. Where there is no repository, or no git, its answers are empty. */
function topFolder(directory: string, sources: Set<string>): Folder {
  const isRepository = fs.existsSync(join(directory, '.git/HEAD')) || readText(join(directory, '.git'));
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Babel and loaders never list a project's files
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const git = (...args: string[]): string =>
    (isRepository && spawnSync('git', args, { cwd: directory, encoding: 'utf8', maxBuffer: Infinity }).stdout) || '';
  const ignoresCase = git('config', '--bool', 'core.ignoreCase').trim() === 'true';
  const exclude = git('rev-parse', '--git-path', 'info/exclude').trim();
  const configHome = process.env.XDG_CONFIG_HOME || join(os.homedir(), '.config');
  const personal = git('config', '--path', 'core.excludesFile').trim() || join(configHome, 'git/ignore');
  const lists = exclude
    ? [exclude, personal].map((list) => (isAbsolute(list) ? keyOf(list) : join(directory, list)))
    : [];
  for (const list of lists) sources.add(list);
  const tracked = new Set<string>();
  for (const name of git('ls-files', '-z', '--cached', '--ignored', '--exclude-standard').split('\0')) {
    for (let at = join(directory, name); at.length > directory.length + 1; at = dirname(at)) tracked.add(at);
  }
  const rules = lists.flatMap((list) => rulesOf(list, directory, ignoresCase));
  return { rules, ignoresCase, tracked, isIgnored: false };
}

function rulesOf(source: string, directory: string, ignoresCase: boolean): Rules[] {
  const text = readSettings(source);
  return text === undefined ? [] : [{ directory, patterns: matcher(ignoresCase).add(text) }];
}

function matcher(ignorecase: boolean): Ignore {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Babel and loaders never list a project's files
  const ignore = require('ignore') as (options: object) => Ignore;
  return ignore({ allowRelativePaths: true, ignorecase });
}

function nameIn(directory: string, file: string, isDirectory: boolean): string {
  return file.slice(directory.replace(/\/$/, '').length + 1) + (isDirectory ? '/' : '');
}
