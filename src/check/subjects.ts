/** The type that annotations give the subject of a `match`. A test before the match may have narrowed it. */
import type * as t from '@babel/types';
import { documentedType } from '../source/jsdoc.js';
import { handlerOf, subjectOf } from '../source/matches.js';
import type { Placed } from '../source/type-names.js';
import { annotatedType, isCall, isFunction, isMember, memberKey, propertyName, unwrap } from '../syntax/ast.js';
import { annotationOf, initOf, type Binding } from '../syntax/bindings.js';
import { OPAQUE } from '../syntax/types.js';
import type { Checker } from './context.js';

/** How many variables are followed through their initialisers. The limit ends a cycle. */
const MAX_VARIABLES = 8;

/** Undefined where nothing is written. A type that is written, but cannot be read, is opaque. */
export function declaredType(checker: Checker, expression: t.Node, depth = 0): Placed | undefined {
  if (
    expression.type === 'TSAsExpression' ||
    expression.type === 'TSTypeAssertion' ||
    expression.type === 'TSSatisfiesExpression'
  )
    return expression.type === 'TSSatisfiesExpression' ? opaque(checker) : checker.typeOf(expression.typeAnnotation);
  if (checker.hasCast(expression) || depth > MAX_VARIABLES) return opaque(checker);
  const node = unwrap(expression);
  if (node.type === 'AwaitExpression') return checker.awaited(declaredType(checker, node.argument, depth));
  if (node.type === 'CallExpression' && checker.analysis.traitsAt(node).passes === 'all')
    return declaredType(checker, checker.analysis.argumentsOf(node)[0]!, depth);
  if (isCall(node)) return checker.resultOf(node.callee);
  if (isMember(node)) {
    const holder = isMember(unwrap(node.object)) || checker.scopes.bindingOf(unwrap(node.object))?.kind === 'param';
    return holder ? fieldOf(checker, declaredType(checker, node.object, depth), propertyName(node)) : undefined;
  }
  const binding = checker.scopes.bindingOf(node);
  return binding && typeOfVariable(checker, binding, depth + 1);
}

function opaque({ module }: Checker): Placed {
  return { type: OPAQUE, place: { module } };
}

function typeOfVariable(checker: Checker, binding: Binding, depth: number): Placed | undefined {
  const annotation = annotationOf(binding);
  if (annotation) return checker.typeOf(annotation);
  const documented = checker.scopes.hasTypes ? undefined : documentedType(binding, checker.scopes);
  if (documented !== undefined) {
    // Of JSDoc, only a plain name is read.
    const word = { text: documented, span: checker.span(binding.id) };
    const isNamed = checker.module.locals.has(documented);
    return isNamed
      ? { type: { kind: 'name', words: [word], args: [], span: word.span }, place: { module: checker.module } }
      : opaque(checker);
  }
  if (binding.changes) return undefined;
  const init = initOf(binding);
  if (init) return declaredType(checker, init, depth);
  return (
    (binding.kind === 'param' ? destructured(checker, binding.id) : undefined) ?? handedTo(checker, binding, depth)
  );
}

/** The type of `state` in a parameter `{ state }: Props`. */
function destructured(checker: Checker, target: t.Node): Placed | undefined {
  const { typeAnnotation } = target as t.Identifier;
  if (typeAnnotation) return checker.typeOf(annotatedType(typeAnnotation) ?? typeAnnotation);
  const parent = checker.scopes.parentOf(target)!;
  if (isFunction(parent)) return undefined;
  const isField = parent.type === 'ObjectProperty';
  const whole = destructured(checker, isField ? checker.scopes.parentOf(parent)! : parent);
  return fieldOf(checker, whole, isField ? memberKey(parent) : undefined);
}

/** A field of an object type that this file declares. */
function fieldOf(checker: Checker, object: Placed | undefined, name: string | undefined): Placed | undefined {
  const shape = object && checker.shapes.of(object);
  if (shape?.kind !== 'object' || shape.isClass || shape.place.module !== checker.module)
    return object && opaque(checker);
  return { type: shape.fields.find((field) => field.name === name)?.type ?? OPAQUE, place: shape.place };
}

/** What a loop or a callback gets from an annotated array, and an `Err` arm from a Result. */
function handedTo(checker: Checker, { declaration, id }: Binding, depth: number): Placed | undefined {
  const { scopes, shapes, analysis } = checker;
  const shapeOf = (node: t.Node): ReturnType<typeof shapes.of> | undefined => {
    const placed = declaredType(checker, node, depth);
    return placed && shapes.single(placed);
  };
  const elementOf = (list: t.Node): Placed | undefined => {
    const shape = scopes.bindingOf(list) && shapeOf(list);
    return shape?.kind === 'array' ? { type: shape.element, place: shape.place } : undefined;
  };
  const parent = scopes.parentOf(declaration)!;
  if (declaration.type === 'VariableDeclarator') {
    const loop = scopes.parentOf(parent);
    return loop?.type === 'ForOfStatement' && loop.left === parent && declaration.id === id
      ? elementOf(loop.right)
      : undefined;
  }
  if (!isFunction(declaration) || declaration.params[0] !== id) return undefined;
  if (isCall(parent) && isMember(parent.callee) && parent.arguments[0] === declaration)
    return ['map', 'flatMap', 'forEach'].includes(propertyName(parent.callee) ?? '')
      ? elementOf(parent.callee.object)
      : undefined;

  const call = scopes.closest(declaration, isCall);
  const match = call && analysis.matches.get(call);
  const isErrArm =
    match?.macro === 'match' && match.arms.some((arm) => arm.key === 'Err' && handlerOf(arm) === declaration);
  const result = isErrArm ? shapeOf(subjectOf(match)) : undefined;
  return result?.kind === 'result' ? result.err : undefined;
}
