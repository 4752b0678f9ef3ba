/** Uses of a factory: a variant that is not there, a call with the wrong arguments, a wrong tag in `is`. */
import type * as t from '@babel/types';
import { error } from '../diagnostics.js';
import { DERIVES, FIXED_MEMBERS } from '../model.js';
import { extrasOf, type Enum } from '../project/enum.js';
import { enumDeclaredAt, notLive } from '../project/filters.js';
import { isCall, isMember, memberKey, propertyName } from '../syntax/ast.js';
import { checkArguments } from './arguments.js';
import type { Checker } from './context.js';

export function checkUses(checker: Checker): void {
  const { scopes, refs } = checker;
  for (const binding of scopes.all) {
    const kind = binding.references.length > 0 ? refs.ofBinding(binding)?.kind : undefined;
    if (kind !== 'enum' && kind !== 'module') continue;
    // After `'Name' in E`, `tsc` lets `E.Name` pass.
    const probed = binding.references.flatMap((reference) => {
      const test = scopes.closest(reference, (node) => !isMember(node));
      return test?.type === 'BinaryExpression' && test.operator === 'in' && test.left.type === 'StringLiteral'
        ? test.left.value
        : [];
    });
    for (const reference of binding.references) follow(checker, reference, probed);
  }
}

/** Climbs `a.b.c` until the part so far is an enum, and checks what is done with it. */
function follow(checker: Checker, node: t.Node, probed: string[]): void {
  const { outer, parent } = checker.scopes.placeOf(node);
  if (checker.hasCast(outer) || checker.analysis.uses.isMacroImport(node)) return;
  if (parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern') {
    const target = checker.enumOf(node);
    for (const property of parent.id.properties) {
      const name =
        property.type === 'ObjectProperty' && property.value.type !== 'AssignmentPattern'
          ? memberKey(property)
          : undefined;
      if (target && name !== undefined) checkMember(checker, target, name, property);
    }
  }
  const name = isMember(parent) && parent.object === outer ? propertyName(parent) : undefined;
  if (name === undefined) return;
  const target = checker.enumOf(node);
  if (!target) return follow(checker, parent, probed);

  const place = checker.scopes.placeOf(parent);
  const user = place.parent;
  const call = (isCall(user) || user.type === 'NewExpression') && user.callee === place.outer ? user : undefined;
  const member = target.live.get(name);
  if (!member && !probed.includes(name) && !isProbe(user, place.outer))
    checkMember(checker, target, name, (parent as t.MemberExpression).property);
  if (call && member && !checker.hasCast(place.outer)) checkArguments(checker, target, member, call);
  if (call && name === 'is') {
    for (const tag of call.arguments.slice(1)) {
      if (tag.type !== 'StringLiteral' || checker.hasCast(tag) || target.live.has(tag.value)) continue;
      checker.report(notLive(target, { text: tag.value, span: checker.span(tag) }, 'tested for'), tag);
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
  const word = { text: name, span, isShorthand: node.type === 'ObjectProperty' && node.shorthand };
  const found = fix
    ? error('missing-derive', span, `\`${target.name}\` has no \`${name}\`.`, fix, enumDeclaredAt(target))
    : notLive(target, word, 'constructed', ['tags', 'is', ...extras]);
  checker.report(found, node);
}

function howToGet(target: Enum, member: string): string | undefined {
  if (member === 'from') return 'Write the payload of a live variant as `${Class}` or `${Enum}`.';
  if (member === 'message' || member === 'toError') return 'Put `#[error("...")]` on a live variant.';
  if (member === 'default' && target.derives.includes('default'))
    return 'Its `#[default]` variant is disabled. Name a variant instead.';
  if (member === 'jsonSchema') return "It is a member of `['~standard']`, where `JsonSchema` is derived.";
  const derive = Object.entries(DERIVES).find(([, name]) => name === member)?.[0];
  return derive && `Add \`#[derive(${derive})]\` to its template.`;
}
