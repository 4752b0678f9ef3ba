/** A dispatch as a chain of `?:`, which can stand anywhere in an expression without moving its neighbours. */
import * as t from '@babel/types';
import { isFunction, unwrap } from '../syntax/ast.js';
import { some } from '../syntax/walk.js';
import type { Binding } from '../syntax/bindings.js';
import type { Arm, InlineArm } from './arms.js';
import { assign, at, equals } from './build.js';
import type { Context } from './context.js';
import { commentsOn, isNotCounted, notCounted } from './coverage.js';
import type { Branch, Dispatch } from './dispatch.js';

/** A longer chain reads worse than a `switch`, and nests too deeply for tools that recurse. */
const MAX_CASES = 8;

export function fitsConditional(cx: Context, { cases, otherwise }: Dispatch, canRepeatSubject: boolean): boolean {
  if (cases.length === 0 || cases.length > MAX_CASES || (!canRepeatSubject && !cx.owner)) return false;
  return [...cases, otherwise].every(
    ({ arm }) => arm.kind === 'plain' || (cx.owner?.takesParameters && canBeVariables(cx, arm)),
  );
}

/**
 * The parameter becomes a variable of the enclosing function. It keeps its name, which other tools may read, so that
 * name has to be free there. No closure may keep it.
 */
function canBeVariables(cx: Context, { param, body }: InlineArm): boolean {
  if (body.type === 'BlockStatement' || some(param!, t.isAssignmentPattern)) return false;
  const bindings = bindingsOf(cx, param!);
  const isUse = (node: t.Node): boolean => bindings.includes(cx.scopes.bindingOf(node)!);
  const captures = (node: t.Node): boolean => (isFunction(node) || t.isClass(node)) && some(node, isUse);
  const isDeferred = (node: t.Node): boolean => captures(node) || (t.isJSX(node) && some(node, isUse));
  return (
    bindings.every((binding) => !binding.changes && isFree(cx, binding)) &&
    !some(body, isDeferred) &&
    !some(param!, captures)
  );
}

function isFree({ scopes }: Context, { name, scope }: Binding): boolean {
  // Later transforms write the names of CommonJS and of built-in classes, and trust that nothing hides them.
  const isSpokenFor = /^(?:[A-Z]|(?:require|module|exports|regeneratorRuntime)$)/.test(name);
  return !isSpokenFor && !scope.parent!.lookup(name, 'values') && !scopes.globals.has(name);
}

export function bindingsOf(cx: Context, param: t.Node): Binding[] {
  return Object.values(t.getBindingIdentifiers(param)).map((id) => cx.scopes.bindingOf(id)!);
}

export function asConditional(cx: Context, dispatch: Dispatch, canRepeatSubject: boolean): t.Expression {
  const { call, guard, tagOf, cases, otherwise } = dispatch;
  const subject = canRepeatSubject ? (unwrap(dispatch.subject) as t.Expression) : temporary(cx, 'subject');
  const branch = ({ arm, source }: Branch): t.Expression => {
    const value = valueOf(cx, arm, subject);
    return source ? at(source, value) : value;
  };
  const commentsOf = ({ source }: Branch): t.Comment[] => (source ? commentsOn(source) : [notCounted()]);
  const chain = cases.reduceRight((rest, each, index) => {
    const test = at(call, equals(tagOf(subject), each.tag));
    const made = t.conditionalExpression(
      guard ? t.logicalExpression('&&', guard(subject), test) : test,
      branch(each),
      rest,
    );
    const later = [...cases.slice(index + 1), otherwise].map(commentsOf);
    const [only, another] = later;
    cx.branchComments.set(made, [commentsOf(each), !another ? only! : later.every(isNotCounted) ? [notCounted()] : []]);
    return at((index > 0 && each.source) || call, made);
  }, branch(otherwise));
  return canRepeatSubject ? chain : t.sequenceExpression([assign(subject as t.Identifier, dispatch.subject), chain]);
}

function temporary(cx: Context, hint: string): t.Identifier {
  const id = cx.variable(hint);
  cx.owner!.temporaries.push(id);
  return id;
}

function valueOf(cx: Context, arm: Arm, subject: t.Expression): t.Expression {
  if (arm.kind === 'plain') return arm.value(subject);
  const { temporaries } = cx.owner!;
  // One arm ends before the next starts, so they can share a variable.
  for (const { name } of bindingsOf(cx, arm.param!))
    if (!temporaries.some((id) => id.name === name)) temporaries.push(t.identifier(name));
  return t.sequenceExpression([assign(arm.param!, arm.argument(subject)), arm.finish(arm.body as t.Expression)]);
}
