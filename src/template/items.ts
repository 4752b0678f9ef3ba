/** The two kinds of item in a template's body: a variant, and variants taken from another enum. */
import { respell } from '../diagnostics.js';
import { disables, type Include, type Payload, type Variant } from '../model.js';
import type { Word } from '../syntax/types.js';
import { misplaced, withoutAttributes, type Attempt, type Attribute } from './attributes.js';
import type { Cursor } from './cursor.js';
import { readMessage } from './message.js';
import type { Token } from './scanner.js';
import { ENUM_OPTIONS } from './serde.js';
import { readParenthesised, readStruct } from './types.js';

export function readVariant(cursor: Cursor, attributes: Attribute[], attempt: Attempt): Variant {
  const name = cursor.name(
    'the name of a variant',
    'Write a variant as `Name`, `Name(Type)` or `Name { field: Type }`, and a generic enum as `enum Name<T> { ... }`.',
  );
  const docs = [...attributes, name].flatMap(({ doc }) => doc ?? []);
  const variant: Variant = {
    kind: 'variant',
    name: name.text,
    span: cursor.span(name),
    doc: docs.length > 0 ? docs.join('\n') : undefined,
    disabled: false,
    payload: { kind: 'unit' },
    message: undefined,
    isDefault: false,
    schema: undefined,
    strict: undefined,
    source: undefined,
    names: [name.text],
    isRenamed: false,
    isOther: false,
  };

  const from = cursor.index;
  const inner = cursor.at('(') || cursor.at('{') ? cursor.group() : undefined;
  // Past its brackets, a mistake no longer loses the variant, so later checks such as duplicates still see it.
  attempt(() => {
    if (inner) {
      const isStruct = cursor.tokens[from]!.text === '{';
      const { tokens, source } = isStruct
        ? withoutAttributes(cursor.slice(from, cursor.index), 1, attempt)
        : withoutAttributes(inner, 0, attempt);
      const payload = isStruct ? readStruct(cursor, tokens) : readPayload(inner, tokens, name.text);
      variant.source = source;
      if (payload) variant.payload = payload;
      else variant.disabled = true;
    }
    for (const attribute of attributes) attempt(() => apply(cursor, attribute, variant));
  });
  return variant;
}

/** Undefined for a disabled variant. */
function readPayload(inner: Cursor, tokens: Token[], name: string): Payload | undefined {
  if (tokens.at(-1)?.text === ',' && tokens.length > 1) tokens.pop();
  const [first, second] = tokens;
  if (!first || (tokens.length === 2 && first.text === '(' && second?.text === ')')) {
    const fix = `Write \`${name}\` for a unit variant, \`${name}(void)\` for a payload of \`void\`, or \`${name}(!)\` to disable it.`;
    return inner.fail('bad-payload', first ?? inner.peek(), `\`${name}\` has parentheses, but no type in them.`, fix);
  }
  if (tokens.length === 1 && first.kind !== 'hole' && disables(first.text)) return undefined;
  const bang = tokens.find((token) => token.kind === 'symbol' && token.text === '!');
  if (bang) {
    const fix = `Write \`${name}(!)\` to disable the variant, or \`never\` inside a larger type.`;
    inner.fail('bad-payload', bang, '`!` must be the whole payload.', fix);
  }
  return readParenthesised(inner, tokens);
}

export function apply(cursor: Cursor, attribute: Attribute, variant: Variant): void {
  const { name, disabled, payload } = variant;
  const fail = (message: string, fix: string): never => cursor.fail('bad-attribute', attribute.span, message, fix);
  if (attribute.kind === 'derive') {
    fail('`#[derive]` belongs to the whole enum, not to a variant.', 'Move it to the start of the template.');
  } else if (attribute.kind === 'default') {
    if (disabled)
      fail(`\`${name}\` is disabled, so it cannot be the default.`, 'Move `#[default]` to a live unit variant.');
    if (payload.kind !== 'unit')
      fail(`\`${name}\` has a payload, so it cannot be the default.`, 'Move `#[default]` to a unit variant.');
    variant.isDefault = true;
  } else if (attribute.kind === 'source' || ENUM_OPTIONS.includes(attribute.kind)) misplaced(cursor, attribute);
  else if (attribute.kind === 'deny_unknown_fields') variant.strict = attribute.span;
  else if (attribute.kind === 'alias') variant.names.push(attribute.value);
  else if (attribute.kind === 'rename') {
    if (variant.isRenamed) fail(`\`${name}\` is renamed twice.`, 'Make one of the two an `alias`.');
    [variant.names[0], variant.isRenamed] = [attribute.value, true];
  } else if (attribute.kind === 'other') {
    if (payload.kind !== 'unit')
      fail(`\`${name}\` has a payload, so it cannot take unknown names.`, 'Move `other` to a unit variant.');
    variant.isOther = true;
  } else if (attribute.kind === 'check' && !disabled) {
    if (payload.kind === 'unit') fail(`\`${name}\` has no payload to check.`, 'Remove `#[check]`.');
    if (variant.schema) fail(`\`${name}\` has two schemas.`, 'Remove one.');
    variant.schema = attribute.schema;
  } else if (attribute.kind === 'error' && !disabled) {
    if (variant.message) fail(`\`${name}\` has two messages.`, 'Remove one.');
    variant.message = readMessage(cursor, attribute.text, name, payload);
  }
}

