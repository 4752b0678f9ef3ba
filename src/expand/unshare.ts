/** Makes an expanded statement fit to hand back to Babel. */
import * as t from '@babel/types';
import { isCall, unwrap } from '../syntax/ast.js';
import { deepCopy } from '../syntax/walk.js';
import { applyBranchComments } from './coverage.js';

/**
 * Expansion puts one node in several places, and keeps nodes that an earlier plugin has queued. Babel caches paths and
 * scopes by node, so it has to get a copy.
 */
export function unshare(statement: t.Statement): t.Statement {
  return deepCopy(statement, (copy) => {
    if (copy.type === 'ConditionalExpression') applyBranchComments(copy);
    return shieldDestructuring(copy);
  });
}

/**
 * Puts parentheses around a destructuring assignment in two places that expansion can move it to. V8 fails to parse a
 * bare one after a literal, as in `f({ a: 1 }, [x] = y)`, and Babel's ES5 form loses its value at the end of a sequence.
 */
function shieldDestructuring(node: t.Node): t.Node {
  const shield = <T extends t.Node>(part: T): T | t.Expression => {
    const inner = unwrap(part);
    if (inner.type === 'SpreadElement') inner.argument = shield(inner.argument);
    return inner.type === 'AssignmentExpression' && t.isPattern(inner.left) ? t.parenthesizedExpression(inner) : part;
  };
  if (isCall(node) || node.type === 'NewExpression') node.arguments = node.arguments.map(shield);
  else if (node.type === 'SequenceExpression') node.expressions.push(shield(node.expressions.pop()!));
  return node;
}
