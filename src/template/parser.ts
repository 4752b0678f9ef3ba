/** Template text to model. Every mistake is collected: after one, reading goes on at the next item. */
import type * as t from '@babel/types';
import { error, plural, suggest, type Diagnostic, type SourceFile } from '../diagnostics.js';
import { ownVariants, type Template } from '../model.js';
import { misplaced, readAttributes, type Attempt, type Attribute } from './attributes.js';
import { closerOf, Cursor, isCloser, Mistake } from './cursor.js';
import { apply, atInclude, readInclude, readVariant } from './items.js';
import { LIMITS } from './limits.js';
import { ENUM_OPTIONS, SERDE_OPTIONS } from './serde.js';
import { TemplateText } from './text.js';
import { readGenerics, readImport } from './types.js';
import { validate } from './validate.js';

/** A template with this many mistakes is not a template, and listing the rest would only take time. */
const MAX_MISTAKES = 200;

export function parseTemplate(
  file: SourceFile,
  literal: t.TemplateLiteral,
): { template: Template; errors: Diagnostic[] } {
  const parser = new Parser(new TemplateText(file, literal));
  return { template: parser.template, errors: parser.errors };
}

class Parser {
  readonly template: Template = {
    text: '',
    doc: undefined,
    imports: new Map(),
    generics: [],
    derives: [],
    format: undefined,
    wire: undefined,
    holes: [],
    items: [],
  };
  readonly errors: Diagnostic[] = [];
  private defaultDerive: Attribute | undefined;

  constructor(source: TemplateText) {
    if (source.text.length > LIMITS.characters) {
      const message = `This template is longer than ${plural(LIMITS.characters, 'character')}, which is the limit.`;
      this.errors.push(error('limit', source.span(0, 1), message, 'Split the enum, or name its payload types.'));
      return;
    }
    this.template.text = source.text;
    this.template.holes = [...source.holes.values()];
    this.attempt(() => this.read(new Cursor(source)));
    this.errors.push(...validate(this.template, this.defaultDerive?.span, this.errors.length > 0));
  }

  private readonly attempt: Attempt = (step) => {
    try {
      step();
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      this.errors.push(thrown.diagnostic);
    }
  };

  private read(cursor: Cursor): void {
    for (let length; (length = importLength(cursor)); cursor.eat(';')) {
      const tokens = Array.from({ length }, () => cursor.next());
      this.attempt(() => readImport(cursor, tokens).forEach(([local, name]) => this.template.imports.set(local, name)));
    }

    let attributes: Attribute[] = [];
    this.item(cursor, () => (attributes = this.attributes(cursor)));
    const wrapped = atWrapper(cursor);
    // With no wrapper, `deny_unknown_fields` is the first variant's only if it follows another attribute of that variant.
    const isAlwaysEnums = ({ kind }: Attribute): boolean => kind === 'derive' || ENUM_OPTIONS.includes(kind);
    const variantStart = attributes.findIndex(
      (each) => !isAlwaysEnums(each) && each.kind !== 'idle' && each.kind !== 'deny_unknown_fields',
    );
    const isEnums = (each: Attribute, index: number): boolean =>
      isAlwaysEnums(each) || (each.kind === 'deny_unknown_fields' && (variantStart < 0 || index < variantStart));
    const own = wrapped ? attributes : attributes.filter(isEnums);
    const docs = [...own, ...(wrapped || atInclude(cursor) ? [cursor.peek()] : [])].flatMap(({ doc }) => doc ?? []);
    if (docs.length > 0) this.template.doc = docs.join('\n');
    const message = own.findLast(({ kind }) => kind === 'error');
    for (const attribute of own) if (attribute !== message) this.attempt(() => this.applyToEnum(cursor, attribute));

    this.body(
      wrapped ? this.wrapper(cursor) : cursor,
      attributes.filter((attribute) => !own.includes(attribute)),
    );
    // As in thiserror, the enum's message is that of each variant that has none.
    for (const variant of ownVariants(this.template))
      if (message && !variant.message) this.attempt(() => apply(cursor, message, variant));
    for (const attribute of own) this.attempt(() => this.applyToVariants(cursor, attribute));
    this.attempt(() => this.readFormat(cursor, own));
  }

