/**
 * Settles, once for each file, what to check, what to declare and what to expand. A tool may hand us a file after it has
 * stripped the types or rewritten the code, or hand us only a part of it. The saved file then says more than that text.
 */
import type { Diagnostic, SourceFile } from './diagnostics.js';
import type { Files } from './project/files.js';
import type { Analysis } from './source/analysis.js';
import { readSource, type Source } from './source/index.js';
import type { EnumDeclaration, Module } from './source/module.js';
import { isSourcePath } from './syntax/parse.js';

export interface Input {
  /** What the checks read: the saved file where the given text is that with its types stripped, and else the given text. */
  checked: Source;
  /** The saved file, where that is not what is checked. It may be what a tool rewrote, or the author's last version. */
  saved: Source | undefined;
  /** What the stub is made from. A tool may have dropped the imports that payloads name, so the saved file is preferred. */
  declared: Module;
  /** What is expanded: Babel's tree, or else our own of the given text. */
  tree: Analysis;
}

/**
 * The input, or the text's syntax error. `isPart` says that the tool named the file with a query, so that the text may be only
 * a part of it. `babel` is the tree that Babel holds, and one more specifier by which it imports the macro.
 */
export function settleInput(
  files: Files,
  file: SourceFile,
  isPart: boolean,
  babel?: { tree: Analysis; specifier: string | undefined },
): Input | Diagnostic {
  // The checks read our own parse, which no plugin can have changed. Babel's tree has to do where there is no text, where only
  // Babel's config can read its dialect, or where a plugin has added the macro's import.
  const parsed = files.source(file, babel?.specifier);
  const isUsable = 'module' in parsed && file.text !== '' && (parsed.module.macroImport || !babel?.tree.firstImport);
  const given = babel && !isUsable ? readSource(babel.tree) : parsed;
  if ('severity' in given) return given;

  const tree = babel?.tree ?? given.analysis;
  const saved = savedVersionOf(files, given.module);
  const declared = saved && (isPart || haveSameTemplates(given.module, saved.module)) ? saved.module : given.module;
  return saved && isStripped(given.analysis, saved.analysis)
    ? { checked: saved, saved: undefined, declared, tree }
    : { checked: given, saved, declared, tree };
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
