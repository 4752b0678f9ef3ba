/** `tryBlock` and `yield* orReturn`: the generator becomes plain statements with early returns. */
import * as t from '@babel/types';
import type { TryBlock } from '../../source/blocks.js';
import { obstacleAt } from '../../source/positions.js';
import { isFunction, memberKey, unwrap } from '../../syntax/ast.js';
import { forEachChild } from '../../syntax/walk.js';
import { canBeBlock, canComplete, hasUsing } from '../bodies.js';
import { coverageHintsOn } from '../comments.js';
import type { Context } from '../context.js';
import { deliver } from '../lift/lowering.js';
import { at, member, optionalMember } from '../nodes.js';

export function expandPropagation(cx: Context, block: TryBlock, node: t.YieldExpression): t.Expression {
  const call = block.propagations.get(node)!;
  const operands = call.arguments as t.Expression[];
  // Not `yield*`: in an async generator that would await a payload that is a Promise.
  if (block.driver) return at(node, t.yieldExpression(cx.callHelper(call, 'propagate', operands)));

  return cx.lift(node, operands, {
    value(lowering, [operand, wrap], out) {
      const result = lowering.share(operand!, out, 'result');
      const failure = cx.callHelper(call, 'propagate', wrap ? [result, lowering.hold(wrap, out)] : [result]);
      const failed = at(node, t.binaryExpression('!==', optionalMember(result, 'tag'), t.stringLiteral('Ok')));
      out.push(t.ifStatement(failed, t.returnStatement(failure)));
      return at(node, member(result, 'value'));
    },
  });
}

/** Makes the body an ordinary function. Call this after its expressions are expanded, and before it is lowered. */
export function removeGenerator({ body }: TryBlock): void {
  body.generator = false;
  if (!body.async) return;

  // An async generator awaits what it returns, so a rejection reaches `catch`, and `finally` runs after it.
  const visit = (node: t.Node, isGuarded: boolean): void => {
    if (node.type === 'ReturnStatement' && node.argument && isGuarded && !isResultLiteral(unwrap(node.argument))) {
      node.argument = at(node.argument, t.awaitExpression(node.argument));
    } else if (!isFunction(node)) forEachChild(node, (child) => visit(child, isGuarded || guards(node)));
  };
  visit(body.body, hasUsing(body.body));
}

/** Whether leaving this statement can run more code. */
function guards(node: t.Node): boolean {
  return node.type === 'TryStatement' || node.type === 'ForOfStatement';
}

function isResultLiteral(node: t.Node): boolean {
  return node.type === 'ObjectExpression' && node.properties.map(memberKey).join() === 'tag,value';
}

export function expandBlock(cx: Context, block: TryBlock, blocks: Map<t.Node, TryBlock>): t.Expression {
  const { call, body: fn, driver } = block;
  const receiver = call.arguments.length === 2 ? (call.arguments[0] as t.Expression) : undefined;
  Object.assign(fn, { params: [], returnType: null, typeParameters: null });
  const { readsThis, readsFrame } = cx.scopes;
  const hasOuterThis = receiver ? unwrap(receiver).type === 'ThisExpression' : !readsThis.has(fn);

  if (driver || readsFrame.has(fn) || !hasOuterThis || fn.body.directives.length > 0 || cx.scopes.isDynamic) {
    const run = at(
      call,
      receiver ? t.callExpression(cx.fix(member(fn, 'call')), [receiver]) : t.callExpression(fn, []),
    );
    return driver ? cx.callHelper(call, fn.async ? 'driveAsync' : 'drive', [run]) : run;
  }

  const hints = coverageHintsOn(fn);
  const hinted = <T extends t.Node>(node: T): T => (hints.length > 0 ? { ...node, leadingComments: hints } : node);
  const closure = (): t.Expression =>
    at(call, t.callExpression(hinted(at(fn, t.arrowFunctionExpression([], fn.body, fn.async))), []));
  if (!canBeBlock(fn.body, cx.scopes) || !takesOverFunction(cx, block, blocks)) return closure();
  return cx.lift(call, [], {
    value: closure,
    absorbsAwait: fn.async,
    into(_lowering, _operands, sink, out) {
      if (sink.kind !== 'return') return void out.push(...deliver(cx, closure(), sink));
      out.push(hinted(t.blockStatement([...fn.body.body, ...(canComplete(cx, fn.body) ? [t.returnStatement()] : [])])));
    },
  });
}

/** Whether the block's `return`s can be those of the function around it. For an async block, this may make that function async. */
function takesOverFunction(
  { scopes, analysis }: Context,
  { call, body }: TryBlock,
  blocks: Map<t.Node, TryBlock>,
): boolean {
  const around = scopes.functionOf(call);
  if (!around || obstacleAt(call, scopes, analysis.uses)) return false;
  let { outer, parent } = scopes.placeOf(call);
  const isDirect = parent.type === 'ReturnStatement' || parent === around;
  if (body.async && parent.type === 'AwaitExpression') parent = scopes.placeOf(parent).parent;
  else
    while (parent.type === 'ConditionalExpression' && parent.test !== outer)
      ({ outer, parent } = scopes.placeOf(parent));
  if (parent.type !== 'ReturnStatement' && parent !== around) return false;
  if (!body.async) return true;

  if (around.async) {
    const staysGenerator = around.generator && (!blocks.has(around) || !!blocks.get(around)!.driver);
    // A returned Promise is not awaited, so the function's own `catch` and `finally` must not come to surround it.
    return (
      !staysGenerator &&
      scopes.closest(call, (node) => node === around || guards(node)) === around &&
      !hasUsing(around.body)
    );
  }
  // Only where nothing else in the function could throw, since a throw would become a rejection.
  const isAll =
    isDirect &&
    (parent === around ||
      (around.body.type === 'BlockStatement' && around.body.body.length === 1 && around.body.body[0] === parent));
  const isOrdinary =
    !around.generator && (!('kind' in around) || around.kind === 'method') && !isHoistedFromBlock(scopes, around);
  if (!isAll || !isOrdinary || !around.params.every((param) => param.type === 'Identifier' && param.name !== 'await'))
    return false;
  around.async = true;
  return true;
}

/** Sloppy code hoists a plain function out of a block, but not an async one. */
function isHoistedFromBlock(scopes: Context['scopes'], fn: t.Function): boolean {
  const holder = scopes.parentOf(fn)!;
  if (fn.type !== 'FunctionDeclaration' || holder.type === 'Program' || t.isExportDeclaration(holder)) return false;
  return holder.type !== 'BlockStatement' || !isFunction(scopes.parentOf(holder)!);
}
