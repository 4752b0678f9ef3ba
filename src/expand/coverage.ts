/**
 * What source maps and coverage make of generated code. istanbul counts the statements, branches and functions that
 * have a position, so ours get none, and an arm gets its own. These are the two cases where that is not enough.
 */
import type * as t from '@babel/types';

/** Tells istanbul to skip a node that it would count regardless. Babel's generator does not print this comment. */
export function notCounted(): t.Comment {
  return { type: 'CommentBlock', value: ' istanbul ignore next ', ignore: true };
}

export function isNotCounted(comments: t.Comment[]): boolean {
  return comments.some(({ value }) => /^\s*istanbul\s+ignore\s+next\b/.test(value));
}

/** With no position at all, a helper would be mapped to wherever the code before it ended. */
export function unmapped(node: t.Statement): t.Statement {
  const nowhere = { line: undefined, column: 0 };
  const loc = { start: nowhere, end: nowhere } as unknown as t.SourceLocation;
  return { ...node, loc, leadingComments: [notCounted()] };
}

/** The comments before an arm and before its function, among which may be the user's own hint for istanbul. */
export function commentsOn(arm: t.Node): t.Comment[] {
  return [arm, ...(arm.type === 'ObjectProperty' ? [arm.value] : [])].flatMap((node) => node.leadingComments ?? []);
}
