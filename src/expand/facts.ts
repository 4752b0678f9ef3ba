/** Questions about a function's body that decide whether it can be moved into another function. */
import * as t from '@babel/types';
import { isFunction, isPropertyName } from '../syntax/ast.js';
import { forEachChild, some } from '../syntax/walk.js';
import type { Scopes } from '../syntax/scopes.js';

export interface ContextUse {
  /** `this`. */
  receiver: boolean;
  /** `arguments`, `super` or `new.target`. */
  frame: boolean;
}

/** These have a `this` of their own. */
const CLASS_PARTS = /^(?:Class\w*Property|StaticBlock)$/;

/** What a function takes from the way it is called, were it not an arrow. */
export function contextUse(fn: t.Function): ContextUse {
  const use = { receiver: false, frame: false };
  const visit = (node: t.Node): void => {
    if (node.type === 'ThisExpression' || (node.type === 'JSXIdentifier' && node.name === 'this')) use.receiver = true;
    else if (node.type === 'Super' || (node.type === 'MetaProperty' && node.meta.name === 'new')) use.frame = true;
    else if (node.type === 'Identifier' && node.name === 'arguments') use.frame = true;
    const hasOwn = isFunction(node) ? node.type !== 'ArrowFunctionExpression' : CLASS_PARTS.test(node.type);
    forEachChild(node, (child, key) => {
      if (!isPropertyName(node, key) && (!hasOwn || key === 'key' || key === 'decorators')) visit(child);
    });
  };
  for (const part of [...fn.params, fn.body]) visit(part);
  return use;
}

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
