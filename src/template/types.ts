/** Hands the TypeScript inside a template to Babel's parser: payloads, generic parameters and import lines. */
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import type { Code } from '../codes.js';
import { subspan, type Span } from '../diagnostics.js';
import type { Generic, ImportedName, Payload, TypeText } from '../model.js';
import { memberKey, nameOf, typeParameterName } from '../syntax/ast.js';
import { bind } from '../syntax/binder.js';
import { withoutPosition } from '../syntax/parse.js';
import { docComment } from '../syntax/quoting.js';
import { fieldsOf, TypeReader, type Type, type Word } from '../syntax/types.js';
import { forEachChild } from '../syntax/walk.js';
import type { Cursor } from './cursor.js';
import { LIMITS } from './limits.js';
import { rustIn } from './rust.js';
import type { Token } from './scanner.js';
import { lastAtMost } from './text.js';

const PRIMITIVES = new Set(['string', 'number', 'boolean', 'bigint', 'symbol', 'null', 'undefined', 'void']);

interface Edit {
  start: number;
  end: number;
  part: TypeText['parts'][number];
}

/** Tokens parsed as one statement. Comments and layout are left out, so they cannot reach a stub's bytes. */
class Snippet {
  readonly statement: t.Statement;
  private readonly program: t.Program;
  /** The parsed text with spaces for line breaks. */
  private flat: string;
  private readonly offsets: number[] = [];
  private edits: Edit[] | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly tokens: Token[],
    [before, after]: [string, string],
    problem: { code: Code; message: string; fix: string },
  ) {
    if (tokens.length > LIMITS.payloadTokens) {
      const message = `This type is longer than ${LIMITS.payloadTokens.toLocaleString('en-US')} tokens, which is the limit.`;
      cursor.fail('limit', tokens[0]!, message, 'Declare it outside the template, and use its name here.');
    }
    refuseExpressions(cursor, tokens);
    let code = (this.flat = before);
    for (const token of tokens) {
      code += token.gap;
      this.offsets.push(code.length);
      code += token.text;
      this.flat += (token.gap && ' ') + token.text;
    }
    try {
      this.program = parse(code + after, { sourceType: 'module', plugins: ['typescript'] }).program;
    } catch (thrown) {
      const { pos = 0, message } = thrown as Error & { pos?: number };
      const start = tokens[0]!.start;
      const rust = rustIn(cursor.source.text.slice(start, tokens.at(-1)!.end));
      const at = rust && tokens.find(({ end }) => end > start + rust.offset);
      if (at) cursor.fail(problem.code, at, rust.message, rust.fix);
      const cause = thrown instanceof SyntaxError ? withoutPosition(message) : 'it nests too deeply.';
      cursor.fail(problem.code, this.tokenAt(pos), `${problem.message}: ${cause}`, problem.fix);
    }
    this.statement = this.program.body[0]!;
    if (this.program.body.length > 1) {
      cursor.fail(problem.code, this.tokenAt(this.program.body[1]!.start!), `${problem.message}.`, problem.fix);
    }
  }

  tokenAt(offset: number): Token {
    return this.tokens[lastAtMost(this.offsets.length, (index) => this.offsets[index]!, offset)]!;
  }

  typeText(node: t.Node): TypeText {
    this.edits ??= this.collectEdits();
    const parts: TypeText['parts'] = [];
    let at = node.start!;
    for (const edit of this.edits) {
      if (edit.start < at || edit.end > node.end! || (edit.start === edit.end && edit.start === node.start)) continue;
      parts.push(this.flat.slice(at, edit.start), edit.part);
      at = edit.end;
    }
    parts.push(this.flat.slice(at, node.end!));
    const parsed = new TypeReader(
      ({ start }) => this.cursor.span(this.tokenAt(start!)),
      ({ start }) => this.tokenAt(start!).doc,
    ).read(node);
    return { text: this.flat.slice(node.start!, node.end!), parts: parts.filter((part) => part !== ''), parsed };
  }

  private collectEdits(): Edit[] {
    const edits = bind(this.program).freeInTypes.map(({ id, isValue }): Edit => {
      const token = this.tokenAt(id.start!);
      const end = id.start! + token.text.length;
      const hole = isValue || /^ ?[<.]/.test(this.flat.slice(end, end + 2)) ? undefined : token.hole;
      const part = { name: nameOf(id)!, isValue, hole, span: this.cursor.span(token) };
      return { start: id.start!, end: hole ? end : id.end!, part };
    });
    const free = new Set(edits.map(({ start }) => start));
    this.tokens.forEach((token, index) => {
      const start = this.offsets[index]!;
      const span = this.cursor.span(token);
      if (token.kind === 'name' && !free.has(start))
        edits.push({ start, end: start + token.text.length, part: { text: token.text, span } });
      const text = token.kind === 'string' ? token.text.slice(1, -1) : '';
      if (text !== '')
        edits.push({
          start: start + 1,
          end: start + 1 + text.length,
          part: { text, span: subspan(span, 1, text.length) },
        });
    });
    const visit = (node: t.Node): void => {
      if (node.type === 'TSTypeLiteral') {
        // Members that only a line break kept apart need a separator on one line.
        for (const member of node.members) {
          const [start, end] = [member.start!, member.end!];
          const { doc } = this.tokenAt(start);
          if (doc) edits.push({ start, end: start, part: `${docComment(doc, '')} ` });
          const separator = /^[,;]$/.test(this.flat[end - 1]!) ? 1 : 0;
          edits.push({ start: end - separator, end, part: member === node.members.at(-1) ? '' : ';' });
        }
      }
      forEachChild(node, visit);
    };
    visit(this.program);
    return edits.sort((a, b) => a.start - b.start || a.end - b.end);
  }
}

