/** Says where statements can be lifted out of an expression. `expand/lift` handles exactly what this allows. */
import { getBindingIdentifiers } from '@babel/types';
import type * as t from '@babel/types';
import { isCall, isMember, isOptionalChain, isWrapper, unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import { some } from '../syntax/walk.js';
import { namesAsset, usesOtherMacro } from './foreign-code.js';
import type { MacroUses } from './uses.js';

const STATEMENTS = new Set([
  'ExpressionStatement',
  'ReturnStatement',
  'ThrowStatement',
  'IfStatement',
  'SwitchStatement',
  'WhileStatement',
  'DoWhileStatement',
  'ForStatement',
  'ExportDefaultDeclaration',
]);

const OPERATORS = new Set([
  'ArrayExpression',
  'AssignmentExpression',
  'AwaitExpression',
  'CallExpression',
  'ConditionalExpression',
  'ImportExpression',
  'JSXAttribute',
  'JSXExpressionContainer',
  'JSXFragment',
  'JSXOpeningElement',
  'JSXSpreadAttribute',
  'LogicalExpression',
  'MemberExpression',
  'NewExpression',
  'ObjectProperty',
  'OptionalCallExpression',
  'OptionalMemberExpression',
  'SequenceExpression',
  'SpreadElement',
  'TemplateLiteral',
  'UpdateExpression',
  'YieldExpression',
]);

const PLACES: Partial<Record<string, string>> = {
  SwitchCase: 'a `case` label',
  AssignmentPattern: 'a destructuring pattern',
  ArrayPattern: 'a destructuring pattern',
  ObjectPattern: 'a destructuring pattern',
  RestElement: 'a destructuring pattern',
  ObjectMethod: "a method's computed name",
  Decorator: 'a decorator',
};

/** The position, in words, that keeps statements from being lifted out at `node`; undefined where they can be. */
export function obstacleAt(node: t.Node, scopes: Scopes, uses: MacroUses): string | undefined {
  if (scopes.isDynamic) return 'a file that uses `eval` or `with`';
  for (let child = node, parent = scopes.parentOf(child)!; ; child = parent, parent = scopes.parentOf(child)!) {
    if (STATEMENTS.has(parent.type) || (parent.type === 'ArrowFunctionExpression' && parent.body === child))
      return undefined;
    switch (parent.type) {
      case 'VariableDeclarator': {
        const isLoopHead = /^For(In|Of)/.test(scopes.parentOf(scopes.parentOf(parent)!)!.type);
        const inBody = (scopes.parentOf(scopes.parentOf(parent)!) as t.For).body === scopes.parentOf(parent);
        return isLoopHead && !inBody ? "a loop's variable" : undefined;
      }
      case 'ForInStatement':
      case 'ForOfStatement': {
        const bound = parent.left.type === 'VariableDeclaration' ? Object.keys(getBindingIdentifiers(parent.left)) : [];
        const isOwn = (id: t.Node): boolean =>
          id.type === 'Identifier' && bound.includes(id.name) && scopes.bindingOf(id)?.scope.node === parent;
        return child !== parent.right || some(child, isOwn) ? "a loop's variable" : undefined;
      }
      default: {
        if (usesOtherMacro(parent, scopes, uses)) return 'a use of another macro';
        if (namesAsset(parent)) return 'a `new URL` or `new Worker` that a bundler reads';
        const obstacle = obstacleIn(parent, child);
        if (obstacle) return obstacle;
      }
    }
  }
}

function obstacleIn(parent: t.Node, child: t.Node): string | undefined {
  if (isCall(parent)) {
    // In `(a?.b)()` the parentheses end the chain, yet the call keeps its receiver.
    const continuesChain = isOptionalChain(parent) && isOptionalChain(withoutNonNull(parent.callee));
    if (isOptionalChain(unwrap(parent.callee)) && !continuesChain) return 'a call of a parenthesised optional chain';
  }
  if (OPERATORS.has(parent.type) || isWrapper(parent)) return undefined;
  switch (parent.type) {
    case 'BinaryExpression':
      return parent.operator === '|>' ? 'a pipeline' : undefined;
    case 'UnaryExpression':
      return parent.operator === 'delete' && isOptionalChain(unwrap(child))
        ? '`delete` of an optional chain'
        : undefined;
    case 'TaggedTemplateExpression':
      return isMember(unwrap(parent.tag)) ? 'a template tagged with a method' : undefined;
    case 'ObjectExpression': {
      // A class expression takes its name from its property key, and would lose that name in a temporary.
      const earlier = parent.properties.slice(0, parent.properties.indexOf(child as t.ObjectProperty));
      const isClass = (member: t.Node): boolean =>
        member.type === 'ObjectProperty' && unwrap(member.value).type === 'ClassExpression';
      return earlier.some(isClass) ? 'an object literal, after a class' : undefined;
    }
    case 'JSXElement':
      // The JSX runtimes disagree on whether `key` is evaluated in its place or after the children.
      return parent.openingElement.attributes.some(isKeyWithEffects)
        ? 'an element whose `key` has side effects'
        : undefined;
    default:
      return (
        PLACES[parent.type] ?? (parent.type.startsWith('Class') ? 'a class heading or member name' : 'this position')
      );
  }
}

export function withoutNonNull(node: t.Node): t.Node {
  return node.type === 'TSNonNullExpression' ? withoutNonNull(node.expression) : node;
}

function isKeyWithEffects(attribute: t.Node): boolean {
  const hasEffect = (node: t.Node): boolean =>
    /^(?:Call|OptionalCall|New|Update|Assignment|Await|Yield|TaggedTemplate)Expression$/.test(node.type);
  return attribute.type === 'JSXAttribute' && attribute.name.name === 'key' && some(attribute, hasEffect);
}
