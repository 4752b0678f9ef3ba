/**
 * The one owner of paths. Tools spell a file in many ways: `c:\app\a.ts`, `C:/app/a.ts`, `\\nas\share\a.ts`. Inside this package
 * a path is always its key, which has forward slashes, an upper-case drive letter, and no `.` or `..`. Letter case is
 * otherwise for the disk to settle, in `Files.keyOnDisk`. Nothing here depends on the system that it runs on.
 */
import * as pathe from 'pathe';

/** A drive, or a network share. pathe would drop one of a share's two slashes. */
const VOLUME = /^(?:[a-z]:(?=\/|$)|\/\/[^/]+\/[^/]+)/i;

function split(path: string): [volume: string, rest: string] {
  const volume = VOLUME.exec(path)?.[0] ?? '';
  return [volume, path.slice(volume.length) || (volume && '/')];
}

export function keyOf(spelling: string): string {
  if (/^(?:\/(?!\.\.?(?:\/|$))[^/\\]+)+$/.test(spelling)) return spelling;
  const [volume, rest] = split(spelling.replaceAll('\\', '/').replace(/^\/\/[?.]\/(?:UNC(\/)|(?=[a-z]:))/i, '$1$1'));
  return (volume.length === 2 ? volume.toUpperCase() : volume) + pathe.normalize(rest).replace(/(?<=.)\/$/, '');
}

export function isAbsolute(spelling: string): boolean {
  return /^(?:[a-z]:)?[\\/]/i.test(spelling);
}

/** `name` is relative, and has forward slashes. */
export function join(folder: string, name: string): string {
  return keyOf(`${folder.replace(/\/$/, '')}/${name}`);
}

/** A root is its own parent. */
export function dirname(key: string): string {
  const [volume, rest] = split(key);
  return volume + (rest.slice(0, Math.max(0, rest.lastIndexOf('/'))) || (rest.startsWith('/') ? '/' : '.'));
}

export function basename(key: string): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/** The path without its last extension. */
export function stemOf(key: string): string {
  return key.replace(/(?<=[^/])\.[^./]*$/, '');
}

/** The way from a folder to a path. From another volume there is none, and it gives the path itself. */
export function relative(folder: string, key: string): string {
  const [[volume, from], [other, to]] = [split(folder), split(key)];
  return isSameButForCase(volume, other) ? pathe.relative(from, to) : key;
}

/** Whether a path is the folder, or lies in it. */
export function isWithin(folder: string, key: string): boolean {
  return key === folder || key.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

export function isSameButForCase(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** A key as a tool would spell it, given that tool's spelling of a file nearby: its separator, and the folders that they share. */
export function speltLike(nearby: string, key: string): string {
  const [theirs, ours] = [nearby.split(/[\\/]/), key.split('/')];
  let shared = 0;
  while (shared < Math.min(theirs.length, ours.length) - 1 && isSameButForCase(theirs[shared]!, ours[shared]!))
    shared++;
  return [...theirs.slice(0, shared), ...ours.slice(shared)].join(nearby.includes('\\') ? '\\' : '/');
}
