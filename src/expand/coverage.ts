/**
 * What source maps and coverage make of generated code. istanbul counts the statements, branches and functions that
 * have a position, so ours get none, and an arm gets its own. This file is for the cases where that is not enough.
 */
import type * as t from '@babel/types';
import { isFunction } from '../syntax/ast.js';
import { isAnnotation } from './comments.js';

/** Tells istanbul to skip a node, or one branch of an `if`. Babel's generator does not print this comment. */
export function notCounted(part: 'next' | 'if' | 'else' = 'next'): t.Comment {
  return { type: 'CommentBlock', value: ` istanbul ignore ${part} `, ignore: true };
}

export function isNotCounted(comments: t.Comment[]): boolean {
  return comments.some(({ value }) => /^\s*istanbul\s+ignore\s+next\b/.test(value));
}

const START = { line: undefined, column: 0 };
/**
 * A position that maps to no line of the source. With no position at all, a node would be mapped to wherever the code
 * before it ended, and Metro fails on a function that has none.
 */
export const NOWHERE = { start: START, end: START } as unknown as t.SourceLocation;

/** For a function or a declaration that holds none of the user's statements. */
export function unmapped<T extends t.Node>(node: T): T {
  return { ...node, loc: NOWHERE, leadingComments: [notCounted()] };
}

/** Clears the positions of a node that was parsed from text of ours. */
export function withoutPosition<T extends t.Node>(node: T): T {
  return Object.assign(node, { start: undefined, end: undefined, loc: isFunction(node) ? NOWHERE : undefined });
}

/**
 * The comments before an arm and before its function, among which may be the user's own hint for istanbul. An annotation
 * is left out, since the function that it is about is gone.
 */
export function commentsOn(arm: t.Node): t.Comment[] {
  const nodes = [arm, ...(arm.type === 'ObjectProperty' ? [arm.value] : [])];
  return nodes.flatMap((node) => node.leadingComments ?? []).filter((comment) => !isAnnotation(comment));
}

/** Notes comments for the two branches of a generated `?:`. A branch's node may stand elsewhere too, so it cannot hold them. */
export function withBranchComments(
  node: t.ConditionalExpression,
  comments: [t.Comment[], t.Comment[]],
): t.ConditionalExpression {
  node.extra = { branchComments: comments };
  return node;
}

/** Puts those comments on the branches of a copy that shares no node. False where there were none to put. */
export function applyBranchComments(copy: t.ConditionalExpression): boolean {
  const comments = copy.extra?.branchComments as t.Comment[][] | undefined;
  if (!comments) return false;
  copy.extra = undefined;
  [copy.consequent, copy.alternate].forEach((branch, index) => {
    if (comments[index]!.length > 0) branch.leadingComments = [...comments[index]!, ...(branch.leadingComments ?? [])];
  });
  return true;
}
