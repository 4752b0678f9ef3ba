/** Code that other tools recognise by its shape. Moving a part of it into a temporary would hide it from them. */
import type * as t from '@babel/types';
import { dottedName, dottedText, isCall, isMember, requiredModule, unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import { some } from '../syntax/walk.js';
import type { MacroUses } from './uses.js';

/** The test by which babel-plugin-macros knows a macro. */
export function isMacroSpecifier(specifier: string): boolean {
  return /[./]macro(?:\.c?js)?$/.test(specifier);
}

/** What a call, `new`, template or element applies. */
function appliedBy(node: t.Node): t.Node | undefined {
  if (isCall(node) || node.type === 'NewExpression') return node.callee;
  if (node.type === 'TaggedTemplateExpression') return node.tag;
  return node.type === 'JSXElement' ? node.openingElement.name : undefined;
}

/** Each step of a long chain asks for the root of every later one. */
const roots = new WeakMap<t.Node, t.Node>();

/** The variable at the start of `a.b(c).d` or `<a.B>`. */
function rootOf(expression: t.Node): t.Node {
  const node = unwrap(expression);
  const inner = isMember(node) || node.type === 'JSXMemberExpression' ? node.object : isCall(node) && node.callee;
  if (inner && !roots.has(node)) roots.set(node, rootOf(inner));
  return roots.get(node) ?? node;
}

export function usesOtherMacro(node: t.Node, scopes: Scopes, uses: MacroUses): boolean {
  const seen = new Set<t.Node>();
  // A variable that a macro gives may be a macro in turn, as in Lingui's `const { t } = useLingui()`.
  for (let from: t.Node | null | undefined = appliedBy(node); from;) {
    const root = rootOf(from);
    const declaration = scopes.bindingOf(root)?.declaration;
    if (!declaration || seen.has(declaration) || uses.isMacroImport(root)) return false;
    seen.add(declaration);
    const holder = scopes.parentOf(declaration);
    const init = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
    const specifier = holder?.type === 'ImportDeclaration' ? holder.source.value : init && requiredModule(init);
    if (specifier) return isMacroSpecifier(specifier);
    from = init;
  }
  return false;
}

/** Bundlers find assets and workers by `new URL(path, import.meta.url)` and `new Worker(new URL(...))`. */
export function namesAsset(node: t.Node): boolean {
  return (
    node.type === 'NewExpression' &&
    /^(?:URL|Worker|SharedWorker)$/.test(dottedText(node.callee) ?? '') &&
    some(
      node,
      (inner) => isMember(inner) && inner.object.type === 'MetaProperty' && inner.object.meta.name === 'import',
    )
  );
}

/** The React Compiler knows a hook by the name that is called. */
export function callsHook(node: t.Node): boolean {
  const callee = isCall(node) ? dottedName(node.callee) : undefined;
  return !!callee && /^use(?:[A-Z\d]|$)/.test(callee.path.at(-1) ?? callee.root.name);
}

/** Jest hoists these calls, and lets their factories use only the outer names that start with `mock`. */
export function isJestMock(node: t.Node): boolean {
  return (
    isCall(node) &&
    isMember(node.callee) &&
    (node.callee.property as t.Identifier).name === 'mock' &&
    (rootOf(node) as t.Identifier).name === 'jest'
  );
}
