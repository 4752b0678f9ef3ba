/** The macros that stand for plain functions. A call that is not inlined goes to that function, as a helper. */
import * as t from '@babel/types';
import type { FunctionMacro } from '../macros.js';
import { memberOf } from '../source/chains.js';
import { unwrap } from '../syntax/ast.js';
import type { Context } from './context.js';
import { expandMatch } from './match/index.js';
import { at, equals, member, tagged } from './nodes.js';
import { expandCombinator, isCombinator } from './result/combinators.js';

type Inliner = (cx: Context, args: t.Expression[]) => t.Expression | undefined;

const unary =
  (build: (operand: t.Expression) => t.Expression): Inliner =>
  (_cx, args) =>
    args.length === 1 ? build(args[0]!) : undefined;

const INLINERS: Partial<Record<FunctionMacro, Inliner>> = {
  Ok: (cx, args) => (args.length <= 1 ? tagged('Ok', args[0] ?? cx.undefined()) : undefined),
  Err: unary((error) => tagged('Err', error)),
  isOk: unary((result) => equals(member(result, 'tag'), 'Ok')),
  isErr: unary((result) => equals(member(result, 'tag'), 'Err')),
  intoOk: unary((result) => member(result, 'value')),
  intoErr: unary((result) => member(result, 'value')),
  implement: unary((object) => object),
};

export function expandCall(cx: Context, name: FunctionMacro, call: t.CallExpression): t.Expression {
  const args = cx.analysis.argumentsOf(call) as t.Expression[];
  const match = cx.analysis.matches.get(call);
  const isSpread = call.arguments.some(({ type }) => type === 'SpreadElement');
  const inline: Inliner | undefined = isCombinator(name)
    ? () => expandCombinator(cx, name, call, args)
    : INLINERS[name];
  const inlined = match ? expandMatch(cx, match) : isSpread ? undefined : inline?.(cx, args);
  const made = inlined ? at(call, inlined) : cx.callHelper(call, name, args);
  if (name === 'tryAsync') cx.promises.add(made);
  // A stack trace should point at the step, and not at the start of its chain.
  if (!inlined && cx.analysis.uses.steps.has(call)) (made as t.CallExpression).callee.loc = memberOf(call).property.loc;
  return made;
}

/** `chain(result)` and `.done()` are the Result itself, and `.async()` is a Promise of it. */
export function expandLink(cx: Context, name: 'chain' | 'async', call: t.CallExpression): t.Expression {
  const result = cx.analysis.argumentsOf(call)[0] as t.Expression;
  if (name === 'chain' || cx.promises.has(unwrap(result))) return result;
  const promise = at(call, t.callExpression(cx.fix(member(cx.names.global('Promise'), 'resolve')), [result]));
  cx.promises.add(promise);
  return promise;
}
