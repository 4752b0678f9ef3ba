/** Diagnostics as text for people. */
import { LINE_BREAK, plural } from './diagnostics.js';
import type { Diagnostic, Position, Severity, SourceFile, Span } from './diagnostics.js';

/** The message of the one Error that carries all of a file's mistakes through a build tool. */
export function buildMessage(errors: Diagnostic[]): string {
  return `${plural(errors.length, 'error')} from partial-enum\n\n${render(errors)}\n`;
}

/** The compiler's own frames say nothing about the user's mistake. Some tools print only the stack, and some add it. */
export function buildError(errors: Diagnostic[], isStackAdded = false): Error {
  const error = new SyntaxError(buildMessage(errors));
  return Object.assign(error, isStackAdded ? { stack: '', hideStack: true } : { stack: String(error) });
}

/** The column as an editor shows it: from 1, and not counting a byte-order mark. */
export function editorColumn({ text }: SourceFile, { line, column }: Position): number {
  return line === 1 && text.startsWith('\uFEFF') ? Math.max(column, 1) : column + 1;
}

export interface RenderOptions {
  showPath?: (path: string) => string;
  paint?: (severity: Severity, text: string) => string;
  hasFrames?: boolean;
}

/** Past this many diagnostics in one report, the rest are listed without a code frame. */
const MAX_FRAMES = 100;
const MAX_FRAME_WIDTH = 160;

export function render(diagnostics: Diagnostic[], options: RenderOptions = {}): string {
  const { showPath = (path) => path, paint = (_severity, text) => text, hasFrames = true } = options;
  const place = ({ file, start }: Span): string =>
    `${file.path === undefined ? 'unknown file' : showPath(file.path)}:${start.line}:${editorColumn(file, start)}`;
  return diagnostics
    .map(({ severity, span, message, fix, related }, index) =>
      [
        `${place(span)}: ${paint(severity, severity)}: ${message}`,
        hasFrames && index < MAX_FRAMES ? frame(span) : '',
        `  fix: ${fix}`,
        related ? `  ${related.message} at ${place(related.span)}` : '',
      ]
        .filter(Boolean)
        .join('\n'),
    )
    .join('\n\n');
}

export function frame({ file, start, end }: Span): string {
  if (file.text === '') return '';
  // A generated or minified file can hold a whole enum on one line, so show only the part around the mistake.
  const skipped = start.column > MAX_FRAME_WIDTH - 40 ? start.column - 60 : 0;
  const lines = file.text
    .split(LINE_BREAK, start.line + 1)
    .map((line) => line.slice(skipped, skipped + MAX_FRAME_WIDTH));
  const width = lines[start.line - 1]?.length ?? 0;
  const last = end.line === start.line ? Math.min(end.column - skipped, width) : width;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a build with no mistakes never needs it
  const { codeFrameColumns } = require('@babel/code-frame') as typeof import('@babel/code-frame');
  return codeFrameColumns(
    lines.join('\n'),
    { start: { line: start.line, column: start.column - skipped + 1 }, end: { line: start.line, column: last + 1 } },
    { linesAbove: 1, linesBelow: 1 },
  );
}
