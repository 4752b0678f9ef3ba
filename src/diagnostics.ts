import { codeFrameColumns } from '@babel/code-frame';
import { distance } from 'fastest-levenshtein';

export interface SourceFile {
  /** Undefined when Babel was given code without a filename. */
  path: string | undefined;
  text: string;
}

/** What ends a line, as Babel counts them. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Lines count from 1 and columns from 0, as in Babel's AST. */
export interface Position {
  line: number;
  column: number;
}

export interface Span {
  file: SourceFile;
  start: Position;
  end: Position;
}

/** An `error` fails the build, a `warning` fails only `check`, and a `note` fails nothing. */
export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic {
  severity: Severity;
  /** A stable name for the kind of mistake, for tools that read `check --json`. */
  code: string;
  span: Span;
  message: string;
  fix: string;
  related?: Related | undefined;
}

export interface Related {
  span: Span;
  message: string;
}

export function error(code: string, span: Span, message: string, fix: string, related?: Related): Diagnostic {
  return { severity: 'error', code, span, message, fix, related };
}

/** For a finding about a whole file. */
export function startOf(file: SourceFile): Span {
  const start = { line: 1, column: 0 };
  return { file, start, end: start };
}

/** The user's config file could not be loaded. */
export class ConfigError extends Error {}

/** For an exception from inside the compiler. A bug of ours must not read as the user's mistake. */
export function internalError(file: SourceFile, thrown: unknown): Diagnostic {
  if (thrown instanceof RangeError && /call stack/i.test(thrown.message)) {
    return error(
      'limit',
      startOf(file),
      'This file nests too deeply to compile.',
      'Split its deepest expression into several.',
    );
  }
  if (thrown instanceof ConfigError) {
    return error('option', startOf(file), `The macro config does not load: ${thrown.message}`, 'Correct that file.');
  }
  const detail = thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown);
  return error(
    'internal',
    startOf(file),
    `partial-enum failed on this file. That is our bug, not yours.\n${detail}`,
    'Please report it, with this file.',
  );
}

export function compareSpans({ start: a }: Span, { start: b }: Span): number {
  return a.line - b.line || a.column - b.column;
}

export function inSourceOrder<T extends { span: Span }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => compareSpans(a.span, b.span));
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < name.length) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** "Did you mean …?" where a candidate is close, else the choices. */
export function suggest(name: string, candidates: readonly string[]): string {
  const best = nearest(name, candidates);
  if (best !== undefined) return `Did you mean \`${best}\`?`;
  return candidates.length === 0 ? 'Remove it.' : `Use one of ${listNames(candidates)}.`;
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => `\`${name}\``);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The column as an editor shows it: from 1, and not counting a byte-order mark. */
export function editorColumn({ text }: SourceFile, { line, column }: Position): number {
  return line === 1 && text.startsWith('\uFEFF') ? Math.max(column, 1) : column + 1;
}

export interface RenderOptions {
  showPath?: (path: string) => string;
  paint?: (severity: Severity, text: string) => string;
}

/** Past this many diagnostics in one report, the rest are listed without a code frame. */
const MAX_FRAMES = 100;
const MAX_FRAME_WIDTH = 160;

export function render(diagnostics: Diagnostic[], options: RenderOptions = {}): string {
  const { showPath = (path) => path, paint = (_severity, text) => text } = options;
  const place = ({ file, start }: Span): string =>
    `${file.path === undefined ? 'unknown file' : showPath(file.path)}:${start.line}:${editorColumn(file, start)}`;
  return diagnostics
    .map(({ severity, span, message, fix, related }, index) =>
      [
        `${place(span)}: ${paint(severity, severity)}: ${message}`,
        index < MAX_FRAMES ? frame(span) : '',
        `  fix: ${fix}`,
        related ? `  ${related.message} at ${place(related.span)}` : '',
      ]
        .filter(Boolean)
        .join('\n'),
    )
    .join('\n\n');
}

function frame({ file, start, end }: Span): string {
  if (file.text === '') return '';
  // A generated or minified file can hold a whole enum on one line, so show only the part around the mistake.
  const skipped = start.column > MAX_FRAME_WIDTH - 40 ? start.column - 60 : 0;
  const lines = file.text
    .split(LINE_BREAK, start.line + 1)
    .map((line) => line.slice(skipped, skipped + MAX_FRAME_WIDTH));
  const width = lines[start.line - 1]?.length ?? 0;
  const last = end.line === start.line ? Math.min(end.column - skipped, width) : width;
  return codeFrameColumns(
    lines.join('\n'),
    { start: { line: start.line, column: start.column - skipped + 1 }, end: { line: start.line, column: last + 1 } },
    { linesAbove: 1, linesBelow: 1 },
  );
}
