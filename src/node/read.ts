/** Reading the disk. Each path is a key of `paths.ts`, which Node takes on every system. */
import fs from 'node:fs';
import path from 'node:path';
import { dirname, isAbsolute, join, keyOf } from '../paths.js';

/** The key of a path that may be relative to the current folder. */
export function absolute(given: string): string {
  return isAbsolute(given) ? keyOf(given) : join(keyOf(process.cwd()), given);
}

/** A key as this system spells it, for a tool that compares paths as text. */
export function native(key: string): string {
  return key.replaceAll('/', path.sep);
}

/** The path with its links followed, in the disk's letter case. Where there is no such file, it is the path itself. */
export function realPath(key: string): string {
  try {
    return keyOf(fs.realpathSync.native(key));
  } catch {
    return key;
  }
}

/** A file's text, decoded as its byte-order mark says and without that mark. Undefined if it cannot be read. */
export function readText(file: string): string | undefined {
  try {
    return decoded(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

/** The same for a file of settings. It throws on a failure that may pass, since going on without them could move a stub. */
export function readSettings(file: string): string | undefined {
  try {
    return fs.existsSync(file) ? decoded(fs.readFileSync(file)) : undefined;
  } catch (thrown) {
    if (isAbsence(thrown) || /^E(?:ACCES|PERM|ISDIR)$/.test(codeOf(thrown))) return undefined;
    throw thrown;
  }
}

function decoded(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  if (mark === 0xfffe || mark === 0xfeff)
    return new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes);
  return bytes.toString('utf8', mark === 0xefbb && bytes[2] === 0xbf ? 3 : 0);
}

const codeOf = (thrown: unknown): string => (thrown as NodeJS.ErrnoException).code ?? '';

function isAbsence(thrown: unknown): boolean {
  return /^E(?:NOENT|NOTDIR|NAMETOOLONG|INVAL|RR_INVALID_ARG_VALUE)$/.test(codeOf(thrown));
}

/** False only where the disk says that nothing has this name. A folder that may not be searched says nothing. */
export function exists(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch (thrown) {
    return !isAbsence(thrown);
  }
}

/** What a path leads to. Undefined where that is nothing, or cannot be told. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A text that changes whenever the file does. */
export function stampOf(file: string): string | undefined {
  const stats = statOf(file);
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** The nearest folder that has a package.json, or else the one given. */
export function packageRoot(start: string): string {
  for (let at = start; at !== dirname(at); at = dirname(at)) if (fs.existsSync(join(at, 'package.json'))) return at;
  return start;
}

/** A folder that vanished or may not be read holds nothing for us. */
export function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}
