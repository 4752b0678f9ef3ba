/**
 * `mapOk`, `andThen` and the like. A plain Result is dealt with where the call stands, so that the engine gathers type
 * feedback for each call site. Only a Promise, or a mistake, goes to the helper.
 */
import * as t from '@babel/types';
import type { FunctionMacro } from '../../macros.js';
import { isFunction, unwrap } from '../../syntax/ast.js';
import type { Context } from '../context.js';
import { notCounted, withBranchComments } from '../coverage.js';
import { canLift } from '../lift/places.js';
import { at, equals, member, tagged, unnamed } from '../nodes.js';
import { hoist } from './hoist.js';

/** `captured` goes before the callback's own argument. */
type Side = (result: t.Expression, argument: t.Expression, captured: t.Expression[]) => t.Expression;

const same: Side = (result) => result;
const applied: Side = (result, callback, captured) =>
  t.callExpression(callback, [...captured, member(result, 'value')]);
const tapped: Side = (result, ...effect) => t.sequenceExpression([applied(result, ...effect), result]);

/**
 * What each gives for an Ok and for an Err, and a name for its second argument. Then, for one that the helper `step` can do, that
 * helper's arguments: the side whose value goes to the callback, and what is given back.
 */
const COMBINATORS = {
  mapOk: [(...all) => tagged('Ok', applied(...all)), same, 'map', 'Ok', 'map'],
  mapErr: [same, (...all) => tagged('Err', applied(...all)), 'map', 'Err', 'map'],
  andThen: [applied, same, 'next', 'Ok'],
  orElse: [same, (result, handle, captured) => t.callExpression(handle, [...captured, result]), 'recover'],
  tap: [tapped, same, 'effect', 'Ok', 'tap'],
  tapErr: [same, tapped, 'effect', 'Err', 'tap'],
  unwrapOr: [(result) => member(result, 'value'), (_, fallback) => fallback, 'fallback'],
} satisfies Partial<Record<FunctionMacro | 'orElse', [Side, Side, string, ...string[]]>>;

type Combinator = keyof typeof COMBINATORS;

export const isCombinator = (name: string): name is Combinator => name in COMBINATORS;

export function expandCombinator(
  cx: Context,
  name: Combinator,
  call: t.CallExpression,
  args: t.Expression[],
): t.Expression {
  const [ok, err, hint, ...step] = COMBINATORS[name];
  const viaHelper = (result: t.Expression, argument: t.Expression): t.Expression => {
    const [side, ...kind] = step.map((word) => t.stringLiteral(word));
    const made = side
      ? cx.callHelper(call, 'step', [result, side, argument, ...kind])
      : cx.callHelper(call, name, [result, argument]);
    if (cx.promises.has(unwrap(result))) cx.promises.add(made);
    return made;
  };
  const choice = (test: t.Expression, yes: t.Expression, no: t.Expression): t.Expression =>
    at(call, withBranchComments(t.conditionalExpression(test, yes, no), [[notCounted()], [notCounted()]]));
  const build = (result: t.Expression, argument: t.Expression, captured: t.Expression[] = []): t.Expression => {
    const on = (tag: string, side: Side, rest: t.Expression): t.Expression =>
      choice(equals(member(result, 'tag'), tag), at(call, side(result, argument, captured)), rest);
    const bound =
      captured.length > 0 ? t.callExpression(member(argument, 'bind'), [t.nullLiteral(), ...captured]) : argument;
    return on('Ok', ok, on('Err', err, viaHelper(result, bound)));
  };
  // A fallback has to be initialised already, as reading it could throw. A callback is read only when it is called.
  const canRepeat = (node: t.Expression): boolean =>
    name === 'unwrapOr' ? cx.isSettled(node) : cx.isConstant(node) && unwrap(node).type === 'Identifier';

  const [subject, second] = args as [t.Expression, t.Expression];
  if (args.length !== 2) return cx.callHelper(call, name, args);
  if (cx.scopes.isDynamic || cx.promises.has(unwrap(subject))) return viaHelper(subject, second);
  if (cx.isConstant(subject) && canRepeat(second)) return build(subject, second);
  if (!canLift(cx, call)) return viaHelper(subject, second);
  const moved = name === 'unwrapOr' ? undefined : hoist(cx, call, unwrap(second), hint);
  if (moved && cx.isConstant(subject)) return build(subject, moved.id, moved.captured);
  if (moved) {
    return cx.lift(call, [subject], {
      value: (lowering, [first], out) => build(lowering.share(first!, out, 'result'), moved.id, moved.captured),
    });
  }
  return cx.lift(call, args, {
    value(lowering, [first, argument], out) {
      const result = lowering.share(first!, out, 'result');
      if (canRepeat(argument!)) return build(result, argument!);
      const held = cx.fix(cx.variable(hint));
      // A callback may be named after the variable, as only a stack trace shows that. A fallback reaches the caller, who could tell.
      const value = name !== 'unwrapOr' && isFunction(unwrap(argument!)) ? argument : unnamed(argument!);
      out.push(t.variableDeclaration('const', [t.variableDeclarator(held, value)]));
      return build(result, held);
    },
  });
}
