/** A dispatch as a `switch` statement with its arms inlined. */
import * as t from '@babel/types';
import { isFunction, unwrap } from '../syntax/ast.js';
import { replaceChildren, some } from '../syntax/walk.js';
import type { InlineArm } from './arms.js';
import { at, declare, inheritComments } from './build.js';
import { bindingsOf } from './conditional.js';
import type { Context } from './context.js';
import { commentsOn } from './coverage.js';
import type { Branch, Dispatch } from './dispatch.js';
import { declaredNames } from './facts.js';
import { deliver, type Sink } from './lift/lowering.js';
import { joined } from './lift/statements.js';

/** Whether an arm declares the name of the subject, which would then hide it. */
export function shadows({ cases, otherwise }: Dispatch, subject: t.Expression): boolean {
  const node = unwrap(subject);
  if (node.type !== 'Identifier') return false;
  return [...cases, otherwise].some(
    ({ arm }) => arm.kind === 'inline' && !!arm.param && Object.hasOwn(t.getBindingIdentifiers(arm.param), node.name),
  );
}

export function asSwitch(cx: Context, dispatch: Dispatch, subject: t.Expression, sink: Sink): t.Statement {
  let label: t.Identifier | undefined;
  const leave = (isNested: boolean): t.Statement[] =>
    sink.kind === 'return' ? [] : [t.breakStatement(isNested ? (label ??= cx.variable('arms')) : null)];
  const statementsOf = (test: t.Expression | null, { arm, source }: Branch): t.Statement[] => {
    if (arm.kind === 'inline') {
      const body = inline(cx, arm, subject, (value, isNested) => [...deliver(cx, value, sink), ...leave(isNested)]);
      return declaredNames(body).length > 0 ? [t.blockStatement(body)] : body;
    }
    const delivered = deliver(cx, arm.value(subject), sink);
    for (const statement of delivered) statement.loc = source ? (statement.loc ?? source.loc) : undefined;
    return [...delivered, ...(test ? leave(false) : [])];
  };
  const clause = (test: t.Expression | null, branch: Branch): t.SwitchCase => {
    const made = t.switchCase(test, statementsOf(test, branch));
    return Object.assign(made, {
      loc: branch.source?.loc,
      leadingComments: branch.source && commentsOn(branch.source),
    });
  };

  const { cases, otherwise, guard, tagOf, call } = dispatch;
  const clauses = [...cases.map((each) => clause(t.stringLiteral(each.tag), each)), clause(null, otherwise)];
  const tag = at(call, tagOf(subject));
  const statement = t.switchStatement(guard ? t.logicalExpression('&&', at(call, guard(subject)), tag) : tag, clauses);
  // istanbul counts a `case` as a branch of its `switch`, and fails where only the first has a position.
  statement.loc = call.loc ?? clauses.find(({ loc }) => loc)?.loc;
  if (sink.kind === 'return') cx.terminal.add(statement);
  return label ? t.labeledStatement(label, statement) : statement;
}

/** `isNested`: inside a loop or `switch` of the arm's own, which a bare `break` would leave instead of ours. */
type Exit = (value: t.Expression | undefined, isNested: boolean) => t.Statement[];

function inline(
  cx: Context,
  { param, body, argument, finish }: InlineArm,
  subject: t.Expression,
  exit: Exit,
): t.Statement[] {
  const finished: Exit = (value, isNested) => {
    const nothing = cx.undefined();
    const result = finish(value ?? nothing);
    return exit(result === nothing ? undefined : result, isNested);
  };
  const head: t.Statement[] = [];
  if (param) {
    const kind = bindingsOf(cx, param).some(({ changes }) => changes) ? 'let' : 'const';
    head.push(at(param, declare(kind, param, argument(subject))));
  }
  if (body.type !== 'BlockStatement') return [...head, ...finished(body, false)];

  const ending = canComplete(cx, body) ? finished(undefined, false) : [];
  const block = t.blockStatement([
    ...body.body.flatMap((statement) => redirect(statement, false, finished)),
    ...ending,
  ]);
  return joined(head, block);
}

/** Replaces each of the arm's own `return` statements with what `exit` gives. */
function redirect(node: t.Statement, isNested: boolean, exit: Exit): t.Statement[] {
  if (node.type === 'ReturnStatement') {
    const statements = exit(node.argument ?? undefined, isNested);
    // One of ours has no position, and must not gain one from its value.
    if (statements[0]) statements[0].loc = node.loc;
    inheritComments(node, statements[0], statements.at(-1));
    return statements;
  }
  if (!some(node, t.isReturnStatement, (inner) => !isFunction(inner))) return [node];
  const nested = isNested || t.isLoop(node) || node.type === 'SwitchStatement';
  const visit = (holder: t.Node): t.Node => {
    if (holder.type === 'BlockStatement') holder.body = holder.body.flatMap((inner) => redirect(inner, nested, exit));
    else if (holder.type === 'SwitchCase')
      holder.consequent = holder.consequent.flatMap((inner) => redirect(inner, nested, exit));
    else {
      replaceChildren(holder, (child) => {
        if (child.type === 'SwitchCase' || child.type === 'CatchClause') return visit(child);
        if (!t.isStatement(child)) return child;
        const statements = redirect(child, nested, exit);
        return statements.length === 1 ? statements[0]! : t.blockStatement(statements);
      });
    }
    return holder;
  };
  return [visit(node) as t.Statement];
}

/** Whether control might run off the end of the statement. A wrong yes costs only a dead statement. */
export function canComplete(cx: Context, node: t.Statement | null | undefined): boolean {
  if (!node) return true;
  if (node.type === 'BlockStatement') return canComplete(cx, node.body.at(-1));
  if (node.type === 'IfStatement') return canComplete(cx, node.consequent) || canComplete(cx, node.alternate);
  if (node.type === 'TryStatement')
    return canComplete(cx, node.block) || (!!node.handler && canComplete(cx, node.handler.body));
  return node.type !== 'ReturnStatement' && node.type !== 'ThrowStatement' && !cx.terminal.has(node);
}
