/** Joins copied and printed text into the output, and keeps its source map. */
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { LINE_BREAK, type SourceFile } from '../diagnostics.js';
import { lastAtMost } from '../template/text.js';

/** A line break, and the indentation of the line that it ends. */
export const NEW_LINE = Symbol('new line');
/** A semicolon, if the text that follows could continue the statement before it. */
export const SEPARATOR = Symbol('separator');
/** Stands on both sides of a hole's number in printed code. The generator escapes this character in strings. */
export const HOLE = '\0';

export interface Printed {
  code: string;
  mappings: SourceMapSegment[][] | undefined;
  holes: Piece[];
}

/** A part of the output. A range is copied from the source, and a string is text of ours on one line. */
export type Piece =
  string | typeof NEW_LINE | typeof SEPARATOR | { start: number; end: number } | Printed | Piece[] | (() => Piece);

export interface Edit {
  start: number;
  end: number;
  piece: Piece;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Spliced {
  code: string;
  map: SourceMap | undefined;
}

export class Output {
  private code = '';
  private lastCharacter = '';
  private indent = '';
  private isLineBlank = true;
  private awaitsSeparator = false;
  private readonly lineBreak: string;
  private readonly lineStarts = [0];
  private readonly mappings: SourceMapSegment[][] = [[]];
  private column = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly hasMap: boolean,
  ) {
    this.lineBreak = /\r?\n/.exec(file.text)?.[0] ?? '\n';
    if (!hasMap) return;
    for (const { 0: found, index } of file.text.matchAll(new RegExp(LINE_BREAK, 'g')))
      this.lineStarts.push(index + found.length);
  }

  render(piece: Piece): Spliced {
    this.add(piece);
    const { path = 'unknown', text } = this.file;
    // No name is changed, so the map lists none.
    const map = { version: 3 as const, sources: [path], sourcesContent: [text], names: [] };
    return { code: this.code, map: this.hasMap ? { ...map, mappings: encode(this.mappings) } : undefined };
  }

  private add(piece: Piece): void {
    if (typeof piece === 'string') this.write(piece);
    else if (typeof piece === 'function') this.add(piece());
    else if (piece === NEW_LINE) this.newLine(this.indent);
    else if (piece === SEPARATOR) this.awaitsSeparator = true;
    else if (Array.isArray(piece)) for (const part of piece) this.add(part);
    else if ('code' in piece) this.addPrinted(piece);
    else this.copy(piece.start, piece.end);
  }

  private addPrinted({ code, mappings, holes }: Printed): void {
    const { indent } = this;
    code.split('\n').forEach((line, index) => {
      if (index > 0) this.newLine(line === '' ? '' : indent);
      const segments = mappings?.[index] ?? [];
      // Without this, a line of a helper would be mapped to wherever the code before it ended.
      if (segments.length === 0 && this.isLineBlank) this.mappings.at(-1)!.push([this.column]);
      let segment: SourceMapSegment | undefined;
      for (const next of [...segments, undefined]) {
        const text = line.slice(segment?.[0] ?? 0, next?.[0]);
        if (!text.includes(HOLE)) this.write(text, segment);
        else
          text.split(HOLE).forEach((part, at) => (at % 2 ? this.add(holes[Number(part)]!) : this.write(part, segment)));
        segment = next;
      }
    });
  }

  private newLine(indent: string): void {
    this.append(this.lastCharacter === '\r' ? `\n${indent}` : this.lineBreak + indent);
    this.mappings.push([]);
    this.column = indent.length;
  }

  private write(text: string, origin?: SourceMapSegment): void {
    if (text === '') return;
    this.keepApart(text[0]!);
    if (origin)
      this.mappings.at(-1)!.push(origin.length === 1 ? [this.column] : [this.column, 0, origin[2], origin[3]]);
    this.append(text);
    this.column += text.length;
  }

  /** Maps each word, and each other character that is not a space, to itself. */
  private copy(start: number, end: number): void {
    if (start === end) return;
    const { lineStarts, mappings } = this;
    const { text } = this.file;
    this.keepApart(text[start]!);
    this.append(text.slice(start, end));
    if (!this.hasMap) return;

    let line = lastAtMost(lineStarts.length, (index) => lineStarts[index]!, start);
    let segments = mappings.at(-1)!;
    let shift = this.column - start;
    for (let at = start, wasInWord = false; at < end; at++) {
      const code = text.charCodeAt(at);
      const isInWord = isWordCharacter(code);
      if (code > 32 && !(isInWord && wasInWord)) segments.push([at + shift, 0, line, at - lineStarts[line]!]);
      wasInWord = isInWord;
      if (at + 1 !== lineStarts[line + 1]) continue;
      mappings.push((segments = []));
      shift = -lineStarts[++line]!;
      wasInWord = false;
    }
    this.column = end + shift;
  }

  /** Keeps the next piece, which starts with `first`, from running into the text before it. */
  private keepApart(first: string): void {
    const last = this.lastCharacter;
    const isOneToken =
      (isWordCharacter(first.charCodeAt(0)) && isWordCharacter(last.charCodeAt(0))) || (first === '/' && last === '/');
    const gap = this.awaitsSeparator && '([`+-/<{\'"'.includes(first) ? ';' : isOneToken ? ' ' : '';
    this.awaitsSeparator = false;
    if (gap) this.append(gap);
    this.column += gap.length;
  }

  private append(text: string): void {
    this.code += text;
    this.lastCharacter = text.at(-1)!;
    if (!this.isLineBlank && !text.includes('\n')) return;
    const lineStart = text.lastIndexOf('\n') + 1;
    let end = lineStart;
    while (text[end] === ' ' || text[end] === '\t') end++;
    const spaces = text.slice(lineStart, end);
    this.indent = lineStart === 0 ? this.indent + spaces : spaces;
    this.isLineBlank = lineStart + spaces.length === text.length;
  }
}

/** A letter, a digit, `_`, `$`, the `\` of an escape, or anything beyond ASCII but a byte-order mark. */
function isWordCharacter(code: number): boolean {
  const lower = code | 32;
  if ((lower >= 97 && lower <= 122) || (code >= 48 && code <= 57)) return true;
  return code === 95 || code === 36 || code === 92 || (code > 127 && code !== 0xfeff);
}
