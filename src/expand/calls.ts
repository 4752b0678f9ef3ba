/** The macros that stand for plain functions. A call that is not inlined goes to that function, as a helper. */
import * as t from '@babel/types';
import type { FunctionMacro } from '../source/macros.js';
import { dottedName, isFunction, keyOf, unwrap } from '../syntax/ast.js';
import { needsNoObject, plainArm, readArm, type Arm } from './arms.js';
import { at, equals, member, optionalMember, tagged } from './build.js';
import type { Context } from './context.js';
import { expandDispatch, type Dispatch } from './dispatch.js';

type Inliner = (cx: Context, call: t.CallExpression, args: t.Expression[]) => t.Expression | undefined;

const tagOf = (subject: t.Expression): t.Expression => member(subject, 'tag');
const payloadOf = (subject: t.Expression): t.Expression => member(subject, 'value');
const itself = (subject: t.Expression): t.Expression => subject;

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
    return expandDispatch(cx, { call, subject, tagOf, cases, otherwise: plainArm(itself) });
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
    if (!subject || !fallback || extra || cx.scopes.isDynamic || !cx.isConstant(fallback)) return undefined;
    const cases = [{ tag: 'Ok', arm: plainArm(payloadOf), source: call }];
    return expandDispatch(cx, { call, subject, tagOf, cases, otherwise: plainArm(() => fallback) });
  },

  match(cx, call, args) {
    const named = args.length === 3 ? dottedName(args[0]!) : undefined;
    if (args.length !== 2 && !named) return undefined;
    const arms = readArms(cx, args.at(-1)!, payloadOf, true);
    if (!arms) return undefined;
    if (named) cx.dropped.add(named.root.name);
    const otherwise = arms.wildcard ?? plainArm((subject) => cx.callHelper(call, 'noArm', [subject]));
    return expandDispatch(cx, { call, subject: args.at(-2)!, tagOf, cases: arms.cases, otherwise });
  },

  recover(cx, call, [subject, object, extra]) {
    const arms = object && !extra ? readArms(cx, object, (result) => payloadOf(payloadOf(result)), false) : undefined;
    if (!subject || !arms) return undefined;
    return expandDispatch(cx, {
      call,
      subject,
      guard: (result) => equals(tagOf(result), 'Err'),
      tagOf: (result) => optionalMember(payloadOf(result), 'tag'),
      cases: arms.cases,
      otherwise: plainArm(itself),
    });
  },
};

export function expandCall(cx: Context, name: FunctionMacro, call: t.CallExpression): t.Expression {
  const args = call.arguments as t.Expression[];
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
  const inlined = isSpread ? undefined : INLINERS[name]?.(cx, call, args);
  return inlined ? at(call, inlined) : cx.callHelper(call, name, args);
}

/** The arms of an object literal, if making the object has no effect and no arm can tell that it was not made. */
function readArms(
  cx: Context,
  object: t.Expression,
  argument: (subject: t.Expression) => t.Expression,
  allowsWildcard: boolean,
): { cases: Dispatch['cases']; wildcard: Arm | undefined } | undefined {
  const literal = unwrap(object);
  if (literal.type !== 'ObjectExpression' || cx.scopes.isDynamic) return undefined;
  const sources = new Map<string, t.ObjectMember>();
  const functionOf = (source: t.ObjectMember): t.Node => (source.type === 'ObjectProperty' ? source.value : source);
  for (const source of literal.properties) {
    const tag = keyOf(source);
    if (source.type === 'SpreadElement' || tag === undefined || tag === '__proto__' || sources.has(tag))
      return undefined;
    if ((tag === '_' && !allowsWildcard) || !needsNoObject(cx, functionOf(source))) return undefined;
    sources.set(tag, source);
  }
  const wildcard = sources.get('_');
  sources.delete('_');
  return {
    cases: [...sources].map(([tag, source]) => ({ tag, source, arm: readArm(cx, functionOf(source), argument) })),
    wildcard: wildcard && readArm(cx, functionOf(wildcard), itself),
  };
}
