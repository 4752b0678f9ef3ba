/**
 * Applies an expansion to the source text, for the tools that take text rather than a tree.
 *
 * Each node is compared with a note of what it was before the expansion. A node of the user's that still has its shape
 * is copied from the text, with edits where its children were replaced. Only the nodes that we made are printed.
 */
import * as t from '@babel/types';
import type { SourceFile } from '../diagnostics.js';
import { dottedName, listsStatements, statementsOf } from '../syntax/ast.js';
import { childKeysOf, type Fields } from '../syntax/walk.js';
import { Output, type Edit, type Piece, type Spliced } from './output.js';
import { isAmbiguous, isParenthesized, rangeWithParentheses, type Slot } from './parentheses.js';
import { Printer } from './printer.js';
import { listEdits } from './statements.js';

export interface SpliceOptions {
  sourceMap?: boolean | undefined;
  /** Writes comments that keep generated code out of a coverage report. */
  coverageHints?: boolean | undefined;
}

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
    this.remember(program, (statement) => changing.has(statement));
  }

  /** Notes a node's children as they are now, and then theirs. Expansion changes no type, and no node that has no children. */
  private remember(node: t.Node, enters?: (child: t.Node) => boolean): void {
    let original: Fields | undefined;
    for (const key of childKeysOf(node)) {
      const value = (node as unknown as Fields)[key];
      if (typeof value !== 'object' || !value) continue;
      original ??= Object.assign({}, node as unknown as Fields);
      for (const child of Array.isArray(value) ? (original[key] = [...value]) : [value]) {
        if (!child || enters?.(child) === false) continue;
        this.printer.mustKeep(child);
        if (child.type !== 'TSTypeAnnotation') this.remember(child);
      }
    }
    if (original) this.originals.set(node.loc, original as unknown as t.Node);
    if (node.type === 'ForStatement' && node.init) this.loopHeads.push(node.init);
  }

  /** The source text with the expansion applied. */
  finish(): Spliced {
    const pieces = this.copy(this.program, 0, this.text.length);
    return new Output(this.file, !!this.options.sourceMap).render(pieces);
  }

  /** Whether the node is the user's, and differs from its text at most by children that can be replaced in that text. */
  canCopy(node: t.Node): boolean {
    if (typeof node.start !== 'number') return false;
    const was = this.originals.get(node.loc) as Fields | undefined;
    if (!was) return true;
    const now = node as unknown as Fields;
    if (!was.generator !== !now.generator || !was.shorthand !== !now.shorthand || !was.optional !== !now.optional)
      return false;
    // In `export { Ok }`, one word is both the local name, which may be replaced, and the exported one.
    if (node.type === 'ExportSpecifier' && node.local !== was.local) return false;
    // Printed on its own, a declaration would bring a semicolon into the loop's head.
    if (node.type === 'ForStatement' && t.isVariableDeclaration(node.init) && typeof node.init.start !== 'number')
      return false;
    if (listsStatements(node)) return true;
    for (const key of childKeysOf(node)) {
      const before = was[key];
      const after = now[key];
      if (
        Array.isArray(before)
          ? before.length !== (after as t.Node[]).length
          : !before !== !after && key !== 'typeAnnotation'
      )
        return false;
    }
    return true;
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
    const original = this.originals.get(node.loc);
    if (!original) return;
    if ((node as t.Function).async && !(original as t.Function).async) edits.push(this.asAsync(original as t.Function));
    const isList = listsStatements(node);
    if (isList) listEdits(this, this.printer, original, statementsOf(node)!, edits);

    const count = edits.length;
    let ambiguous: [t.Node, Edit[]][] | undefined;
    for (const key of isList ? ['test'] : childKeysOf(node)) {
      const before = (original as unknown as Fields)[key];
      const after = (node as unknown as Fields)[key];
      if (typeof before !== 'object' || !before) continue;
      const isArray = Array.isArray(before);
      for (let index = 0; index < (isArray ? before.length : 1); index++) {
        const was = isArray ? before[index] : before;
        const now = (isArray ? (after as t.Node[])[index] : after) as t.Node | null | undefined;
        if (!was) continue;
        if (!now) edits.push({ start: was.start!, end: was.end!, piece: '' });
        else if (!this.isInPlace(now, was)) edits.push(this.replacement(was, now, { parent: node, key }));
        else if (!isAmbiguous(now, node, key)) this.collect(now, edits);
        else {
          const own: Edit[] = [];
          this.collect(now, own);
          (ambiguous ??= []).push([was, own]);
        }
      }
    }
    // Such a child needs parentheses only once something beside it, or in it, has changed.
    if (!ambiguous || (edits.length === count && ambiguous.every(([, own]) => own.length === 0))) return;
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
