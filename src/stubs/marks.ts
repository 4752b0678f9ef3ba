/**
 * The map between a stub and the source that it was made from. Stubs are put together as strings, so while one is
 * rendered for an editor, its text carries marks, which are taken out at the end.
 */
import type { Span } from '../diagnostics.js';

/**
 * A `word` is spelt in the source too, and a `variant` is a word that names one. A `region` only comes from its place,
 * as an enum's declarations do from its name.
 */
export type Role = 'word' | 'variant' | 'region';

export interface Mapping {
  /** Offsets in the stub. */
  start: number;
  end: number;
  source: Span;
  role: Role;
}

// eslint-disable-next-line no-control-regex -- no template can put these in a stub
const MARK = /\0(\d*)\x01/g;

export function unmarked(text: string): string {
  return text.replace(MARK, '');
}

export class Marks {
  private readonly made: Pick<Mapping, 'source' | 'role'>[] = [];

  constructor(readonly isOn: boolean) {}

  on(text: string, source: Span | undefined, role: Role = 'word'): string {
    return this.isOn && source ? `\0${this.made.push({ source, role }) - 1}\x01${text}\0\x01` : text;
  }

  region(lines: string[], source: Span): string[] {
    return this.isOn ? this.on(lines.join('\n'), source, 'region').split('\n') : lines;
  }

  /** The text without its marks. Of two mappings that nest, the inner comes first. */
  resolve(marked: string): { text: string; mappings: Mapping[] } {
    const mappings: Mapping[] = [];
    const open: { id: number; start: number }[] = [];
    let removed = 0;
    const text = marked.replace(MARK, (mark, id: string, offset: number) => {
      const at = offset - removed;
      removed += mark.length;
      const opened = id === '' ? open.pop()! : void open.push({ id: Number(id), start: at });
      if (opened) mappings.push({ start: opened.start, end: at, ...this.made[opened.id]! });
      return '';
    });
    return { text, mappings };
  }
}
