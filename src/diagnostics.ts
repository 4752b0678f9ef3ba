/** What the compiler reports: a place, a message, a fix in words and, where that is mechanical, as edits. */
import { distance } from 'fastest-levenshtein';
import type { Code } from './codes.js';

export interface SourceFile {
  /** Undefined when Babel was given code without a filename. */
  path: string | undefined;
  text: string;
  /** It may be what `tsc` has emitted, so that its lack of types proves nothing. */
  mayBeCompiled?: boolean | undefined;
}

/** What ends a line, as Babel counts them. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Lines count from 1 and columns from 0, as in Babel's AST. */
export interface Position {
  line: number;
  column: number;
  /** The offset in the file's text, in UTF-16 code units. */
  index: number;
}

export const FILE_START: Readonly<Position> = { line: 1, column: 0, index: 0 };

export interface Span {
  file: SourceFile;
  start: Position;
  end: Position;
}

/** An `error` fails the build, a `warning` fails only `check`, and a `note` only `check --strict`. */
export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic {
  severity: Severity;
  /** A stable name for the kind of mistake, for tools that read `check --json`. */
  code: Code;
  span: Span;
  message: string;
  fix: string;
  /** Makes the fix, in the file of `span`. */
  edits?: Edit[] | undefined;
  related?: Related | undefined;
}

/** Replaces the text between two offsets. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export type Fix = string | { text: string; edits: Edit[] };

export interface Related {
  span: Span;
  message: string;
}

const withSeverity =
  (severity: Severity) =>
  (code: Code, span: Span, message: string, fix: Fix, related?: Related): Diagnostic =>
    typeof fix === 'string'
      ? { severity, code, span, message, fix, related }
      : { severity, code, span, message, fix: fix.text, edits: fix.edits, related };

export const error = withSeverity('error');
export const warning = withSeverity('warning');
export const note = withSeverity('note');

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** A fix that is one edit. */
export function replacing(start: number, end: number, replacement: string, text: string): Fix {
  return { text, edits: [{ start, end, text: replacement }] };
}

/** A part of a span that lies on one line. */
export function subspan({ file, start }: Span, offset: number, length: number): Span {
  const at = (past: number): Position => ({ line: start.line, column: start.column + past, index: start.index + past });
  return { file, start: at(offset), end: at(offset + length) };
}

/** For a finding about a whole file. */
export function startOf(file: SourceFile): Span {
  return { file, start: FILE_START, end: FILE_START };
}

/** The user's config file could not be loaded. */
export class ConfigError extends Error {}

/** For an exception from inside the compiler. A bug of ours must not read as the user's mistake. */
export function internalError(file: SourceFile, thrown: unknown): Diagnostic {
  if (thrown instanceof RangeError && /call stack/i.test(thrown.message)) {
    const message =
      'This file nests too deeply to compile. It is past the limit of 100 calls or functions inside one another, or of 500 steps or operators in one chain.';
    return error('limit', startOf(file), message, 'Split its deepest expression into several.');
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
    // Of two that are as near, the one with more of the length is likelier.
    const edits =
      distance(name.toLowerCase(), candidate.toLowerCase()) + Math.abs(name.length - candidate.length) / 1000;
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

/** The same, with the edit where `span` spells `name`. A shorthand property keeps `name` as its value. */
export function respell(span: Span, name: string, candidates: readonly string[], isShorthand = false): Fix {
  const [best, text] = [nearest(name, candidates), suggest(name, candidates)];
  const within = span.file.text.slice(span.start.index, span.end.index).indexOf(name);
  if (best === undefined || within < 0) return text;
  const start = span.start.index + within;
  return replacing(start, start + name.length, isShorthand ? `${best}: ${name}` : best, text);
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => `\`${name}\``);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
