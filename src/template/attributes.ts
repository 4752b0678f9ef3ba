/** Reads `#[...]`, on an enum, a variant or a field. */
import { respell, suggest, type Span } from '../diagnostics.js';
import { DERIVES, type Derive, type Hole } from '../model.js';
import { closerOf, isCloser, type Cursor } from './cursor.js';
import { HARMLESS, IDLE_DERIVES, refusalOf } from './rust.js';
import type { Token } from './scanner.js';
import { ENUM_OPTIONS, readOption, type SerdeOption } from './serde.js';

export type Attribute = { span: Span; doc: string | undefined; /** As written. */ name: string } & (
  | { kind: 'derive'; derives: Derive[] }
  | { kind: 'error'; text: Token }
  | { kind: 'check'; schema: Hole }
  /** `source` is `#[source]` or `#[from]`. An `idle` one changes only the doc comment. */
  | { kind: 'default' | 'source' | 'idle' }
  /** Each option of a `#[serde]` counts as an attribute. */
  | SerdeOption
);

export const ATTRIBUTES: readonly string[] = ['derive', 'error', 'default', 'check', 'source', 'from', 'serde'];

/** Runs a step, recording its mistake instead of passing it on. */
export type Attempt = (step: () => void) => void;

/** Reads the attributes here. A mistake inside one is recorded, and does not hide the next. */
export function readAttributes(cursor: Cursor, attempt: Attempt): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.at('#')) {
    const { doc } = cursor.next();
    if (cursor.at('r', -2) && cursor.peek().kind === 'name')
      cursor.fail(
        'template-syntax',
        cursor.peek(-2),
        'This is a raw name of Rust, and any name can be a field here.',
        'Remove the `r#`.',
      );
    if (!cursor.at('[')) cursor.unexpected('`[` after `#`', 'Write an attribute as `#[derive(Debug)]`.');
    const inner = cursor.group();
    attempt(() => {
      if (inner.at('serde') && !inner.at(':', 1)) attributes.push(...readSerde(inner, doc));
      else attributes.push(readAttribute(inner, doc, attempt));
      if (!inner.done) inner.unexpected('`]`', 'Give each attribute its own `#[...]`.');
    });
  }
  return attributes;
}

function readSerde(cursor: Cursor, doc: string | undefined): Attribute[] {
  const start = cursor.next();
  if (!cursor.at('(')) cursor.unexpected('`(`', 'Write `#[serde(tag = "type")]`.');
  const inner = cursor.group();
  const options: Attribute[] = [];
  do {
    const option = readOption(inner, start);
    options.push({ ...option, name: `serde(${option.kind})`, doc: options.length === 0 ? doc : undefined });
    if (!inner.eat(',') && !inner.done) inner.unexpected('`,`', 'Put a comma between options.');
  } while (!inner.done);
  return options;
}

export function misplaced(cursor: Cursor, { kind, name, span }: Attribute, isOnField = false): never {
  let fix = 'Move it onto a variant.';
  if (kind === 'derive' || ENUM_OPTIONS.includes(kind)) fix = 'Move it to the start of the template.';
  if (kind === 'source') fix = `Move it into the payload, as in \`Io(#[${name}] Error)\`.`;
  if (/^(?:rename|alias)/.test(kind) && isOnField) fix = 'Remove it, and spell the field as the data does.';
  return cursor.fail('bad-attribute', span, `\`#[${name}]\` cannot stand here.`, fix);
}

const EXAMPLES = {
  derive: 'Write `#[derive(Debug, Clone)]`.',
  error: 'Write `#[error("bad byte {0}")]`.',
  check: 'Write `#[check(${schema})]`, with a Standard Schema such as those of zod and valibot.',
};

