/** Where a source file's stub lives, and how a stub names its source. */
import { ConfigError } from '../diagnostics.js';
import type { Options } from '../options.js';
import { basename, dirname, join, relative, stemOf } from '../paths.js';
import { isRelative, type Files } from '../project/files.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { ROUTERS, TEST_RUNNERS } from './routers.js';

export function isStubPath(file: string): boolean {
  return /\.enum\.gen\.(?:d\.)?[cm]?ts$/.test(file);
}

export function stubPathOf(files: Files, source: string, { stubs, stubDir }: Options): string {
  const isDeclaration = (stubs || (isTypeScriptPath(source) ? 'ts' : 'd.ts')) === 'd.ts';
  return named(
    stubDir === undefined ? defaultStem(files, source) : stemIn(stubDir, files, source),
    source,
    isDeclaration,
  );
}

/** Every place where this release or an earlier one may have put the source's stub, but for a `stubDir` that is no longer set. */
export function placesOf(files: Files, source: string, { stubDir }: Options): string[] {
  const folders = foldersBetween(packageRoot(files, source), source);
  const stems = [stemOf(source), ...folders.map((folder) => outside(folder, source))];
  if (stubDir !== undefined) stems.push(stemIn(stubDir, files, source));
  return stems.flatMap((stem) => [named(stem, source, false), named(stem, source, true)]);
}

/** A stub has to be of its source's module format. */
function named(stem: string, source: string, isDeclaration: boolean): string {
  return `${stem}.enum.gen.${isDeclaration ? 'd.' : ''}${/\.([cm]ts)$/.exec(source)?.[1] ?? 'ts'}`;
}

/** Beside the source, or just outside a folder that a tool reads: `__tests__/api/user.ts` gets `__tests__.api.user`. */
function defaultStem(files: Files, source: string): string {
  const root = packageRoot(files, source);
  const isRead = (folder: string): boolean => {
    const [name, place] = [basename(folder), root === undefined ? basename(folder) : relative(root, folder)];
    if (name === '__tests__' || place === 'pages') return true;
    if (root === undefined) return false;
    const hasRouter = ROUTERS.some(({ signs, folders }) => folders.includes(place) && hasAny(files, root, signs));
    if (hasRouter && place === 'src/pages') return true;
    // Earlier releases wrote stubs into routers' folders and `test/`. Leave one there if its source imports it, or if `tsc`
    // would not see the new place.
    const isOfNode = name === 'test' && !hasAny(files, root, TEST_RUNNERS);
    if ((!hasRouter && !isOfNode) || files.read(source)?.includes(`./${basename(stemOf(source))}.enum.gen`))
      return false;
    return hasRouter || (files.host.isCompiledWith?.(source, named(outside(folder, source), source, false)) ?? true);
  };
  const outermost = foldersBetween(root, source).find(isRead);
  return outermost === undefined ? stemOf(source) : outside(outermost, source);
}

/** `stubDir` mirrors the package, but for the folders that a test runner would find there too. */
function stemIn(stubDir: string, files: Files, source: string): string {
  const root = packageRoot(files, source) ?? dirname(source);
  const mirrored = relative(root, stemOf(source)).replace(/(?<=^|\/)(?:__tests__|test)\/.*/, (rest) =>
    rest.replaceAll('/', '.'),
  );
  return join(join(root, stubDir), mirrored);
}

function outside(folder: string, source: string): string {
  return folder + stemOf(source).slice(folder.length).replaceAll('/', '.');
}

/** The folders between a source and the root of its package, outermost first. */
function foldersBetween(root: string | undefined, source: string): string[] {
  const folders: string[] = [];
  for (let at = dirname(source); at !== root && at !== dirname(at); at = dirname(at)) folders.unshift(at);
  return folders;
}

function packageRoot(files: Files, path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return files.exists(join(folder, 'package.json')) ? folder : packageRoot(files, folder);
}

/** Whether a package depends on one of these, or has a file of that name. */
function hasAny(files: Files, root: string, signs: readonly string[]): boolean {
  const manifest = files.read(join(root, 'package.json'));
  // Without the manifest we cannot tell which routers apply, and a wrong guess would move a stub.
  if (manifest === undefined) throw new ConfigError(`${join(root, 'package.json')} cannot be read.`);
  const keys = new Set(manifest.match(/(?<=")[^"\n]+(?="\s*:)/g));
  return signs.some((sign) => (sign.includes('.config.') ? files.exists(join(root, sign)) : keys.has(sign)));
}

function relativePath(from: string, to: string): string {
  return relative(dirname(from), to);
}

/** How the file `from` imports the file `to`, in the one spelling that every module resolution accepts. */
export function specifierFor(from: string, to: string): string {
  const path = relativePath(from, to).replace(/\.([cm]?)tsx?$/, '.$1js');
  return path.startsWith('../') ? path : `./${path}`;
}

/** A specifier written in `writtenIn`, as the file `from` has to write it. */
export function rebase(specifier: string, writtenIn: string, from: string): string {
  if (!isRelative(specifier) || dirname(writtenIn) === dirname(from)) return specifier;
  const path = relativePath(from, join(dirname(writtenIn), specifier));
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}

const HEADER_START = '// Generated by partial-enum from ';

/** Whether a write of ours that was cut short could have left this text. */
export function isCutShort(text: string): boolean {
  return HEADER_START.startsWith(text) || (text.startsWith(HEADER_START) && !text.includes('\n'));
}

export function headerFor(stub: string, source: string): string {
  const name = relativePath(stub, source).replace(/[%\r\n\u2028\u2029]/g, encodeURIComponent);
  return `${HEADER_START}${name}. Commit this file, and do not edit it.`;
}

/** The source file that a stub's header names. Undefined for a file that we did not write. */
export function sourceOf(stub: string, text: string): string | undefined {
  const name = /^\/\/ Generated by partial-enum from (.+)\. Commit this file, and do not edit it\.\r?$/m.exec(
    text.split('\n', 1)[0]!,
  )?.[1];
  return name && join(dirname(stub), name.replace(/%(?:25|0[AD]|E2%80%A[89])/g, decodeURIComponent));
}
