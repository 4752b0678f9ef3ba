/** A dispatch as a chain of `?:`, which can stand anywhere in an expression without moving its neighbours. */
import * as t from '@babel/types';
import { isFunction, unwrap } from '../syntax/ast.js';
import { some } from '../syntax/walk.js';
import type { Binding } from '../syntax/bindings.js';
import type { Arm, InlineArm } from './arms.js';
import { assign, at, equals } from './build.js';
import type { Context } from './context.js';
import type { Dispatch } from './dispatch.js';

/** A longer chain reads worse than a `switch`, and nests too deeply for tools that recurse. */
const MAX_CASES = 8;

export function fitsConditional(cx: Context, { cases, otherwise }: Dispatch, canRepeatSubject: boolean): boolean {
  if (cases.length === 0 || cases.length > MAX_CASES || (!canRepeatSubject && !cx.owner)) return false;
  return [...cases.map(({ arm }) => arm), otherwise].every(
    (arm) => arm.kind === 'plain' || (cx.owner && canUseTemporaries(cx, arm)),
  );
}

/** The parameter becomes a variable of the enclosing function, so no closure may keep it. */
function canUseTemporaries(cx: Context, { param, body }: InlineArm): boolean {
  if (body.type === 'BlockStatement' || some(param!, t.isAssignmentPattern)) return false;
  const bindings = bindingsOf(cx, param!);
  const isUse = (node: t.Node): boolean => bindings.includes(cx.scopes.bindingOf(node)!);
  const captures = (node: t.Node): boolean => (isFunction(node) || t.isClass(node)) && some(node, isUse);
  const isDeferred = (node: t.Node): boolean => captures(node) || (t.isJSX(node) && some(node, isUse));
  return (
    bindings.every(({ changes, name }) => !changes && name !== '__proto__') &&
    !some(body, isDeferred) &&
    !some(param!, captures)
  );
}

export function bindingsOf(cx: Context, param: t.Node): Binding[] {
  return Object.values(t.getBindingIdentifiers(param)).map((id) => cx.scopes.bindingOf(id)!);
}

export function asConditional(cx: Context, dispatch: Dispatch, canRepeatSubject: boolean): t.Expression {
  const { call, guard, tagOf, cases, otherwise } = dispatch;
  const subject = canRepeatSubject ? (unwrap(dispatch.subject) as t.Expression) : temporary(cx, 'subject');
  const chain = cases.reduceRight(
    (rest, { tag, arm }) => {
      const test = equals(tagOf(subject), tag);
      return t.conditionalExpression(
        guard ? t.logicalExpression('&&', guard(subject), test) : test,
        valueOf(cx, arm, subject),
        rest,
      );
    },
    valueOf(cx, otherwise, subject),
  );
  return at(
    call,
    canRepeatSubject ? chain : t.sequenceExpression([assign(subject as t.Identifier, dispatch.subject), chain]),
  );
}

function temporary(cx: Context, hint: string): t.Identifier {
  const id = cx.variable(hint);
  cx.owner!.temporaries.push(id);
  return id;
}

function valueOf(cx: Context, arm: Arm, subject: t.Expression): t.Expression {
  if (arm.kind === 'plain') return arm.value(subject);
  for (const binding of bindingsOf(cx, arm.param!)) {
    const { name } = temporary(cx, binding.name);
    for (const id of [binding.id, ...binding.references]) {
      (id as t.Identifier).name = name;
      const parent = cx.scopes.parentOf(id);
      if (parent?.type === 'ObjectProperty') parent.shorthand = false;
    }
  }
  return t.sequenceExpression([assign(arm.param!, arm.argument(subject)), arm.finish(arm.body as t.Expression)]);
}
