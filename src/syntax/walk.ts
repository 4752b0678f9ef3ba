/** Walks and copies an AST without Babel's paths, which cost far more than the nodes. */
import { VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';

type KeyTable = Readonly<Record<string, readonly string[] | undefined>>;
type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

const childKeys = new Map<string, readonly string[]>();
const learnt = new WeakSet<KeyTable>();

/** The Babel that hosts a build may be newer than ours, with more kinds of node and other names for their children. */
export function learnNodeTypes(table: KeyTable): void {
  if (learnt.has(table)) return;
  learnt.add(table);
  for (const [type, keys = []] of Object.entries(table))
    childKeys.set(type, [...new Set([...(childKeys.get(type) ?? []), ...keys])]);
}

learnNodeTypes(VISITOR_KEYS);
// The parser puts a parameter's decorators on these too, where Babel's own walk does not look.
learnNodeTypes({ ArrayPattern: ['decorators'], RestElement: ['decorators'], TSParameterProperty: ['decorators'] });

export function forEachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  for (const key of childKeys.get(node.type) ?? []) {
    const value = (node as unknown as Fields)[key];
    if (Array.isArray(value)) {
      for (const item of value) if (item) visit(item, key);
    } else if (typeof value === 'object' && value) visit(value, key);
  }
}

/** Replaces each child with what `replace` gives for it. A list is not changed but replaced, as nodes may share one. */
export function replaceChildren(node: t.Node, replace: (child: t.Node, key: string) => t.Node): void {
  const fields = node as unknown as Fields;
  for (const key of childKeys.get(node.type) ?? []) {
    const value = fields[key];
    if (Array.isArray(value)) fields[key] = value.map((item) => item && replace(item, key));
    else if (typeof value === 'object' && value) {
      const made = replace(value, key);
      if (made !== value) fields[key] = made;
    }
  }
}

/** A copy that shares no node with the original, or with itself. `edit` sees each copy after its children. */
export function deepCopy<T extends t.Node>(node: T, edit?: (copy: t.Node) => t.Node): T {
  const copy = { ...node };
  replaceChildren(copy, (child) => deepCopy(child, edit));
  return edit ? (edit(copy) as T) : copy;
}

/** Whether `test` holds anywhere in the tree, going below only the nodes that `enter` allows. */
export function some(node: t.Node, test: (node: t.Node) => boolean, enter?: (node: t.Node) => boolean): boolean {
  if (test(node)) return true;
  let found = false;
  if (!enter || enter(node)) forEachChild(node, (child) => void (found ||= some(child, test, enter)));
  return found;
}
