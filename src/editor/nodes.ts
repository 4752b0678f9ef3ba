/** Readers over the server's own syntax tree. */
import type * as TS from 'typescript';
import { MACRO_SOURCES } from '../shortcuts.js';
import type { Workspace } from './workspace.js';

/** The innermost node at a position. A position just after a name or a string counts as inside it. */
export function nodeAt({ ts, program }: Workspace, fileName: string, position: number): TS.Node | undefined {
  const inside = (node: TS.Node): TS.Node | undefined => {
    const isWord = ts.isIdentifier(node) || ts.isStringLiteralLike(node);
    const holds = node.pos <= position && (position < node.end || (isWord && position === node.end));
    if (!holds) return undefined;
    const documented = (node as { jsDoc?: TS.Node[] }).jsDoc?.map(inside).find(Boolean);
    return documented ?? (node.getStart() <= position ? (node.forEachChild(inside) ?? node) : undefined);
  };
  return program.getSourceFile(fileName)?.forEachChild(inside);
}

/** The macro that an expression names, under whatever name it was imported. */
export function macroOf({ ts, program }: Workspace, callee: TS.Node): string | undefined {
  const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  const declaration = program.getTypeChecker().getSymbolAtLocation(root)?.declarations?.[0];
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isVariableDeclaration(node),
  );
  if (!declaration || !statement) return undefined;
  const required = ts.isVariableDeclaration(statement) ? statement.initializer : undefined;
  const from = ts.isImportDeclaration(statement)
    ? statement.moduleSpecifier
    : required && ts.isCallExpression(required) && required.arguments[0];
  if (!from || !ts.isStringLiteralLike(from) || !MACRO_SOURCES.includes(from.text)) return undefined;
  const { propertyName, name } = declaration as TS.ImportSpecifier;
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : (propertyName ?? name).text;
}

/** For the `previous.name` of a step in a chain: `previous`. */
export function chainBefore(workspace: Workspace, callee: TS.Node): TS.Expression | undefined {
  const { ts } = workspace;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  let call = callee.expression as TS.Expression;
  while (ts.isParenthesizedExpression(call) || ts.isNonNullExpression(call)) call = call.expression;
  if (!ts.isCallExpression(call)) return undefined;
  const isInChain = macroOf(workspace, call.expression) === 'chain' || chainBefore(workspace, call.expression);
  return isInChain ? call : undefined;
}

/** The enum's template whose own text, outside any `${}`, holds a position. */
export function templateAt(
  workspace: Workspace,
  fileName: string,
  position: number,
): TS.TaggedTemplateExpression | undefined {
  const { ts } = workspace;
  const node = workspace.views.has(fileName) ? nodeAt(workspace, fileName, position) : undefined;
  if (!node || !ts.isTemplateLiteralToken(node) || position === node.getStart() || position === node.end)
    return undefined;
  const tagged = ts.findAncestor(node, ts.isTaggedTemplateExpression);
  return tagged && macroOf(workspace, tagged.tag) === 'partialEnum' ? tagged : undefined;
}
