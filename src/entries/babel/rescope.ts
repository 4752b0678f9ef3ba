/** Brings Babel's scopes up to date after an expansion. Later plugins trust them, as when they drop unused imports. */
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

type Scope = NodePath['scope'];
type Binding = Scope['bindings'][string];

/**
 * Crawling costs more than the expansion, so the declarations that have not changed are kept out of it, with their
 * bindings and their references. `before` holds the statements as they were.
 */
export function rescope(program: NodePath<t.Program>, before: readonly t.Node[]): void {
  const { scope, node } = program;
  const { body } = node;
  const statementOf = (path: NodePath): t.Node | undefined => path.find((at) => at.parentPath === program)?.node;
  const old = Object.entries(scope.bindings);
  const still = new Set<t.Node | undefined>(body);
  const kept = new Set<t.Node | undefined>(before.filter((statement) => still.has(statement) && declares(statement)));
  // A variable that is declared twice or assigned to involves several statements, so all of those are crawled again.
  for (const [, { constant, path, constantViolations }] of old)
    if (!constant) for (const each of [path, ...constantViolations]) kept.delete(statementOf(each));
  if (kept.size === 0) return scope.crawl();

  const isKept = (path: NodePath): boolean => kept.has(statementOf(path));
  const references = old.map(([name, binding]) => [name, binding.referencePaths.filter(isKept)] as const);
  const bindings = new Map(old.filter(([, { path }]) => isKept(path)));
  for (const binding of bindings.values()) setReferences(binding, []);
  const tables = scope as unknown as Record<'globals' | 'references' | 'referencesSet' | 'uids' | 'uidsSet', object>;
  const { globals } = tables;
  const names = Object.entries(tables).filter(([key]) => /^(?:references|uids)(?:Set)?$/.test(key));

  node.body = body.filter((statement) => !kept.has(statement));
  scope.getOwnBinding = (name) => bindings.get(name) ?? scope.bindings[name];
  try {
    scope.crawl();
  } finally {
    delete (scope as Partial<Scope>).getOwnBinding;
    node.body = body;
    // Reading the body makes Babel update the index in each statement's path.
    program.get('body');
  }
  // If a kept name has become a global, this version of Babel bypassed `getOwnBinding`, so crawl everything.
  if ([...bindings.keys()].some((name) => Object.hasOwn(tables.globals, name))) return scope.crawl();

  Object.assign(scope.bindings, Object.fromEntries(bindings));
  Object.assign(tables.globals, { ...globals, ...tables.globals });
  for (const [key, table] of names) {
    const now = tables[key as keyof typeof tables];
    if (table instanceof Set) for (const name of table) (now as Set<unknown>).add(name);
    else if (table) Object.assign(now, table);
  }
  const places = new Map<t.Node | undefined, number>(body.map((statement, index) => [statement, index]));
  for (const [name, paths] of references) {
    const binding = scope.bindings[name];
    if (!binding || paths.length === 0) continue;
    // A crawl counts an `export` before any other reference.
    const placed = [...paths, ...binding.referencePaths].map((path) => ({
      path,
      at: path.isExportDeclaration() ? -1 : places.get(statementOf(path))!,
    }));
    setReferences(
      binding,
      placed.sort((a, b) => a.at - b.at).map(({ path }) => path),
    );
  }
}

function setReferences(binding: Binding, referencePaths: NodePath[]): void {
  Object.assign(binding, { referencePaths, references: referencePaths.length, referenced: referencePaths.length > 0 });
}

function declares(statement: t.Node): boolean {
  const node =
    statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
      ? statement.declaration
      : statement;
  return node?.type === 'VariableDeclaration'
    ? node.kind === 'const'
    : /^(?:Function|Class)Declaration$/.test(node?.type ?? '');
}
