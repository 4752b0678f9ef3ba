/** Parses a source file with no Babel config, guessing the syntax from its name. */
import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { error, startOf, type Diagnostic, type SourceFile } from '../diagnostics.js';

export function isSourcePath(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
}

export function isTypeScriptPath(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

/** The syntax plugins to try for a file, most likely first. */
function dialects(path: string): ParserPlugin[][] {
  const languages: ParserPlugin[][] = isTypeScriptPath(path)
    ? [path.endsWith('x') ? ['typescript', 'jsx'] : ['typescript']]
    : [['jsx'], ['jsx', 'flow']];
  return languages.flatMap((language): ParserPlugin[][] => [
    [...language, 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'],
    [...language, 'decorators-legacy', 'deprecatedImportAssert'],
  ]);
}

export function parseSource(file: SourceFile): t.File | Diagnostic {
  const path = file.path ?? 'unknown.tsx';
  let failure: unknown;
  for (const plugins of dialects(path)) {
    try {
      return parse(file.text, {
        sourceType: /\.m[jt]s$/.test(path) ? 'module' : 'unambiguous',
        allowReturnOutsideFunction: true,
        // An enum's type is declared in its stub, where the parser cannot see it.
        allowUndeclaredExports: true,
        plugins,
      });
    } catch (thrown) {
      failure ??= thrown;
    }
  }
  const { loc, message } = failure as Error & { loc?: { line: number; column: number } };
  const span = loc ? { file, start: loc, end: loc } : startOf(file);
  return error('syntax', span, `This file does not parse: ${withoutPosition(message)}`, 'Correct the syntax.');
}

/** Babel ends a syntax error with `(line:column)`. */
export function withoutPosition(message: string): string {
  return message.replace(/\.? \(\d+:\d+\)$/, '.');
}
