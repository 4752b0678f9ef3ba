/** Describes the names at the top of a file. */
import type * as t from '@babel/types';
import { subspan } from '../diagnostics.js';
import { annotatedType, isFunction, memberKey, propertyName, spanOf, unwrap } from '../syntax/ast.js';
import { annotationOf, initOf, type Binding } from '../syntax/bindings.js';
import { OPAQUE, TypeReader, type Type } from '../syntax/types.js';
import { blockText } from '../template/scanner.js';
import { importedName } from '../template/types.js';
import type { Analysis } from './analysis.js';
import type { Local, Module, Ref } from './module.js';
import type { Refs } from './refs.js';

export function collectLocals(module: Module, analysis: Analysis, refs: Refs): void {
  const { values, types, namespaces } = analysis.scopes.top;
  for (const name of new Set([...values.keys(), ...(types?.keys() ?? []), ...(namespaces?.keys() ?? [])]))
    module.locals.set(name, describe(name, analysis, refs));
  for (const [name, { kind }] of namespaces ?? []) if (kind !== 'import') module.namespaces.add(name);
}

/** Reads the file's types. It sees the names at the top of the file, and the type parameters of `declaration`. */
export function typeReaderOf({ file, scopes }: Analysis, declaration?: t.Node): TypeReader {
  return new TypeReader(
    (node) => spanOf(file, node),
    ({ start }) => docBefore(file.text, start!),
    (root) => {
      const scope = scopes.bindingOf(root)?.scope;
      return !scope || scope === scopes.top || scope.node === declaration;
    },
  );
}

function docBefore(text: string, offset: number): string | undefined {
  while (/\s/.test(text[offset - 1] ?? '')) offset--;
  const comment = text.endsWith('*/', offset) ? text.slice(text.lastIndexOf('/*', offset - 3), offset) : '';
  return /^\/\*\*[^/]/.test(comment) ? blockText(comment) : undefined;
}

/** The return annotation of a function that has just one signature. */
export function returnTypeOf(binding: Binding | undefined, analysis: Analysis): Type | undefined {
  if (!binding || binding.changes || binding.kind === 'param' || annotationOf(binding)) return undefined;
  const fn = initOf(binding) ?? binding.declaration;
  const annotation = isFunction(fn) || fn.type === 'TSDeclareFunction' ? annotatedType(fn.returnType) : undefined;
  return annotation && typeReaderOf(analysis).read(annotation);
}

function describe(name: string, analysis: Analysis, refs: Refs): Local {
  const { scopes } = analysis;
  const [value, type] = [scopes.top.own(name, 'values'), scopes.top.own(name, 'types')];
  const namespace = scopes.top.own(name, 'namespaces');
  const binding = (value ?? type ?? namespace)!;
  const { declaration } = binding;
  const holder = scopes.parentOf(declaration)!;
  const statement = declaration.type === 'VariableDeclarator' ? holder : declaration;
  const ref = refs.ofBinding(binding);
  const isGeneric = declaration.type === 'ClassDeclaration' && !!declaration.typeParameters;
  const isOwnType = !!type && type.kind !== 'import';
  const [exportsValue, exportsType] = [statement, type?.declaration ?? statement].map(
    (node) => scopes.parentOf(node)?.type === 'ExportNamedDeclaration',
  ) as [boolean, boolean];

  return {
    span: subspan(spanOf(analysis.file, binding.id), 0, name.length),
    ref,
    imported: holder.type === 'ImportDeclaration' ? importedName(holder, declaration) : requiredName(ref),
    isType: !!type || !!namespace || ref?.kind === 'enum' || ref?.kind === 'module',
    isValue: !!value,
    kind:
      binding.kind === 'class'
        ? isGeneric
          ? 'generic class'
          : 'class'
        : binding.kind === 'function'
          ? 'function'
          : 'other',
    isSchema: !!value && !value.changes && makesSchema(initOf(value), analysis, refs),
    start: (isOwnType ? type.declaration : statement).start ?? 0,
    isExportedInPlace: exportsValue || exportsType,
    kept: exportsValue === exportsType ? undefined : exportsValue ? 'type' : 'value',
    exportedAs: [],
    // Declarations that merge are not read.
    type: !isOwnType
      ? undefined
      : type.changes
        ? { parameters: [], type: OPAQUE }
        : typeReaderOf(analysis, type.declaration).declaration(type.declaration),
    returns: returnTypeOf(value, analysis),
  };
}

/** What these libraries build is never a class. */
const SCHEMA_LIBRARIES = /^(?:zod|valibot|arktype|@valibot\/to-json-schema)(?:\/(?:v[34]|mini|v4-mini|v4\/mini))?$/;

/** True for an object that has `~standard`, and for a chain of calls that starts at a library of schemas, or at a schema. */
function makesSchema(init: t.Node | null | undefined, analysis: Analysis, refs: Refs, depth = 0): boolean {
  let node = init && unwrap(init);
  if (node?.type === 'ObjectExpression') return node.properties.some((member) => memberKey(member) === '~standard');
  if (node?.type !== 'CallExpression' || depth > 8) return false;
  while (node.type === 'CallExpression' || node.type === 'MemberExpression') {
    // These give what a schema has made of some data, which may be anything.
    if (node.type === 'MemberExpression' && /parse|code|assert|^from$|^\$/i.test(propertyName(node) ?? '$'))
      return false;
    node = unwrap(node.type === 'CallExpression' ? node.callee : node.object);
  }
  const [ref, binding] = [refs.of(node), analysis.scopes.bindingOf(node)];
  if (ref?.kind === 'module') return SCHEMA_LIBRARIES.test(ref.specifier);
  return !!binding && !binding.changes && makesSchema(initOf(binding), analysis, refs, depth + 1);
}

function requiredName(ref: Ref | undefined): Local['imported'] {
  return ref?.kind === 'module' && ref.path.length <= 1
    ? { specifier: ref.specifier, imported: ref.path[0] ?? '*' }
    : undefined;
}
