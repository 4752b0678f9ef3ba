/** Reads what a type annotation promises, as far as its syntax shows. */
import type * as t from '@babel/types';
import { dottedName, typeArgumentsOf } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { readEnumType, type EnumType } from './types.js';

export type Shape =
  | { kind: 'enum'; type: EnumType }
  | { kind: 'result'; ok: Shape | undefined; err: Shape | undefined }
  | { kind: 'promise'; value: Shape | undefined }
  | { kind: 'never'; node: t.Node };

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
  if (node.type === 'TSNeverKeyword') return { kind: 'never', node };
  if (node.type === 'TSParenthesizedType') return inner(node.typeAnnotation);
  if (node.type === 'TSUnionType') {
    return node.types
      .filter(({ type }) => !/^TS(?:Null|Undefined|Void)Keyword$/.test(type))
      .map(inner)
      .reduce(unite, { kind: 'never', node });
  }
  if (node.type !== 'TSTypeReference') return undefined;

  const args = typeArgumentsOf(node);
  const dotted = dottedName(node.typeName);
  const binding = dotted && checker.scopes.bindingOf(dotted.root);
  if (binding && bound.has(binding.declaration)) return bound.get(binding.declaration);
  if (!binding) return dotted?.root.name === 'Promise' ? { kind: 'promise', value: inner(args[0]) } : undefined;
  const { declaration } = binding;
  if (declaration.type === 'TSTypeAliasDeclaration' && dotted.path.length === 0) {
    const params = declaration.typeParameters?.params ?? [];
    const given = new Map(params.map((param, index) => [param, inner(args[index] ?? param.default ?? undefined)]));
    return shapeOf(checker, declaration.typeAnnotation, given, depth + 1);
  }
  if (checker.analysis.uses.isMacroImport(dotted.root)) {
    const isResult = checker.analysis.refOf(node.typeName)?.path.at(-1) === 'Result';
    return isResult ? { kind: 'result', ok: inner(args[0]), err: inner(args[1]) } : undefined;
  }
  const type = readEnumType(checker, node);
  return type && { kind: 'enum', type };
}

/** Two types of one enum unite into one. Any other union allows what we cannot see. */
function unite(a: Shape | undefined, b: Shape | undefined): Shape | undefined {
  if (a?.kind === 'never') return b;
  if (b?.kind === 'never') return a;
  if (a?.kind !== 'enum' || b?.kind !== 'enum' || a.type.enum !== b.type.enum) return undefined;
  const off = new Map([...a.type.off].filter(([tag]) => b.type.off.has(tag)));
  return { kind: 'enum', type: { ...a.type, off, isVague: a.type.isVague || b.type.isVague } };
}
