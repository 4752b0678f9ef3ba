/** Keeps a file a module when the macro's import was all that made it one. */
import * as t from '@babel/types';
import type { Analysis } from '../source/analysis.js';
import { isMacroSpecifier } from '../source/tools.js';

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
