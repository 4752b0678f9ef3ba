/**
 * Applies an expansion to the source text, for the tools that take text rather than a tree.
 *
 * The tree is compared with a copy that was taken before the expansion. A node of the user's that still has its shape
 * is copied from the text, with edits where its children were replaced. Only the nodes that we made are printed.
 */
import * as t from '@babel/types';
import type { SourceFile } from '../diagnostics.js';
import { dottedName, statementsOf } from '../syntax/ast.js';
import { childKeysOf, deepCopy, type Fields } from '../syntax/walk.js';
import { Output, type Edit, type Piece, type Spliced } from './output.js';
import { isAmbiguous, isParenthesized, rangeWithParentheses, type Slot } from './parentheses.js';
import { Printer } from './printer.js';
import { listEdits } from './statements.js';

export interface SpliceOptions {
  sourceMap?: boolean | undefined;
  /** Writes comments that keep generated code out of a coverage report. */
  coverageHints?: boolean | undefined;
}

/** The flags that expansion can change on a node. `async` is not here, since `collect` can insert that word. */
const FLAGS = ['generator', 'shorthand', 'computed', 'optional'] as const;

export class Splicer {
  /** The user's nodes as they were. The key is `loc`, because a changed copy of a node shares that with the original. */
  private readonly originals = new Map<unknown, t.Node>();
  private readonly loopHeads: t.Node[] = [];
  private readonly printer: Printer;
  readonly text: string;

  /** Make this before the expansion. Only the top-level statements among `changing` may be changed by it. */
  constructor(
    private readonly file: SourceFile,
    private readonly program: t.Program,
    changing: ReadonlySet<t.Node>,
    private readonly options: SpliceOptions,
  ) {
    this.text = file.text;
    this.printer = new Printer(this, options);
    const remember = (copy: t.Node): t.Node => {
      this.originals.set(copy.loc, copy);
      return copy;
    };
    const note = (copy: t.Node): t.Node => {
      if (copy.type === 'ForStatement' && copy.init) this.loopHeads.push(copy.init);
      this.printer.mustKeep(copy);
      return remember(copy);
    };
    const body = program.body.map((node) => (changing.has(node) ? deepCopy(node, note) : remember(node)));
    remember({ ...program, directives: program.directives.map(remember), body } as t.Program);
  }

  /** The text of the tree as it is now. */
  finish(): Spliced {
    const pieces = this.copy(this.program, 0, this.text.length);
    return new Output(this.file, !!this.options.sourceMap).render(pieces);
  }

  /** What a node of the user's was before the expansion. Undefined for one that we made. */
  private originalOf(node: t.Node): t.Node | undefined {
    return typeof node.start === 'number' ? this.originals.get(node.loc) : undefined;
  }

  /** Whether the node is the user's, and differs from its text at most by children that can be replaced in that text. */
  canCopy(node: t.Node): boolean {
    const original = this.originalOf(node);
    if (!original || original === node) return !!original;
    const [was, now] = [original, node] as unknown as [Fields, Fields];
    if (FLAGS.some((flag) => !was[flag] !== !now[flag])) return false;
    // Printed on its own, a declaration would bring a semicolon into the loop's head.
    if (node.type === 'ForStatement' && t.isVariableDeclaration(node.init) && !this.originalOf(node.init)) return false;
    if (statementsOf(node)) return true;
    return childKeysOf(node).every((key) => {
      const [before, after] = [was[key], now[key]];
      if (Array.isArray(before)) return before.length === (after as t.Node[]).length;
      return !before === !after || (key === 'typeAnnotation' && !after);
    });
  }

  /** Whether `node` can be copied from the text of `original`, where that stands. */
  isInPlace(node: t.Node, original: t.Node): boolean {
    return node.loc === original.loc && this.canCopy(node);
  }

  /** The text between two offsets around a node, with the node's edits. */
  copy(node: t.Node, start: number, end: number): Piece[] {
    const edits: Edit[] = [];
    this.collect(node, edits);
    return this.apply(edits, start, end);
  }

  private apply(edits: Edit[], from: number, to: number): Piece[] {
    const pieces: Piece[] = [];
    for (const { start, end, piece } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(this.printer.copied(from, start), piece);
      from = end;
    }
    pieces.push(this.printer.copied(from, to));
    return pieces;
  }

  /** Adds the edits that turn a node's text into the node as it is now. */
  collect(node: t.Node, edits: Edit[]): void {
    const original = this.originalOf(node)!;
    if (original === node) return;
    if ((node as t.Function).async && !(original as t.Function).async) edits.push(this.asAsync(original as t.Function));
    const statements = statementsOf(node);
    if (statements) listEdits(this, this.printer, original, statements, edits);

    const count = edits.length;
    const ambiguous: [t.Node, Edit[]][] = [];
    const visit = (was: t.Node, now: t.Node | null | undefined, key: string): void => {
      if (!now) edits.push({ start: was.start!, end: was.end!, piece: '' });
      else if (!this.isInPlace(now, was)) edits.push(this.replacement(was, now, { parent: node, key }));
      else if (!isAmbiguous(now, node, key)) this.collect(now, edits);
      else this.collect(now, ambiguous[ambiguous.push([was, []]) - 1]![1]);
    };
    for (const key of statements ? (node.type === 'SwitchCase' ? ['test'] : []) : childKeysOf(node)) {
      const [was, now] = [(original as unknown as Fields)[key], (node as unknown as Fields)[key]];
      if (Array.isArray(was)) was.forEach((item, index) => item && visit(item, (now as t.Node[])[index], key));
      else if (typeof was === 'object' && was) visit(was, now as t.Node | null, key);
    }
    if (edits.length === count && ambiguous.every(([, own]) => own.length === 0)) return;
    for (const [{ start, end }, own] of ambiguous)
      edits.push({ start: start!, end: end!, piece: ['(', this.apply(own, start!, end!), ')'] });
  }

  private replacement(was: t.Node, now: t.Node, slot: Slot): Edit {
    // The user's parentheses stay, but for those around an arrow's body that is now a block, or around a `yield*`.
    const isBare = !t.isExpression(now) || (was.type === 'YieldExpression' && !!dottedName(now));
    const [start, end] = isBare ? rangeWithParentheses(was, this.text) : [was.start!, was.end!];
    // In the first clause of a `for`, a bare `in` would be read as part of the loop.
    const isOperand = this.loopHeads.some((head) => head.start! <= start && end <= head.end!);
    const place = isParenthesized(was) && !isBare ? undefined : { ...slot, isOperand };
    return { start, end, piece: this.printer.print([now], start, end, place) };
  }

  /** `async` goes after a method's modifiers, and before the bracket of a computed name. */
  private asAsync(fn: t.Function): Edit {
    let start = fn.start!;
    if ('key' in fn) {
      [start] = rangeWithParentheses(fn.key, this.text);
      if (fn.computed)
        start = this.text.lastIndexOf('[', Math.min(start, fn.key.leadingComments?.[0]?.start ?? start) - 1);
    }
    return { start, end: start, piece: 'async ' };
  }
}
