/** Calls keep their receiver, and optional chains stay conditional. */
import * as t from '@babel/types';
import { withoutNonNull } from '../../source/positions.js';
import { isCall, isMember, isOptionalChain, unwrap } from '../../syntax/ast.js';
import { at, detach, member } from '../nodes.js';
import { listSlots, memberSlots, shortCircuits } from './expressions.js';
import { slot, type Lowering } from './lowering.js';

type Link = t.OptionalMemberExpression | t.OptionalCallExpression;

export function lowerCall(lowering: Lowering, node: t.CallExpression, out: t.Statement[]): t.Expression {
  const callee = unwrap(node.callee) as t.Expression;
  if (!node.arguments.some((argument) => lowering.lifts(argument))) {
    return { ...node, callee: lowerCallee(lowering, node.callee as t.Expression, out) };
  }
  if (staysInPlace(lowering, callee)) lowering.operands(listSlots(node.arguments), out);
  else if (!isMember(callee)) lowering.operands([slot(node, 'callee'), ...listSlots(node.arguments)], out);
  else {
    const { method, receiver } = readMethod(lowering, callee, out);
    lowering.operands(listSlots(node.arguments), out);
    return apply(lowering, node, method, receiver);
  }
  return node;
}

/** Lowers an operand that is used as a reference, so that it is a member expression only if it was one. */
export function lowerCallee(lowering: Lowering, node: t.Expression, out: t.Statement[]): t.Expression {
  const wasMember = isMember(unwrap(node));
  const rest = lowering.value(node, out);
  const inner = unwrap(rest);
  return !wasMember && (isMember(inner) || (inner.type === 'Identifier' && inner !== unwrap(node)))
    ? detach(rest)
    : rest;
}

/** `import` is syntax, and bundlers look for `require` by name. */
function staysInPlace({ cx }: Lowering, callee: t.Node): boolean {
  const isRequire = callee.type === 'Identifier' && callee.name === 'require' && !cx.scopes.bindingOf(callee);
  return isRequire || callee.type === 'Import' || cx.fixed.has(callee);
}

function readMethod(
  lowering: Lowering,
  callee: t.MemberExpression | t.OptionalMemberExpression,
  out: t.Statement[],
): { method: t.Expression; receiver: t.Expression } {
  const object = lowering.share(lowering.value(callee.object, out), out);
  const read = { ...callee, object };
  lowering.operands(memberSlots(read), out);
  return { method: lowering.share(read, out), receiver: t.isSuper(object) ? t.thisExpression() : object };
}

/** Not `method.call(...)`: a function or a proxy may have a `call` of its own, and reading it could throw too early. */
function apply(
  { cx }: Lowering,
  call: t.CallExpression | t.OptionalCallExpression,
  method: t.Expression,
  receiver: t.Expression,
): t.Expression {
  const args = t.arrayExpression(call.arguments as t.Expression[]);
  return at(
    call,
    t.callExpression(at(call, cx.fix(member(cx.names.global('Reflect'), 'apply'))), [method, receiver, args]),
  );
}

/** Rewrites `a?.b...` as `a == null ? undefined : a.b...`, one `?.` at a time, and lowers that. */
export function lowerChain(lowering: Lowering, chain: Link, out: t.Statement[]): t.Expression {
  const links: Link[] = [];
  let base: t.Node = chain;
  for (; isOptionalChain(withoutNonNull(base)); base = isCall(links[0]!) ? links[0].callee : links[0]!.object) {
    links.unshift(withoutNonNull(base) as Link);
  }
  const [first, ...rest] = links as [Link, ...Link[]];
  const operands = links.flatMap((link): t.Node[] => (isCall(link) ? link.arguments : [link.property]));
  if (!operands.some((operand) => lowering.lifts(operand))) {
    const lowered = isCall(first) ? lowerCallee(lowering, base, out) : lowering.value(base, out);
    return links.reduce((inner, link) => attach(link, inner, true), lowered);
  }

  const callee = unwrap(base);
  let tested: t.Expression;
  let result: t.Expression;
  if (isCall(first) && isMember(callee)) {
    const { method, receiver } = readMethod(lowering, callee, out);
    [tested, result] = [method, apply(lowering, first, method, receiver)];
  } else {
    tested = lowering.share(lowering.value(base, out), out);
    result = attach(first, tested, false);
  }
  let isChain = false;
  for (const link of rest) result = attach(link, result, (isChain ||= link.optional));

  const { cx } = lowering;
  return lowering.value(t.conditionalExpression(shortCircuits(cx, '??', tested), cx.undefined(), result), out);
}

/** A copy of `link` that applies to `inner`, as part of an optional chain or as a plain access or call. */
function attach(link: Link, inner: t.Expression, isChain: boolean): t.Expression {
  if (isChain) return isCall(link) ? { ...link, callee: inner } : { ...link, object: inner };
  return at(
    link,
    isCall(link) ? t.callExpression(inner, link.arguments) : t.memberExpression(inner, link.property, link.computed),
  );
}
