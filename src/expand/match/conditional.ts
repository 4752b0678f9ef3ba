/** A dispatch as a chain of `?:`, which can stand anywhere in an expression without moving its neighbours. */
import * as t from '@babel/types';
import { isFunction, unwrap } from '../../syntax/ast.js';
import type { Binding } from '../../syntax/bindings.js';
import { some } from '../../syntax/walk.js';
import type { Context } from '../context.js';
import { commentsOn, isNotCounted, notCounted, withBranchComments } from '../coverage.js';
import { assign, at, either } from '../nodes.js';
import { bindingsOf, type Arm, type InlineArm } from './arms.js';
import type { Branch, Dispatch } from './dispatch.js';

/** A longer chain reads worse than a `switch`, and nests too deeply for tools that recurse. */
const MAX_CASES = 8;

export function fitsConditional(cx: Context, dispatch: Dispatch, canRepeatSubject: boolean): boolean {
  const { cases, tested, otherwise, isCostly } = dispatch;
  const count = cases.length + tested.length;
  const needsVariables = !canRepeatSubject || isCostly || tested.length > 0;
  if (count === 0 || count > MAX_CASES || (needsVariables && !cx.owner)) return false;
  return [...cases, ...tested, otherwise].every(
    ({ arm }) => arm.kind !== 'inline' || (cx.owner?.takesParameters && canBeVariables(cx, arm)),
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

export function asConditional(cx: Context, dispatch: Dispatch, canRepeatSubject: boolean): t.Expression {
  const { call, discriminant, locals, otherwise } = dispatch;
  const subject = canRepeatSubject ? (unwrap(dispatch.subject) as t.Expression) : temporary(cx, 'subject');
  const key = dispatch.isCostly ? temporary(cx, 'key') : undefined;
  cx.owner?.temporaries.push(...locals.map(({ id }) => id));
  const assignments = [
    ...(canRepeatSubject ? [] : [assign(subject as t.Identifier, dispatch.subject)]),
    ...(key ? [assign(key, discriminant(subject))] : []),
    ...locals.map(({ id, value }) => assign(id, value(subject))),
  ];
  const isAny = (labels: t.Expression[]): t.Expression =>
    either(labels.map((label) => at(call, t.binaryExpression('===', key ?? discriminant(subject), label))));
  const branches = [
    ...dispatch.cases.map((each) => ({ ...each, test: isAny(each.labels) })),
    ...dispatch.tested.map((each) => ({ ...each, test: each.test(subject) })),
  ];

  const branch = ({ arm, source }: Branch): t.Expression => {
    const value = valueOf(cx, call, arm, subject);
    return source ? at(source, value) : value;
  };
  const commentsOf = ({ source }: Branch): t.Comment[] => (source ? commentsOn(source) : [notCounted()]);
  const chain = branches.reduceRight((rest, each, index) => {
    const made = t.conditionalExpression(each.test, branch(each), rest);
    const later = [...branches.slice(index + 1), otherwise].map(commentsOf);
    const [only, another] = later;
    withBranchComments(made, [commentsOf(each), !another ? only! : later.every(isNotCounted) ? [notCounted()] : []]);
    return at((index > 0 && each.source) || call, made);
  }, branch(otherwise));
  return assignments.length === 0 ? chain : t.sequenceExpression([...assignments, chain]);
}

function temporary(cx: Context, hint: string): t.Identifier {
  const id = cx.variable(hint);
  cx.owner!.temporaries.push(id);
  return id;
}

function valueOf(cx: Context, call: t.Node, arm: Arm, subject: t.Expression): t.Expression {
  if (arm.kind === 'none') return cx.callHelper(call, 'noArm', [arm.tag(subject)]);
  if (arm.kind === 'plain') return arm.value(subject);
  const { temporaries } = cx.owner!;
  // One arm ends before the next starts, so they can share a variable.
  for (const { name } of bindingsOf(cx, arm.param!))
    if (!temporaries.some((id) => id.name === name)) temporaries.push(t.identifier(name));
  return t.sequenceExpression([assign(arm.param!, arm.argument(subject)), arm.body as t.Expression]);
}
