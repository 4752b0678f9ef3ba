/** Whether syntax proves that the subject of a `match` has its whole type, with nothing narrowed away. */
import type * as t from '@babel/types';
import { assignedExport } from '../source/exports.js';
import { documentedType } from '../source/jsdoc.js';
import { dottedName, isCall, isFunction, isMember, memberKey, propertyName } from '../syntax/ast.js';
import type { Binding } from '../syntax/bindings.js';
import { some } from '../syntax/walk.js';
import type { Checker } from './context.js';
import { isUntyped } from './values.js';

/**
 * The subject is a parameter, or a field of one, that nothing else mentions. With no annotation, only the enum that the
 * match names says what it is. That is believed in plain JavaScript alone, and not of a callback, whose caller may have
 * picked its values.
 */
export function isWhole(checker: Checker, subject: t.Node, isTyped: boolean): boolean {
  const { scopes, module } = checker;
  const dotted = some(subject, (node) => checker.hasCast(node)) ? undefined : dottedName(subject);
  const binding = dotted && scopes.bindingOf(dotted.root);
  if (binding?.kind !== 'param' || binding.changes || scopes.isDynamic) return false;
  const others = binding.references.filter((reference) => reference !== dotted!.root);
  if (isTyped)
    return isAnnotated(checker, binding) && others.every((other) => readsOtherField(checker, other, dotted!.path));

  const hasDefault =
    scopes.closest(binding.id, (node) => node.type === 'AssignmentPattern' || isFunction(node)) !== binding.declaration;
  return (
    others.length === 0 &&
    !hasDefault &&
    !scopes.hasTypes &&
    isUntyped(module) &&
    !isCallback(checker, binding.declaration)
  );
}

/** A callback's parameter may have its type from a list that has been narrowed. */
function isAnnotated({ scopes }: Checker, binding: Binding): boolean {
  let param = binding.id;
  while (!(param as t.Identifier).typeAnnotation && !isFunction(scopes.parentOf(param)!))
    param = scopes.parentOf(param)!;
  return !!(param as t.Identifier).typeAnnotation || !!documentedType(binding, scopes);
}

/** `props.title` says nothing of `props.state`, but `props.isReady()` may. */
function readsOtherField({ scopes }: Checker, node: t.Node, path: string[]): boolean {
  for (const step of path) {
    const member = scopes.parentOf(node)!;
    const name = isMember(member) && member.object === node ? propertyName(member) : undefined;
    if (name === undefined) return false;
    if (name !== step) {
      const { outer, parent } = scopes.placeOf(member);
      return !isCall(parent) || parent.callee !== outer;
    }
    node = member;
  }
  return false;
}

/** A function is no callback if it is declared, exported or a class's member, and its name is only ever called. */
function isCallback({ scopes, analysis }: Checker, fn: t.Node): boolean {
  const isHandedOn = (reference: t.Node): boolean => {
    const { outer, parent } = scopes.placeOf(reference);
    if (isCall(parent)) return parent.callee !== outer;
    const assignment = scopes.closest(reference, (node) => !/^Object(?:Property|Expression)$/.test(node.type));
    if (assignment?.type === 'AssignmentExpression') return assignedExport(assignment, scopes) === undefined;
    if (isMember(parent)) return propertyName(parent) === 'bind';
    return !/^(?:Export|JSX(?:Opening|Closing)Element)/.test(parent.type);
  };
  const { parent } = scopes.placeOf(fn);
  const holder = fn.type === 'FunctionDeclaration' || fn.type === 'ClassMethod' ? fn : parent;
  switch (holder.type) {
    case 'FunctionDeclaration':
    case 'VariableDeclarator':
      return !!holder.id && !!scopes.bindingOf(holder.id)?.references.some(isHandedOn);
    case 'ClassMethod':
    case 'ClassProperty':
      return some(
        analysis.program,
        (node) => isMember(node) && propertyName(node) === memberKey(holder) && isHandedOn(node),
      );
    case 'AssignmentExpression':
      return assignedExport(holder, scopes) === undefined;
    default:
      return holder.type !== 'ExportDefaultDeclaration' && holder.type !== 'ExpressionStatement';
  }
}
