/** The arguments of a variant's constructor. */
import type * as t from '@babel/types';
import { error, listNames, nearest, note, plural, replacing, respell, type Fix } from '../diagnostics.js';
import { payloadTypes } from '../model.js';
import type { Enum, Member } from '../project/enum.js';
import { declaredAt } from '../project/filters.js';
import type { Placed } from '../source/type-names.js';
import { memberKey, unwrap, type Call } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { payloadOf, type Shape } from './shapes.js';
import { isObjectName } from './values.js';

export function checkArguments(checker: Checker, target: Enum, member: Member, call: Call | t.NewExpression): void {
  const { variant, origin } = member;
  const name = `${target.name}.${variant.name}`;
  const fail = (message: string, fix: Fix): void =>
    checker.report(error('arguments', checker.span(call), message, fix, declaredAt(variant)), call);
  const callee = checker.analysis.file.text.slice(call.callee.start!, call.callee.end!);
  if (variant.payload.kind === 'unit') {
    const fix = `Write \`${name}\` without parentheses.`;
    const edit = call.arguments.length === 0 && replacing(call.start!, call.end!, callee, fix);
    return fail(`\`${name}\` is a unit variant: it is a value, and cannot be called.`, edit || fix);
  }
  if (call.type === 'NewExpression')
    return fail(
      `\`${name}\` is a plain function, and not a class.`,
      replacing(
        call.start!,
        call.start! + (call.callee.extra?.parenthesized ? 3 : call.callee.start! - call.start!),
        '',
        'Remove `new`.',
      ),
    );

  const payloads = payloadTypes(variant.payload);
  const types = payloads.map((type) => payloadOf(type, origin));
  const given = call.arguments.filter(({ type }) => type !== 'SpreadElement').length;
  const isSpread = given < call.arguments.length;
  if (given > types.length || (!isSpread && types.slice(given).some((type) => isRequired(checker, type)))) {
    return fail(
      `\`${name}\` takes ${plural(types.length, 'argument')}, but ${given} ${given === 1 ? 'is' : 'are'} given.`,
      `Call it as \`${name}(${payloads.map(({ text }) => text).join(', ')})\`.`,
    );
  }
  if (!checker.wantsNotes || isSpread) return;
  call.arguments.forEach((argument, index) =>
    checkLiteral(checker, name, argument, types[index]!, payloads[index]!.text),
  );
}

/** TypeScript lets a trailing `void` argument be left out, and JavaScript one that may be `undefined`. */
function isRequired(checker: Checker, placed: Placed, depth = 0): boolean {
  const shape = checker.shapes.of(placed);
  switch (shape.kind) {
    case 'keyword':
      return shape.name !== 'void' && shape.name !== 'undefined';
    case 'union':
      return depth < 8 && shape.members.every((type) => isRequired(checker, { type, place: shape.place }, depth + 1));
    case 'opaque':
      return shape.hasValues;
    case 'global':
      return isObjectName(shape);
    default:
      return true;
  }
}

const KINDS: Partial<Record<string, string>> = {
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  NumericLiteral: 'number',
  BooleanLiteral: 'boolean',
  BigIntLiteral: 'bigint',
  ObjectExpression: 'object',
  ArrayExpression: 'array',
};

/** A constructor stores whatever it is given, so a literal of the wrong kind is only a note. */
function checkLiteral(checker: Checker, name: string, argument: t.Node, placed: Placed, text: string): void {
  const node = unwrap(argument);
  const kind = checker.hasCast(argument) ? undefined : KINDS[node.type];
  const shape = kind && checker.shapes.of(placed);
  if (!shape) return;
  if (!mayTake(checker, shape, kind)) {
    const message = `\`${name}\` takes \`${text}\`, and this is ${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}.`;
    checker.report(note('payload', checker.span(node), message, `Give it a value of the type \`${text}\`.`), node);
  } else if (node.type === 'ObjectExpression' && shape.kind === 'object') checkFields(checker, name, node, shape);
}

function mayTake(checker: Checker, shape: Shape, kind: string, depth = 0): boolean {
  switch (shape.kind) {
    case 'keyword':
      return [kind, 'any', 'unknown', ...(kind === 'array' ? ['object'] : [])].includes(shape.name);
    case 'literal':
      return typeof shape.value === kind;
    case 'union':
      return (
        depth > 8 ||
        shape.members.some((type) => mayTake(checker, checker.shapes.of({ type, place: shape.place }), kind, depth + 1))
      );
    case 'array':
    case 'tuple':
      return kind === 'array';
    case 'object': {
      // A string or an array has fields too.
      const sample: object = Object({ string: '', number: 0, array: [] }[kind] ?? true) as object;
      return kind === 'object' || shape.fields.every(({ name, isOptional }) => isOptional || name in sample);
    }
    case 'enum':
    case 'result':
      return kind === 'object';
    default:
      return true;
  }
}

function checkFields(
  checker: Checker,
  name: string,
  object: t.ObjectExpression,
  type: Extract<Shape, { kind: 'object' }>,
): void {
  const written = object.properties.map(memberKey);
  const declared = type.fields.map((field) => field.name);
  const absent = written.includes(undefined)
    ? []
    : type.fields.flatMap((field) => (field.isOptional || written.includes(field.name) ? [] : field.name));
  const isClosed = !type.isOpen && type.bases.length === 0 && declared.length > 0;
  const explained = new Set<string | undefined>();
  for (const member of isClosed ? object.properties : []) {
    const field = memberKey(member);
    if (member.type === 'SpreadElement' || field === undefined || declared.includes(field)) continue;
    const span = checker.span(member.key);
    explained.add(nearest(field, declared));
    const fix = respell(span, field, declared, 'shorthand' in member && member.shorthand);
    checker.report(note('unknown-field', span, `\`${name}\` has no field \`${field}\`.`, fix), member);
  }
  const missing = absent.filter((field) => !explained.has(field));
  if (missing.length > 0)
    checker.report(
      note('payload', checker.span(object), `\`${name}\` needs ${listNames(missing)}.`, `Add ${listNames(missing)}.`),
      object,
    );
}
