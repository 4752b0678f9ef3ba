/** Chooses a form for anything that picks an arm by a tag or a value. */
import * as t from '@babel/types';
import { obstacleAt } from '../source/positions.js';
import { callsHook } from '../source/tools.js';
import { unwrap } from '../syntax/ast.js';
import type { Arm, Reader } from './arms.js';
import { at } from './build.js';
import { asConditional, fitsConditional } from './conditional.js';
import type { Context } from './context.js';
import { RETURN, type Lift } from './lift/lowering.js';
import { asSwitch, shadows } from './switch.js';
import type { Shortcut } from './texts.js';

export interface Dispatch {
  call: t.CallExpression;
  subject: t.Expression;
  /** What the labels of `cases` are compared with. */
  discriminant: Reader;
  /** That is more than a read, so it is not to be repeated. */
  isCostly?: boolean;
  shortcut?: Shortcut | undefined;
  cases: (Branch & { labels: t.Expression[] })[];
  /** Where no case applies, these are set, and then the tests are tried in order. */
  locals: Local[];
  tested: (Branch & { test: Reader })[];
  otherwise: Branch;
}

export interface Local {
  id: t.Identifier;
  value: Reader;
}

export interface Branch {
  arm: Arm;
  /** What the user wrote for it. Coverage does not count a branch that has none. */
  source?: t.Node | undefined;
}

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
  return t.arrowFunctionExpression([param], t.blockStatement([asSwitch(cx, dispatch, param, RETURN)]));
}

/** Whether statements can be put before the expression that holds this call. */
export function canLift(cx: Context, call: t.Node): boolean {
  return !obstacleAt(call, cx.scopes, cx.analysis.uses) && !mustStayInPlace(cx, call);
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
