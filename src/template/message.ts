/** The strings of attributes, and the placeholders in that of `#[error(...)]`. */
import { respell, subspan, type Span } from '../diagnostics.js';
import type { MessagePart, Payload, Placeholder } from '../model.js';
import type { Cursor } from './cursor.js';
import type { Token } from './scanner.js';

const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};
const ESCAPE = /\\u\{([\da-f]{1,6})\}|\\u([\da-f]{4})|\\x([\da-f]{2})|\\\n\s*|\\([^])/giu;
const MESSAGE_PIECE = new RegExp(`${ESCAPE.source}|\\{\\{|\\}\\}|\\{([^{}]*)\\}|[^]`, 'giu');
const NAME = String.raw`(?:\d+|[\p{ID_Start}$_][\p{ID_Continue}$]*)`;
const PLACEHOLDER = new RegExp(`^(${NAME})((?:\\.${NAME})*)(:\\?)?$`, 'u');

export function readString(cursor: Cursor, token: Token): string {
  return token.text.slice(1, -1).replace(ESCAPE, (...found: string[]) => unescaped(cursor, found, cursor.span(token)));
}

function unescaped(cursor: Cursor, [, braced, four, two, escaped]: (string | undefined)[], span: Span): string {
  const hex = braced ?? four ?? two;
  if (hex !== undefined && parseInt(hex, 16) <= 0x10ffff) return String.fromCodePoint(parseInt(hex, 16));
  if (hex !== undefined || escaped === 'u' || escaped === 'x')
    cursor.fail('bad-message', span, 'This is not a valid escape.', 'Write `\\\\` for a backslash.');
  // As in Rust, a backslash at the end of a line takes the next one's indentation with it.
  return escaped === undefined ? '' : (ESCAPES[escaped] ?? escaped);
}

/** Splits a message into text and placeholders, checking each against the variant's payload. */
export function readMessage(cursor: Cursor, token: Token, variant: string, payload: Payload): MessagePart[] {
  if (token.kind === 'name') {
    const [only = '0', another] = payload.kind === 'struct' ? payload.fields : [];
    if (another !== undefined) {
      const message = `\`transparent\` needs a variant with one field, and \`${variant}\` has more.`;
      cursor.fail('bad-message', token, message, `Name the field, as in \`#[error("{${only}}")]\`.`);
    }
    return [placeholder(cursor, only, cursor.span(token), variant, payload)];
  }
  const parts: MessagePart[] = [];
  let text = '';
  for (const found of token.text.slice(1, -1).matchAll(MESSAGE_PIECE)) {
    const [piece, , , , , inside] = found;
    const span = (): Span =>
      cursor.source.span(token.start + 1 + found.index, token.start + 1 + found.index + piece.length);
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
    } else if (piece.startsWith('\\')) text += unescaped(cursor, found, span());
    else text += piece === '{{' || piece === '}}' ? piece[0] : piece;
  }
  return [...parts, text].filter((part) => part !== '');
}

function placeholder(cursor: Cursor, inside: string, span: Span, variant: string, payload: Payload): Placeholder {
  const [, name, dotted = '', format] = PLACEHOLDER.exec(inside) ?? [];
  const spec = /^([\w.]*):(.+)$/.exec(inside);
  if (name === undefined && spec && spec[2] !== '?') {
    const fix = `Write \`{${spec[1] || 0}}\` or \`{${spec[1] || 0}:?}\`. For another form, put the formatted text in the payload.`;
    return cursor.fail(
      'bad-message',
      span,
      `\`{${inside}}\` is not a placeholder: a message has no format specs but \`:?\`.`,
      fix,
    );
  }
  if (name === undefined) {
    const fix = 'Write `{0}` for a position, `{field}` for a field, `{0:?}` for debug form, or `{{` for a brace.';
    return cursor.fail('bad-message', span, `\`{${inside}}\` is not a placeholder.`, fix);
  }
  const debug = format !== undefined;
  const path = [...dotted.matchAll(/[^.]+/g)].map(({ 0: text, index }) => ({
    text,
    span: subspan(span, 1 + name.length + index, text.length),
  }));
  const positions = payload.kind === 'tuple' ? payload.elements.length : payload.kind === 'single' ? 1 : 0;
  const labels = payload.kind === 'tuple' ? payload.elements.map(({ label }) => label) : [];
  const fields = payload.kind === 'single' || payload.kind === 'struct' ? payload.fields : [];
  const isPosition = /^\d/.test(name);
  const position = isPosition ? Number(name) : labels.indexOf(name);
  if (position >= 0 && position < positions) {
    return { key: payload.kind === 'single' ? undefined : position, path, debug, span };
  }
  // The fields of a named type are not known here; they are checked once its declaration is found.
  if (!isPosition && (fields?.includes(name) ?? true)) return { key: name, path, debug, span };

  const choices = [...(fields ?? []), ...Array.from({ length: positions }, (_, index) => labels[index] ?? `${index}`)];
  const message = `\`${variant}\` has no ${isPosition ? 'position' : 'field'} \`${name}\`.`;
  return cursor.fail(
    'unknown-field',
    span,
    message,
    respell(path.length > 0 ? subspan(span, 1, name.length) : span, name, choices),
  );
}
