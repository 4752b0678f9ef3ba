/** Keeps a copy of a tree in which the macros are expanded. It changes and removes only files that it has written itself. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Compiler } from '../compiler.js';
import { error, startOf, type Diagnostic } from '../diagnostics.js';
import type { Options } from '../options.js';
import { basename, dirname, isWithin, join, relative } from '../paths.js';
import { IMPORTS_MACRO } from '../shortcuts.js';
import { isSourcePath } from '../syntax/parse.js';
import { NodeHost } from './host.js';
import { withMapFile } from './map-file.js';
import { exists, readSettings, readText, realPath, stampOf, statOf } from './read.js';
import { removeFile, writeWhole } from './write.js';

/** In the output folder: a hash of each file that was written there, by its name. */
const RECORD = '.partial-enum-files.json';

const hashOf = (content: string | Buffer): string => createHash('sha1').update(content).digest('hex');
const hashAt = (file: string): string | undefined =>
  statOf(file)?.isFile() ? hashOf(fs.readFileSync(file)) : undefined;

export class Mirror {
  /** The folders of the input. */
  readonly folders = new Set<string>();
  private readonly compiler = new Compiler(Object.assign(new NodeHost(), { mayHoldCompiledCode: true }));
  /** As in `tsc`, the output starts at the nearest folder that holds all the input. */
  private readonly base: string;
  private readonly record = new Map<string, string>();
  /** For each file that was copied with no error: the files that its copy was made from, their stamps, and what was written. */
  private readonly copies = new Map<string, { inputs: string[]; stamp: string; names: string[] }>();

  constructor(
    private readonly roots: string[],
    private readonly out: string,
    private readonly options: Options,
  ) {
    this.base = statOf(roots[0]!)?.isDirectory() ? roots[0]! : dirname(roots[0]!);
    while (this.base !== dirname(this.base) && !roots.every((root) => isWithin(this.base, root)))
      this.base = dirname(this.base);
  }

  update(): { written: number; removed: number; errors: Diagnostic[] } {
    const outcome = { written: 0, removed: 0, errors: [] as Diagnostic[] };
    const attempt = (path: string, step: () => void): boolean => {
      try {
        return (step(), true);
      } catch (thrown) {
        const { message, syscall } = thrown as NodeJS.ErrnoException;
        const fix = syscall
          ? 'Check its permissions, and the space on the disk.'
          : 'Move it, or choose another folder.';
        return (outcome.errors.push(error('unwritable-output', startOf({ path, text: '' }), message, fix)), false);
      }
    };
    const [files, recordPath] = [[] as string[], join(this.out, RECORD)];
    this.compiler.changed();
    this.folders.clear();
    // A file that is not listed is taken to have gone, so nothing is done with a listing that has failed.
    if (
      !attempt(recordPath, () => this.readRecord(recordPath)) ||
      !this.roots.every((root) => attempt(root, () => this.list(root, files)))
    )
      return outcome;

    const wanted = new Set(files.map((file) => relative(this.base, file)));
    for (const [name, hash] of this.record) {
      if (wanted.has(name) || wanted.has(name.replace(/\.map$/, ''))) continue;
      attempt(join(this.out, name), () => (outcome.removed += this.remove(name, hash)));
    }
    // A script comes before its map, which it replaces if it is expanded.
    const made = new Set<string>();
    for (const file of files.sort()) {
      if (!made.has(relative(this.base, file)))
        attempt(file, () => (outcome.written += this.copy(file, outcome.errors)));
      for (const name of this.copies.get(file)?.names ?? []) made.add(name);
    }
    const text = `${JSON.stringify(Object.fromEntries(this.record), null, 2)}\n`;
    if (readText(recordPath) !== text) attempt(recordPath, () => writeWhole(recordPath, text));
    return outcome;
  }

  private readRecord(path: string): void {
    for (const [name, hash] of Object.entries(JSON.parse(readSettings(path) ?? '{}') as Record<string, string>))
      if (!this.record.has(name) && isWithin(this.out, join(this.out, name))) this.record.set(name, hash);
  }

  /** Links are followed, but not into a folder above them, or into the output. */
  private list(path: string, files: string[], above: string[] = []): void {
    const [stats, name] = [fs.statSync(path, { throwIfNoEntry: false }), basename(path)];
    if (!stats || name === RECORD || (above.length > 0 && (name === 'node_modules' || name === '.git'))) return;
    if (stats.isFile()) return void files.push(path);
    const real = realPath(path);
    if (!stats.isDirectory() || isWithin(this.out, real) || above.some((folder) => isWithin(real, folder))) return;
    this.folders.add(path);
    for (const entry of fs.readdirSync(path)) this.list(join(path, entry), files, [...above, real]);
  }

  /** A file that has been changed since it was written is no longer ours. */
  private remove(name: string, hash: string): number {
    const isOurs = hashAt(join(this.out, name)) === hash;
    if (isOurs) removeFile(join(this.out, name), (folder) => folder !== this.out);
    this.record.delete(name);
    return Number(isOurs);
  }

  /** Gives the number of files that it has written. After an error, the last copy stays. */
  private copy(file: string, errors: Diagnostic[]): number {
    const stampsOf = (inputs: string[]): string => inputs.map(stampOf).join();
    const last = this.copies.get(file);
    if (last && last.stamp === stampsOf(last.inputs)) return 0;
    const name = relative(this.base, file);
    const [stamp, text] = [stampOf(file), isSourcePath(file) ? readText(file) : undefined];
    const inputs: string[] = [];
    const contents = new Map<string, string | Buffer>();
    if (text !== undefined && IMPORTS_MACRO.test(text)) {
      const settings = { overrides: { ...this.options, stubs: false }, sourceMap: true };
      const output = this.compiler.compile({ path: file, text }, settings);
      if (output.errors.length > 0) return (errors.push(...output.errors), 0);
      const copy = output.isExpanded && withMapFile(file, join(this.out, name), output.code!, output.map!);
      if (copy) contents.set(name, copy.code).set(`${name}.map`, copy.map);
      inputs.push(`${file}.map`, ...output.dependencies);
    }
    if (contents.size === 0) contents.set(name, fs.readFileSync(file));
    const count = [...contents].filter(([each, content]) => this.write(each, content, statOf(file)?.mode)).length;
    const map = this.record.get(`${name}.map`);
    if (map && !contents.has(`${name}.map`) && !exists(`${file}.map`)) this.remove(`${name}.map`, map);
    const names = [...contents.keys()];
    this.copies.set(file, { inputs: [file, ...inputs], stamp: [stamp, ...inputs.map(stampOf)].join(), names });
    return count;
  }

  private write(name: string, content: string | Buffer, mode: number | undefined): boolean {
    const path = join(this.out, name);
    const [hash, existing] = [hashOf(content), hashAt(path)];
    if (existing !== hash && exists(path) && (!this.record.has(name) || realPath(path) !== path))
      throw new Error(`${path} was not written by \`expand\`, so it is left alone.`);
    if (existing !== hash) writeWhole(path, content, mode);
    this.record.set(name, hash);
    return existing !== hash;
  }
}
