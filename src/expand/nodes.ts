/** Shorthands for the plain JavaScript nodes that expansion makes. They are the same in Babel 7 and 8. */
import * as t from '@babel/types';
import { isAnonymousDefinition, isCall, isMember, isOptionalChain, unwrap } from '../syntax/ast.js';

/** Maps a generated node to the source of `origin`. */
export function at<T extends t.Node>(origin: t.Node, node: T): T {
  node.loc ??= origin.loc;
  return node;
}

export function member(object: t.Expression, name: string): t.MemberExpression {
  return t.memberExpression(object, t.identifier(name));
}

export function optionalMember(object: t.Expression, name: string): t.OptionalMemberExpression {
  return t.optionalMemberExpression(object, t.identifier(name), false, true);
}

export function equals(left: t.Expression, text: string): t.BinaryExpression {
  return t.binaryExpression('===', left, t.stringLiteral(text));
}

export function either(tests: t.Expression[]): t.Expression {
  return joinInRuns(tests, (run) => run.reduce((left, right) => t.logicalExpression('||', left, right)));
}

const MAX_RUN = 100;

/** Joins a long list of operands as a tree of short runs. One chain of thousands would overflow the stack of every tool that reads it. */
export function joinInRuns<T>(operands: T[], join: (run: T[]) => T): T {
  if (operands.length <= MAX_RUN) return join(operands);
  const half = operands.length >> 1;
  return join([operands.slice(0, half), operands.slice(half)].map((each) => joinInRuns(each, join)));
}

export function property(name: string, value: t.Expression): t.ObjectProperty {
  const key = t.isValidIdentifier(name, false) ? t.identifier(name) : t.stringLiteral(name);
  return t.objectProperty(key, value, false, value.type === 'Identifier' && value.name === name);
}

export function tagged(tag: string, value?: t.Expression): t.ObjectExpression {
  return t.objectExpression([
    property('tag', t.stringLiteral(tag)),
    ...(value ? [property('value', unnamed(value))] : []),
  ]);
}

export function declare(
  kind: 'const' | 'let',
  id: t.VariableDeclarator['id'],
  init?: t.Expression,
): t.VariableDeclaration {
  return t.variableDeclaration(kind, [t.variableDeclarator(id, init && unnamed(init))]);
}

export function assign(target: t.AssignmentExpression['left'], value: t.Expression): t.AssignmentExpression {
  return t.assignmentExpression('=', target, unnamed(value));
}

/** `(0, value)`: the value, and no longer a reference or a nameable definition. */
export function detach(value: t.Expression): t.Expression {
  return t.sequenceExpression([t.numericLiteral(0), value]);
}

/** Keeps an anonymous function from being named after the variable or property that we put it in. */
export function unnamed(value: t.Expression): t.Expression {
  return isAnonymousDefinition(value) ? detach(value) : value;
}

/** Whether `parent` would use a member expression in place of `child` as more than its value: for `this`, or to delete it. */
function takesReference(parent: t.Node, child: t.Node): boolean {
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type === 'TaggedTemplateExpression') return parent.tag === child;
  return isCall(parent) && parent.callee === child;
}

/** Makes `value` fit where `child`, a call, stood in `parent`: a call is never a reference, a chain or a definition. */
export function asValue(value: t.Expression, parent: t.Node, child: t.Node): t.Expression {
  const inner = unwrap(value);
  const isReference = isMember(inner) || inner.type === 'Identifier';
  const changesMeaning =
    (isReference && takesReference(parent, child)) ||
    (inner.type === 'Identifier' && parent.type === 'UnaryExpression') ||
    (inner.type === 'StringLiteral' && parent.type === 'ExpressionStatement') ||
    isOptionalChain(inner) ||
    isAnonymousDefinition(inner);
  return changesMeaning ? detach(value) : value;
}

export function pure<T extends t.Node>(node: T): T {
  return t.addComment(node, 'leading', '#__PURE__');
}
