/** Questions about a function's body that decide whether it can be moved into another function. */
import * as t from '@babel/types';
import { isFunction } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import { some } from '../syntax/walk.js';
import type { Context } from './context.js';

const outsideFunctions = (node: t.Node): boolean => !isFunction(node);

/** Whether the body means the same as a block of the function around it. */
export function canBeBlock(body: t.Node, scopes: Scopes): boolean {
  if (body.type === 'BlockStatement' && body.directives.length > 0) return false;
  const escapes = (node: t.Node): boolean =>
    (node.type === 'VariableDeclaration' && node.kind === 'var') ||
    // In sloppy code a function declared in a block is hoisted out of it, as a `var` is.
    node.type === 'FunctionDeclaration' ||
    (node.type === 'LabeledStatement' && scopes.nestedLabels.has(node.label.name)) ||
    (node.type === 'Identifier' && (node.name === 'await' || node.name === 'yield') && scopes.names.has(node.name));
  return !some(body, escapes, outsideFunctions);
}

export function returnsFromFinally(body: t.Node): boolean {
  const returns = (node: t.Node): boolean => some(node, t.isReturnStatement, outsideFunctions);
  return some(
    body,
    (node) => node.type === 'TryStatement' && !!node.finalizer && returns(node.finalizer),
    outsideFunctions,
  );
}

export function hasUsing(body: t.Node): boolean {
  return some(body, (node) => node.type === 'VariableDeclaration' && node.kind.endsWith('using'), outsideFunctions);
}

/** The names that these statements declare in their own block. */
export function declaredNames(statements: t.Node[]): string[] {
  return statements.flatMap((node) => {
    if (node.type === 'VariableDeclaration') return Object.keys(t.getBindingIdentifiers(node));
    return 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : [];
  });
}

export function mentions(node: t.Node, names: readonly string[]): boolean {
  const wanted = new Set(names);
  return (
    wanted.size > 0 &&
    some(node, (inner) => (inner.type === 'Identifier' || inner.type === 'JSXIdentifier') && wanted.has(inner.name))
  );
}

/** Whether control might run off the end of the statement. A wrong yes costs only a dead statement. */
export function canComplete(cx: Context, node: t.Statement | null | undefined): boolean {
  if (!node) return true;
  if (node.type === 'BlockStatement') return canComplete(cx, node.body.at(-1));
  if (node.type === 'IfStatement') return canComplete(cx, node.consequent) || canComplete(cx, node.alternate);
  if (node.type === 'TryStatement')
    return canComplete(cx, node.block) || (!!node.handler && canComplete(cx, node.handler.body));
  return node.type !== 'ReturnStatement' && node.type !== 'ThrowStatement' && !cx.terminal.has(node);
}
