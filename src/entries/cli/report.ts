/** Output for people and for tools. */
import { createColors } from 'picocolors';
import { compareSpans, type Diagnostic, type Span } from '../../diagnostics.js';
import { absolute, native, realPath } from '../../node/read.js';
import { relative } from '../../paths.js';
import { editorColumn, render } from '../../render.js';

export function shown(file: string): string {
  return native(fromHere(file));
}

function fromHere(file: string): string {
  return relative(realPath(absolute('.')), absolute(file)) || '.';
}

export function sorted(diagnostics: Diagnostic[]): Diagnostic[] {
  const fileOf = ({ span }: Diagnostic): string => span.file.path ?? '';
  return diagnostics.toSorted((a, b) =>
    fileOf(a) === fileOf(b) ? compareSpans(a.span, b.span) : fileOf(a) < fileOf(b) ? -1 : 1,
  );
}

export function print(diagnostics: Diagnostic[], stream: NodeJS.WriteStream): void {
  if (diagnostics.length === 0) return;
  const colors = createColors(!!stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
  const paints = { error: colors.red, warning: colors.yellow, note: colors.cyan };
  const paint = (severity: Diagnostic['severity'], text: string): string => colors.bold(paints[severity](text));
  stream.write(`${render(sorted(diagnostics), { showPath: shown, paint })}\n\n`);
}

function place({ file, start, end }: Span): object {
  const [column, endColumn] = [editorColumn(file, start), editorColumn(file, end)];
  return {
    file: fromHere(file.path ?? ''),
    line: start.line,
    column,
    endLine: end.line,
    endColumn,
    offset: start.index,
    endOffset: end.index,
  };
}

export function toJson({ severity, code, span, message, fix, edits, related }: Diagnostic): object {
  return {
    ...place(span),
    severity,
    code,
    message,
    fix,
    edits: edits?.map(({ start, end, text }) => ({ offset: start, endOffset: end, text })),
    related: related && { ...place(related.span), message: related.message },
  };
}

/** Goes through the files. Once that has taken long enough to wonder about, one line on a terminal counts them. */
export function* withProgress(verb: string, files: string[]): Generator<string> {
  let [next, isShown] = [performance.now() + 500, false];
  for (const [done, file] of files.entries()) {
    if (process.stderr.isTTY && performance.now() >= next) {
      [next, isShown] = [performance.now() + 100, true];
      process.stderr.write(`\r\u001B[K${verb} ${done}/${files.length} files`);
    }
    yield file;
  }
  if (isShown) process.stderr.write('\r\u001B[K');
}
