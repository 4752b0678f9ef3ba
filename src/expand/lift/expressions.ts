/** Lowers one kind of expression at a time. Each is known to hold a placeholder. */
import * as t from '@babel/types';
import { isAnonymousDefinition, isMember, isOptionalChain, isWrapper, memberKey, unwrap } from '../../syntax/ast.js';
import type { Context } from '../context.js';
import { assign, at, declare, detach } from '../nodes.js';
import { lowerCall, lowerCallee, lowerChain } from './calls.js';
import { jsxSlots } from './jsx.js';
import { DISCARD, slot, type Lowering, type Slot } from './lowering.js';

export function lowerExpression(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  if (isOptionalChain(node)) return lowerChain(lowering, node, out);
  switch (node.type) {
    case 'CallExpression':
      return lowerCall(lowering, node, out);
    case 'AssignmentExpression':
      return lowerAssignment(lowering, node, out);
    case 'SequenceExpression': {
      for (const part of node.expressions.slice(0, -1)) lowering.into(part, DISCARD, out);
      // `(a, o.m)()` calls `m` without `this`. Left alone, the last part must not become a reference again.
      const last = lowering.value(node.expressions.at(-1)!, out);
      const inner = unwrap(last);
      const isReference =
        isMember(inner) || isOptionalChain(inner) || (inner.type === 'Identifier' && !lowering.cx.isConstant(inner));
      return isReference || isAnonymousDefinition(inner) ? detach(last) : last;
    }
    case 'ConditionalExpression':
      if (!lowering.lifts(node.consequent) && !lowering.lifts(node.alternate)) break;
      return lowering.viaVariable('value', out, (sink) => lowering.into(node, sink, out));
    case 'LogicalExpression':
      if (!lowering.lifts(node.right)) break;
      return lowerLogical(lowering, node.operator, lowering.value(node.left, out), node.right, out);
    case 'UnaryExpression':
      if (node.operator !== 'delete') break;
      return { ...node, argument: lowerCallee(lowering, node.argument, out) };
    case 'TaggedTemplateExpression':
      if (lowering.lifts(node.quasi)) break;
      return { ...node, tag: lowerCallee(lowering, node.tag, out) };
  }
  lowering.operands(slotsOf(lowering.cx, node), out);
  return node;
}

/** The test under which the right side of a logical operator is evaluated. `left` is used twice for `??`. */
export function shortCircuits(cx: Context, operator: string, left: t.Expression): t.Expression {
  if (operator === '&&') return left;
  if (operator === '||') return t.unaryExpression('!', left);
  return t.logicalExpression(
    '||',
    t.binaryExpression('===', left, t.nullLiteral()),
    t.binaryExpression('===', left, cx.undefined()),
  );
}

function lowerLogical(
  lowering: Lowering,
  operator: string,
  left: t.Expression,
  right: t.Expression,
  out: t.Statement[],
): t.Expression {
  const target = lowering.cx.variable('value');
  out.push(at(left, declare('let', target, left)));
  out.push(
    t.ifStatement(shortCircuits(lowering.cx, operator, target), lowering.branch(right, { kind: 'assign', target })),
  );
  return lowering.cx.fix(target);
}

function lowerAssignment(lowering: Lowering, node: t.AssignmentExpression, out: t.Statement[]): t.Expression {
  const target = unwrap(node.left);
  const parts = isMember(target) ? memberSlots(target) : [];
  if (node.operator === '=' || !lowering.lifts(node.right)) {
    lowering.operands([...parts, slot(node, 'right')], out);
    return node;
  }

  // The target is read before the right side runs and written after, so its parts are needed twice.
  for (const part of parts) part.set(lowering.share(lowering.value(part.node, out), out));
  const place = lowering.cx.scopes.alias({ ...target }, target) as t.Identifier | t.MemberExpression;
  const read = (target.type === 'Identifier' ? target : place) as t.Expression;
  const operator = node.operator.slice(0, -1);
  if (['&&', '||', '??'].includes(operator))
    return lowerLogical(lowering, operator, read, at(node, assign(place, node.right)), out);
  const before = lowering.share(read, out);
  const result = t.binaryExpression(
    operator as t.BinaryExpression['operator'],
    before,
    lowering.value(node.right, out),
  );
  return at(node, assign(read as typeof place, at(node, result)));
}

