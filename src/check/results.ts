/** Whether a call gives a Result that may hold an error, or a Promise of one, as far as macros and annotations show. */
import type * as t from '@babel/types';
import { MACROS } from '../macros.js';
import { handlerOf } from '../source/matches.js';
import type { Placed } from '../source/type-names.js';
import { isCall, isFunction, returnsOf, unwrap } from '../syntax/ast.js';
import { annotationOf, initOf } from '../syntax/bindings.js';
import type { Checker } from './context.js';
import { isNever, MAX_ALIASES } from './shapes.js';

export function givesResult(checker: Checker, expression: t.Node, seen = new Set<t.Node>()): boolean {
  const node = unwrap(expression);
  if (seen.has(node) || checker.hasCast(expression)) return false;
  seen.add(node);
  const gives = (inner: t.Node | null | undefined): boolean => !!inner && givesResult(checker, inner, seen);
  // A function with no annotation gives what it returns.
  const returnsOne = (fn: t.Node | undefined): boolean =>
    !!fn &&
    isFunction(fn) &&
    !fn.generator &&
    (fn.body.type === 'BlockStatement' ? returnsOf(fn.body).some(({ argument }) => gives(argument)) : gives(fn.body));

  if (node.type === 'AwaitExpression') return gives(node.argument);
  if (node.type === 'ConditionalExpression') return gives(node.consequent) || gives(node.alternate);
  if (!isCall(node)) return false;
  const macro = checker.analysis.macroAt(node);
  const arms = checker.analysis.matches.get(node)?.arms ?? [];
  if (macro) return MACROS[macro].mayFail ?? arms.some((arm) => returnsOne(unwrap(handlerOf(arm))));

  const declared = checker.resultOf(node.callee);
  if (declared) return isResult(checker, declared);
  const binding = checker.scopes.bindingOf(node.callee);
  const isPlain = !!binding && !binding.changes && binding.kind !== 'param' && !annotationOf(binding);
  return isPlain && returnsOne(initOf(binding) ?? binding.declaration);
}

/** The macro's `Result`, or a type of the user's own with its shape. */
function isResult(checker: Checker, placed: Placed, depth = 0): boolean {
  const shape = checker.shapes.of(placed);
  const is = (inner: Placed | undefined): boolean =>
    !!inner && depth < MAX_ALIASES && isResult(checker, inner, depth + 1);
  if (shape.kind === 'global') return /^Promise(?:Like)?$/.test(shape.name) && is(shape.args[0]);
  if (shape.kind === 'union') return shape.members.some((type) => is({ type, place: shape.place }));
  const mayOccur = (error: Placed): boolean => !isNever(checker.shapes.of(error));
  if (shape.kind !== 'object') return shape.kind === 'result' && mayOccur(shape.err);
  const [tag, value] = ['tag', 'value'].map((field) => shape.fields.find(({ name }) => name === field)?.type);
  return tag?.kind === 'literal' && tag.value === 'Err' && !!value && mayOccur({ type: value, place: shape.place });
}
