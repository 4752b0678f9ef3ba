/** Parses a source file with no Babel config, guessing the syntax from its name. */
import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { error, internalError, startOf, type Diagnostic, type Position, type SourceFile } from '../diagnostics.js';
import { SCRIPT_PATH } from '../shortcuts.js';
import { some } from './walk.js';

export function isDeclarationPath(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isSourcePath(path: string): boolean {
  return SCRIPT_PATH.test(path) && !isDeclarationPath(path);
}

export function isTypeScriptPath(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

export function isJavaScriptPath(path: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(path);
}

/** Bundlers name a module as `x.ts?query`. */
export function withoutQuery(path: string): string {
  return path.replace(/(\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro))\?.*$/, '$1');
}

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'sourcePhaseImports',
];

/**
 * Babel objects to these in code that `tsc` accepts: it cannot tell which names are types, and knows decorators by two
 * separate proposals. None of them changes the tree, so a real mistake still reaches the tool that runs next.
 */
const TOLERATED = new Set([
  'DecoratorArgumentsOutsideParentheses',
  'DuplicateDefaultExport',
  'DuplicateExport',
  'UnsupportedParameterDecorator',
  'VarRedeclaration',
]);

/** The syntax plugins to try for a file, most likely first. */
function dialects(path: string, text: string): ParserPlugin[][] {
  const typescript: ParserPlugin = ['typescript', { dts: isDeclarationPath(path) }];
  let languages: ParserPlugin[][] = [['jsx'], ['jsx', 'flow']];
  // In Flow, `f<T>(x)` is a call, and as plain JavaScript it would parse too.
  if (text.includes('@flow')) languages.reverse();
  if (isTypeScriptPath(path)) languages = [path.endsWith('x') ? [typescript, 'jsx'] : [typescript]];
  else if (!isJavaScriptPath(path)) languages = [[typescript, 'jsx'], [typescript], ...languages];
  return languages.flatMap((language): ParserPlugin[][] => [
    [...language, 'decorators', ...PROPOSALS],
    [...language, 'decorators-legacy', ...PROPOSALS],
  ]);
}

export function parseSource(file: SourceFile): t.File | Diagnostic {
  const path = file.path ?? '';
  const isTolerated = ({ reasonCode }: { reasonCode: string }): boolean =>
    TOLERATED.has(reasonCode) && (!isJavaScriptPath(path) || reasonCode.includes('Decorator'));
  let failure: unknown;
  for (const plugins of dialects(path, file.text)) {
    // Not `unambiguous`, which takes a script's sloppy syntax for a mistake once mistakes are collected.
    for (const sourceType of /\.m[jt]s$/.test(path) ? (['module'] as const) : (['module', 'script'] as const)) {
      try {
        const ast = parseText(file.text, {
          sourceType,
          errorRecovery: true,
          allowReturnOutsideFunction: true,
          // An enum's type is declared in its stub, where the parser cannot see it.
          allowUndeclaredExports: true,
          plugins,
        });
        const mistake = ast.errors?.find((found) => !isTolerated(found));
        if (!mistake) return asWritten(ast, path);
        failure ??= mistake;
      } catch (thrown) {
        if (thrown instanceof RangeError) return internalError(file, thrown);
        failure ??= thrown;
      }
    }
  }
  const { loc, message } = failure as Error & { loc?: Position };
  const span = loc ? { file, start: loc, end: loc } : startOf(file);
  return error('syntax', span, `This file does not parse: ${withoutPosition(message)}`, 'Correct the syntax.');
}

/**
 * Babel cannot parse a decorator on a rest parameter, as in `m(@d() ...rest)`. Such a parameter is read without its dots.
 * That changes no offset, and the output is copied from the real text.
 */
function parseText(text: string, options: ParserOptions): ReturnType<typeof parse> {
  try {
    return parse(text, options);
  } catch (thrown) {
    const at = (thrown as { pos?: number }).pos ?? -1;
    if (!text.startsWith('...', at) || !text.includes('@')) throw thrown;
    const ast = parseText(`${text.slice(0, at)}   ${text.slice(at + 3)}`, options);
    const isThatParameter = (node: t.Node): boolean =>
      'params' in node &&
      (node.params as t.Identifier[])
        .slice(-1)
        .some(({ decorators, end }) => !!decorators?.length && decorators.at(-1)!.end! <= at && at < end!);
    if (some(ast, isThatParameter)) return ast;
    throw thrown;
  }
}

/** A file with no module syntax is a script, unless its name says otherwise. */
function asWritten(ast: t.File, path: string): t.File {
  if (!/\.m[jt]s$/.test(path) && !ast.program.body.some(({ type }) => /^(?:TS)?(?:Import|Export)/.test(type)))
    ast.program.sourceType = 'script';
  return ast;
}

/** Babel ends a syntax error with `(line:column)`. */
export function withoutPosition(message: string): string {
  return message.replace(/\.? \(\d+:\d+\)$/, '.');
}