/**
 * Babel reads an expression in a parameter's default or a computed key by backtracking, which nesting makes
 * exponential. Neither is of use in a type, so they are refused before it sees them.
 */
function refuseExpressions(cursor: Cursor, tokens: Token[]): void {
  const open: string[] = [];
  tokens.forEach((token, index) => {
    const before = tokens[index - 1];
    if (token.kind === 'hole' || before?.kind === 'hole') {
      const glued = token.gap === '' && before && before.kind !== 'symbol' && token.kind !== 'symbol';
      if (glued || (token.kind === 'hole' && !token.hole?.name)) cursor.strayHole(token.hole ? token : before!);
    }
    if (token.kind !== 'symbol') return;
    const isKey = token.text === '[' && open.at(-1) === '{' && startsMember(token, before!);
    if (token.text === '@' || (token.text === '=' && open.at(-1) !== '<') || (isKey && !isPlainKey(tokens, index))) {
      const message = `This payload is not a TypeScript type: \`${token.text}\` starts an expression here.`;
      cursor.fail('bad-payload', token, message, 'Write a type, with no values or defaults in it.');
    }
    if ('([{<'.includes(token.text)) open.push(token.text);
    else if (')]}>'.includes(token.text)) open.pop();
  });
}

function startsMember(token: Token, before: Token): boolean {
  const continuesType = /^(?:[:|&?]|=>|extends|keyof|readonly)$/.test(before.text);
  return /^[{,;]$/.test(before.text) || (token.gap === '\n' && !continuesType);
}

/** `[name]`, `[Symbol.iterator]`, `[key: string]` or `[K in Keys]`. */
function isPlainKey(tokens: Token[], bracket: number): boolean {
  let index = bracket + 1;
  while (tokens[index] && (tokens[index]!.kind !== 'symbol' || tokens[index]!.text === '.')) index++;
  return tokens[bracket + 2]?.text === 'in' || /^[\]:]$/.test(tokens[index]?.text ?? '');
}

const NOT_A_TYPE = {
  code: 'bad-payload',
  message: 'This payload is not a TypeScript type',
  fix: 'Write a type, such as `string`, `User[]` or `{ id: number }`.',
} as const;

/** `tokens` are those between the parentheses. */
export function readParenthesised(cursor: Cursor, tokens: Token[]): Payload {
  const [first] = tokens as [Token];
  if (tokens.length === 1 && (first.hole?.name || (first.kind === 'name' && /^[A-Z]/.test(first.text)))) {
    // A lone name is by far the commonest payload, and needs no parser.
    const [name, ...path] = first.text.split('.') as [string, ...string[]];
    const span = cursor.span(first);
    const parts = [{ name, isValue: !!first.hole, hole: first.hole, span }];
    const word = (text: string): Word => ({ text, span });
    const parsed: Type = { kind: 'name', words: [word(name), ...path.map(word)], args: [], span };
    return { kind: 'single', type: { text: first.text, parts, parsed }, class: first.hole, fields: undefined };
  }
  if (tokens.length === 1 && PRIMITIVES.has(first.text) && first.kind === 'name') {
    const fields = first.text === 'string' ? ['length'] : [];
    const parsed: Type = { kind: 'keyword', name: first.text, span: cursor.span(first) };
    return { kind: 'single', type: { text: first.text, parts: [first.text], parsed }, class: undefined, fields };
  }

  const snippet = new Snippet(cursor, tokens, ['type $ = [', ']'], NOT_A_TYPE);
  const { elementTypes } = (snippet.statement as t.TSTypeAliasDeclaration).typeAnnotation as t.TSTupleType;
  const elements = elementTypes.map((element) => {
    const labelled = element.type === 'TSNamedTupleMember' ? element : undefined;
    if (labelled?.optional || element.type === 'TSOptionalType' || element.type === 'TSRestType') {
      const fix = 'Use a struct, as in `Name { x: number, y?: number }`, or an array type.';
      cursor.fail('bad-payload', snippet.tokenAt(element.start!), 'A variant takes a fixed number of values.', fix);
    }
    const node = labelled?.elementType ?? element;
    return { label: labelled?.label.name, type: snippet.typeText(node) };
  });
  const [only] = elements;
  if (!only || elements.length > 1) return { kind: 'tuple', elements };
  return { kind: 'single', type: only.type, class: undefined, fields: fieldsOf(only.type.parsed) };
}

