/** Small readers over a Babel AST that work the same on Babel 7 and 8. */
import type * as t from '@babel/types';
import { FILE_START, type SourceFile, type Span } from '../diagnostics.js';
import { forEachChild } from './walk.js';

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export function isFunction(node: t.Node): node is t.Function {
  return FUNCTIONS.has(node.type);
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

type Wrapper = t.Node & { expression: t.Expression };

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'AsExpression',
]);

/** Parentheses and type syntax around an expression, which are gone at run time. */
export function isWrapper(node: t.Node): node is Wrapper {
  return WRAPPERS.has(node.type);
}

/** A cast says that the author knows better than the types. */
function isCast(node: t.Node): boolean {
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined;
  if (type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'const') return false;
  return /^(?:TSAsExpression|TSTypeAssertion|TypeCastExpression|AsExpression)$/.test(node.type);
}

/** Whether an expression is a cast, under any parentheses and `!`. JSDoc writes one as a comment before parentheses. */
export function hasCast(node: t.Node, text: string): boolean {
  const open = node.type === 'ParenthesizedExpression' ? node.start : (node.extra?.parenStart as number | undefined);
  const before = open ? text.slice(Math.max(0, open - 500), open).trimEnd() : '';
  if (before.endsWith('*/') && /@type\b/.test(before.slice(before.lastIndexOf('/*')))) return true;
  return isCast(node) || (isWrapper(node) && hasCast(node.expression, text));
}

export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/**
 * Looks through what other tools put before an expression: istanbul's counter in `(cov().s[0]++, value)`, and the zero in
 * `(0, module.name)`, as `tsc` writes an import in CommonJS.
 */
export function uninstrumented(node: t.Node): t.Node {
  node = unwrap(node);
  if (node.type !== 'SequenceExpression' || node.expressions.length !== 2) return node;
  const [counter, value] = node.expressions as [t.Expression, t.Expression];
  if (counter.type === 'NumericLiteral' && isMember(value)) return value;
  return counter.type === 'UpdateExpression' && !counter.loc ? uninstrumented(value) : node;
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export type Call = t.CallExpression | t.OptionalCallExpression;

export function isCall(node: t.Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

export function isOptionalChain(node: t.Node): node is t.OptionalMemberExpression | t.OptionalCallExpression {
  return node.type === 'OptionalMemberExpression' || node.type === 'OptionalCallExpression';
}

/** A function or class that takes its `name` from whatever it is assigned to. */
export function isAnonymousDefinition(node: t.Node): boolean {
  const inner = unwrap(node);
  if (inner.type === 'FunctionExpression' || inner.type === 'ClassExpression') return !inner.id;
  return inner.type === 'ArrowFunctionExpression';
}

/** The name in `a.name`; undefined for computed and private access. */
export function propertyName(node: t.MemberExpression | t.OptionalMemberExpression): string | undefined {
  return !node.computed && node.property.type === 'Identifier' ? node.property.name : undefined;
}

/** Whether the child at `key` is a property's name as written, rather than an expression. */
export function isPropertyName(holder: t.Node, key: string): boolean {
  return (key === 'key' || key === 'property') && !(holder as { computed?: boolean }).computed;
}

/** The text of an identifier or string literal, as used for keys and for export names. */
export function nameOf(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : undefined;
}

/** The key of an object member, unless it is computed or the member is a spread. */
export function memberKey(member: t.Node): string | undefined {
  return 'key' in member && !('computed' in member && member.computed) ? nameOf(member.key) : undefined;
}

/** Splits `a.b.c`, as an expression or as a type name, into its root and the names after it. */
export function dottedName(node: t.Node): { root: t.Identifier; path: string[] } | undefined {
  const path: string[] = [];
  for (;;) {
    node = unwrap(node);
    if (node.type === 'Identifier') return { root: node, path };
    const name = node.type === 'TSQualifiedName' ? node.right.name : isMember(node) ? propertyName(node) : undefined;
    if (name === undefined) return undefined;
    path.unshift(name);
    node = node.type === 'TSQualifiedName' ? node.left : (node as t.MemberExpression).object;
  }
}

export function dottedText(node: t.Node): string | undefined {
  const dotted = dottedName(node);
  return dotted && [dotted.root.name, ...dotted.path].join('.');
}

/** The module named by `require('...')`. */
export function requiredModule(node: t.Node): string | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined;
  const [specifier] = node.arguments;
  return node.callee.name === 'require' && specifier?.type === 'StringLiteral' ? specifier.value : undefined;
}

/** Babel 8 renamed `typeParameters` to `typeArguments` on type references. */
export function typeArgumentsOf(node: t.Node): t.TSType[] {
  const { typeArguments, typeParameters } = node as Partial<
    Record<'typeArguments' | 'typeParameters', t.TSTypeParameterInstantiation>
  >;
  return (typeArguments ?? typeParameters)?.params ?? [];
}

/** The `return` statements of a function's body, less those of the functions inside it. */
export function returnsOf(body: t.Node): t.ReturnStatement[] {
  const found: t.ReturnStatement[] = [];
  const visit = (node: t.Node): void => {
    if (node.type === 'ReturnStatement') found.push(node);
    else if (!isFunction(node) && !node.type.endsWith('Expression')) forEachChild(node, visit);
  };
  visit(body);
  return found;
}

/** A string in Babel 7, an Identifier in Babel 8. */
export function typeParameterName({ name }: t.TSTypeParameter): string {
  return typeof name === 'string' ? name : (name as t.Identifier).name;
}

/** The type inside a `: T` annotation. */
export function annotatedType(annotation: t.Node | null | undefined): t.TSType | undefined {
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

export function spanOf(file: SourceFile, node: t.Node): Span {
  return { file, start: node.loc?.start ?? FILE_START, end: node.loc?.end ?? FILE_START };
}

const STATEMENT_LISTS = new Set(['Program', 'BlockStatement', 'StaticBlock', 'TSModuleBlock', 'SwitchCase']);

export function listsStatements(
  node: t.Node,
): node is t.Program | t.BlockStatement | t.StaticBlock | t.TSModuleBlock | t.SwitchCase {
  return STATEMENT_LISTS.has(node.type);
}

/** The statements that a node lists, after its directives. Undefined for a node that has no such list. */
export function statementsOf(node: t.Node): t.Node[] | undefined {
  if (!listsStatements(node)) return undefined;
  if (node.type === 'SwitchCase') return node.consequent;
  return 'directives' in node && node.directives.length > 0 ? [...node.directives, ...node.body] : node.body;
}
