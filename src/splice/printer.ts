/**
 * Prints the nodes that expansion made, with Babel's generator. Each node of the user's among them is handed to the
 * generator as a numbered hole, which `Output` then fills from the source text.
 */
import type * as Generator from '@babel/generator';
import * as t from '@babel/types';
import { isAnnotation, isToolHint } from '../expand/comments.js';
import { applyBranchComments } from '../expand/coverage.js';
import { replaceChildren } from '../syntax/walk.js';
import { withCoverageHints } from './coverage-hints.js';
import type { SpliceOptions, Splicer } from './index.js';
import { HOLE, NEW_LINE, type Piece, type Printed } from './output.js';
import { isAmbiguous, isParenthesized, needsParentheses, rangeWithParentheses, type Slot } from './parentheses.js';
import { lacksSemicolon } from './statements.js';

const COMMENT_KEYS = ['leadingComments', 'innerComments', 'trailingComments'] as const;

let generator: typeof Generator | undefined;

/** What one call of the generator needs besides its tree. */
interface Job {
  holes: Piece[];
  commented: Set<t.Node>;
}

export class Printer {
  /** 1 at each offset whose text is in the output already. A comment there is not printed again. */
  private readonly isWritten: Uint8Array;
  /** By offset, the comments that no node carries any more. They are put after the code that replaced them. */
  private readonly orphans = new Map<number, t.Comment>();

  /** The annotations in the source. Expansion withdraws one that would come to stand before another call. */
  private readonly annotations = new Set<t.Comment>();

  constructor(
    private readonly splicer: Splicer,
    private readonly options: SpliceOptions,
  ) {
    this.isWritten = new Uint8Array(splicer.text.length);
  }

  /** Notes the comments of a node that may be replaced. A hint for a tool is not kept apart from its node. */
  mustKeep(node: t.Node): void {
    if (!hasComments(node)) return;
    for (const comment of commentsOf(node)) {
      if (isAnnotation(comment)) this.annotations.add(comment);
      if (!isToolHint(comment)) this.orphans.set(comment.start!, comment);
    }
  }

  copied(start: number, end: number): Piece {
    for (const comment of this.annotations) {
      if (comment.ignore && start <= comment.start! && comment.end! <= end)
        return [this.copied(start, comment.start!), this.copied(comment.end!, end)];
    }
    this.isWritten.fill(1, start, end);
    return { start, end };
  }

