/** Where a source file's stub lives, and how a stub names its source. */
import { ConfigError } from '../diagnostics.js';
import type { Options } from '../options.js';
import { basename, dirname, isSameButForCase, join, relative, stemOf } from '../paths.js';
import { isRelative, type Files } from '../project/files.js';
import { mayDeclareEnum } from '../shortcuts.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { ROUTERS, TEST_RUNNERS } from './routers.js';

export function isStubPath(file: string): boolean {
  return /\.enum\.gen\.(?:d\.)?[cm]?ts$/.test(file);
}

/**
 * What stands for a `/` where a stub's name holds a path. The first can give two sources one name, as it does
 * `routes/users.edit.ts` and `routes/users/edit.ts`. The source that comes later then takes the second.
 */
const JOINERS = ['.', '--'] as const;

export function stubPathOf(files: Files, source: string, { stubs, stubDir }: Options): string {
  const isDeclaration = (stubs || (isTypeScriptPath(source) ? 'ts' : 'd.ts')) === 'd.ts';
  const folder = stubDir === undefined ? folderToLeave(files, source) : undefined;
  const [usual, spare] = JOINERS.map((joiner) => {
    const stem = stubDir === undefined ? outside(folder, source, joiner) : stemIn(stubDir, files, source, joiner);
    return named(stem, source, isDeclaration);
  }) as [string, string];
  if (usual === spare) return usual;
  const [owner, spareOwner] = [usual, spare].map((stub) =>
    sourceOf(stub, (files.exists(stub) && files.read(stub)) || ''),
  );
  const isTaken = owner !== undefined && !isSameButForCase(stemOf(owner), stemOf(source)) && mayNeedStub(files, owner);
  return isTaken || spareOwner === source ? spare : usual;
}

/** For a decision to replace or delete a stub. A source that is there, but cannot be read, may well declare enums. */
export function mayNeedStub(files: Files, source: string): boolean {
  const text = files.read(source);
  return text === undefined ? files.exists(source) : mayDeclareEnum(text);
}

/** Every place where this release or an earlier one may have put the source's stub, but for a `stubDir` that is no longer set. */
export function placesOf(files: Files, source: string, { stubDir }: Options): string[] {
  const folders = [undefined, ...foldersBetween(packageRoot(files, source), source)];
  const stems = JOINERS.flatMap((joiner) => [
    ...folders.map((folder) => outside(folder, source, joiner)),
    ...(stubDir === undefined ? [] : [stemIn(stubDir, files, source, joiner)]),
  ]);
  return [...new Set(stems)].flatMap((stem) => [named(stem, source, false), named(stem, source, true)]);
}

/** A stub has to be of its source's module format. */
function named(stem: string, source: string, isDeclaration: boolean): string {
  return `${stem}.enum.gen.${isDeclaration ? 'd.' : ''}${/\.([cm]ts)$/.exec(source)?.[1] ?? 'ts'}`;
}

/** The outermost folder around a source in which a tool would take its stub for a route or a test. */
function folderToLeave(files: Files, source: string): string | undefined {
  const root = packageRoot(files, source);
  return foldersBetween(root, source).find((folder) => {
    const [name, place] = [basename(folder), root === undefined ? basename(folder) : relative(root, folder)];
    if (name === '__tests__' || place === 'pages') return true;
    if (root === undefined) return false;
    const hasRouter = ROUTERS.some(({ signs, folders }) => folders.includes(place) && hasAny(files, root, signs));
    if (hasRouter && place === 'src/pages') return true;
    if (!hasRouter && (name !== 'test' || hasAny(files, root, TEST_RUNNERS))) return false;
    // Earlier releases wrote stubs into these folders. One stays if its source imports it, or if `tsc` would not see the new
    // place. In that case a router's folder still gets no new stub, and `check` says to import the one outside.
    if (files.read(source)?.includes(`./${basename(stemOf(source))}.enum.gen`)) return false;
    const isThere = [false, true].some((kind) => files.exists(named(stemOf(source), source, kind)));
    if (hasRouter && !isThere) return true;
    return files.host.isCompiledWith?.(source, named(outside(folder, source, '.'), source, false)) ?? true;
  });
}

/** `stubDir` mirrors the package, but for the folders that a test runner would find there too. */
function stemIn(stubDir: string, files: Files, source: string, joiner: string): string {
  const root = packageRoot(files, source) ?? dirname(source);
  const flatten = (rest: string): string => rest.replaceAll('/', joiner);
  return join(join(root, stubDir), relative(root, stemOf(source)).replace(/(?<=^|\/)(?:__tests__|test)\/.*/, flatten));
}

/** Just outside a folder, as `__tests__.api.user` is for `__tests__/api/user.ts`. With no folder, beside the source. */
function outside(folder: string | undefined, source: string, joiner: string): string {
  return folder === undefined ? stemOf(source) : folder + stemOf(source).slice(folder.length).replaceAll('/', joiner);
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

/** How the file `from` imports the file `to`, in the one spelling that every module resolution accepts. */
export function specifierFor(from: string, to: string): string {
  const path = relative(dirname(from), to).replace(/\.([cm]?)tsx?$/, '.$1js');
  return path.startsWith('../') ? path : `./${path}`;
}

/** A specifier written in `writtenIn`, as the file `from` has to write it. */
export function rebase(specifier: string, writtenIn: string, from: string): string {
  if (!isRelative(specifier) || dirname(writtenIn) === dirname(from)) return specifier;
  const path = relative(dirname(from), join(dirname(writtenIn), specifier));
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}

const HEADER_START = '// Generated by partial-enum from ';

/** Whether a write of ours that was cut short could have left this text. */
export function isCutShort(text: string): boolean {
  return HEADER_START.startsWith(text) || (text.startsWith(HEADER_START) && !text.includes('\n'));
}

export function headerFor(stub: string, source: string): string {
  const name = relative(dirname(stub), source).replace(/[%\r\n\u2028\u2029]/g, encodeURIComponent);
  return `${HEADER_START}${name}. Commit this file, and do not edit it.`;
}

/** The source file that a stub's header names. Undefined for a file that we did not write. */
export function sourceOf(stub: string, text: string): string | undefined {
  const name = /^\/\/ Generated by partial-enum from (.+)\. Commit this file, and do not edit it\.\r?$/m.exec(
    text.split('\n', 1)[0]!,
  )?.[1];
  return name && join(dirname(stub), name.replace(/%(?:25|0[AD]|E2%80%A[89])/g, decodeURIComponent));
}
