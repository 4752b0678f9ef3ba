/**
 * Settles which text of a file is its author's. A tool may hand us a file after it has stripped the types or rewritten the
 * code, or hand us only a part of it. The file as it is saved then says more than the text that we were given.
 */
import type { Files } from './project/files.js';
import type { Analysis } from './source/analysis.js';
import { readSource, type Source } from './source/index.js';
import type { EnumDeclaration, Module } from './source/module.js';
import { isSourcePath } from './syntax/parse.js';

export interface Authored {
  /** What the checks read: the saved file where the given text is that with its types stripped, and else the given text. */
  source: Source;
  /** What the stub is made from. A tool may have dropped the imports that payloads name, so the saved file is preferred. */
  declared: Module;
  /** The saved file, where it differs from `source`. It may be what a tool rewrote, or the author's last version. */
  saved: Source | undefined;
}

/** `isPart`: the tool named the file with a query, so the text may be only a part of it. */
export function settleAuthored(files: Files, given: Source, isPart: boolean): Authored {
  const saved = savedVersionOf(files, given.module);
  const declared = saved && (isPart || haveSameTemplates(given.module, saved.module)) ? saved.module : given.module;
  return saved && isStripped(given.analysis, saved.analysis)
    ? { source: saved, declared, saved: undefined }
    : { source: given, declared, saved };
}

/**
 * Our own parse of the text behind a tree that Babel holds, which no plugin can have changed. The tree itself has to do
 * where the text is in a dialect that only Babel's config can read, or lacks an import that a plugin has added.
 */
export function sourceBehind(files: Files, tree: Analysis, specifier: string | undefined): Source {
  const parsed = files.source(tree.file, specifier);
  return 'module' in parsed && (parsed.module.macroImport || !tree.firstImport) ? parsed : readSource(tree);
}

function savedVersionOf(files: Files, { file: { path, text } }: Module): Source | undefined {
  const saved = path !== undefined && isSourcePath(path) ? files.read(path) : undefined;
  if (saved === undefined || saved === text.replace(/^\uFEFF/, '')) return undefined;
  const source = files.source({ path, text: saved });
  return 'module' in source ? source : undefined;
}

/**
 * Whether `given` is `saved` with its types taken out, as by esbuild or ts-loader. It has the same macro uses and no
 * types left, which no unsaved edit brings about.
 */
function isStripped(given: Analysis, saved: Analysis): boolean {
  const docs = ({ file }: Analysis): number => file.text.match(/@(?:type|param|satisfies)\s*\{|@ts-/g)?.length ?? 0;
  const hasLost = !given.scopes.hasTypes && (saved.scopes.hasTypes || docs(given) < docs(saved));
  return hasLost && outline(given) === outline(saved);
}

function outline({ uses, matches }: Analysis): string {
  const calls = [...uses.calls].map(([call, name]) => [name, matches.get(call)?.arms.map(({ key }) => key)]);
  return calls
    .map((call) => JSON.stringify(call))
    .sort()
    .join();
}

/** In CommonJS, `tsc` leaves an exported enum with no variable, and so with no name. */
function haveSameTemplates({ enums: given }: Module, { enums: saved }: Module): boolean {
  const isSame = ({ name, template }: EnumDeclaration, index: number): boolean =>
    template.text === saved[index]!.template.text && (name === undefined || name === saved[index]!.name);
  return given.length === saved.length && given.every(isSame);
}