function readAttribute(cursor: Cursor, doc: string | undefined, attempt: Attempt): Attribute {
  const first = cursor.name('the name of an attribute', suggest('', ATTRIBUTES));
  let name = first.text;
  while (cursor.at(':') && cursor.at(':', 1))
    name += [cursor.next(), cursor.next(), cursor.next()].map(({ text }) => text).join('');
  const span = cursor.span(first, cursor.peek(-1));
  const common = { span, doc, name };

  if (HARMLESS.test(name)) {
    const docs = [doc ?? [], readDoc(cursor, name) ?? []].flat();
    return { ...common, kind: 'idle', doc: docs.length > 0 ? docs.join('\n') : undefined };
  }
  const refusal = refusalOf(name);
  if (refusal) cursor.fail('unknown-attribute', span, refusal.message, refusal.fix);
  if (name === 'default') return { ...common, kind: 'default' };
  if (name === 'source' || name === 'from') return { ...common, kind: 'source' };
  if (name !== 'derive' && name !== 'error' && name !== 'check')
    return cursor.fail('unknown-attribute', span, `Unknown attribute \`${name}\`.`, respell(span, name, ATTRIBUTES));

  if (!cursor.at('(')) cursor.unexpected('`(`', EXAMPLES[name]);
  const inner = cursor.group();
  if (name === 'derive') {
    const derives: Derive[] = [];
    for (const path of inner.commaSeparated('a derive')) attempt(() => derives.push(...readDerive(inner, path)));
    return { ...common, kind: 'derive', derives };
  }
  if (name === 'check') {
    const schema = inner.peek().hole ?? inner.unexpected('a schema inside `${}`', EXAMPLES.check);
    inner.next();
    if (!inner.done) inner.unexpected('`)` after the schema', EXAMPLES.check);
    return { ...common, kind: 'check', schema };
  }
  if (inner.peek().kind !== 'string' && !inner.at('transparent'))
    inner.unexpected('a message in quotes', EXAMPLES.error);
  const text = inner.next();
  const hasMore = inner.eat(',');
  if (!inner.done && hasMore) {
    const fix = 'Name values inside the message, as `{0}` or `{field}`. Put one that is computed in the payload.';
    inner.fail(
      'bad-message',
      inner.peek(),
      'A message takes no format arguments, since nothing in a template is run.',
      fix,
    );
  }
  if (!inner.done) inner.unexpected('`)` after the message', EXAMPLES.error);
  return { ...common, kind: 'error', text };
}

/** Steps over the rest of an attribute that has no effect, and gives what it adds to the doc comment. */
function readDoc(cursor: Cursor, name: string): string | undefined {
  let text: string | undefined;
  const isWritten = cursor.at('=');
  while (!cursor.done) {
    const isText = isWritten || (cursor.at('note', -2) && cursor.at('=', -1));
    const token = cursor.next();
    if (token.kind === 'string' && isText)
      text = token.text
        .slice(1, -1)
        .replace(/\\(["\\])/g, '$1')
        .trim();
  }
  if (name === 'deprecated') return text ? `@deprecated ${text}` : '@deprecated';
  return name === 'doc' ? text : undefined;
}

function readDerive(cursor: Cursor, path: Token[]): Derive[] {
  const written = path.map((token) => token.text).join('');
  const name = written.replace(/^(?:::)?(?:(?:std|core)::\w+::|serde::|schemars::)?/, '');
  if (IDLE_DERIVES.test(name)) return [];
  if (Object.hasOwn(DERIVES, name)) return [DERIVES[name as keyof typeof DERIVES]];
  const span = cursor.span(path[0]!, path.at(-1));
  return cursor.fail(
    'unknown-derive',
    span,
    `Unknown derive \`${written}\`.`,
    respell(span, written, Object.keys(DERIVES)),
  );
}

/**
 * A payload's tokens without their attributes, and the field that one marks as the source: by its name in a struct, and
 * by its position otherwise. `depth` is that of the payload's own fields among the brackets in `tokens`.
 */
export function withoutAttributes(
  cursor: Cursor,
  depth: 0 | 1,
  attempt: Attempt,
): { tokens: Token[]; source: string | number | undefined } {
  const tokens: Token[] = [];
  let source: string | number | undefined;
  for (let [open, position] = [0, 0]; !cursor.done;) {
    const { gap } = cursor.peek();
    const attributes = readAttributes(cursor, attempt);
    const token = cursor.next();
    for (const attribute of attributes.filter(({ kind }) => kind !== 'idle')) {
      if (attribute.kind !== 'source' || open !== depth) misplaced(cursor, attribute, true);
      const field = depth === 0 ? position : token.text;
      if ((source ?? field) !== field)
        cursor.fail('bad-attribute', attribute.span, 'A variant has only one source.', 'Remove this mark.');
      source = field;
    }
    const docs = [...attributes, token].flatMap(({ doc }) => doc ?? []);
    if (token.kind !== 'end')
      tokens.push({ ...token, gap: gap || token.gap, doc: docs.length > 0 ? docs.join('\n') : undefined });
    open += closerOf(token) ? 1 : isCloser(token) ? -1 : 0;
    if (open === 0 && token.text === ',') position++;
  }
  return { tokens, source };
}
