/**
 * Keeps generated code out of a coverage report on the text path. Under Babel, istanbul skips a node that has no position.
 * A tool that reads text gives every node one, so there it takes a comment.
 */
import * as t from '@babel/types';
import { isNotCounted, notCounted } from '../expand/coverage.js';
import { some } from '../syntax/walk.js';

/** `copy` is what will be printed of `node`, which we made. Each node that gets a comment is added to `commented`. */
export function withCoverageHints(copy: t.Node, node: t.Node, commented: Set<t.Node>): t.Node {
  const hinted = <T extends t.Node>(target: T, part?: 'if' | 'else'): T => {
    const comments = target.leadingComments ?? [];
    if (!isNotCounted(comments)) target.leadingComments = [...comments, notCounted(part)];
    commented.add(target);
    return target;
  };
  const isOurs = (part: t.Node | null | undefined): boolean => !part || !some(part, isCounted);

  // Where an arm starts by reading the subject, the report should still point at the arm.
  if (copy.type === 'MemberExpression' && node.loc && t.isIdentifier((node as t.MemberExpression).object))
    copy.object.loc = node.loc;

  if (isChoice(node) && isOurs(node)) {
    if (copy.type === 'ConditionalExpression')
      return Object.assign(copy, { consequent: hinted(copy.consequent), alternate: hinted(copy.alternate) });
    // The tools that strip types drop a comment before `a || b`, but keep one in a branch of `?:`.
    const [test, never] = [t.booleanLiteral(true), t.booleanLiteral(false)];
    return t.parenthesizedExpression(t.conditionalExpression(test, hinted(copy as t.Expression), hinted(never)));
  }
  if (node.loc || !(t.isStatement(node) || node.type === 'SwitchCase') || node.type === 'BlockStatement') return copy;
  if (isOurs(node)) return hinted(copy);
  if (node.type !== 'IfStatement') return copy;
  return isOurs(node.alternate) ? hinted(copy, 'else') : isOurs(node.consequent) ? hinted(copy, 'if') : copy;
}

function isChoice(node: t.Node): boolean {
  return node.type === 'ConditionalExpression' || node.type === 'LogicalExpression';
}

/** Whether coverage should count the node: a statement, function or branch of the user's, or an arm. */
function isCounted(node: t.Node): boolean {
  if (typeof node.start === 'number' && (isChoice(node) || node.type === 'AssignmentPattern')) return true;
  const branches = node.extra?.branchComments as t.Comment[][] | undefined;
  if (branches) return !branches.every(isNotCounted);
  return (
    node.loc?.start.line !== undefined && (t.isStatement(node) || t.isFunction(node) || node.type === 'SwitchCase')
  );
}
