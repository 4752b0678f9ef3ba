/** Chooses a form for anything that picks an arm by a tag: `match`, `recover`, `mapOk` and the like. */
import * as t from '@babel/types';
import { obstacleAt } from '../source/positions.js';
import { callsHook } from '../source/tools.js';
import { unwrap } from '../syntax/ast.js';
import type { Arm } from './arms.js';
import { at } from './build.js';
import { asConditional, fitsConditional } from './conditional.js';
import type { Context } from './context.js';
import { RETURN, type Lift } from './lift/lowering.js';
import { asSwitch, shadows } from './switch.js';

export interface Dispatch {
  call: t.CallExpression;
  subject: t.Expression;
  /** Must hold for any case to apply. */
  guard?: (subject: t.Expression) => t.Expression;
  tagOf: (subject: t.Expression) => t.Expression;
  cases: (Branch & { tag: string })[];
  otherwise: Branch;
}

export interface Branch {
  arm: Arm;
  /** What the user wrote for it. Coverage does not count a branch that has none. */
  source?: t.Node | undefined;
}

export function expandDispatch(cx: Context, dispatch: Dispatch): t.Expression {
  const { call, subject } = dispatch;
  const canLift = !obstacleAt(call, cx.scopes, cx.analysis.uses) && !mustStayInPlace(cx, call);
  const { parent } = cx.scopes.placeOf(call);
  const isWholeStatement = /^(?:ReturnStatement|ExpressionStatement|ArrowFunctionExpression)$/.test(parent.type);
  const prefersSwitch = canLift && isWholeStatement && (dispatch.cases.length > 1 || !canRepeat(cx, subject));
  if (!prefersSwitch && fitsConditional(cx, dispatch, canRepeat(cx, subject)))
    return asConditional(cx, dispatch, canRepeat(cx, subject));

  if (!canLift) {
    const param = cx.variable('subject');
    const body = t.blockStatement([asSwitch(cx, dispatch, param, RETURN)]);
    return at(call, t.callExpression(t.arrowFunctionExpression([param], body), [subject]));
  }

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

/** The tag and the payload are read with nothing in between, so any variable will do, even one that changes. */
function canRepeat(cx: Context, subject: t.Expression): boolean {
  const node = unwrap(subject);
  return (
    node.type === 'ThisExpression' ||
    (node.type === 'Identifier' && (cx.fixed.has(node) || !!cx.scopes.bindingOf(node)))
  );
}

/**
 * Compilers such as Solid's evaluate a JSX expression lazily, and others look for a template's tag or a hook by its
 * name, which lifting would put in a temporary.
 */
function mustStayInPlace({ scopes }: Context, call: t.Node): boolean {
  const holds = (node: t.Node): boolean => t.isJSX(node) || t.isTaggedTemplateExpression(node) || callsHook(node);
  const found = scopes.closest(call, (node) => holds(node) || t.isStatement(node) || t.isFunction(node));
  return !!found && holds(found);
}
