/** Small readers over a Babel AST that work the same on Babel 7 and 8. */
import type * as t from '@babel/types';
import type { SourceFile, Span } from '../diagnostics.js';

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

type Wrapper = t.Node & { expression: t.Expression };

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

/** Parentheses and type syntax around an expression, which are gone at run time. */
export function isWrapper(node: t.Node): node is Wrapper {
  return WRAPPERS.has(node.type);
}

/** A cast says that the author knows better than the types. */
export function isCast(node: t.Node): node is t.TSAsExpression | t.TSTypeAssertion {
  return node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
}

export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** Looks through the counters that istanbul puts before an expression, as in `(cov().s[0]++, value)`. */
export function uninstrumented(node: t.Node): t.Node {
  node = unwrap(node);
  if (node.type !== 'SequenceExpression' || node.expressions.length !== 2) return node;
  const [counter, value] = node.expressions as [t.Expression, t.Expression];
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
export function keyOf(member: t.Node): string | undefined {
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
export function typeArgumentsOf(node: t.TSTypeReference): t.TSType[] {
  const { typeArguments, typeParameters } = node as { typeArguments?: typeof node.typeParameters } & typeof node;
  return (typeArguments ?? typeParameters)?.params ?? [];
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
  const fallback = { line: 1, column: 0 };
  return { file, start: node.loc?.start ?? fallback, end: node.loc?.end ?? fallback };
}
