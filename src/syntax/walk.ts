/** Walks and copies an AST without Babel's paths, which cost far more than the nodes. */
import { VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';

export type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

const SIGNATURE = ['params', 'returnType'];

/** Children that our @babel/types does not list: those of Babel 8, which may host the build, and some decorators. */
const MORE_KEYS: Readonly<Record<string, readonly string[]>> = {
  ArrayPattern: ['decorators'],
  RestElement: ['decorators'],
  TSParameterProperty: ['decorators'],
  ClassDeclaration: ['superTypeArguments'],
  ClassExpression: ['superTypeArguments'],
  ExportNamespaceSpecifier: ['exportsFilter'],
  ImportNamespaceSpecifier: ['exportsFilter'],
  TaggedTemplateExpression: ['typeArguments'],
  TSCallSignatureDeclaration: SIGNATURE,
  TSConstructSignatureDeclaration: SIGNATURE,
  TSConstructorType: SIGNATURE,
  TSFunctionType: SIGNATURE,
  TSMethodSignature: SIGNATURE,
  TSEnumDeclaration: ['body'],
  TSImportType: ['source', 'typeArguments'],
  TSInstantiationExpression: ['typeArguments'],
  TSMappedType: ['key', 'constraint'],
  TSTypeParameter: ['name'],
  TSTypeQuery: ['typeArguments'],
  TSTypeReference: ['typeArguments'],
};

const CHILD_KEYS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(VISITOR_KEYS).map(([type, keys]) => [type, [...new Set([...keys, ...(MORE_KEYS[type] ?? [])])]]),
);

/** A kind of node that is newer than our Babel shows its children by their shape. */
export function childKeysOf(node: t.Node): readonly string[] {
  return CHILD_KEYS.get(node.type) ?? keysByShape(node);
}

function keysByShape(node: t.Node): string[] {
  const isChild = (value: unknown): boolean => typeof (value as t.Node | null | undefined)?.type === 'string';
  return Object.entries(node).flatMap(([key, value]) =>
    !key.endsWith('Comments') && [value].flat().some(isChild) ? key : [],
  );
}

export function forEachChild(node: t.Node, visit: (child: t.Node, key: string) => void): void {
  for (const key of childKeysOf(node)) {
    const value = (node as unknown as Fields)[key];
    if (Array.isArray(value)) {
      for (const item of value) if (item) visit(item, key);
    } else if (typeof value === 'object' && value) visit(value, key);
  }
}

/** Replaces each child with what `replace` gives for it. A list is not changed but replaced, as nodes may share one. */
export function replaceChildren(node: t.Node, replace: (child: t.Node, key: string) => t.Node): void {
  const fields = node as unknown as Fields;
  for (const key of childKeysOf(node)) {
    const value = fields[key];
    if (Array.isArray(value)) fields[key] = value.map((item) => item && replace(item, key));
    else if (typeof value === 'object' && value) {
      const made = replace(value, key);
      if (made !== value) fields[key] = made;
    }
  }
}

/** A copy that shares no node with the original, or with itself. `edit` sees each copy after its children. */
export function deepCopy<T extends t.Node>(root: T, edit?: (copy: t.Node, original: t.Node) => t.Node): T {
  const copyOf = (node: t.Node): t.Node => {
    // A spread sees too many shapes of node here to be quick.
    const copy = Object.assign({}, node);
    replaceChildren(copy, copyOf);
    return edit ? edit(copy, node) : copy;
  };
  return copyOf(root) as T;
}

/** Whether `test` holds anywhere in the tree, going below only the nodes that `enter` allows. */
export function some(root: t.Node, test: (node: t.Node) => boolean, enter?: (node: t.Node) => boolean): boolean {
  let found = false;
  const visit = (node: t.Node): void => {
    found ||= test(node);
    if (!found && (!enter || enter(node))) forEachChild(node, visit);
  };
  visit(root);
  return found;
}
