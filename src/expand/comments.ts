/**
 * Keeps each comment with its node while expansion moves code about. Some comments instruct a tool, such as a minifier or
 * a coverage reporter, and on another node they would change what that tool does to it.
 */
import type * as t from '@babel/types';

/** A promise to a minifier, as in `@__NO_SIDE_EFFECTS__` or `#__PURE__`. */
export function isAnnotation({ value }: t.Comment): boolean {
  return /[@#]__[A-Z_]+__/.test(value);
}

function isCoverageHint({ value }: t.Comment): boolean {
  return /^[\s*]*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+(?:next|if|else)\b/.test(value);
}

export function isToolHint(comment: t.Comment): boolean {
  return isAnnotation(comment) || isCoverageHint(comment);
}

export function coverageHintsOn({ leadingComments }: t.Node): t.Comment[] {
  return leadingComments?.filter(isCoverageHint) ?? [];
}

/** Keeps the annotations before a node from being printed or copied where they stand, and gives copies of them. */
export function withdrawAnnotations({ leadingComments }: t.Node): t.Comment[] {
  return (leadingComments ?? [])
    .filter((comment) => isAnnotation(comment) && !comment.ignore)
    .map((comment) => {
      comment.ignore = true;
      return { type: comment.type, value: comment.value };
    });
}

/** Moves the comments of a node that is going away onto what takes its place. */
export function inheritComments(from: t.Node, first: t.Node | undefined, last = first): void {
  const { leadingComments, trailingComments } = from;
  if (!first || !last) return;
  if (leadingComments && first !== from) {
    from.leadingComments = null;
    first.leadingComments = [...leadingComments, ...(first.leadingComments ?? [])];
  }
  if (trailingComments && last !== from) {
    from.trailingComments = null;
    last.trailingComments = [...(last.trailingComments ?? []), ...trailingComments];
  }
}

/**
 * The same, for a statement that has become several. Documentation, annotations and hints about an `if` stay on what is left of the statement
 * itself, other comments go above them all, and a hint for coverage applies to each.
 */
export function spreadComments(from: t.Statement, statements: t.Statement[]): void {
  const comments = from.leadingComments ?? [];
  const describesNode = comments.some(
    (comment) => isAnnotation(comment) || /^\*|\bignore\s+(?:if|else)\b/.test(comment.value),
  );
  const owner = describesNode ? (statements.find(({ loc }) => loc === from.loc) ?? statements.at(-1)) : statements[0];
  inheritComments(from, owner, statements.at(-1));
  for (const { value } of comments.filter(
    (comment) => isCoverageHint(comment) && /\bnext\b(?!\s+\d)/.test(comment.value),
  )) {
    for (const other of statements)
      if (other !== owner)
        other.leadingComments = [
          ...(other.leadingComments ?? []),
          { type: 'CommentBlock', value: value.replaceAll('*/', '') },
        ];
  }
}

/**
 * The parser gives a comment between two statements to both, and the generator prints it after the first. This leaves
 * it to one of them, so that nothing which is inserted between the two can come between the comment and its statement.
 */
export function divideComments(above: t.Node | undefined, below: t.Node): void {
  const shared = below.leadingComments;
  if (!above?.trailingComments || !shared) return;
  const endsLine = (comment: t.Comment): boolean =>
    comment.type === 'CommentLine' && comment.loc?.start.line === above.loc?.end.line && !isToolHint(comment);
  const kept = above.trailingComments.filter((comment) => endsLine(comment) || !shared.includes(comment));
  above.trailingComments = kept;
  below.leadingComments = shared.filter((comment) => !kept.includes(comment));
}
