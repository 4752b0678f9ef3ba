/** Uses of a factory: a variant that is not there, a call with the wrong arguments, a wrong tag in `is`. */
import type * as t from '@babel/types';
import { error, plural } from '../diagnostics.js';
import { DERIVES, FIXED_MEMBERS, payloadTypes, type Variant } from '../model.js';
import { declaredAt, enumDeclaredAt, notLive } from '../project/filters.js';
import { extrasOf, type Enum } from '../project/link.js';
import { isCall, isCast, isMember, keyOf, propertyName, type Call } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { mayBeVoid } from './payloads.js';

export function checkUses(checker: Checker): void {
  const { scopes, analysis } = checker;
  for (const binding of scopes.all) {
    const kind = binding.references.length > 0 ? analysis.refOfBinding(binding)?.kind : undefined;
    if (kind === 'enum' || kind === 'module') for (const reference of binding.references) follow(checker, reference);
  }
}

/** Climbs `a.b.c` until the part so far is an enum, and checks what is done with it. */
function follow(checker: Checker, node: t.Node): void {
  const { outer, parent } = checker.scopes.placeOf(node);
  if (isCast(outer) || checker.analysis.uses.isMacroImport(node)) return;
  if (parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern') {
    const target = checker.enumOf(node);
    for (const property of parent.id.properties) {
      const name =
        property.type === 'ObjectProperty' && property.value.type !== 'AssignmentPattern' ? keyOf(property) : undefined;
      if (target && name !== undefined) checkMember(checker, target, name, property);
    }
  }
  const name = isMember(parent) && parent.object === outer ? propertyName(parent) : undefined;
  if (name === undefined) return;
  const target = checker.enumOf(node);
  if (!target) return follow(checker, parent);

  const place = checker.scopes.placeOf(parent);
  const call = isCall(place.parent) && place.parent.callee === place.outer ? place.parent : undefined;
  const variant = target.live.get(name)?.variant;
  if (!variant && !isProbe(place.parent, place.outer))
    checkMember(checker, target, name, (parent as t.MemberExpression).property);
  if (call && variant && !isCast(place.outer)) checkArguments(checker, target, variant, call);
  if (call && name === 'is') {
    for (const tag of call.arguments.slice(1)) {
      if (tag.type !== 'StringLiteral' || target.live.has(tag.value)) continue;
      checker.errors.push(notLive(target, { text: tag.value, span: checker.span(tag) }, 'tested for'));
    }
  }
}

/** Code that asks whether the member exists, as in `typeof E.Name` or `E.Name?.()`. */
function isProbe(parent: t.Node, member: t.Node): boolean {
  switch (parent.type) {
    case 'UnaryExpression':
      return parent.operator === 'typeof' || parent.operator === '!';
    case 'BinaryExpression':
      return [parent.left, parent.right].some(
        (side) => side.type === 'NullLiteral' || (side as t.Identifier).name === 'undefined',
      );
    case 'LogicalExpression':
      return parent.left === member;
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === member;
    case 'OptionalCallExpression':
      return parent.optional && parent.callee === member;
    default:
      return false;
  }
}

function checkMember(checker: Checker, target: Enum, name: string, node: t.Node): void {
  if (target.live.has(name) || FIXED_MEMBERS.includes(name)) return;
  const extras = extrasOf(target);
  if (extras.includes(name) || (name in Object.prototype && !target.disabled.has(name))) return;
  const span = checker.span(node);
  const fix = target.disabled.has(name) ? undefined : howToGet(target, name);
  if (fix)
    checker.errors.push(
      error('missing-derive', span, `\`${target.name}\` has no \`${name}\`.`, fix, enumDeclaredAt(target)),
    );
  else checker.errors.push(notLive(target, { text: name, span }, 'constructed', ['tags', 'is', ...extras]));
}

function howToGet(target: Enum, member: string): string | undefined {
  if (member === 'from') return 'Write the payload of a live variant as `${Class}`.';
  if (member === 'message' || member === 'toError') return 'Put `#[error("...")]` on a live variant.';
  if (member === 'default' && target.derives.includes('default'))
    return 'Its `#[default]` variant is disabled. Name a variant instead.';
  const derive = Object.entries(DERIVES).find(([, name]) => name === member)?.[0];
  return derive && `Add \`#[derive(${derive})]\` to its template.`;
}

function checkArguments(checker: Checker, target: Enum, variant: Variant, call: Call): void {
  const { payload } = variant;
  const name = `${target.name}.${variant.name}`;
  const fail = (message: string, fix: string): void => {
    checker.errors.push(error('arguments', checker.span(call), message, fix, declaredAt(variant)));
  };
  if (payload.kind === 'unit')
    return fail(
      `\`${name}\` is a unit variant: it is a value, and cannot be called.`,
      `Write \`${name}\` without parentheses.`,
    );

  const payloads = payloadTypes(payload);
  const types = payloads.map(({ text }) => text);
  const given = call.arguments.filter(({ type }) => type !== 'SpreadElement').length;
  const { origin } = target.live.get(variant.name)!;
  const isEnough =
    given < call.arguments.length || payloads.slice(given).every((type) => mayBeVoid(checker.project, type, origin));
  if (given <= types.length && isEnough) return;
  fail(
    `\`${name}\` takes ${plural(types.length, 'argument')}, but ${given} ${given === 1 ? 'is' : 'are'} given.`,
    `Call it as \`${name}(${types.join(', ')})\`.`,
  );
}
