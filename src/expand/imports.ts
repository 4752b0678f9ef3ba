/** Keeps what a file loads, and its being a module, from changing with the code that expansion takes out. */
import * as t from '@babel/types';
import type { Analysis } from '../source/analysis.js';
import { isMacroSpecifier } from '../source/foreign-code.js';
import { divideComments, inheritComments } from './comments.js';

/** Loading a module can have effects, and TypeScript drops an import that was used only as the enum of a `match`. */
export function keepImports({ program, scopes }: Analysis, dropped: ReadonlySet<t.Node>): void {
  const imports = new Set<t.Node | undefined>();
  for (const { declaration, references } of [...dropped].flatMap((id) => scopes.bindingOf(id) ?? [])) {
    if (references.every((reference) => dropped.has(reference)))
      imports.add(declaration).add(scopes.parentOf(declaration));
  }
  if (imports.size === 0) return;
  program.body = program.body.flatMap((node, index, body): t.Statement[] => {
    if (!imports.has(node)) return [node];
    const load = loadOf(node);
    if (load && body[index + 1]) divideComments(node, body[index + 1]!);
    return load ? [node, load] : [node];
  });
}

/** A statement that only loads the module which `node` imports. */
function loadOf(node: t.Statement): t.Statement | undefined {
  if (t.isImportDeclaration(node)) return t.importDeclaration([], t.stringLiteral(node.source.value));
  if (!t.isTSImportEqualsDeclaration(node) || !t.isTSExternalModuleReference(node.moduleReference)) return undefined;
  const specifier = t.stringLiteral(node.moduleReference.expression.value);
  return t.expressionStatement(t.callExpression(t.identifier('require'), [specifier]));
}

/**
 * Puts imports before all others, so that they have been evaluated even when a cycle calls into this file early. The
 * comments above the first import, which may be pragmas, stay on top.
 */
export function importFirst(body: t.Statement[], made: t.ImportDeclaration[]): void {
  const first = body.find((node) => t.isTSImportEqualsDeclaration(node) || ('source' in node && !!node.source));
  if (first) inheritComments(first, made[0], first);
  body.splice(first ? body.indexOf(first) : 0, 0, ...made);
}

/** Whether the file is an ES module, and will be one once the macro's imports are gone from `body`. */
export function staysModule(analysis: Analysis, body: t.Statement[]): boolean {
  return (
    body.some((node) => !analysis.uses.removals.has(node) && marksModule(node)) ||
    (wasModule(analysis) && !isCommonJs(analysis))
  );
}

/** Keeps a file a module, or at least strict, where the macro's import was all that made it one. */
export function keepModule(analysis: Analysis): void {
  const { body, directives } = analysis.program;
  if (!wasModule(analysis) || body.some(marksModule)) return;
  // Bundlers and Node would take `export {}` for a reason to withhold CommonJS's variables.
  if (!isCommonJs(analysis)) body.push(t.exportNamedDeclaration(null, []));
  else if (!directives.some(({ value }) => value.value === 'use strict'))
    directives.push(t.directive(t.directiveLiteral('use strict')));
}

/** Another macro's import does not count, since it is about to go too. */
function marksModule(node: t.Node): boolean {
  return node.type === 'ImportDeclaration' ? !isMacroSpecifier(node.source.value) : node.type.startsWith('Export');
}

function wasModule({ uses }: Analysis): boolean {
  return [...uses.removals].some((node) => t.isImportOrExportDeclaration(node) || t.isTSImportEqualsDeclaration(node));
}

function isCommonJs({ program, uses, scopes }: Analysis): boolean {
  return (
    program.sourceType === 'script' ||
    ['require', 'module', 'exports', '__dirname', '__filename'].some((name) => scopes.globals.has(name)) ||
    [...program.body, ...uses.removals].some(
      (node) =>
        t.isTSExportAssignment(node) ||
        (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference)),
    )
  );
}