/** `tokens` include the braces. */
export function readStruct(cursor: Cursor, tokens: Token[]): Payload {
  const problem = { ...NOT_A_TYPE, fix: 'Write fields as in an interface: `{ x: number, y?: number }`.' };
  const snippet = new Snippet(cursor, tokens, ['type $ = ', ''], problem);
  const node = (snippet.statement as t.TSTypeAliasDeclaration).typeAnnotation;
  const fields = new Set<string>();
  for (const member of node.type === 'TSTypeLiteral' ? node.members : []) {
    const name = memberKey(member);
    if (name === undefined) continue;
    const token = snippet.tokenAt(member.start!);
    if (member.type === 'TSPropertySignature' && !member.typeAnnotation) {
      cursor.fail('bad-payload', token, `The field \`${name}\` has no type.`, `Write \`${name}: Type\`.`);
    }
    if (member.type === 'TSPropertySignature' && fields.has(name)) {
      cursor.fail('bad-payload', token, `The field \`${name}\` is declared twice.`, 'Rename or remove one.');
    }
    fields.add(name);
  }
  return { kind: 'struct', type: snippet.typeText(node), fields: [...fields] };
}

/** `tokens` include the angle brackets. */
export function readGenerics(cursor: Cursor, tokens: Token[]): Generic[] {
  const fix = 'Write them as in TypeScript: `<T, U extends string = string>`.';
  const problem = { code: 'bad-generics', message: 'These are not TypeScript type parameters', fix } as const;
  const snippet = new Snippet(cursor, tokens, ['type $', ' = 0'], problem);
  const { params } = (snippet.statement as t.TSTypeAliasDeclaration).typeParameters!;
  const names = params.map(typeParameterName);
  return params.map((param, index) => {
    const name = names[index]!;
    if (names.indexOf(name) !== index) {
      const message = `The type parameter \`${name}\` is declared twice.`;
      cursor.fail('bad-generics', snippet.tokenAt(param.start!), message, 'Rename one.');
    }
    const [constraint, fallback] = [param.constraint, param.default].map((node) => node && snippet.typeText(node));
    return { name, constraint: constraint ?? undefined, default: fallback ?? undefined };
  });
}

export function readImport(cursor: Cursor, tokens: Token[]): [string, ImportedName][] {
  const fix = "Write `import type { Name } from './module';`.";
  const problem = { code: 'bad-import', message: 'This import does not parse', fix } as const;
  const snippet = new Snippet(cursor, tokens, ['', ''], problem);
  const node = snippet.statement;
  const isType = (part: t.Node): boolean => 'importKind' in part && part.importKind === 'type';
  if (node.type !== 'ImportDeclaration' || !(isType(node) || node.specifiers.every(isType))) {
    return cursor.fail('bad-import', tokens[0]!, 'A template can import only types.', fix);
  }
  const spanOf = ({ start }: t.Node): Span => cursor.span(snippet.tokenAt(start!));
  return node.specifiers.map((specifier) => {
    const imported = 'imported' in specifier ? specifier.imported : specifier.local;
    const spans = { specifier: spanOf(node.source), imported: spanOf(imported), local: spanOf(specifier.local) };
    return [specifier.local.name, { ...importedName(node, specifier), spans }];
  });
}

export function importedName({ source }: t.ImportDeclaration, specifier: t.Node): ImportedName {
  const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
  return {
    specifier: source.value,
    imported: specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported)! : whole,
  };
}
