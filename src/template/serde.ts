/** Reads the options of `#[serde(...)]`. */
import { respell, type Span } from '../diagnostics.js';
import type { WireName } from '../helpers/types.js';
import type { Cursor } from './cursor.js';
import { readString } from './message.js';
import type { Token } from './scanner.js';

export type SerdeOption =
  | { kind: 'tag' | 'content'; key: string }
  | { kind: 'rename_all'; rename: (variant: string) => string }
  | { kind: 'rename' | 'alias'; value: WireName }
  | { kind: 'other' | 'deny_unknown_fields' };

/** The options that only an enum can have. */
export const ENUM_OPTIONS: readonly string[] = ['tag', 'content', 'rename_all'];
export const SERDE_OPTIONS: readonly string[] = [...ENUM_OPTIONS, 'rename', 'alias', 'other', 'deny_unknown_fields'];

// As in serde, only ASCII letters change their case, and each capital starts a word.
const lower = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const upper = (name: string): string => name.replace(/[a-z]/g, (letter) => letter.toUpperCase());
const snake = (name: string): string => lower(name.replace(/(?!^)\p{Uppercase}/gu, '_$&'));
const kebab = (name: string): string => snake(name).replaceAll('_', '-');

export const CASES: Record<string, (variant: string) => string> = {
  lowercase: lower,
  UPPERCASE: upper,
  PascalCase: (name) => name,
  camelCase: (name) => name.replace(/^[A-Z]/, lower),
  snake_case: snake,
  SCREAMING_SNAKE_CASE: (name) => upper(snake(name)),
  'kebab-case': kebab,
  'SCREAMING-KEBAB-CASE': (name) => upper(kebab(name)),
};

/** What to do without one of serde's other options. */
const INSTEAD: [RegExp, string][] = [
  [/^untagged$/, 'Every variant needs a name on the wire. For data that has none, make the payload a union.'],
  [/^rename_all_fields$/, 'Spell the fields as the data does.'],
  [/^skip/, 'To leave a variant out, make a subset with `without`.'],
  [/^(?:default|with|(?:de)?serialize_with|flatten|(?:try_)?from|into)$/, 'Write the type as a schema, in `${}`.'],
];

/** Reads one option, up to the comma after it. Its span runs from `start`, the word `serde`, to its name. */
export function readOption(cursor: Cursor, start: Token): SerdeOption & { span: Span } {
  const first = cursor.name('an option of `serde`', 'Write `#[serde(tag = "type")]`.');
  const [kind, span] = [first.text, cursor.span(start, first)];
  if (kind === 'other' || kind === 'deny_unknown_fields') return { kind, span };
  if (!SERDE_OPTIONS.includes(kind)) {
    const fix =
      INSTEAD.find(([pattern]) => pattern.test(kind))?.[1] ?? respell(cursor.span(first), kind, SERDE_OPTIONS);
    cursor.fail('unknown-attribute', span, `\`#[serde(${kind})]\` is not supported.`, fix);
  }
  const example = `Write \`${kind} = "${kind === 'rename_all' ? 'snake_case' : 'name'}"\`.`;
  if (!cursor.eat('=')) cursor.unexpected('`=`', example);
  if (kind === 'rename' || kind === 'alias') return { kind, span, value: readName(cursor, example) };

  const token = cursor.peek();
  if (token.kind !== 'string') cursor.unexpected('a string', example);
  const text = readString(cursor, cursor.next());
  if (kind === 'tag' || kind === 'content') return { kind, span, key: text };
  if (Object.hasOwn(CASES, text)) return { kind: 'rename_all', span, rename: CASES[text]! };
  const inside = cursor.source.span(token.start + 1, token.end - 1);
  const message = `Unknown case \`${text}\`.`;
  return cursor.fail('bad-attribute', token, message, respell(inside, text, Object.keys(CASES)));
}

function readName(cursor: Cursor, example: string): WireName {
  if (cursor.peek().kind === 'string') return readString(cursor, cursor.next());
  if (cursor.at('true') || cursor.at('false')) return cursor.next().text === 'true';
  const sign = cursor.eat('-') ? -1 : 1;
  const { kind, text } = cursor.peek();
  const value = kind === 'number' ? sign * Number(text.replaceAll('_', '')) : NaN;
  if (!Number.isFinite(value)) cursor.unexpected('a string, a number, `true` or `false`', example);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
    cursor.fail('bad-attribute', cursor.peek(), 'JavaScript cannot hold this number exactly.', 'Write it as a string.');
  cursor.next();
  return value || 0;
}