  private applyToVariants(cursor: Cursor, attribute: Attribute): void {
    if (attribute.kind !== 'deny_unknown_fields' && attribute.kind !== 'rename_all') return;
    const variants = ownVariants(this.template);
    for (const variant of variants) {
      if (attribute.kind !== 'rename_all') variant.strict ??= attribute.span;
      else if (!variant.isRenamed) variant.names[0] = attribute.rename(variant.name);
    }
    if (variants.length > 0 || this.template.items.length === 0) return;
    const kept = attribute.kind === 'rename_all' ? 'names' : 'rule';
    const message = `This would change nothing: a variant of another enum keeps the ${kept} that it was declared with.`;
    cursor.fail('bad-attribute', attribute.span, message, 'Move it to the enum that declares the variants.');
  }

  private readFormat(cursor: Cursor, attributes: Attribute[]): void {
    const [tag, content] = ENUM_OPTIONS.map((option) => {
      const [first, second] = attributes.filter(({ kind }) => kind === option);
      if (second) cursor.fail('bad-attribute', second.span, `This enum has \`${option}\` twice.`, 'Remove one.');
      return first && 'key' in first ? first : undefined;
    });
    if (content && !tag)
      cursor.fail('bad-attribute', content.span, '`content` needs `tag`.', 'Add `tag = "type"` before it.');
    if (content && content.key === tag!.key)
      cursor.fail('bad-attribute', content.span, '`tag` and `content` name the same key.', 'Change one.');
    this.template.format = tag && (content ? [tag.key, content.key] : [tag.key]);
  }

  /** Reads the attributes here, and notes the first that concerns the wire. */
  private attributes(cursor: Cursor): Attribute[] {
    const found = readAttributes(cursor, this.attempt);
    this.template.wire ??= found.find(
      ({ kind }) => kind !== 'deny_unknown_fields' && SERDE_OPTIONS.includes(kind),
    )?.span;
    return found;
  }

  private applyToEnum(cursor: Cursor, attribute: Attribute): void {
    if (['idle', 'deny_unknown_fields', ...ENUM_OPTIONS].includes(attribute.kind)) return;
    if (attribute.kind !== 'derive') misplaced(cursor, attribute);
    this.template.derives = [...new Set([...this.template.derives, ...attribute.derives])];
    if (attribute.derives.includes('default')) this.defaultDerive = attribute;
  }

  /** Reads `pub enum Name<T> { }`, and gives a cursor over the body. */
  private wrapper(cursor: Cursor): Cursor {
    if (cursor.eat('pub') && cursor.at('(')) cursor.group();
    cursor.next();
    cursor.name('the name of the enum', 'Write `enum Name { ... }`.');
    if (cursor.at('<')) {
      const from = cursor.index;
      cursor.group();
      this.attempt(() => (this.template.generics = readGenerics(cursor, cursor.tokens.slice(from, cursor.index))));
    }
    if (!cursor.at('{')) cursor.unexpected('`{`', 'Write `enum Name { ... }`.');
    const opener = cursor.next();

    // The body ends at the last brace, so that a bracket left open inside it is blamed on its own variant.
    let end = cursor.tokens.findLastIndex(({ kind, text }) => kind === 'symbol' && text === '}');
    const count = (brace: string): number =>
      cursor.tokens.slice(cursor.index).filter(({ text }) => text === brace).length;
    const after = cursor.tokens.slice(end + 1, -1).find(({ text }) => text !== ';');
    if (end < cursor.index || (after && count('{') >= count('}'))) {
      if (!cursor.tokens.some(({ problem }) => problem)) {
        this.errors.push(
          error('unclosed-bracket', cursor.span(opener), 'This `{` is never closed.', 'Add the matching `}`.'),
        );
      }
      end = cursor.tokens.length - 1;
    } else if (after) {
      const message = 'A template holds one enum, and nothing may follow its closing brace.';
      this.errors.push(
        error(
          'template-syntax',
          cursor.span(after),
          message,
          'Move this inside the braces, or to a template of its own.',
        ),
      );
    }
    return cursor.slice(cursor.index, end);
  }

