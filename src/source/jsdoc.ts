/** The types that a JavaScript file imports in comments, as `@import { User } from './user.js'`. */
import { isTypeScriptPath, parseSource } from '../syntax/parse.js';
import { importedName } from '../template/types.js';
import type { Module } from './module.js';

export function collectJsDocImports({ file, enums, locals }: Module): void {
  if (enums.length === 0 || isTypeScriptPath(file.path ?? '')) return;
  for (const [, clause] of file.text.matchAll(/(?:\/\*\*|^\s*\*)\s*@import\s([^'"/]{1,2000}(['"]).*?\2)/gm)) {
    const ast = parseSource({ path: 'comment.ts', text: `import type ${clause!.replace(/^\s*\*(?! as )/gm, '')}` });
    const [node] = 'program' in ast ? ast.program.body : [];
    if (node?.type !== 'ImportDeclaration') continue;
    for (const specifier of node.specifiers) {
      const { name } = specifier.local;
      for (const { template } of enums)
        if (!locals.has(name) && !template.imports.has(name)) template.imports.set(name, importedName(node, specifier));
    }
  }
}
