/** Where an expression needs parentheses, once it stands in another place than the one that it was written in. */
import * as t from '@babel/types';
import { isOptionalChain } from '../syntax/ast.js';

export interface Slot {
  parent: t.Node;
  key: string;
  /** Only what can be an operand may stand here, whatever the parent. */
  isOperand?: boolean;
}

export function isParenthesized(node: t.Node): boolean {
  return !!node.extra?.parenthesized;
}

const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The start and the end of a node's text, with all the parentheses around it. The parser notes only the first. */
export function rangeWithParentheses(node: t.Node, text: string): [number, number] {
  const skipTrivia = (offset: number): number => {
    TRIVIA.lastIndex = offset;
    TRIVIA.test(text);
    return TRIVIA.lastIndex;
  };
  const start = (node.extra?.parenStart as number | undefined) ?? node.start!;
  let end = node.end!;
  for (let open = start; open < node.start!; open = skipTrivia(open + 1)) end = skipTrivia(end) + 1;
  return [start, end];
}

/** These can stand before `.name` or `()`, and so anywhere. */
const PRIMARY =
  /^(?:Identifier|Super|Import|MetaProperty|(?:This|Member|Call|Import|TaggedTemplate|Array|Parenthesized)Expression|(?:String|Boolean|Null|BigInt|Template)Literal)$/;
/** At the start of a statement or of an arrow's body, these words begin a block or a declaration. */
const STATEMENT_START = /^(?:[{@]|(?:function|class|async\s+function)\b|let\s*\[)/;

/** Slots that take any expression, even a sequence. */
const OPEN =
  /^(?:(?:Return|Throw|If|While|DoWhile|Switch|ForIn)Statement\.\w+|ForStatement\.(?:test|update)|SwitchCase\.test|TemplateLiteral\.expressions|\w*MemberExpression\.property)$/;
/** Slots that take anything but a sequence, and that never start a statement. */
const DELIMITED =
  /\.(?:arguments|elements|value|init|initializer|key|consequent|alternate)$|^(?:Assignment\w+|ForOfStatement)\.right$|^(?:SpreadElement|YieldExpression|JSX\w+)\./;
/** Slots that take anything but a sequence, and that may start a statement or an arrow's body. */
const LEADING = /^(?:ExpressionStatement|ArrowFunctionExpression|ExportDefaultDeclaration|SequenceExpression)\./;

/** `start` is the beginning of the node's text. A slot that is not known gets parentheses, which are never wrong. */
export function needsParentheses(node: t.Node, start: string, { parent, key, isOperand }: Slot): boolean {
  if (!t.isExpression(node)) return false;
  if (parent.type === 'Decorator' || isAmbiguous(node, parent, key)) return true;
  const slot = isOperand ? '' : `${parent.type}.${key}`;
  if (OPEN.test(slot)) return false;
  if (node.type === 'SequenceExpression') return true;
  if (DELIMITED.test(slot)) return false;
  if (STATEMENT_START.test(start)) return true;
  if (LEADING.test(slot) || PRIMARY.test(node.type)) return false;

  const isOfOperator = /^(?:Binary|Logical|Unary|Await|Conditional)Expression$/.test(parent.type);
  if (node.type === 'NumericLiteral') return !isOfOperator;
  if (isOptionalChain(node)) return !isOfOperator && !isOptionalChain(parent);
  return !(slot === 'ConditionalExpression.test' && /^(?:Binary|Logical|Unary|Await)Expression$/.test(node.type));
}

/** Whether a parser could read the node together with what stands beside it, should that be other than it was. */
export function isAmbiguous(node: t.Node, parent: t.Node, key: string): boolean {
  if (isParenthesized(node)) return false;
  // TypeScript can take `a ? (b) : c => d` for an arrow function with a return type.
  if (key === 'alternate') return node.type === 'ArrowFunctionExpression';
  // V8 fails to parse `f({ a: 1 }, [x] = y)`.
  const argument = parent.type === 'SpreadElement' || key === 'arguments' ? node : undefined;
  if (argument?.type === 'AssignmentExpression' && t.isPattern(argument.left)) return true;
  // TypeScript takes `a < b, c > (d)` for a call with type arguments.
  const isListed = key === 'arguments' || key === 'elements' || parent.type === 'SequenceExpression';
  const isFollowed = isListed
    ? (parent as unknown as Record<string, t.Node[]>)[key]!.at(-1) !== node
    : parent.type === 'SpreadElement' || (key === 'left' && parent.type === 'BinaryExpression');
  return isFollowed && node.type !== 'SpreadElement' && endsInLessThan(node);
}

/** Whether the node has a `<` after which only a type's syntax may follow. */
function endsInLessThan(node: t.Node): boolean {
  if (isParenthesized(node)) return false;
  switch (node.type) {
    case 'BinaryExpression':
      return node.operator === '<' || endsInLessThan(node.left) || endsInLessThan(node.right);
    case 'LogicalExpression':
    case 'AssignmentExpression':
      return endsInLessThan(node.right);
    case 'ConditionalExpression':
      return endsInLessThan(node.alternate);
    case 'ArrowFunctionExpression':
      return endsInLessThan(node.body);
    case 'YieldExpression':
      return !!node.argument && endsInLessThan(node.argument);
    default:
      return false;
  }
}
