/** Edits a list of statements one statement at a time, so that the comments and blank lines between them stay. */
import * as t from '@babel/types';
import { statementsOf } from '../syntax/ast.js';
import { some } from '../syntax/walk.js';
import type { Splicer } from './index.js';
import { NEW_LINE, SEPARATOR, type Edit, type Piece } from './output.js';
import type { Printer } from './printer.js';

/** Adds the edits that turn the statements of `original` into `statements`. */
export function listEdits(
  splicer: Splicer,
  printer: Printer,
  original: t.Node,
  statements: t.Node[],
  edits: Edit[],
): void {
  const { text } = splicer;
  const before = statementsOf(original)!;
  const { groups, unplaced } = grouped(statements, before);
  if (original.type !== 'Program') groups.at(-1)?.push(...unplaced);

  /** The last statement so far has no semicolon. One that is printed always gets one. */
  let isOpen = false;
  let isAfterRemoval = false;
  before.forEach((was, index) => {
    const group = groups[index]!;
    const [start, end] = [was.start!, was.end!];
    const above = before[index - 1];
    // Once the import above it is gone, a string on a line of its own would become a directive.
    const isLoneString = isAfterRemoval && t.isExpressionStatement(was) && t.isStringLiteral(was.expression);
    const separator = isOpen || isLoneString ? SEPARATOR : '';

    // A comment above the statement stays above the node that has it now. Whatever comes earlier goes before it.
    const commentOf = (node: t.Node): t.Comment | undefined =>
      node.leadingComments?.find(
        ({ start: at = start, loc }) =>
          at < start && at >= (above?.end ?? original.start!) && !(isOpen && loc!.start.line === above!.loc!.end.line),
      );
    const commented = group.findIndex(commentOf);
    let lead: Piece = separator;
    const insert = (count: number, at: number): void => {
      if (count <= 0) return;
      edits.push({ start: at, end: at, piece: [lead, printer.print(group.splice(0, count), at, at), NEW_LINE] });
      lead = '';
    };
    if (commented > 0) insert(commented, commentOf(group[commented]!)!.start!);
    insert(
      group.findIndex((node) => splicer.isInPlace(node, was)),
      start,
    );

    const isKept = group.length === 1 && splicer.isInPlace(group[0]!, was);
    if (isKept) {
      const count = edits.length;
      splicer.collect(group[0]!, edits);
      if (lead && (isAfterRemoval || edits.length > count)) edits.splice(count, 0, { start, end: start, piece: lead });
    } else edits.push({ start, end, piece: group.length > 0 ? [lead, printer.print(group, start, end)] : '' });
    isAfterRemoval = group.length === 0;
    if (!isAfterRemoval) isOpen = isKept && lacksSemicolon(group[0]!, text);
  });

  if (original.type !== 'Program' || unplaced.length === 0) return;
  const piece: Piece = [text.endsWith('\n') ? '' : NEW_LINE, printer.print(unplaced, 0, 0), NEW_LINE];
  edits.push({ start: text.length, end: text.length, piece });
}

/**
 * Sorts statements by the original that each was made from. One with no position goes with the next that has one. This
 * keeps their order, so a wrong guess can only misplace a comment.
 */
function grouped(statements: t.Node[], originals: t.Node[]): { groups: t.Node[][]; unplaced: t.Node[] } {
  const groups = originals.map((): t.Node[] => []);
  const indexes = new Map<unknown, number>(originals.map(({ loc }, index) => [loc, index]));
  const kept = statements.flatMap((node) => (typeof node.start === 'number' ? (indexes.get(node.loc) ?? []) : []));
  const unplaced: t.Node[] = [];
  let [index, next] = [0, 0];
  for (const statement of statements) {
    unplaced.push(statement);
    // The functions that we declare, such as helpers, all go at the end of the file.
    if (statement.type === 'FunctionDeclaration' && typeof statement.start !== 'number') continue;
    let position: number | undefined;
    if (!some(statement, ({ loc }) => (position = loc?.start.index) !== undefined)) continue;
    // A temporary may be declared far above its use, so nothing is placed beyond the next statement that has stayed.
    const last = kept[next] ?? originals.length - 1;
    while (index < last && originals[index + 1]!.start! <= position!) index++;
    if (typeof statement.start === 'number' && indexes.has(statement.loc)) next++;
    groups[index]!.push(...unplaced.splice(0));
  }
  return { groups, unplaced };
}

const ENDS_IN_BRACE =
  /^(?:Block|Try|Switch)Statement$|^(?:Function|Class|TSEnum|Enum|TSInterface|Interface)Declaration$/;

/** Whether a statement of the user's relies on a line break, or on a closing brace after it, to end it. */
export function lacksSemicolon(node: t.Node, text: string): boolean {
  if (node.type === 'IfStatement') return lacksSemicolon(node.alternate ?? node.consequent, text);
  if ('body' in node && t.isStatement(node.body as t.Node) && node.type !== 'DoWhileStatement')
    return lacksSemicolon(node.body as t.Node, text);
  if ('declaration' in node && t.isStatement(node.declaration)) return lacksSemicolon(node.declaration, text);
  if (typeof node.end !== 'number' || text[node.end - 1] === ';') return false;
  return node.type === 'TSModuleDeclaration' ? !node.body : !ENDS_IN_BRACE.test(node.type);
}
