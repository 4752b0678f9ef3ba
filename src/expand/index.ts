/**
 * Expands a file from the inside out. A macro becomes an expression, or a placeholder where it needs statements; when
 * the walk leaves a function, that function's placeholders are lowered. So an arm or a block is already plain
 * JavaScript by the time it is inlined, and macros nest in any order.
 */
import * as t from '@babel/types';
import type { Template } from '../model.js';
import type { Analysis } from '../source/analysis.js';
import type { TryBlock } from '../source/blocks.js';
import type { EnumDeclaration } from '../source/module.js';
import { isFunction } from '../syntax/ast.js';
import { deepCopy, replaceChildren, some } from '../syntax/walk.js';
import { expandCall } from './calls.js';
import { Context, type Owner } from './context.js';
import { expandEnum } from './enum/factory.js';
import type { HelperLibrary } from './helpers/index.js';
import { keepImports, keepModule } from './imports.js';
import { Lowering } from './lift/lowering.js';
import { joined, lowerStatements } from './lift/statements.js';
import { asValue, at, inheritComments, shieldDestructuring } from './nodes.js';
import { expandBlock, expandPropagation, removeGenerator } from './result/block.js';

/** Rewrites the analysed program in place. The analysis must have no errors. A tree that is only printed may share nodes. */
export function expand(
  analysis: Analysis,
  templates: ReadonlyMap<t.Node, Template>,
  enums: readonly EnumDeclaration[],
  library: HelperLibrary,
  mayShare: boolean,
): void {
  new Expander(analysis, templates, enums, library).run(mayShare);
}

class Expander {
  private readonly cx: Context;
  /** The nodes that have something to expand in or below them. The rest of the file is not visited. */
  private readonly touched = new Set<t.Node>();
  private readonly removed: Set<t.Node>;
  /** Each block, by its call, by its body and by each of its `yield*`. */
  private readonly blocks = new Map<t.Node, TryBlock>();

  constructor(
    private readonly analysis: Analysis,
    private readonly templates: ReadonlyMap<t.Node, Template>,
    enums: readonly EnumDeclaration[],
    library: HelperLibrary,
  ) {
    const { uses, scopes } = analysis;
    this.cx = new Context(analysis, library, enums);
    this.removed = new Set(uses.removals);
    for (const block of analysis.blocks) {
      for (const node of [block.call, block.body, ...block.propagations.keys()]) this.blocks.set(node, block);
    }
    for (const start of [...uses.calls.keys(), ...uses.values.keys(), ...uses.removals, ...this.blocks.keys()]) {
      for (let node: t.Node | undefined = start; node && !this.touched.has(node); node = scopes.parentOf(node))
        this.touched.add(node);
    }
  }

  run(mayShare: boolean): void {
    const { cx, analysis } = this;
    const body = analysis.program.body.flatMap((statement) => {
      // Printing drops the parentheses that the user may have had to write, so those are put back too.
      if (!this.touched.has(statement)) return [mayShare ? this.finished(statement, true) : statement];
      const owner = (cx.owner = newOwner(false));
      const visited = this.visit(statement) as t.Statement;
      if (this.removed.has(visited)) return [visited];
      const lowered = this.lower(owner, [visited], false);
      cx.names.endStatement(lowered.length > 1 || owner.hasLifts);
      return [...lowered, ...cx.hoisted.splice(0)].map((made) => this.finished(made, mayShare));
    });
    analysis.program.body = this.withoutRemoved([...body, ...cx.helpers.declarations], analysis.program);
    keepImports(analysis, cx.dropped);
    keepModule(analysis);
  }

  /** Expansion shares nodes freely, and Babel caches paths and scopes by node. A copy answers both. */
  private finished(statement: t.Statement, mayShare: boolean): t.Statement {
    if (mayShare && !some(statement, (node) => this.printsFinished(node))) return statement;
    return deepCopy(statement, (copy, original) => this.finish(copy, original));
  }

  /** Whether `finish` may change how the node prints. */
  private printsFinished(node: t.Node): boolean {
    if (node.type === 'AssignmentExpression') return t.isPattern(node.left);
    const comments = node.type === 'ConditionalExpression' ? this.cx.branchComments.get(node) : undefined;
    return !!comments?.flat().some(({ ignore }) => !ignore);
  }

  private finish(copy: t.Node, original: t.Node): t.Node {
    if (copy.type !== 'ConditionalExpression') return shieldDestructuring(copy);
    this.cx.branchComments.get(original)?.forEach((comments, index) => {
      const branch = index === 0 ? copy.consequent : copy.alternate;
      if (comments.length > 0) branch.leadingComments = [...comments, ...(branch.leadingComments ?? [])];
    });
    return copy;
  }

