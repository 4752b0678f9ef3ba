/** The types that a JavaScript file writes in comments. */
import type * as t from '@babel/types';
import type { Binding } from '../syntax/bindings.js';
import { isTypeScriptPath, parseSource } from '../syntax/parse.js';
import type { Scopes } from '../syntax/scopes.js';
import { importedName } from '../template/types.js';
import type { Module } from './module.js';

/** Lets the file's templates name what it imports as `@import { User } from './user.js'`. */
export function collectJsDocImports({ file, enums, locals }: Module): void {
  if (enums.length === 0 || !file.text.includes('@import') || isTypeScriptPath(file.path ?? '')) return;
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

/** What a function or a variable stands in, where a comment before that is still about it. */
const HOLDERS =
  /^(?:Variable(?:Declarator|Declaration)|Export\w+Declaration|(?:Class\w*|Object)Property|(?:Assignment|Parenthesized)Expression|ExpressionStatement)$/;

/**
 * The text of the type that JSDoc gives a variable or a parameter. It is empty where a comment may give it one in a way
 * that is not read here, and undefined where none does.
 */
export function documentedType({ id, name, kind, declaration }: Binding, scopes: Scopes): string | undefined {
  const own = typeIn(docOf(id), 'type');
  if (own !== undefined) return own;
  let doc: string | undefined;
  for (let node: t.Node | undefined = declaration; node && doc === undefined;) {
    doc = docOf(node);
    const holder = scopes.parentOf(node);
    const isFirst: boolean = holder?.type !== 'VariableDeclaration' || holder.declarations[0] === node;
    node = holder && isFirst && HOLDERS.test(holder.type) ? holder : undefined;
  }
  if (doc === undefined || !/@(?:type|satisfies|param|arg|overload)/.test(doc)) return undefined;
  if (/@(?:typedef|callback|template|overload)\b/.test(doc)) return '';
  const isWhole = scopes.parentOf(id) === declaration;
  if (kind !== 'param') return isWhole ? typeIn(doc, 'type') : '';
  return (isWhole ? typeIn(doc, 'param', name) : undefined) ?? (doc.includes('{') ? '' : undefined);
}

function docOf({ leadingComments }: t.Node): string | undefined {
  return leadingComments?.findLast(({ type, value }) => type === 'CommentBlock' && value.startsWith('*'))?.value;
}

function typeIn(doc: string | undefined, wanted: 'type' | 'param', name?: string): string | undefined {
  for (const [, tag, type, named] of doc?.matchAll(/@(type|param)\s*\{([^@]*)\}\s*\[?([\p{ID_Continue}$.]*)/gu) ?? [])
    if (tag === wanted && (name === undefined || named === name)) return type!.trim();
  return undefined;
}