  private body(cursor: Cursor, pending: Attribute[]): void {
    const { items } = this.template;
    while ((!cursor.done || pending.length > 0) && this.errors.length < MAX_MISTAKES) {
      if (items.length >= LIMITS.variants) {
        const message = `This enum has more than ${plural(LIMITS.variants, 'variant')}, which is the limit.`;
        cursor.fail('limit', cursor.peek(), message, 'Split it into several enums.');
      }
      this.item(cursor, () => {
        const attributes = [...pending.splice(0), ...this.attributes(cursor)];
        if (importLength(cursor)) {
          cursor.fail('bad-import', cursor.peek(), 'Imports must open the template.', 'Move this line to the top.');
        }
        if (atInclude(cursor)) {
          for (const attribute of attributes) if (attribute.kind !== 'idle') misplaced(cursor, attribute);
          items.push(readInclude(cursor, items.length === 0));
        } else items.push(readVariant(cursor, attributes, this.attempt));
        separator(cursor);
      });
    }
  }

  /** Runs one item's reader. After a mistake, moves to where the next item most likely starts. */
  private item(cursor: Cursor, read: () => unknown): void {
    const start = cursor.index;
    let finished = false;
    this.attempt(() => {
      read();
      finished = true;
    });
    if (!finished) cursor.index = nextItem(cursor, start);
  }
}

function separator(cursor: Cursor): void {
  if (cursor.eat(',') || cursor.done || cursor.peek().gap === '\n') return;
  const previous = cursor.peek(-1);
  let fix = 'Separate variants with a comma or a line break.';
  if (cursor.at('=')) fix = 'A variant has no number: its tag is its name. Remove the `=` and what follows.';
  else if (cursor.at(':')) fix = `Put the payload in parentheses, as in \`${previous.text}(Type)\`.`;
  else if (isCloser(cursor.peek())) fix = 'Remove it, or add the bracket that it closes.';
  else if (cursor.at('enum') && /^(?:export|const|declare)$/.test(previous.text)) fix = `Remove \`${previous.text}\`.`;
  else if (cursor.at('only') || cursor.at('without'))
    fix = `Put the parent inside \`\${}\`, as in \`\${${previous.text}} ${cursor.peek().text} Name\`.`;
  else if (cursor.at('{', 1) && /^e[a-z]{2,4}$/i.test(previous.text)) fix = suggest(previous.text, ['enum']);
  cursor.unexpected('`,` or a line break', fix);
}

function atWrapper(cursor: Cursor): boolean {
  let ahead = 0;
  if (cursor.at('pub')) ahead = cursor.at('(', 1) && cursor.at(')', 3) ? 4 : 1;
  const name = cursor.peek(ahead + 1);
  // A variant may be called `enum` too, but then a comma or a line break comes before the next name.
  return cursor.at('enum', ahead) && name.kind === 'name' && name.gap !== '\n';
}

/** The number of tokens in the import line that starts here, or 0. */
function importLength(cursor: Cursor): number {
  if (!cursor.at('import') || cursor.at(',', 1) || cursor.at('(', 1) || cursor.peek(1).gap === '\n') return 0;
  for (let ahead = 1; cursor.peek(ahead).kind !== 'end' && !cursor.at(':', ahead); ahead++) {
    if (cursor.peek(ahead).kind === 'string') return ahead + 1;
  }
  return 0;
}

/** The index after the broken item at `start`: past its brackets if they balance, else at the next line. */
function nextItem({ tokens }: Cursor, start: number): number {
  const last = tokens.length - 1;
  let depth = 0;
  for (let index = start; index < last; index++) {
    const token = tokens[index]!;
    // The rest of an `only` or `without` list is not a list of variants.
    if (tokens[start]!.kind === 'hole' && /^(?:only|without)$/.test(token.text)) return last;
    if (depth <= 0 && index > start && token.gap === '\n') return index;
    if (depth <= 0 && token.kind === 'symbol' && token.text === ',') return index + 1;
    depth += closerOf(token) ? 1 : isCloser(token) ? -1 : 0;
  }
  if (depth <= 0) return last;
  const startsVariant = (index: number): boolean =>
    tokens[index]!.gap === '\n' && tokens[index]!.kind === 'name' && !/^[:?]$/.test(tokens[index + 1]!.text);
  for (let index = start + 1; index < last; index++) if (startsVariant(index)) return index;
  return last;
}
