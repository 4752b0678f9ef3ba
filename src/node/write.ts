/** Writes a file whole or not at all, by way of a temporary file beside it. */
import fs from 'node:fs';
import { threadId } from 'node:worker_threads';
import { basename, dirname, isSameButForCase, join } from '../paths.js';
import { isCutShort, sourceOf } from '../stubs/location.js';
import { readText, realPath, statOf } from './read.js';

/** Without `mode`, a file that is replaced keeps its own, and its owner. It throws where the file cannot be written in full, and the old one is then as it was. */
export function writeWhole(file: string, content: string | Buffer, mode?: number): void {
  let target = realPath(file);
  // On a disk that ignores case, writing over a file would keep its old spelling.
  if (basename(target) !== basename(file) && isSameButForCase(basename(target), basename(file)))
    fs.renameSync(target, (target = join(dirname(target), basename(file))));
  const temporary = `${target}.${process.pid}-${threadId}.tmp`;
  fs.mkdirSync(dirname(target), { recursive: true });
  try {
    fs.writeFileSync(temporary, content, { mode });
    if (mode === undefined) inheritAccess(temporary, statOf(target));
    fs.renameSync(temporary, target);
  } catch (thrown) {
    fs.rmSync(temporary, { force: true });
    throw thrown;
  }
}

function inheritAccess(file: string, old: fs.Stats | undefined): void {
  if (!old) return;
  try {
    fs.chmodSync(file, old.mode);
    // Only root can give a file away, but anyone can give it to a group of their own.
    fs.chownSync(file, process.getuid?.() === 0 ? old.uid : -1, old.gid);
  } catch {
    // Some file systems have neither modes nor owners.
  }
}

/** The name of a stub's temporary file. Earlier releases ended it in a long number. */
const TEMPORARY = /\.enum\.gen\.(?:d\.)?[cm]?ts\.(?:(\d+)-\d+\.tmp|\d{6,10})$/;

export function isTemporaryPath(file: string): boolean {
  return TEMPORARY.test(file);
}

/** Removes a stub's temporary file if it holds what we write, and the process that was writing it has ended. */
export function clearTemporary(file: string): void {
  const [text, pid] = [readText(file), TEMPORARY.exec(file)?.[1]];
  if (text === undefined || !(isCutShort(text) || sourceOf(file, text)) || (pid && isRunning(Number(pid)))) return;
  try {
    fs.rmSync(file, { force: true });
  } catch {
    // The next run tries again.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes a file, and then each folder above it that is left empty, as far up as `isOurs` allows. */
export function removeFile(file: string, isOurs: (folder: string) => boolean): void {
  fs.rmSync(file, { force: true });
  try {
    for (let folder = dirname(file); isOurs(folder); folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // The folder is not empty, so it stays.
  }
}
