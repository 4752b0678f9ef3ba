/** Fills in a module's exports, ES and CommonJS alike. */
import type * as t from '@babel/types';
import { dottedName, memberKey, nameOf, unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import type { Analysis } from './analysis.js';
import type { Module } from './module.js';
import type { Refs } from './refs.js';

export function collectExports(module: Module, { program, scopes }: Analysis, refs: Refs): void {
  const addLocal = (name: string, localName: string): void => {
    const local = module.locals.get(localName);
    local?.exportedAs.push(name);
    if (local?.type) module.typeExports.set(name, { kind: 'local', name: localName, path: [] });
  };
  for (const [name, { isExportedInPlace, ref }] of module.locals) {
    if (!isExportedInPlace) continue;
    addLocal(name, name);
    module.exports.set(name, ref);
  }

  const add = (name: string, node: t.Node): void => {
    const id = unwrap(node);
    const local = id.type === 'Identifier' ? module.locals.get(id.name) : undefined;
    if (id.type === 'Identifier') addLocal(name, id.name);
    // CommonJS may assign one export twice, and then which value a reader sees is not known.
    module.exports.set(name, module.exports.has(name) ? undefined : (local?.ref ?? refs.of(node)));
  };
  const forget = (names: Iterable<string>): void => [...names].forEach((name) => module.exports.set(name, undefined));
  for (const statement of program.body) {
    if (statement.type === 'ExportAllDeclaration') module.stars.push(statement.source.value);
    else if (statement.type === 'TSExportAssignment') add('=', statement.expression);
    else if (statement.type === 'ExportDefaultDeclaration') {
      const { declaration } = statement;
      add('default', 'id' in declaration && declaration.id ? declaration.id : declaration);
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const specifier of statement.specifiers) {
        const name = nameOf(specifier.exported)!;
        const local = specifier.type === 'ExportSpecifier' ? specifier.local : undefined;
        if (statement.source) {
          module.exports.set(name, {
            kind: 'module',
            specifier: statement.source.value,
            path: local ? [nameOf(local)!] : [],
          });
        } else if (local) add(name, local);
      }
    } else if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { right } = statement.expression;
      const name = assignedExport(statement.expression, scopes);
      if (name === undefined) continue;
      module.isCommonJs = true;
      if (name !== '=' || right.type !== 'ObjectExpression') add(name, right);
      else
        for (const member of right.properties) {
          const key = memberKey(member);
          if (key === undefined) forget(module.exports.keys());
          else add(key, member.type === 'ObjectProperty' ? member.value : member);
        }
    }
  }
  if (!module.isCommonJs) return;
  // An assignment inside a function or a condition may or may not run, and a second `module.exports` replaces the first.
  let wholes = 0;
  for (const [node, parent] of scopes.parents) {
    const name = node.type === 'AssignmentExpression' ? assignedExport(node, scopes) : undefined;
    const isNested =
      name !== undefined && parent.type !== 'AssignmentExpression' && scopes.parentOf(parent) !== program;
    if (name === '=' && (++wholes > 1 || isNested)) forget(module.exports.keys());
    else if (isNested) forget([name]);
  }
}

/** The export that a CommonJS assignment sets, with `=` for `module.exports` as a whole. */
export function assignedExport({ left, operator }: t.AssignmentExpression, scopes: Scopes): string | undefined {
  const target = dottedName(left);
  if (!target || operator !== '=' || scopes.bindingOf(target.root)) return undefined;
  const found = /^(?:module\.)?exports(?:\.([^.]+))?$/.exec([target.root.name, ...target.path].join('.'));
  return found ? (found[1] ?? '=') : undefined;
}
