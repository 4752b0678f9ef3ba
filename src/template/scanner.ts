/** Cuts a template into tokens. It reports nothing: what it cannot read becomes a `bad` token for the parser. */
import { LINE_BREAK } from '../diagnostics.js';
import type { Hole } from '../model.js';
import { rustIn } from './rust.js';
import { HOLE, type TemplateText } from './text.js';

export interface Token {
  kind: 'name' | 'string' | 'number' | 'backticks' | 'symbol' | 'hole' | 'bad' | 'end';
  text: string;
  start: number;
  end: number;
  /** What separates it from the token before. */
  gap: '' | ' ' | '\n';
  /** The doc comments just before it. */
  doc: string | undefined;
  hole?: Hole;
  problem?: { message: string; fix: string };
}

/** Decoders put U+FFFD for each byte that they cannot read. */
export const NOT_UTF8 = { message: 'This template holds bytes that are not UTF-8.', fix: 'Save the file as UTF-8.' };

const SPACE = /[\s\u200B]+/y;
const LINE_COMMENT = /\/\/.*/y;
const PATTERNS: [Token['kind'], RegExp][] = [
  ['name', /[\p{ID_Start}$_][\p{ID_Continue}$]*(?:[\u200C\u200D]+[\p{ID_Continue}$]+)*/uy],
  ['number', /\d[\w.]*/y],
  ['symbol', /\.\.\.|=>|[()[\]{}<>,;:.?!|&=*#+\-@]/y],
];

export function scan(source: TemplateText): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let at = 0;
  let gap: Token['gap'] = '';
  let docs: string[] = [];

  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  const push = (kind: Token['kind'], end: number, extra?: Partial<Token>): void => {
    const doc = docs.length > 0 ? docs.join('\n') : undefined;
    tokens.push({ kind, text: text.slice(at, end), start: at, end, gap, doc, ...extra });
    [at, gap, docs] = [end, '', []];
  };

  while (at < text.length) {
    const blockEnd = text.startsWith('/*', at) ? text.indexOf('*/', at + 2) : undefined;
    if (blockEnd === -1) {
      push('bad', at + 2, { problem: { message: 'This comment is never closed.', fix: 'End it with `*/`.' } });
      at = text.length;
      break;
    }
    const skipped = blockEnd === undefined ? (read(SPACE) ?? read(LINE_COMMENT)) : text.slice(at, blockEnd + 2);
    if (skipped !== undefined) {
      if (/^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(skipped)) docs.push(docText(skipped, at, source));
      gap = gap === '\n' || LINE_BREAK.test(skipped) ? '\n' : ' ';
      at += skipped.length;
      continue;
    }

    const hole = source.holes.get(at);
    const quote = ['"', "'", '\\`'].find((opener) => text.startsWith(opener, at));
    if (hole) push('hole', at + 1, { hole, text: hole.name ?? '${...}' });
    else if (quote) push(...quoted(source, at, quote));
    else {
      const [kind, pattern] = PATTERNS.find(([, candidate]) => read(candidate) !== undefined) ?? [];
      if (kind && pattern) push(kind, pattern.lastIndex);
      else {
        const character = String.fromCodePoint(text.codePointAt(at)!);
        push('bad', at + character.length, { problem: strayCharacter(character) });
      }
    }
  }
  push('end', at);
  return tokens;
}

function quoted(source: TemplateText, start: number, quote: string): [Token['kind'], number, Partial<Token>?] {
  const { text } = source;
  const isString = quote.length === 1;
  let end = start + quote.length;
  let hasHole = false;
  for (; !text.startsWith(quote, end); end += text[end] === '\\' ? 2 : 1) {
    if (end >= text.length || (isString && /[\n\r]/.test(text[end]!))) {
      const lifetime = /^'[a-z_]\w*/.exec(text.slice(start, end))?.[0];
      const before = /[&<+,]\s*$/.exec(text.slice(Math.max(0, start - 8), start))?.[0];
      const rust =
        lifetime && before
          ? rustIn(before + text.slice(start, start + lifetime.length + 5), /slice|lifetime/)
          : undefined;
      if (rust) return ['bad', start + lifetime!.length, { problem: rust }];
      const problem = { message: 'This string is never closed.', fix: `End it with ${quote} on the same line.` };
      return ['bad', Math.min(end, text.length), { problem }];
    }
    hasHole ||= source.holes.has(end);
  }
  end += quote.length;
  if (hasHole) {
    const fix = 'Write `\\${` for the text itself, or `{0}` in a message for the payload.';
    return ['bad', end, { problem: { message: 'A `${}` cannot stand inside a string.', fix } }];
  }
  // TypeScript 4.9 takes these two separators for the end of the line, even in a string.
  const escapeSeparator = (found: string): string => `\\u${found.charCodeAt(0).toString(16)}`;
  if (isString) return ['string', end, { text: text.slice(start, end).replace(/[\u2028\u2029]/g, escapeSeparator) }];
  return ['backticks', end, { text: unescape(text.slice(start, end)) }];
}

/** Drops the backslashes that JavaScript demands before a backtick or `${` inside a template. */
function unescape(text: string): string {
  return text.replace(/\\([^])/g, (escape, character: string) => ('`${'.includes(character) ? character : escape));
}

function docText(comment: string, start: number, source: TemplateText): string {
  const filled = comment.replaceAll(HOLE, (mark, offset: number) => source.holes.get(start + offset)?.name ?? mark);
  const text = filled.startsWith('///') ? filled.slice(3).replace(/^\s/, '').trimEnd() : blockText(filled);
  return unescape(text).replace(/[\u00A0\0]/g, ' ');
}

/** The text of a doc comment that starts with two stars. */
export function blockText(comment: string): string {
  const lines = comment.slice(3, -2).trim().split(LINE_BREAK);
  return lines.map((line) => line.replace(/^\s*(?:\*(?:\s|$))?/, '').trimEnd()).join('\n');
}

function strayCharacter(character: string): NonNullable<Token['problem']> {
  if (character === '\uFFFD') return NOT_UTF8;
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `U+${code}` : `\`${character}\` (U+${code})`;
  const plain = /[“”„]/.test(character) ? '"' : /[‘’]/.test(character) ? "'" : character.normalize('NFKC');
  const fix =
    character === '\\'
      ? 'A template is read as written, with no escapes outside strings. Remove the backslash.'
      : plain === character
        ? 'Remove it.'
        : `Did you mean \`${plain}\`?`;
  return { message: `Unexpected character ${shown}.`, fix };
}
