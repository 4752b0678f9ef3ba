/**
 * What every name in a file refers to, and what holds each node. `binder.ts` fills it in.
 *
 * Babel's own scope tracking does not serve here: it knows neither types nor TypeScript's enums and namespaces, and it
 * is stale whenever a plugin such as istanbul or the React Compiler has rewritten the file before the macro runs.
 */
import type * as t from '@babel/types';
import { isClass, isFunction, uninstrumented } from './ast.js';
import { Scope, type Binding } from './bindings.js';

export class Scopes {
  readonly top: Scope;
  readonly all: Binding[] = [];
  readonly bindings = new Map<t.Node, Binding>();
  readonly parents = new Map<t.Node, t.Node>();
  /** Every name that the file spells, so that generated names can avoid them. */
  readonly names = new Set<string>();
  /** Every name that is declared as a value in some scope. */
  readonly declared = new Set<string>();
  /** Every name that is read or written where nothing declares it. */
  readonly globals = new Set<string>();
  /** Labels that are repeated inside themselves, which only a function boundary makes legal. */
  readonly nestedLabels = new Set<string>();
  readonly requires: t.CallExpression[] = [];
  readonly typeReferences: t.TSTypeReference[] = [];
  readonly functions: t.Function[] = [];
  readonly yields: t.YieldExpression[] = [];
  /** The functions that read their own `this`. */
  readonly readsThis = new Set<t.Node>();
  /** The functions that read their own `arguments`, `super` or `new.target`. */
  readonly readsFrame = new Set<t.Node>();
  /** The functions, and other scopes, with JSX anywhere inside them. */
  readonly holdsJsx = new Set<t.Node>();
  /** Names in types that nothing in the file declares. */
  readonly freeInTypes: { id: t.Node; isValue: boolean }[] = [];
  /** The file has an annotation, a cast or a declaration of a type. */
  hasTypes = false;
  /** The file uses `with` or direct `eval`, so any variable may change behind our back. */
  isDynamic = false;

  constructor(program: t.Program) {
    this.top = new Scope(program, undefined, true);
  }

  /** What an identifier declares or refers to; undefined for a global. */
  bindingOf(id: t.Node): Binding | undefined {
    return this.bindings.get(id);
  }

  /** Makes a generated identifier one more reference to what `original` names. */
  alias<T extends t.Node>(made: T, original: t.Node): T {
    const binding = this.bindings.get(original);
    if (binding) this.bindings.set(made, binding);
    return made;
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  /** The node together with the parentheses, casts and coverage counters around it, and what holds that. */
  placeOf(node: t.Node): { outer: t.Node; parent: t.Node } {
    let [outer, parent] = [node, this.parents.get(node)!];
    while (uninstrumented(parent) === node) [outer, parent] = [parent, this.parents.get(parent)!];
    return { outer, parent };
  }

  closest(node: t.Node, test: (ancestor: t.Node) => boolean): t.Node | undefined {
    let ancestor = this.parents.get(node);
    while (ancestor && !test(ancestor)) ancestor = this.parents.get(ancestor);
    return ancestor;
  }

  /** The function whose parameters or body hold the node. A method's computed key and decorators lie outside it. */
  functionOf(node: t.Node): t.Function | undefined {
    for (let parent = this.parents.get(node); parent; node = parent, parent = this.parents.get(node)) {
      if (node.type === 'Decorator' && !isClass(parent)) parent = this.closest(node, isClass) ?? parent;
      else if (isFunction(parent) && !('key' in parent && parent.key === node)) return parent;
    }
    return undefined;
  }
}
