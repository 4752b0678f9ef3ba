/** Enters declarations and references into a file's scopes, and joins the two once the whole file has been seen. */
import type * as t from '@babel/types';
import { isFunction } from './ast.js';
import type { Binding, BindingKind, Scope, Space } from './bindings.js';
import type { Scopes } from './scopes.js';

const VALUE: readonly Space[] = ['values'];
export const TYPE: readonly Space[] = ['types'];
export const EVERY_SPACE: readonly Space[] = ['values', 'types', 'namespaces'];

/** `typeof` names a value from inside a type, and `alias` is the target of `import A = B`. */
export type Role = 'read' | 'write' | 'type' | 'namespace' | 'typeof' | 'alias';

export class Declarations {
  private readonly references: { id: t.Identifier | t.JSXIdentifier; scope: Scope; role: Role }[] = [];
  private readonly imports: Binding[] = [];
  private readonly hoisted: Binding[] = [];

  constructor(private readonly scopes: Scopes) {}

  declare(id: t.Node, name: string, kind: BindingKind, declaration: t.Node, scope: Scope, spaces = VALUE): Binding {
    const { scopes } = this;
    const earlier = spaces[0] && scope.own(name, spaces[0]);
    const binding = earlier ?? { name, kind, declaration, id, scope, references: [], changes: false };
    if (!earlier) scopes.all.push(binding);
    for (const space of spaces) {
      binding.changes ||= !!scope.own(name, space);
      scope.set(binding, space);
    }
    if (spaces[0] === 'values') scopes.declared.add(name);
    scopes.bindings.set(id, binding);
    scopes.names.add(name);
    return binding;
  }

  /** An import may be a value, a type or both. It is whatever the file does not declare under that name itself. */
  import(id: t.Identifier, specifier: t.Node, scope: Scope): void {
    this.imports.push(this.declare(id, id.name, 'import', specifier, scope, []));
    this.scopes.declared.add(id.name);
  }

  /** In sloppy code, a function that is declared in a block is also a `var` of the function around it. */
  hoist(binding: Binding): void {
    this.hoisted.push(binding);
  }

  refer(id: t.Identifier | t.JSXIdentifier, scope: Scope, role: Role): void {
    this.scopes.names.add(id.name);
    this.references.push({ id, scope, role });
  }

  resolve(): void {
    for (const binding of this.imports) {
      for (const space of EVERY_SPACE) if (!binding.scope.own(binding.name, space)) binding.scope.set(binding, space);
    }
    for (const binding of this.hoisted) hoistOut(binding);
    for (const { id, scope, role } of this.references) this.bind(id, scope, role);
  }

  private bind(id: t.Identifier | t.JSXIdentifier, scope: Scope, role: Role): void {
    const { scopes } = this;
    const { name } = id;
    const isValue = role === 'read' || role === 'write';
    const space = role === 'type' ? 'types' : role === 'namespace' || role === 'alias' ? 'namespaces' : 'values';
    // An enum's namespace comes from its stub, so in the file only the value stands for it.
    const binding = scope.lookup(name, space) ?? (role === 'alias' ? scope.lookup(name, 'values') : undefined);
    if (binding) {
      scopes.bindings.set(id, binding);
      if (isValue || role === 'alias') binding.references.push(id);
      if (role === 'write') binding.changes = true;
    } else if (isValue || role === 'alias') {
      scopes.globals.add(name);
      if (name === 'eval') scopes.isDynamic = true;
      // In sloppy code, writing to `arguments[0]` changes the first parameter.
      else if (name === 'arguments') for (const param of frameOf(scope).values.values()) param.changes = true;
    } else scopes.freeInTypes.push({ id, isValue: role === 'typeof' });
  }
}

/** The scope that gives `this` its meaning here. */
export function frameOf(scope: Scope): Scope {
  const { node, parent } = scope;
  const isFrame = isFunction(node)
    ? node.type !== 'ArrowFunctionExpression'
    : node.type === 'StaticBlock' || node.type.endsWith('Property');
  return isFrame || !parent ? scope : frameOf(parent);
}

function hoistOut(binding: Binding): void {
  const { name, scope } = binding;
  for (let at = scope.parent!; ; at = at.parent!) {
    const other = at.own(name, 'values');
    if (other && other.kind !== 'var' && other.kind !== 'function') return;
    if (at !== scope.hoistTo) continue;
    // A parameter keeps its name too, and lies one scope further out.
    if (at.parent && isFunction(at.parent.node) && at.parent.own(name, 'values')) return;
    const variable = other ?? { ...binding, kind: 'var', scope: at, references: [] };
    variable.changes = true;
    return at.set(variable, 'values');
  }
}
