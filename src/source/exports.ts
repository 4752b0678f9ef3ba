/** Fills in a module's top-level names and exports, ES and CommonJS alike. */
import * as t from '@babel/types';
import { dottedName, dottedText, keyOf, nameOf, unwrap } from '../syntax/ast.js';
import { forEachChild, some } from '../syntax/walk.js';
import { returnTypeOf, type Binding } from '../syntax/bindings.js';
import { fieldsOf, importedName } from '../template/types.js';
import type { Analysis } from './analysis.js';
import { collectJsDocImports } from './jsdoc.js';
import type { Local, Ref } from './module.js';

export function collectExports(analysis: Analysis): void {
  const { module, scopes } = analysis;
  for (const name of new Set([...scopes.top.values.keys(), ...scopes.top.types.keys()])) {
    const local = describe(analysis, scopes.top.values.get(name), scopes.top.types.get(name));
    module.locals.set(name, local);
    if (local.isExportedInPlace) {
      local.exportedAs.push(name);
      module.exports.set(name, local.ref);
    }
  }

  if (module.file.text.includes('@import')) collectJsDocImports(module);

  const add = (name: string, node: t.Node): void => {
    const id = unwrap(node);
    const local = id.type === 'Identifier' ? module.locals.get(id.name) : undefined;
    local?.exportedAs.push(name);
    // CommonJS may assign one export twice, and then which value a reader sees is not known.
    module.exports.set(name, module.exports.has(name) ? undefined : (local?.ref ?? analysis.refOf(node)));
  };
  for (const statement of analysis.program.body) {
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
      const { left, right, operator } = statement.expression;
      const target = dottedName(left);
      if (!target || operator !== '=' || scopes.bindingOf(target.root)) continue;
      const found = /^(?:module\.)?exports(?:\.([^.]+))?$/.exec([target.root.name, ...target.path].join('.'));
      if (!found) continue;
      module.isCommonJs = true;
      if (found[1] !== undefined) add(found[1], right);
      else if (right.type !== 'ObjectExpression') add('=', right);
      else
        for (const member of right.properties)
          if (member.type === 'ObjectProperty' && keyOf(member)) add(keyOf(member)!, member.value);
    }
  }
}

function describe(analysis: Analysis, value: Binding | undefined, type: Binding | undefined): Local {
  const { scopes } = analysis;
  const binding = (value ?? type)!;
  const { declaration } = binding;
  const holder = scopes.parentOf(declaration)!;
  const statement = declaration.type === 'VariableDeclarator' ? scopes.parentOf(holder)! : holder;
  const ref = analysis.refOfBinding(binding);
  const shape = type && !type.changes ? type.declaration : undefined;
  const isGeneric = declaration.type === 'ClassDeclaration' && !!declaration.typeParameters;
  const namesType = (node: t.Node): boolean => node.type === 'TSNeverKeyword' || node.type === 'TSTypeReference';

  let fields: string[] | undefined;
  if (shape?.type === 'TSInterfaceDeclaration' && !shape.extends?.length && !value) fields = fieldsOf(shape.body);
  else if (shape?.type === 'TSTypeAliasDeclaration') fields = fieldsOf(shape.typeAnnotation);
  const isAlias =
    type?.declaration.type === 'TSTypeAliasDeclaration' && type.declaration.typeAnnotation.type !== 'TSTypeLiteral';

  let heritage: t.Node[] = [];
  if (declaration.type === 'ClassDeclaration')
    heritage = [declaration.superClass ?? [], declaration.implements ?? []].flat();
  else if (shape?.type === 'TSInterfaceDeclaration') heritage = shape.extends ?? [];
  const supertypes = heritage.flatMap((node) => {
    const named = 'expression' in node && typeof node.expression === 'object' ? node.expression : node;
    const name = dottedText(named)?.split('.').at(-1);
    return name === undefined ? [] : { name, ref: analysis.refOf(named) };
  });

  const alias = shape?.type === 'TSTypeAliasDeclaration' ? shape : undefined;
  const aliased = alias?.typeAnnotation.type === 'TSUnionType' ? alias.typeAnnotation.types : [alias?.typeAnnotation];
  const isNamed = aliased.some((node) => node?.type === 'TSTypeReference');
  const mentions: Ref[] = [];
  const collect = (node: t.Node): void => {
    const mentioned = node.type === 'TSTypeReference' ? analysis.refOf(node.typeName) : undefined;
    if (mentioned && mentioned.kind !== 'global') mentions.push(mentioned);
    forEachChild(node, collect);
  };
  if (type?.kind === 'type') collect(type.declaration);

  return {
    ref,
    imported: holder.type === 'ImportDeclaration' ? importedName(holder, declaration) : requiredName(ref),
    isType: !!type || ref?.kind === 'enum' || ref?.kind === 'module',
    isValue: !!value,
    kind:
      binding.kind === 'class'
        ? isGeneric
          ? 'generic class'
          : 'class'
        : binding.kind === 'function'
          ? 'function'
          : 'other',
    isExportedInPlace: statement.type === 'ExportNamedDeclaration',
    exportedAs: [],
    fields,
    isAlias,
    leadsToType: isNamed || /^TS(?:TypeReference|UnionType)$/.test(returnTypeOf(value)?.type ?? ''),
    supertypes,
    mentions: [...mentions, ...(type?.kind === 'type' ? supertypes.flatMap(({ ref }) => ref ?? []) : [])],
    mayBeVoid: isNamed || aliased.some((node) => /^TS(?:Void|Undefined)Keyword$/.test(node?.type ?? '')),
    mayBeUninhabited: type?.kind === 'type' && some(type.declaration, isAlias ? namesType : t.isTSNeverKeyword),
  };
}

function requiredName(ref: Ref | undefined): Local['imported'] {
  return ref?.kind === 'module' && ref.path.length <= 1
    ? { specifier: ref.specifier, imported: ref.path[0] ?? '*' }
    : undefined;
}
