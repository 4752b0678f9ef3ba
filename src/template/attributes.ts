/** `#[derive(...)]`, `#[error(...)]` and `#[default]`. */
import { respell, suggest, type Span } from '../diagnostics.js';
import { DERIVES, type Derive, type MessagePart, type Payload, type Placeholder } from '../model.js';
import type { Cursor } from './cursor.js';
import type { Token } from './scanner.js';

export type Attribute = { span: Span; doc: string | undefined } & (
  { kind: 'derive'; derives: Derive[] } | { kind: 'error'; text: Token } | { kind: 'default' }
);

export const ATTRIBUTES: readonly string[] = ['derive', 'error', 'default'];

/** Runs a step, recording its mistake instead of passing it on. */
export type Attempt = (step: () => void) => void;

/** Reads the attributes here. A mistake inside one is recorded, and does not hide the next. */
export function readAttributes(cursor: Cursor, attempt: Attempt): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.at('#')) {
    const { doc } = cursor.next();
    if (!cursor.at('[')) cursor.unexpected('`[` after `#`', 'Write an attribute as `#[derive(Debug)]`.');
    const inner = cursor.group();
    attempt(() => {
      attributes.push(readAttribute(inner, doc, attempt));
      if (!inner.done) inner.unexpected('`]`', 'Give each attribute its own `#[...]`.');
    });
  }
  return attributes;
}

function readAttribute(cursor: Cursor, doc: string | undefined, attempt: Attempt): Attribute {
  const known = ATTRIBUTES;
  const name = cursor.name('the name of an attribute', suggest('', known));
  const span = cursor.span(name);
  if (!known.includes(name.text)) {
    cursor.fail('unknown-attribute', name, `Unknown attribute \`${name.text}\`.`, respell(span, name.text, known));
  }
  if (name.text === 'default') return { kind: 'default', span, doc };

  const example = name.text === 'derive' ? 'Write `#[derive(Debug, Clone)]`.' : 'Write `#[error("bad byte {0}")]`.';
  if (!cursor.at('(')) cursor.unexpected('`(`', example);
  const inner = cursor.group();
  if (name.text === 'derive') {
    const derives: Derive[] = [];
    for (const path of inner.commaSeparated('a derive')) attempt(() => derives.push(...readDerive(inner, path)));
    return { kind: 'derive', derives, span, doc };
  }
  if (inner.peek().kind !== 'string' && !inner.at('transparent')) inner.unexpected('a message in quotes', example);
  const text = inner.next();
  inner.eat(',');
  if (!inner.done) inner.unexpected('`)` after the message', 'Name values inside the message, as `{0}` or `{field}`.');
  return { kind: 'error', text, span, doc };
}

function readDerive(cursor: Cursor, path: Token[]): Derive[] {
  const name = path.map((token) => token.text).join('');
  if (name === 'partial_enum::Enum' || name === 'Copy') return [];
  if (Object.hasOwn(DERIVES, name)) return [DERIVES[name as keyof typeof DERIVES]];
  const span = cursor.span(path[0]!, path.at(-1));
  const fix = /^(?:thiserror::)?Error$/.test(name)
    ? 'Remove it: `#[error("...")]` on a variant needs no derive.'
    : respell(span, name, Object.keys(DERIVES));
  return cursor.fail('unknown-derive', span, `Unknown derive \`${name}\`.`, fix);
}

const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
  '\n': '',
};
const MESSAGE_PIECE = /\\u\{([\da-f]{1,6})\}|\\u([\da-f]{4})|\\x([\da-f]{2})|\\([^])|\{\{|\}\}|\{([^{}]*)\}|[^]/giu;

/** Splits a message into text and placeholders, checking each against the variant's payload. */
export function readMessage(cursor: Cursor, token: Token, variant: string, payload: Payload): MessagePart[] {
  if (token.kind === 'name') return [placeholder(cursor, '0', cursor.span(token), variant, payload)];
  const parts: MessagePart[] = [];
  let text = '';
  for (const found of token.text.slice(1, -1).matchAll(MESSAGE_PIECE)) {
    const [piece, braced, four, two, escaped, inside] = found;
    const span = (): Span =>
      cursor.source.span(token.start + 1 + found.index, token.start + 1 + found.index + piece.length);
    const hex = braced ?? four ?? two;
    if (inside !== undefined) {
      parts.push(text, placeholder(cursor, inside, span(), variant, payload));
      text = '';
    } else if (piece === '{' || piece === '}') {
      cursor.fail(
        'bad-message',
        span(),
        `This \`${piece}\` has no partner.`,
        `Write \`${piece}${piece}\` for a brace.`,
      );
    } else if (hex !== undefined && parseInt(hex, 16) <= 0x10ffff) text += String.fromCodePoint(parseInt(hex, 16));
    else if (hex !== undefined || escaped === 'u' || escaped === 'x') {
      cursor.fail('bad-message', span(), 'This is not a valid escape.', 'Write `\\\\` for a backslash.');
    } else if (escaped !== undefined) text += ESCAPES[escaped] ?? escaped;
    else text += piece === '{{' || piece === '}}' ? piece[0] : piece;
  }
  return [...parts, text].filter((part) => part !== '');
}

function placeholder(cursor: Cursor, inside: string, span: Span, variant: string, payload: Payload): Placeholder {
  const [, name, format] = /^(\d+|[\p{ID_Start}$_][\p{ID_Continue}$]*)(:\?)?$/u.exec(inside) ?? [];
  if (name === undefined) {
    const fix = 'Write `{0}` for a position, `{field}` for a field, `{0:?}` for debug form, or `{{` for a brace.';
    return cursor.fail('bad-message', span, `\`{${inside}}\` is not a placeholder.`, fix);
  }
  const debug = format !== undefined;
  const positions = payload.kind === 'tuple' ? payload.elements.length : payload.kind === 'single' ? 1 : 0;
  const labels = payload.kind === 'tuple' ? payload.elements.map(({ label }) => label) : [];
  const fields = payload.kind === 'single' || payload.kind === 'struct' ? payload.fields : [];
  const isPosition = /^\d/.test(name);
  const position = isPosition ? Number(name) : labels.indexOf(name);
  if (position >= 0 && position < positions) {
    return { key: payload.kind === 'single' ? undefined : position, debug, span };
  }
  // The fields of a named type are not known here; they are checked once its declaration is found.
  if (!isPosition && (fields?.includes(name) ?? true)) return { key: name, debug, span };

  const choices = [...(fields ?? []), ...Array.from({ length: positions }, (_, index) => labels[index] ?? `${index}`)];
  const message = `\`${variant}\` has no ${isPosition ? 'position' : 'field'} \`${name}\`.`;
  return cursor.fail('unknown-field', span, message, respell(span, name, choices));
}
