/** Reads what a type annotation promises, as far as its syntax shows. */
import type * as t from '@babel/types';
import type { Span } from '../diagnostics.js';
import { analysisOf } from '../project/analyses.js';
import { dottedName, typeArgumentsOf } from '../syntax/ast.js';
import { returnTypeOf } from '../syntax/bindings.js';
import { Checker } from './context.js';
import { readEnumType, type EnumType } from './types.js';

export type Shape =
  | { kind: 'enum'; type: EnumType }
  | { kind: 'result'; ok: Shape | undefined; err: Shape | undefined }
  | { kind: 'promise'; value: Shape | undefined }
  | { kind: 'never'; span: Span };

type Bound = ReadonlyMap<t.Node, Shape | undefined>;

/** Aliases of one another end here. */
const MAX_ALIASES = 16;

export function shapeOf(
  checker: Checker,
  node: t.TSType | undefined,
  bound: Bound = new Map(),
  depth = 0,
): Shape | undefined {
  if (!node || depth > MAX_ALIASES) return undefined;
  const inner = (part: t.TSType | undefined): Shape | undefined => shapeOf(checker, part, bound, depth);
  if (node.type === 'TSNeverKeyword') return { kind: 'never', span: checker.span(node) };
  if (node.type === 'TSParenthesizedType') return inner(node.typeAnnotation);
  if (node.type === 'TSUnionType') {
    return node.types
      .filter(({ type }) => !/^TS(?:(?:Null|Undefined|Void|String|Number|Boolean)Keyword|LiteralType)$/.test(type))
      .map(inner)
      .reduce(unite, { kind: 'never', span: checker.span(node) });
  }
  if (node.type !== 'TSTypeReference') return undefined;

  const args = typeArgumentsOf(node);
  const dotted = dottedName(node.typeName);
  const binding = dotted && checker.scopes.bindingOf(dotted.root);
  if (binding && bound.has(binding.declaration)) return bound.get(binding.declaration);
  if (!binding) return dotted?.root.name === 'Promise' ? { kind: 'promise', value: inner(args[0]) } : undefined;
  const { declaration } = binding;
  const expand = (home: Checker, alias: t.TSTypeAliasDeclaration): Shape | undefined => {
    const params = alias.typeParameters?.params ?? [];
    const given = new Map(
      params.map((param, index) => [
        param,
        args[index] ? inner(args[index]) : shapeOf(home, param.default ?? undefined, undefined, depth + 1),
      ]),
    );
    return shapeOf(home, alias.typeAnnotation, given, depth + 1);
  };
  if (declaration.type === 'TSTypeAliasDeclaration' && dotted.path.length === 0) return expand(checker, declaration);
  const { analysis } = checker;
  const ref = analysis.refOf(node.typeName);
  if (analysis.uses.isMacroImport(dotted.root))
    return ref?.path.at(-1) === 'Result' ? { kind: 'result', ok: inner(args[0]), err: inner(args[1]) } : undefined;
  const type = readEnumType(checker, node);
  if (type) return { kind: 'enum', type };
  const found = elsewhere(checker, node.typeName);
  const alias = found?.home.scopes.top.types.get(found.name)?.declaration;
  return alias?.type === 'TSTypeAliasDeclaration' ? expand(found!.home, alias) : undefined;
}

/** The file and the name of an imported alias or function, if its annotation is worth reading. */
function elsewhere({ analysis, project }: Checker, name: t.Node): { home: Checker; name: string } | undefined {
  const ref = analysis.refOf(name);
  const found = ref?.kind === 'module' ? project.declarationAt(analysis.module, ref, false) : undefined;
  const home = found?.local.leadsToType ? analysisOf(found.module) : undefined;
  return home && { home: new Checker(home, project), name: found!.name };
}

export function awaited(shape: Shape | undefined): Shape | undefined {
  return shape?.kind === 'promise' ? shape.value : shape;
}

/** What a function's return annotation promises. */
export function declaredResult(checker: Checker, callee: t.Node): Shape | undefined {
  const own = returnTypeOf(checker.scopes.bindingOf(callee));
  if (own) return shapeOf(checker, own);
  const found = elsewhere(checker, callee);
  return found && shapeOf(found.home, returnTypeOf(found.home.scopes.top.values.get(found.name)));
}

/** Two types of one enum unite into one. Any other union allows what we cannot see. */
function unite(a: Shape | undefined, b: Shape | undefined): Shape | undefined {
  if (a?.kind === 'never') return b;
  if (b?.kind === 'never') return a;
  if (a?.kind !== 'enum' || b?.kind !== 'enum' || a.type.enum !== b.type.enum) return undefined;
  const off = new Map([...a.type.off].filter(([tag]) => b.type.off.has(tag)));
  return {
    kind: 'enum',
    type: {
      ...a.type,
      off,
      emptyGenerics: new Set([...a.type.emptyGenerics, ...b.type.emptyGenerics]),
      isVague: a.type.isVague || b.type.isVague,
    },
  };
}
