/**
 * Turns expressions that hold placeholders into statements followed by a plain expression.
 *
 * The one rule: whatever the source evaluates before a placeholder is evaluated, and held in a temporary, before the
 * placeholder's statements run. `source/positions.ts` says where placeholders may stand.
 */
import * as t from '@babel/types';
import { isFunction, isMember, unwrap } from '../../syntax/ast.js';
import { forEachChild } from '../../syntax/walk.js';
import { inheritComments, withdrawAnnotations } from '../comments.js';
import type { Context } from '../context.js';
import { assign, at, declare } from '../nodes.js';
import { lowerExpression, shortCircuits } from './expressions.js';

/** Where a value goes. */
export type Sink = { kind: 'return' } | { kind: 'discard' } | { kind: 'assign'; target: t.Identifier };

export const RETURN: Sink = { kind: 'return' };
export const DISCARD: Sink = { kind: 'discard' };

/** How a placeholder becomes statements. Both forms append to `out`. */
export interface Lift {
  value: (lowering: Lowering, operands: t.Expression[], out: t.Statement[]) => t.Expression;
  /** A better form, for when the value goes straight to a sink. */
  into?: (lowering: Lowering, operands: t.Expression[], sink: Sink, out: t.Statement[]) => void;
  /** It is the body of an async block, so `return await` of it needs no `await`. */
  absorbsAwait?: boolean;
}

/** One operand of a larger expression. */
export interface Slot {
  node: t.Expression;
  set: (node: t.Expression) => void;
  /** What the larger expression does with the operand at once, such as spreading it. */
  consume?: (node: t.Expression) => t.Expression;
}

export function slot<K extends PropertyKey>(holder: { [P in K]?: unknown }, key: K, consume?: Slot['consume']): Slot {
  return { node: holder[key] as t.Expression, set: (node) => (holder[key] = node), consume };
}

export class Lowering {
  private readonly known = new Map<t.Node, boolean>();

  constructor(
    readonly cx: Context,
    /** False in an async generator, whose `return` awaits: a `try` moved into it would catch more than before. */
    private readonly canTakeReturns: boolean,
  ) {}

  lifts(node: t.Node | null | undefined): boolean {
    if (!node || isFunction(node)) return false;
    let found = this.known.get(node);
    if (found === undefined) {
      found = this.cx.lifts.has(node);
      forEachChild(node, (child) => void (found ||= this.lifts(child)));
      this.known.set(node, found);
    }
    return found;
  }

  /** Appends the statements that `node` needs, and gives the expression that is left to evaluate right after them. */
  value(node: t.Expression, out: t.Statement[]): t.Expression {
    if (!this.lifts(node)) return node;
    const lift = this.cx.lifts.get(node);
    let rest = lift ? lift.value(this, this.operandsOf(node, out), out) : lowerExpression(this, node, out);
    // A comment such as `webpackIgnore` belongs to the place. A temporary stands in other places too, so it is copied.
    if (node.leadingComments && rest.leadingComments !== node.leadingComments) {
      if (rest.type === 'Identifier' && this.cx.fixed.has(rest)) rest = this.cx.fix({ ...rest });
      inheritComments(node, rest);
    }
    this.known.set(rest, false);
    return rest;
  }

