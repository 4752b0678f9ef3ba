/** What a declared name is, and the scopes that hold such names. */
import type * as t from '@babel/types';
import { annotatedType, isFunction } from './ast.js';

export type BindingKind = 'import' | 'const' | 'let' | 'var' | 'param' | 'function' | 'class' | 'type' | 'other';

export interface Binding {
  name: string;
  kind: BindingKind;
  /** The declarator, specifier or declaration; for a parameter, its function. */
  declaration: t.Node;
  id: t.Node;
  scope: Scope;
  /** Uses as a value, in source order. */
  references: t.Node[];
  /** Assigned after its declaration, or declared twice. */
  changes: boolean;
}

export class Scope {
  readonly values = new Map<string, Binding>();
  readonly types = new Map<string, Binding>();
  /** The scope that a `var` here belongs to. */
  readonly hoistTo: Scope;

  constructor(
    readonly node: t.Node,
    readonly parent: Scope | undefined,
    holdsVars = false,
  ) {
    this.hoistTo = holdsVars || !parent ? this : parent.hoistTo;
  }

  lookup(name: string, space: 'values' | 'types'): Binding | undefined {
    return this[space].get(name) ?? this.parent?.lookup(name, space);
  }
}

/** The first value of a variable, unless it is destructured out of that. */
export function initOf({ declaration, id }: Binding): t.Expression | undefined {
  return declaration.type === 'VariableDeclarator' && declaration.id === id
    ? (declaration.init ?? undefined)
    : undefined;
}

export function annotationOf({ id }: Binding): t.TSType | undefined {
  return annotatedType((id as t.Identifier).typeAnnotation);
}

/** The return annotation of a function that has just one signature. */
export function returnTypeOf(binding: Binding | undefined): t.TSType | undefined {
  if (!binding || binding.changes || binding.kind === 'param' || annotationOf(binding)) return undefined;
  const fn = initOf(binding) ?? binding.declaration;
  return isFunction(fn) || fn.type === 'TSDeclareFunction' ? annotatedType(fn.returnType) : undefined;
}
