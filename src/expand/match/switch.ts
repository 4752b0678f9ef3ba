/** A dispatch as a `switch` statement with its arms inlined. */
import * as t from '@babel/types';
import { isFunction, unwrap } from '../../syntax/ast.js';
import { replaceChildren, some } from '../../syntax/walk.js';
import { canComplete, declaredNames } from '../bodies.js';
import { inheritComments, isToolHint } from '../comments.js';
import type { Context } from '../context.js';
import { commentsOn } from '../coverage.js';
import { deliver, type Sink } from '../lift/lowering.js';
import { joined } from '../lift/statements.js';
import { assign, at, declare, either } from '../nodes.js';
import { bindingsOf, type InlineArm } from './arms.js';
import type { Branch, Dispatch } from './dispatch.js';

/** Whether an arm declares the name of the subject, which would then hide it. */
export function shadows({ cases, tested, otherwise }: Dispatch, subject: t.Expression): boolean {
  const node = unwrap(subject);
  if (node.type !== 'Identifier') return false;
  return [...cases, ...tested, otherwise].some(
    ({ arm }) => arm.kind === 'inline' && !!arm.param && Object.hasOwn(t.getBindingIdentifiers(arm.param), node.name),
  );
}

export function asSwitch(cx: Context, dispatch: Dispatch, subject: t.Expression, sink: Sink): t.Statement {
  let label: t.Identifier | undefined;
  const leave = (isNested: boolean): t.Statement[] =>
    sink.kind === 'return' ? [] : [t.breakStatement(isNested ? (label ??= cx.variable('arms')) : null)];
  const { call, cases, locals, tested, otherwise } = dispatch;
  const statementsOf = ({ arm, source }: Branch, isLast = false): t.Statement[] => {
    if (arm.kind === 'none') return [throwNoArm(cx, call, arm.tag(subject))];
    if (arm.kind === 'inline')
      return inline(cx, arm, subject, (value, isNested) => [...deliver(cx, value, sink), ...leave(isNested)]);
    const delivered = deliver(cx, arm.value(subject), sink);
    for (const statement of delivered) statement.loc = source ? (statement.loc ?? source.loc) : undefined;
    return [...delivered, ...(isLast ? [] : leave(false))];
  };
  const scoped = (body: t.Statement[]): t.Statement[] =>
    declaredNames(body).length > 0 ? [t.blockStatement(body)] : body;
  const marked = <T extends t.Node>(node: T, { source }: Partial<Branch>): T =>
    Object.assign(node, {
      loc: source?.loc,
      leadingComments: source && commentsOn(source),
      trailingComments: source?.trailingComments?.filter(
        (comment) => comment.type === 'CommentLine' && !isToolHint(comment),
      ),
    });

  const finished = (statement: t.Statement): t.Statement => {
    if (sink.kind === 'return') cx.terminal.add(statement);
    return label ? t.labeledStatement(label, statement) : statement;
  };
  const when = (test: t.Expression, each: Branch): t.Statement =>
    t.ifStatement(test, marked(t.blockStatement(statementsOf(each)), each));

  // Finding an arm's number and then jumping to it takes half as long again as going straight there. So only a value
  // that equals no key is searched for, and goes round once more. Of two equal keys the last wins.
  if (dispatch.shortcut) {
    const { tests, search } = dispatch.shortcut;
    const [found, none] = [cx.variable('arm'), t.valueToNode(-1)];
    const is = (left: t.Expression, right: t.Expression): t.Expression => t.binaryExpression('===', left, right);
    const arms = cases.map((each, index) => when(either([tests[index]!(subject), is(found, each.labels[0]!)]), each));
    const isFound = t.binaryExpression('!==', assign(found, search(subject)), none);
    const again = t.ifStatement(t.logicalExpression('&&', is(found, none), isFound), t.continueStatement());
    const body = t.blockStatement([...arms.reverse(), again, ...scoped(statementsOf(otherwise))]);
    return t.blockStatement([declare('let', found, none), finished(t.whileStatement(t.booleanLiteral(true), body))]);
  }

  // Every label of an arm falls through to its last one, so only that is counted by coverage.
  const clauses = cases.flatMap((each) => [
    ...each.labels.slice(0, -1).map((label) => t.switchCase(label, [])),
    marked(t.switchCase(each.labels.at(-1), scoped(statementsOf(each))), each),
  ]);
  const last = scoped(statementsOf(otherwise, true));
  const tests = [
    ...locals.map(({ id, value }) => declare('const', id, value(subject))),
    ...tested.map((each) => when(each.test(subject), each)),
  ];
  clauses.push(marked(t.switchCase(null, scoped([...tests, ...last])), tested.length > 0 ? {} : otherwise));
  const statement = t.switchStatement(dispatch.discriminant(subject), clauses);
  // istanbul counts a `case` as a branch of its `switch`, and fails where only the first has a position.
  statement.loc = call.loc ?? clauses.find(({ loc }) => loc)?.loc;
  return finished(statement);
}

function throwNoArm({ names }: Context, call: t.Node, tag: t.Expression): t.Statement {
  const message = t.binaryExpression('+', t.stringLiteral('No arm for '), tag);
  return t.throwStatement(at(call, t.callExpression(names.global('Error'), [message])));
}

/** `isNested`: inside a loop or `switch` of the arm's own, which a bare `break` would leave instead of ours. */
type Exit = (value: t.Expression | undefined, isNested: boolean) => t.Statement[];

function inline(cx: Context, { param, body, argument }: InlineArm, subject: t.Expression, exit: Exit): t.Statement[] {
  const head: t.Statement[] = [];
  if (param) {
    const kind = bindingsOf(cx, param).some(({ changes }) => changes) ? 'let' : 'const';
    head.push(at(param, declare(kind, param, argument(subject))));
  }
  if (body.type !== 'BlockStatement') return [...head, ...exit(body, false)];

  const ending = canComplete(cx, body) ? exit(undefined, false) : [];
  const block = t.blockStatement([...body.body.flatMap((statement) => redirect(statement, false, exit)), ...ending]);
  return joined(head, block);
}

/** Replaces each of the arm's own `return` statements with what `exit` gives. */
function redirect(node: t.Statement, isNested: boolean, exit: Exit): t.Statement[] {
  if (node.type === 'ReturnStatement') {
    const statements = exit(node.argument ?? undefined, isNested);
    // A generated `return` has no position, so that coverage skips it. It must not take that of its value.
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
