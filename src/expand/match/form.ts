/** Chooses the form of a dispatch: a chain of `?:`, a `switch` statement, or a `switch` in a function called on the spot. */
import * as t from '@babel/types';
import { unwrap } from '../../syntax/ast.js';
import type { Context } from '../context.js';
import { RETURN, type Lift } from '../lift/lowering.js';
import { canLift } from '../lift/places.js';
import { at } from '../nodes.js';
import { asConditional, fitsConditional } from './conditional.js';
import type { Dispatch } from './dispatch.js';
import { asSwitch, shadows } from './switch.js';

export function expandDispatch(cx: Context, dispatch: Dispatch): t.Expression {
  const { call, subject } = dispatch;
  const isLiftable = canLift(cx, call);
  const { parent } = cx.scopes.placeOf(call);
  const isWholeStatement = /^(?:ReturnStatement|ExpressionStatement|ArrowFunctionExpression)$/.test(parent.type);
  const isShort =
    dispatch.cases.length === 1 && dispatch.tested.length === 0 && !dispatch.isCostly && canRepeat(cx, subject);
  if (!(isLiftable && isWholeStatement && !isShort) && fitsConditional(cx, dispatch, canRepeat(cx, subject)))
    return asConditional(cx, dispatch, canRepeat(cx, subject));
  if (!isLiftable) return at(call, t.callExpression(asFunction(cx, dispatch, 'subject'), [subject]));

  const into: NonNullable<Lift['into']> = (lowering, [operand], sink, out) => {
    let held = operand!;
    if (!canRepeat(cx, held) || shadows(dispatch, held)) {
      held = cx.fix(cx.variable('subject'));
      out.push(at(call, t.variableDeclaration('const', [t.variableDeclarator(held, operand)])));
    }
    out.push(asSwitch(lowering.cx, dispatch, held, sink));
  };
  return cx.lift(call, [subject], {
    into,
    value: (lowering, operands, out) =>
      lowering.viaVariable('matched', out, (sink) => into(lowering, operands, sink, out)),
  });
}

/** The dispatch as a function of its subject. */
export function asFunction(cx: Context, dispatch: Dispatch, hint: string): t.Expression {
  const param = cx.variable(hint);
  return at(
    dispatch.call,
    t.arrowFunctionExpression([param], t.blockStatement([asSwitch(cx, dispatch, param, RETURN)])),
  );
}

/** Whether the subject can be read twice. Nothing runs between reading its tag and its payload, so any variable can. */
function canRepeat(cx: Context, subject: t.Expression): boolean {
  const node = unwrap(subject);
  return (
    node.type === 'ThisExpression' ||
    (node.type === 'Identifier' && (cx.fixed.has(node) || !!cx.scopes.bindingOf(node)))
  );
}