export function atInclude(cursor: Cursor): boolean {
  return cursor.at('...') || cursor.peek().kind === 'hole';
}

/** `isFirst`: no item comes before it. The forms without `...` stand alone in their template. */
export function readInclude(cursor: Cursor, isFirst: boolean): Include {
  const isSpread = cursor.eat('...');
  const token = cursor.peek();
  if (!token.hole?.name) cursor.unexpected('an enum inside `${}`', 'Write `...${AppError}`.');
  const parent = cursor.next().hole!;
  const spelt = `\${${parent.name}}`;
  const keyword = cursor.peek();
  const startsList = !isSpread || (keyword.gap !== '\n' && keyword.kind === 'name');
  if (!isSpread && !isFirst) {
    if (cursor.at('<') || cursor.at('only') || cursor.at('without')) {
      cursor.fail(
        'template-syntax',
        token,
        'This form must be the whole template.',
        'Give it a name of its own, and merge that with `...${Name}`.',
      );
    }
    cursor.strayHole(token);
  }

  let filter: Include['filter'] = { kind: 'all' };
  if (cursor.at('<')) {
    const inner = cursor.group();
    const words = inner.commaSeparated('a flag').map((tokens): Word => ({
      text: tokens.map(({ text }) => text).join(''),
      span: inner.span(tokens[0]!, tokens.at(-1)),
    }));
    filter = { kind: 'flags', words, span: cursor.span(keyword, inner.peek()) };
  } else if (startsList) {
    if (keyword.kind !== 'name') {
      const fix = `Write \`${spelt} without Name\`, \`${spelt} only Name\`, \`${spelt}<!, _>\` or \`...${spelt}\`; for a class, \`Name(${spelt})\`.`;
      cursor.fail('stray-interpolation', token, `\`${spelt}\` alone is not a variant.`, fix);
    }
    if (keyword.text !== 'only' && keyword.text !== 'without') {
      cursor.unexpected('`only` or `without`', respell(cursor.span(keyword), keyword.text, ['only', 'without']));
    }
    if (isSpread) {
      const fix = `Declare \`${spelt} ${keyword.text} ...\` as an enum of its own, and merge that.`;
      cursor.fail(
        'template-syntax',
        keyword,
        `\`${keyword.text}\` cannot stand in a merge, where its list would have no end.`,
        fix,
      );
    }
    cursor.next();
    filter = { kind: keyword.text, words: readNames(cursor), span: cursor.span(keyword) };
  }

  if (!isSpread) {
    cursor.eat(',');
    if (!cursor.done) cursor.unexpected('the end of the template', `To add variants, write \`...${spelt}\`.`);
  }
  return { kind: 'include', parent, filter };
}

function readNames(cursor: Cursor): Word[] {
  const words: Word[] = [];
  do {
    const name = cursor.name('the name of a variant', 'List variants by name, as in `without Connect, Read`.');
    if (words.some(({ text }) => text === name.text)) {
      cursor.fail('duplicate-variant', name, `\`${name.text}\` is listed twice.`, 'Remove one.');
    }
    words.push({ text: name.text, span: cursor.span(name) });
    if (!cursor.eat(',') && !cursor.done && cursor.peek().gap !== '\n')
      cursor.unexpected('`,`', 'Put a comma between names.');
  } while (!cursor.done);
  return words;
}