  /**
   * An expression, or statements, in place of the text between two offsets. The printing itself waits until the output
   * is written, since only then is it known which comments are copied.
   */
  print(nodes: t.Node[], start: number, end: number, slot?: Slot): Piece {
    const job: Job = { holes: [], commented: new Set() };
    const body = nodes.map((node) => this.withHoles(node, slot, job, true));
    const root = body.length === 1 ? body[0]! : ({ type: 'Program', directives: [], body } as unknown as t.Program);
    return () => {
      const comments = [...job.commented].flatMap((node) => this.takeComments(node));
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- the checks and the linter print nothing
      const { generate } = (generator ??= require('@babel/generator') as typeof Generator);
      const result: { code: string; decodedMap?: Pick<Printed, 'mappings'> } = generate(root, {
        sourceMaps: this.options.sourceMap,
        sourceFileName: 'source',
      });
      const { code } = result;
      const printed: Printed = { code, mappings: result.decodedMap?.mappings, holes: job.holes };
      const endsInComment = comments.some(({ type, value }) =>
        code.endsWith(type === 'CommentLine' ? `//${value.trimEnd()}` : '*/'),
      );
      // A line break in a comment would end a `return`, or part an operand from a postfix operator.
      const hasEdgeComment = endsInComment || /^\/(?!\*#__PURE__\*\/\S)/.test(code);
      const isWrapped =
        !!slot &&
        t.isExpression(nodes[0]) &&
        (hasEdgeComment || (!code.match(/^\0\d+\0$/) && needsParentheses(nodes[0], code, slot)));
      const pieces: Piece = [printed, endsInComment ? NEW_LINE : '', () => this.orphansIn(start, end)];
      return isWrapped ? ['(', pieces, ')'] : pieces;
    };
  }

  /** A copy of the tree in which each node that can be copied from the source is a hole. */
  private withHoles(node: t.Node, slot: Slot | undefined, job: Job, isRoot = false): t.Node {
    const isName = node.type === 'Identifier' && !node.typeAnnotation && !isParenthesized(node);
    if (!isName && this.splicer.canCopy(node)) {
      const name = `${HOLE}${job.holes.push(this.filling(node, slot)) - 1}${HOLE}`;
      const { loc, leadingComments, trailingComments } = node;
      // The generator may put an expression in parentheses because of a comment, and never does so with a JSX name.
      return this.noted(
        { type: t.isExpression(node) ? 'Identifier' : 'JSXIdentifier', name, loc, leadingComments, trailingComments },
        job,
      );
    }

    // A leaf needs no copy, unless it is about to get a comment.
    if (
      !hasComments(node) &&
      (isName || node.type === 'StringLiteral') &&
      !this.options.coverageHints &&
      !slot?.parent.extra
    )
      return node;

    const copy = Object.assign({}, node);
    replaceChildren(copy, (child, key) => this.withHoles(child, { parent: node, key }, job));
    if (copy.type === 'ConditionalExpression' && applyBranchComments(copy))
      for (const branch of [copy.consequent, copy.alternate]) this.noted(branch, job);
    const made = this.options.coverageHints
      ? withCoverageHints(this.noted(copy, job), node, job.commented)
      : this.noted(copy, job);
    return slot && !isRoot && isAmbiguous(node, slot.parent, slot.key)
      ? t.parenthesizedExpression(made as t.Expression)
      : made;
  }

  private filling(node: t.Node, slot: Slot | undefined): Piece {
    const { text } = this.splicer;
    const [start, end] = rangeWithParentheses(node, text);
    const piece = this.splicer.copy(node, start, end);
    if (t.isStatement(node)) return slot?.key !== 'init' && lacksSemicolon(node, text) ? [piece, ';'] : piece;
    const isWrapped = slot && !isParenthesized(node) && needsParentheses(node, text.slice(start, end), slot);
    return isWrapped ? ['(', piece, ')'] : piece;
  }

  private noted(node: t.Node, job: Job): t.Node {
    if (!hasComments(node)) return node;
    for (const { start } of commentsOf(node)) this.orphans.delete(start!);
    job.commented.add(node);
    return node;
  }

  /** Leaves a node the comments that are not in the output yet, and gives those. */
  private takeComments(node: t.Node): t.Comment[] {
    for (const key of COMMENT_KEYS) {
      node[key] &&= node[key].flatMap((comment) => {
        if (comment.ignore)
          return this.options.coverageHints && comment.start === undefined
            ? { type: comment.type, value: `${comment.value}-- @preserve ` }
            : [];
        if (comment.start === undefined) return comment;
        if (this.isWritten[comment.start]) return [];
        this.isWritten[comment.start] = 1;
        return { ...comment, value: comment.value.replaceAll(HOLE, ' ') };
      });
    }
    return commentsOf(node);
  }

  /** Each is written as a block comment on one line, which is safe after any token. */
  private orphansIn(start: number, end: number): Piece {
    if (this.orphans.size === 0) return '';
    return [...this.splicer.text.slice(start, end).matchAll(/\/(?=[/*])/g)].map(({ index }) => {
      const comment = this.isWritten[start + index] ? undefined : this.orphans.get(start + index);
      if (!comment) return '';
      this.isWritten[start + index] = 1;
      return ` /* ${comment.value.replace(/\s+/g, ' ').replaceAll('*/', '* /').trim()} */`;
    });
  }
}

function hasComments(node: t.Node): boolean {
  return !!(node.leadingComments ?? node.trailingComments ?? node.innerComments);
}

function commentsOf(node: t.Node): t.Comment[] {
  return COMMENT_KEYS.flatMap((key) => node[key] ?? []);
}
