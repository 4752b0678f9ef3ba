/** The state that all of a file's expansions share. */
import * as t from '@babel/types';
import type { Analysis } from '../source/analysis.js';
import { isJestMock } from '../source/foreign-code.js';
import type { EnumDeclaration } from '../source/module.js';
import { unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import { Helpers, type HelperName } from './helpers.js';
import type { Lift } from './lift/lowering.js';
import { Names } from './names.js';
import { at } from './nodes.js';

/** The function, or other list of statements, whose own expressions are being expanded. */
export interface Owner {
  /** Variables to declare at its start. */
  temporaries: t.Identifier[];
  hasLifts: boolean;
  /**
   * Whether an arm's parameter may become one of the temporaries, under its own name. Not at the top of a file, where other
   * scripts could see it, and not around JSX, which may yet be compiled to a call of that name.
   */
  takesParameters: boolean;
}

export class Context {
  readonly scopes: Scopes;
  private readonly templates: t.TaggedTemplateExpression[];
  readonly names: Names;
  readonly helpers: Helpers;
  /** Undefined in a parameter list or a class field, which has no place for a statement. */
  owner: Owner | undefined;
  /** Placeholders for expressions that need statements, until their owner is lowered. */
  readonly lifts = new Map<t.Node, Lift>();
  /** Generated nodes whose value never changes. */
  readonly fixed = new Set<t.Node>();
  /** Generated calls that certainly give a Promise. */
  readonly promises = new Set<t.Node>();
  /** Generated statements that control never runs off the end of. */
  readonly terminal = new Set<t.Node>();
  /** Callbacks that have become function declarations at the end of the file. */
  readonly hoisted: t.Statement[] = [];
  /** References that the output no longer has, such as the enum in `match(Enum, value, arms)`. */
  readonly dropped = new Set<t.Node>();

  constructor(
    readonly analysis: Analysis,
    /** The file's enums as its author wrote them, with the types that a tool may since have stripped. */
    private readonly enums: readonly EnumDeclaration[],
  ) {
    this.templates = analysis.templates.toSorted((a, b) => a.start! - b.start!);
    this.scopes = analysis.scopes;
    const { calls, values } = analysis.uses;
    const isMocking =
      this.scopes.names.has('jest') &&
      [...calls.keys(), ...values.keys()].some((use) => this.scopes.closest(use, isJestMock));
    this.names = new Names(this.scopes, isMocking ? 'Mock' : '');
    this.helpers = new Helpers(this.names);
  }

  declarationOf(template: t.TaggedTemplateExpression): EnumDeclaration | undefined {
    return this.enums.length === this.templates.length ? this.enums[this.templates.indexOf(template)] : undefined;
  }

  templateOf(declaration: EnumDeclaration): t.TaggedTemplateExpression {
    return this.templates[this.enums.indexOf(declaration)]!;
  }

  helper(name: HelperName): t.Identifier {
    return this.fix(t.identifier(this.helpers.use(name)));
  }

  callHelper(origin: t.Node, name: HelperName, args: t.CallExpression['arguments']): t.CallExpression {
    return at(origin, t.callExpression(at(origin, this.helper(name)), args));
  }

  /** A new variable. Use `fix` once nothing assigns to it any more. */
  variable(hint: string): t.Identifier {
    return t.identifier(this.names.local(hint));
  }

  fix<T extends t.Node>(node: T): T {
    this.fixed.add(node);
    return node;
  }

  undefined(): t.Expression {
    return this.fix(this.names.global('undefined'));
  }

  /** A placeholder is a call with the operands as its arguments, so that later expansions can treat it as one. */
  lift(origin: t.Node, operands: t.Expression[], lift: Lift): t.Expression {
    const node = at(origin, t.callExpression(t.identifier('lifted'), operands));
    this.lifts.set(node, lift);
    this.owner!.hasLifts = true;
    return node;
  }

  /** Evaluating it has no effect and always gives the same value, so it can be repeated, delayed or dropped. */
  isConstant(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (this.fixed.has(node)) return true;
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'BigIntLiteral':
      case 'NullLiteral':
      case 'ThisExpression':
      case 'Super':
        return true;
      case 'UnaryExpression':
        return node.operator !== 'delete' && node.argument.type === 'NumericLiteral';
      case 'Identifier':
      case 'JSXIdentifier': {
        const binding = this.scopes.bindingOf(node);
        if (!binding) return node.name === 'undefined';
        // An import is a live binding, and other code can set a `let` that a namespace exports.
        if (binding.kind === 'let' && binding.scope.node.type === 'TSModuleBlock') return false;
        return !binding.changes && ['const', 'let', 'param', 'function', 'class'].includes(binding.kind);
      }
      default:
        return false;
    }
  }

  /** A constant that cannot be read before its declaration has run, so that reading it cannot throw either. */
  isSettled(expression: t.Node): boolean {
    const node = unwrap(expression);
    const binding = this.scopes.bindingOf(node);
    if (!this.isConstant(node) || !binding || binding.kind === 'function') return this.isConstant(node);
    const { declaration, kind, scope } = binding;
    // A function declaration can be called from above, and a `case` can jump over a declaration.
    const holder = this.scopes.closest(
      node,
      (around) => around === scope.node || around.type === 'FunctionDeclaration',
    );
    const end = (kind === 'param' ? (declaration as t.Function).body.start : declaration.end) ?? Infinity;
    const isAfter = end <= (node.start ?? -1);
    return isAfter && (kind === 'param' || (holder === scope.node && holder.type !== 'SwitchStatement'));
  }

  /** Evaluating it later, or not at all, makes no difference. */
  canWait(expression: t.Node): boolean {
    const { type } = unwrap(expression);
    return type === 'ArrowFunctionExpression' || type === 'FunctionExpression' || this.isConstant(expression);
  }
}