  private visit(node: t.Node): t.Node {
    if (!this.touched.has(node) || this.removed.has(node)) return node;
    const value = this.analysis.uses.values.get(node);
    if (value) return this.helperFor(node, value);
    if (isFunction(node)) this.function(node);
    else if (node.type === 'StaticBlock' || node.type === 'TSModuleBlock') {
      const owner = this.within(newOwner(false), () => this.children(node));
      node.body = this.lower(owner, node.body, false);
    } else if (/^Class\w*Property$/.test(node.type)) this.within(undefined, () => this.children(node));
    else this.children(node);

    const expanded = this.expandMacro(node);
    if (!expanded) return node;
    const { outer, parent } = this.cx.scopes.placeOf(node);
    inheritComments(node, expanded);
    return asValue(expanded, parent, outer);
  }

  private helperFor(reference: t.Node, name: Parameters<Context['helper']>[0]): t.Node {
    const helper = at(reference, this.cx.helper(name));
    const parent = this.cx.scopes.parentOf(reference);
    if (parent?.type === 'ObjectProperty') parent.shorthand = false;
    return reference.type === 'JSXIdentifier' ? this.cx.fix(t.jsxIdentifier(helper.name)) : helper;
  }

  private expandMacro(node: t.Node): t.Expression | undefined {
    const { cx, analysis } = this;
    const block = this.blocks.get(node);
    if (block && node.type === 'YieldExpression') return expandPropagation(cx, block, node);
    const name = analysis.macroAt(node);
    if (name === undefined || name === 'orReturn') return undefined;
    if (name === 'tryBlock') return expandBlock(cx, block!, this.blocks);
    if (name === 'partialEnum') return expandEnum(cx, node as t.TaggedTemplateExpression, this.templates.get(node)!);
    return expandCall(cx, name, node as t.CallExpression);
  }

  private children(node: t.Node): void {
    replaceChildren(node, (child) => this.visit(child));
    if (node.type === 'BlockStatement' || node.type === 'TSModuleBlock')
      node.body = this.withoutRemoved(node.body, node);
    else if (node.type === 'VariableDeclaration') {
      node.declarations = node.declarations.filter((declarator) => !this.removed.has(declarator));
      if (node.declarations.length === 0) this.removed.add(node);
    } else if (node.type === 'ExportNamedDeclaration') {
      node.specifiers = node.specifiers.filter((specifier) => !this.removed.has(specifier));
    }
  }

  private function(fn: t.Function): void {
    const owner = newOwner(!this.cx.scopes.holdsJsx.has(fn));
    replaceChildren(fn, (child, key) => {
      this.within(key === 'body' ? owner : undefined, () => (child = this.visit(child)));
      return child;
    });
    const block = this.blocks.get(fn);
    if (block && !block.driver) removeGenerator(block);
    if (!owner.hasLifts && owner.temporaries.length === 0) return;

    if (fn.body.type !== 'BlockStatement') {
      Object.assign(fn, {
        body: at(fn.body, t.blockStatement([at(fn.body, t.returnStatement(fn.body))])),
        expression: false,
      });
    }
    const body = fn.body as t.BlockStatement;
    const endsInReturn = body.body.at(-1)?.type === 'ReturnStatement';
    const lowered = this.lower(owner, body.body, !!fn.async && !!fn.generator);
    body.body = endsInReturn ? joined(lowered.slice(0, -1), lowered.at(-1)!, fn.params) : lowered;
  }

  private within<T extends Owner | undefined>(owner: T, walk: () => unknown): T {
    const outer = this.cx.owner;
    this.cx.owner = owner;
    walk();
    this.cx.owner = outer;
    return owner;
  }

  private lower({ temporaries, hasLifts }: Owner, statements: t.Statement[], isAsyncGenerator: boolean): t.Statement[] {
    const lowered = hasLifts ? lowerStatements(new Lowering(this.cx, !isAsyncGenerator), statements) : statements;
    if (temporaries.length === 0) return lowered;
    return [
      t.variableDeclaration(
        'let',
        temporaries.map((id) => t.variableDeclarator(id)),
      ),
      ...lowered,
    ];
  }

  /** Drops the macro's imports. A comment above one, such as a licence or a pragma, stays in the file. */
  private withoutRemoved(statements: t.Statement[], holder: t.Node): t.Statement[] {
    let orphans: t.Comment[] = [];
    const kept = statements.filter((statement) => {
      orphans.push(...(statement.leadingComments ?? []));
      if (this.removed.has(statement)) return false;
      if (orphans.length > 0) statement.leadingComments = [...new Set(orphans)];
      orphans = [];
      return true;
    });
    if (orphans.length > 0) holder.innerComments = orphans;
    return kept;
  }
}

function newOwner(takesParameters: boolean): Owner {
  return { temporaries: [], hasLifts: false, takesParameters };
}
