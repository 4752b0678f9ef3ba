/** Keeps what a file loads, and its being a module, from changing with the code that expansion takes out. */
import * as t from '@babel/types';
import type { Analysis } from '../source/analysis.js';
import { isMacroSpecifier } from '../source/foreign-code.js';
import { divideComments } from './comments.js';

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

/** Keeps a file a module, or at least strict, where the macro's import was all that made it one. */
export function keepModule({ program, uses, scopes }: Analysis): void {
  // Another macro's import is about to go too.
  const marksModule = (node: t.Node): boolean =>
    node.type === 'ImportDeclaration' ? !isMacroSpecifier(node.source.value) : node.type.startsWith('Export');
  const wasModule = [...uses.removals].some(
    (node) => t.isImportOrExportDeclaration(node) || t.isTSImportEqualsDeclaration(node),
  );
  if (!wasModule || program.body.some(marksModule)) return;

  // Bundlers and Node would take `export {}` for a reason to withhold CommonJS's variables.
  const isCommonJs =
    program.sourceType === 'script' ||
    ['require', 'module', 'exports', '__dirname', '__filename'].some((name) => scopes.globals.has(name)) ||
    [...program.body, ...uses.removals].some(
      (node) =>
        t.isTSExportAssignment(node) ||
        (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference)),
    );
  if (!isCommonJs) program.body.push(t.exportNamedDeclaration(null, []));
  else if (!program.directives.some(({ value }) => value.value === 'use strict'))
    program.directives.push(t.directive(t.directiveLiteral('use strict')));
}
