import type * as t from '@babel/types';
import { LINE_BREAK, type Position, type SourceFile, type Span } from '../diagnostics.js';
import type { Hole } from '../model.js';
import { dottedText, spanOf } from '../syntax/ast.js';

/** Takes the place of each `${...}` in the text. */
export const HOLE = '\uFFFC';

/** A template as one string, with the way back from an offset to a place in the file. */
export class TemplateText {
  /** Read raw, as by `String.raw`, so that `\"` in a message means what it does in Rust. */
  readonly text: string;
  readonly holes = new Map<number, Hole>();
  /** The position of each offset at which a line or a stretch after a hole starts. */
  private readonly anchors: (Position & { offset: number })[] = [];

  constructor(
    private readonly file: SourceFile,
    literal: t.TemplateLiteral,
  ) {
    let text = '';
    literal.quasis.forEach((quasi, index) => {
      const { start, end } = spanOf(file, quasi);
      let { line, index: base } = start;
      this.anchors.push({ offset: text.length, line, column: start.column, index: base });
      for (const found of quasi.value.raw.matchAll(new RegExp(LINE_BREAK, 'g'))) {
        // The parser gives one character for a CRLF of the file.
        if (found[0] === '\n' && file.text.startsWith('\r\n', base + found.index)) base++;
        const after = found.index + found[0].length;
        this.anchors.push({ offset: text.length + after, line: ++line, column: 0, index: base + after });
      }
      text += quasi.value.raw;

      const [expression, next] = [literal.expressions[index], literal.quasis[index + 1]];
      if (!expression || !next) return;
      const span = { file, start: end, end: spanOf(file, next).start };
      this.holes.set(text.length, { index, name: dottedText(expression), span });
      text += HOLE;
    });
    this.text = text;
  }

  span(start: number, end: number): Span {
    return { file: this.file, start: this.position(start), end: this.position(end) };
  }

  private position(offset: number): Position {
    const { anchors } = this;
    const anchor = anchors[lastAtMost(anchors.length, (index) => anchors[index]!.offset, offset)]!;
    const past = offset - anchor.offset;
    return { line: anchor.line, column: anchor.column + past, index: anchor.index + past };
  }
}

/** The last index of a rising list whose value is at most `limit`, or else 0. */
export function lastAtMost(length: number, valueAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (valueAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