export function memberSlots(node: t.MemberExpression | t.OptionalMemberExpression): Slot[] {
  return node.computed ? [slot(node, 'object'), slot(node, 'property')] : [slot(node, 'object')];
}

export function listSlots(items: (t.Node | null)[]): Slot[] {
  return items.flatMap((item, index) => {
    if (item?.type !== 'SpreadElement') return item ? [slot(items, index)] : [];
    return [slot(item, 'argument', (value) => t.arrayExpression([t.spreadElement(value)]))];
  });
}

export function copyOfObject(value: t.Expression): t.Expression {
  return t.objectExpression([t.spreadElement(value)]);
}

/** The operands of an expression that evaluates all of them, in order. */
function slotsOf(cx: Context, node: t.Expression): Slot[] {
  if (isWrapper(node)) return [slot(node, 'expression')];
  switch (node.type) {
    case 'ArrayExpression':
      return listSlots(node.elements);
    case 'ObjectExpression':
      return node.properties.flatMap((member) => propertySlots(cx, member));
    case 'NewExpression':
      return [slot(node, 'callee'), ...listSlots(node.arguments)];
    case 'MemberExpression':
      return memberSlots(node);
    case 'BinaryExpression':
      return node.left.type === 'PrivateName' ? [slot(node, 'right')] : [slot(node, 'left'), slot(node, 'right')];
    case 'LogicalExpression':
      return [slot(node, 'left')];
    case 'ConditionalExpression':
      return [slot(node, 'test')];
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'AwaitExpression':
    case 'YieldExpression':
      return [slot(node, 'argument')];
    case 'ImportExpression':
      return node.options ? [slot(node, 'source'), slot(node, 'options')] : [slot(node, 'source')];
    case 'TemplateLiteral':
      return node.expressions.map((_, index) => slot(node.expressions, index, toText));
    case 'TaggedTemplateExpression':
      return [slot(node, 'tag'), ...listSlots(node.quasi.expressions)];
    case 'JSXElement':
    case 'JSXFragment':
      return jsxSlots(cx, node);
    default:
      throw new Error(`cannot lift statements out of a ${node.type}`);
  }
}

function isPrimitive({ type }: t.Node): boolean {
  return type === 'StringLiteral' || type === 'NumericLiteral';
}

/** A template converts each value to text before it evaluates the next. */
function toText(value: t.Expression): t.Expression {
  const blank = (tail: boolean): t.TemplateElement => t.templateElement({ raw: '', cooked: '' }, tail);
  return isPrimitive(value) ? value : at(value, t.templateLiteral([blank(false), blank(true)], [value]));
}

function propertySlots(cx: Context, member: t.ObjectExpression['properties'][number]): Slot[] {
  if (member.type === 'SpreadElement') return [slot(member, 'argument', copyOfObject)];
  const toKey = (key: t.Expression): t.Expression => (isPrimitive(key) ? key : cx.callHelper(key, 'toKey', [key]));
  const slots = member.computed ? [slot(member, 'key', toKey)] : [];
  if (member.type === 'ObjectMethod') return slots;
  const set = (value: t.Expression): void => {
    if (value === member.value) return;
    // Written out as `__proto__: value`, this shorthand would set the prototype.
    if (member.shorthand && memberKey(member) === '__proto__')
      Object.assign(member, { key: t.stringLiteral('__proto__'), computed: true });
    Object.assign(member, { value, shorthand: false });
  };
  return [...slots, { node: member.value as t.Expression, set }];
}
