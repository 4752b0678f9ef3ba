/**
 * Moves a combinator's callback to the top level of the file. It has to stay a function, in case a Promise comes, and making a
 * closure on each call takes half as long again as the rest of the work. What it captures becomes its first parameters.
 */
import * as t from '@babel/types';
import { callsHook, usesOtherMacro } from '../../source/foreign-code.js';
import type { Binding } from '../../syntax/bindings.js';
import { some } from '../../syntax/walk.js';
import type { Context } from '../context.js';
import { at } from '../nodes.js';

export interface Hoisted {
  id: t.Identifier;
  captured: t.Identifier[];
}

/** `fn` is the second argument of `call`, or was made from it. Undefined where moving it could change what it does. */
export function hoist(cx: Context, call: t.CallExpression, fn: t.Node, hint: string): Hoisted | undefined {
  if (fn.type !== 'ArrowFunctionExpression' || !canLeave(cx, call) || some(fn, (node) => isTiedDown(cx, node)))
    return undefined;
  const captures = capturesOf(cx, call, fn);
  if (!captures) return undefined;

  const params = [...captures.keys()].map(({ id, name }) => at(id, t.identifier(name)));
  const body = t.isBlockStatement(fn.body) ? fn.body : t.blockStatement([at(fn.body, t.returnStatement(fn.body))]);
  const name = cx.names.forFile(hint);
  const declaration = t.functionDeclaration(t.identifier(name), [...params, ...fn.params], at(fn.body, body));
  cx.hoisted.push(Object.assign(declaration, { async: fn.async, loc: fn.loc, leadingComments: fn.leadingComments }));
  return { id: cx.fix(t.identifier(name)), captured: [...captures.values()] };
}

/** Whether code at the call takes only variables from its surroundings: no strict mode, directive or hint for coverage. */
function canLeave({ scopes, analysis }: Context, call: t.Node): boolean {
  const marks = (node: t.Node): boolean =>
    node.type === 'TSModuleBlock' ||
    (node.type === 'BlockStatement' && node.directives.length > 0) ||
    usesOtherMacro(node, scopes, analysis.uses) ||
    !!node.leadingComments?.some(({ value }) => /\bignore\b/.test(value));
  return analysis.program.sourceType === 'module' && !!scopes.functionOf(call) && !scopes.closest(call, marks);
}

/** Whether the node would mean something else in another function, or another tool looks for it in this one. */
function isTiedDown({ scopes, analysis }: Context, node: t.Node): boolean {
  return (
    /^(?:ThisExpression|Super|MetaProperty|PrivateName|Directive|Class\w+|JSX\w+)$/.test(node.type) ||
    t.isIdentifier(node, { name: 'arguments' }) ||
    callsHook(node) ||
    usesOtherMacro(node, scopes, analysis.uses)
  );
}

/** The variables of the functions around, each with one reference. Undefined unless all can be passed by value. */
function capturesOf(cx: Context, call: t.Node, fn: t.Node): Map<Binding, t.Identifier> | undefined {
  const { scopes } = cx;
  const captures = new Map<Binding, t.Identifier>();
  const own = new Set<string>();
  const isInside = ({ scope }: Binding): boolean => !!scopes.closest(scope.node, (node) => node === call);
  const isStuck = some(fn, (node) => {
    const binding = node.type === 'Identifier' ? scopes.bindingOf(node) : undefined;
    if (!binding || binding.scope === scopes.top || binding.kind === 'type') return false;
    if (isInside(binding)) own.add(binding.name);
    else captures.set(binding, node as t.Identifier);
    return captures.has(binding) && !cx.isSettled(node);
  });
  return isStuck || [...captures.keys()].some(({ name }) => own.has(name)) ? undefined : captures;
}
