/** What a declared name is, and the scopes that hold such names. */
import type * as t from '@babel/types';
import { annotatedType } from './ast.js';

/** `other` is a TypeScript enum, one of its members, a namespace or an alias of one. */
export type BindingKind = 'import' | 'const' | 'let' | 'var' | 'param' | 'function' | 'class' | 'type' | 'other';

/** TypeScript keeps three tables of names. The `A` of a type `A.B` is a namespace. */
export type Space = 'values' | 'types' | 'namespaces';

export interface Binding {
  name: string;
  kind: BindingKind;
  /** The declarator, specifier or declaration; for a parameter, its function. */
  declaration: t.Node;
  id: t.Node;
  scope: Scope;
  /** Where it is read or written as a value, in source order. */
  references: t.Node[];
  /** Assigned after its declaration, or declared twice. */
  changes: boolean;
}

export class Scope {
  values = new Map<string, Binding>();
  // Most scopes hold only values.
  types: Map<string, Binding> | undefined;
  namespaces: Map<string, Binding> | undefined;
  /** The scope that a `var` here belongs to. */
  readonly hoistTo: Scope;
  /** In a namespace or an enum: what all the declarations of that name export, and so see of one another. */
  shared: Scope | undefined;
  private merged: Map<string, Scope> | undefined;

  constructor(
    readonly node: t.Node,
    readonly parent: Scope | undefined,
    holdsVars = false,
  ) {
    this.hoistTo = holdsVars || !parent ? this : parent.hoistTo;
  }

  own(name: string, space: Space): Binding | undefined {
    return this[space]?.get(name);
  }

  lookup(name: string, space: Space): Binding | undefined {
    return this.own(name, space) ?? this.shared?.own(name, space) ?? this.parent?.lookup(name, space);
  }

  set(binding: Binding, space: Space): void {
    (this[space] ??= new Map()).set(binding.name, binding);
  }

  /** The `shared` scope of the namespaces, or of the enums, that are declared here under one name. */
  sharedBy(key: string): Scope {
    const found = this.merged?.get(key) ?? new Scope(this.node, undefined);
    (this.merged ??= new Map()).set(key, found);
    return found;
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
