/** Where a macro may become a placeholder, whose statements are then put before the expression that holds it. */
import * as t from '@babel/types';
import { callsHook } from '../../source/foreign-code.js';
import { obstacleAt } from '../../source/positions.js';
import type { Context } from '../context.js';

/** Whether statements can be put before the expression that holds this call. */
export function canLift(cx: Context, call: t.Node): boolean {
  return !obstacleAt(call, cx.scopes, cx.analysis.uses) && !mustStayInPlace(cx, call);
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