  /** Appends statements that evaluate `node` and send its value to `sink`. */
  into(node: t.Expression, sink: Sink, out: t.Statement[]): void {
    let inner = unwrap(node) as t.Expression;
    if (inner.type === 'AwaitExpression' && this.cx.lifts.get(unwrap(inner.argument))?.absorbsAwait) {
      inner = unwrap(inner.argument) as t.Expression;
    }
    const into = sink.kind !== 'return' || this.canTakeReturns ? this.cx.lifts.get(inner)?.into : undefined;
    if (into) into(this, this.operandsOf(inner, out), sink, out);
    else if (inner.type === 'ConditionalExpression' && (this.lifts(inner.consequent) || this.lifts(inner.alternate))) {
      const test = this.value(inner.test, out);
      out.push(at(inner, t.ifStatement(test, this.branch(inner.consequent, sink), this.branch(inner.alternate, sink))));
    } else if (inner.type === 'LogicalExpression' && sink.kind === 'discard' && this.lifts(inner.right)) {
      const left = this.value(inner.left, out);
      const test = shortCircuits(this.cx, inner.operator, inner.operator === '??' ? this.share(left, out) : left);
      out.push(t.ifStatement(test, this.branch(inner.right, sink)));
    } else if (inner.type === 'SequenceExpression' && this.lifts(inner)) {
      inner.expressions.forEach((part, index, parts) =>
        this.into(part, index === parts.length - 1 ? sink : DISCARD, out),
      );
    } else {
      const rest = this.value(node, out);
      const isBare = this.cx.lifts.has(inner) && isMember(rest); // the `.value` of a propagated Result
      if (sink.kind !== 'discard' || !isBare) out.push(...deliver(this.cx, rest, sink));
    }
  }

  branch(node: t.Expression, sink: Sink): t.BlockStatement {
    const body: t.Statement[] = [];
    this.into(node, sink, body);
    return at(node, t.blockStatement(body));
  }

  /** Lowers operands that are evaluated in order, holding each one that comes before the last placeholder. */
  operands(slots: Slot[], out: t.Statement[]): void {
    const last = slots.findLastIndex(({ node }) => this.lifts(node));
    slots.slice(0, last + 1).forEach(({ node, set, consume }, index) => {
      const rest = this.value(node, out);
      set(index === last ? rest : this.hold(consume ? consume(rest) : rest, out));
    });
  }

  /** Evaluates `node` now, for one use later. */
  hold(node: t.Expression, out: t.Statement[]): t.Expression {
    if (this.cx.canWait(node)) return node;
    const { leadingComments } = node;
    // An annotation goes with its call. Any other comment, such as `webpackIgnore`, belongs to the place.
    node.leadingComments &&= withdrawAnnotations(node);
    const held = this.share(node, out);
    return leadingComments ? this.cx.fix({ ...held, leadingComments }) : held;
  }

  /** Evaluates `node` now, for any number of uses later. */
  share(node: t.Expression, out: t.Statement[], hint = hintFor(node)): t.Expression {
    if (this.cx.isConstant(node)) return node;
    const temporary = at(node, this.cx.fix(this.cx.variable(hint)));
    out.push(at(node, declare('const', temporary, node)));
    return temporary;
  }

  /** Gives the value of statements that `fill` makes for an assigning sink. */
  viaVariable(hint: string, out: t.Statement[], fill: (sink: Sink) => void): t.Expression {
    const target = this.cx.variable(hint);
    out.push(declare('let', target));
    fill({ kind: 'assign', target });
    return this.cx.fix(target);
  }

  private operandsOf(placeholder: t.Expression, out: t.Statement[]): t.Expression[] {
    const operands = (placeholder as t.CallExpression).arguments as t.Expression[];
    this.operands(
      operands.map((_, index) => slot(operands, index)),
      out,
    );
    return operands;
  }
}

export function deliver(cx: Context, value: t.Expression | undefined, sink: Sink): t.Statement[] {
  let statement: t.Statement;
  if (sink.kind === 'return') statement = t.returnStatement(value);
  else if (sink.kind === 'assign') statement = t.expressionStatement(assign(sink.target, value ?? cx.undefined()));
  else if (!value || cx.canWait(value)) return [];
  else statement = t.expressionStatement(value);
  return [value ? at(value, statement) : statement];
}

function hintFor(expression: t.Expression): string {
  const node = unwrap(expression);
  const named = isMember(node) && !node.computed ? node.property : node;
  return named.type === 'Identifier' ? named.name : 'value';
}
