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
import { isFunction, statementsOf } from '../syntax/ast.js';
import { replaceChildren } from '../syntax/walk.js';
import { expandCall, expandLink } from './calls.js';
import { divideComments, inheritComments, withdrawAnnotations } from './comments.js';
import { Context, type Owner } from './context.js';
import { expandEnum } from './factory.js';
import { importFirst, keepImports, keepModule, staysModule } from './imports.js';
import { Lowering } from './lift/lowering.js';
import { joined, lowerStatements } from './lift/statements.js';
import { asValue, at } from './nodes.js';
import { expandBlock, expandPropagation, removeGenerator } from './result/block.js';

export interface Expansion {
  /** The template of each `partialEnum` in the tree. */
  templates: ReadonlyMap<t.Node, Template>;
  /** The file's enums as its author wrote them. */
  enums: readonly EnumDeclaration[];
  /** The module to import helpers from. Left out, they are written into the file. */
  helpersFrom: string | undefined;
}

/**
 * Rewrites the analysed program in place. The analysis must have no errors. Each top-level statement that has changed goes
 * through `finish`, and until then may share nodes with others.
 */
export function expand(
  analysis: Analysis,
  { templates, enums, helpersFrom }: Expansion,
  finish: (statement: t.Statement) => t.Statement = (statement) => statement,
): void {
  const { program } = analysis;
  const cx = new Context(analysis, enums);
  const expander = new Expander(cx, analysis, templates);
  const body = [...expander.run(finish), ...cx.hoisted.map(finish), ...cx.helpers.variables];
  // A `require` of the shared module would keep a bundler from dropping the helpers that are not used.
  if (helpersFrom === undefined || !staysModule(analysis, body)) body.push(...cx.helpers.asDeclarations());
  else importFirst(body, cx.helpers.asImports(helpersFrom));
  program.body = expander.withoutRemoved(body, program);
  keepImports(analysis, cx.dropped);
  keepModule(analysis);
}

class Expander {
  /** The nodes that have something to expand in or below them. The rest of the file is not visited. */
  private readonly touched: ReadonlySet<t.Node>;
  private readonly removed: Set<t.Node>;
  /** Each block, by its call, by its body and by each of its `yield*`. */
  private readonly blocks = new Map<t.Node, TryBlock>();

  constructor(
    private readonly cx: Context,
    private readonly analysis: Analysis,
    private readonly templates: ReadonlyMap<t.Node, Template>,
  ) {
    this.removed = new Set(analysis.uses.removals);
    for (const block of analysis.blocks) {
      for (const node of [block.call, block.body, ...block.propagations.keys()]) this.blocks.set(node, block);
    }
    this.touched = analysis.macroHolders();
  }

  /** The program's statements, expanded. The macro's imports are still among them. */
  run(finish: (statement: t.Statement) => t.Statement): t.Statement[] {
    const { cx, analysis } = this;
    const { program } = analysis;
    this.divideComments(program);
    return program.body.flatMap((statement) => {
      if (!this.touched.has(statement)) return [statement];
      const owner = (cx.owner = newOwner(false));
      const visited = this.visit(statement) as t.Statement;
      if (this.removed.has(visited)) return [visited];
      const lowered = this.lower(owner, [visited], false);
      cx.names.endStatement(lowered.length > 1 || owner.hasLifts);
      return lowered.map(finish);
    });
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
    if (!t.isCallExpression(expanded) || !this.cx.fixed.has(expanded.callee)) this.dropAnnotations(node);
    inheritComments(node, expanded);
    return asValue(expanded, parent, outer);
  }

  /** An annotation on a macro that is inlined would be taken to be about the first call among its operands. */
  private dropAnnotations(call: t.Node): void {
    for (let node: t.Node | undefined = call; node && node.start === call.start; node = this.cx.scopes.parentOf(node))
      withdrawAnnotations(node);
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
    if (name === 'chain' || name === 'async') return expandLink(cx, name, node as t.CallExpression);
    return expandCall(cx, name, node as t.CallExpression);
  }

  /** Statements may be inserted before one that holds a macro, and before the first of a function. */
  private divideComments(holder: t.Node): void {
    statementsOf(holder)?.forEach((statement, index, all) => {
      if (this.touched.has(statement) || all[index - 1]?.type === 'Directive')
        divideComments(all[index - 1], statement);
    });
  }

  private children(node: t.Node): void {
    this.divideComments(node);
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
  withoutRemoved(statements: t.Statement[], holder: t.Node): t.Statement[] {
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
