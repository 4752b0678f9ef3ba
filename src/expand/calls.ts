/** The macros that stand for plain functions. A call that is not inlined goes to that function, as a helper. */
import * as t from '@babel/types';
import type { FunctionMacro } from '../source/macros.js';
import { handlerOf, restArm, subjectOf, variantArms, type Match, type MatchArm } from '../source/matches.js';
import { dottedName, isFunction, unwrap } from '../syntax/ast.js';
import { needsNoObject, plainArm, readArm } from './arms.js';
import { at, equals, member, optionalMember, tagged } from './build.js';
import type { Context } from './context.js';
import { expandDispatch, type Branch, type Dispatch } from './dispatch.js';

type Inliner = (cx: Context, call: t.CallExpression, args: t.Expression[]) => t.Expression | undefined;

const tagOf = (subject: t.Expression): t.Expression => member(subject, 'tag');
const payloadOf = (subject: t.Expression): t.Expression => member(subject, 'value');
const itself = (subject: t.Expression): t.Expression => subject;
const UNCHANGED: Branch = { arm: plainArm(itself) };

const unary =
  (build: (operand: t.Expression) => t.Expression): Inliner =>
  (_cx, _call, args) =>
    args.length === 1 ? build(args[0]!) : undefined;

/** `mapOk`, `mapErr` and `andThen`, where the function is written in place. */
const onOneSide =
  (tag: string, finish: (value: t.Expression) => t.Expression): Inliner =>
  (cx, call, [subject, fn, extra]) => {
    if (!subject || !fn || extra || cx.scopes.isDynamic || !isFunction(unwrap(fn)) || !needsNoObject(cx, fn))
      return undefined;
    const cases = [{ tag, arm: readArm(cx, fn, payloadOf, finish), source: fn }];
    return expandDispatch(cx, { call, subject, tagOf, cases, otherwise: UNCHANGED });
  };

const INLINERS: Partial<Record<FunctionMacro, Inliner>> = {
  Ok: (cx, _call, args) => (args.length <= 1 ? tagged('Ok', args[0] ?? cx.undefined()) : undefined),
  Err: unary((error) => tagged('Err', error)),
  isOk: unary((result) => equals(tagOf(result), 'Ok')),
  isErr: unary((result) => equals(tagOf(result), 'Err')),
  intoOk: unary(payloadOf),
  intoErr: unary(payloadOf),
  implement: unary(itself),
  mapOk: onOneSide('Ok', (value) => tagged('Ok', value)),
  mapErr: onOneSide('Err', (value) => tagged('Err', value)),
  andThen: onOneSide('Ok', itself),

  unwrapOr(cx, call, [subject, fallback, extra]) {
    if (!subject || !fallback || extra || cx.scopes.isDynamic || !cx.isSettled(fallback)) return undefined;
    const cases = [{ tag: 'Ok', arm: plainArm(payloadOf) }];
    return expandDispatch(cx, { call, subject, tagOf, cases, otherwise: { arm: plainArm(() => fallback) } });
  },

  match(cx, call) {
    const match = inlinable(cx, call);
    const named = match?.named && dottedName(match.named);
    if (!match || (match.named && !named)) return undefined;
    if (named) cx.dropped.add(named.root.name);
    const rest = restArm(match);
    const otherwise = rest
      ? branchOf(cx, rest, itself)
      : { arm: plainArm((subject) => cx.callHelper(call, 'noArm', [subject])) };
    return expandDispatch(cx, {
      call,
      subject: subjectOf(match),
      tagOf,
      cases: casesOf(cx, match, payloadOf),
      otherwise,
    });
  },

  recover(cx, call) {
    const match = inlinable(cx, call);
    if (!match || restArm(match)) return undefined;
    return expandDispatch(cx, {
      call,
      subject: subjectOf(match),
      guard: (result) => equals(tagOf(result), 'Err'),
      tagOf: (result) => optionalMember(payloadOf(result), 'tag'),
      cases: casesOf(cx, match, (result) => payloadOf(payloadOf(result))),
      otherwise: UNCHANGED,
    });
  },
};

export function expandCall(cx: Context, name: FunctionMacro, call: t.CallExpression): t.Expression {
  const args = call.arguments as t.Expression[];
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
  const inlined = isSpread ? undefined : INLINERS[name]?.(cx, call, args);
  return inlined ? at(call, inlined) : cx.callHelper(call, name, args);
}

/** The match, if making its arms object has no effect and no arm can tell that it was not made. */
function inlinable(cx: Context, call: t.CallExpression): Match | undefined {
  const match = cx.analysis.matches.get(call);
  if (!match || match.isOpen || cx.scopes.isDynamic) return undefined;
  const isDistinct = new Set(match.arms.map(({ key }) => key)).size === match.arms.length;
  return isDistinct && match.arms.every((arm) => needsNoObject(cx, handlerOf(arm))) ? match : undefined;
}

function branchOf(cx: Context, arm: MatchArm, argument: typeof itself): Branch {
  return { source: arm.member, arm: readArm(cx, handlerOf(arm), argument) };
}

function casesOf(cx: Context, match: Match, argument: typeof itself): Dispatch['cases'] {
  return variantArms(match).map((arm) => ({ tag: arm.tag, ...branchOf(cx, arm, argument) }));
}
