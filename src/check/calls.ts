/** Mistakes in calling a macro that need no types. They are errors where the call can only throw, and else notes. */
import type * as t from '@babel/types';
import { error, note, plural } from '../diagnostics.js';
import { MACROS } from '../macros.js';
import { handlerOf, restArm, subjectOf, type Match } from '../source/matches.js';
import { isCall, memberKey, returnsOf, unwrap } from '../syntax/ast.js';
import type { Checker } from './context.js';

export function checkCalls(checker: Checker): void {
  for (const [node, name] of checker.analysis.uses.calls) {
    const { takes = [], needs = 1 } = MACROS[name];
    const unwritten = checker.analysis.uses.steps.has(node) ? 1 : 0;
    const [parameters, least] = [takes.slice(unwritten), needs - unwritten];
    const args = isCall(node) ? node.arguments : [];
    if (args.length >= parameters.length || args.some(({ type }) => type === 'SpreadElement')) continue;
    const message = `\`${name}\` takes ${plural(parameters.length, 'argument')}, but ${args.length} ${args.length === 1 ? 'is' : 'are'} given.`;
    const report = args.length < least ? error : note;
    checker.report(
      report('arguments', checker.span(node), message, `Write \`${name}(${parameters.join(', ')})\`.`),
      node,
    );
  }
  for (const match of checker.analysis.matches.values()) {
    if (checker.hasCast(match.call.arguments.at(-1)!)) continue;
    checkSubject(checker, match);
    checkHandlers(checker, match);
  }
}

/** In `match(Enum, arms)` the factory is taken for the value. It has no tag, so only `_` can run. */
function checkSubject(checker: Checker, match: Match): void {
  const subject = subjectOf(match);
  const target = match.macro === 'match' && !match.named ? checker.enumOf(subject) : undefined;
  if (!target) return;
  const message = `This match has no subject: \`${target.name}\` is the enum, and not one of its values.`;
  const report = match.isOpen || restArm(match) ? note : error;
  checker.report(
    report('arguments', checker.span(subject), message, `Write \`match(${target.name}, value, arms)\`.`),
    subject,
  );
}

function checkHandlers(checker: Checker, match: Match): void {
  const isWrong = (node: t.Node): boolean =>
    !checker.hasCast(node) && (isPlainValue(node) || checker.variantOf(node)?.variant.payload.kind === 'unit');
  const wrong = match.arms.map(handlerOf).filter(isWrong);
  // It is an error only if no arm is a function. Otherwise the program may only ever run the arms that are.
  const report = match.macro !== 'recover' && !match.isOpen && wrong.length === match.arms.length ? error : note;
  for (const node of wrong) {
    const span = checker.span(node);
    const [start, end] = [span.start.index, span.end.index];
    const edits =
      span.file.text[start] === '{'
        ? [
            { start, end: start, text: '() => (' },
            { start: end, end, text: ')' },
          ]
        : [{ start, end: start, text: '() => ' }];
    const fix = { text: 'Write `() =>` before the value.', edits };
    checker.report(
      report('not-a-function', span, 'An arm has to be a function, and this one throws when it is chosen.', fix),
      node,
    );
  }
}

/** An expression whose syntax shows that it is no function. */
function isPlainValue(node: t.Node): boolean {
  return /Literal$|^JSX(?:Element|Fragment)$|^(?:Object|Array|Binary|Update)Expression$/.test(unwrap(node).type);
}

/** A block gives whatever its body returns, and the mistake shows only where that is used. */
export function checkBlocks(checker: Checker): void {
  const fix = 'Return a Result, as in `return Ok(value)` or `return Ok()`.';
  const report = (node: t.Node, message: string): void =>
    checker.report(note('not-a-result', checker.span(node), message, fix), node);
  const check = (expression: t.Node): void => {
    const node = unwrap(expression);
    if (checker.hasCast(expression)) return;
    if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].forEach(check);
    const mayBeResult =
      node.type === 'ObjectExpression' &&
      node.properties.some((member) => /^(?:tag|then)$/.test(memberKey(member) ?? 'tag'));
    if (isPlainValue(node) && !mayBeResult) report(node, 'A `tryBlock` has to return a Result, and this is none.');
  };
  for (const { call, body } of checker.analysis.blocks) {
    const returns = returnsOf(body.body);
    for (const statement of returns) {
      if (statement.argument) check(statement.argument);
      else report(statement, 'A `tryBlock` has to return a Result, and this returns nothing.');
    }
    if (endsWithoutReturn(checker, body.body, returns.length > 0))
      report(call.callee, 'This `tryBlock` can end without returning a Result.');
  }
}

/**
 * Whether control can certainly reach the end of this statement. It is false where only types could tell, as after a
 * `switch` or a call.
 */
function endsWithoutReturn(checker: Checker, node: t.Node | null | undefined, hasReturns: boolean): boolean {
  const ends = (inner: t.Node | null | undefined): boolean => endsWithoutReturn(checker, inner, hasReturns);
  switch (node?.type) {
    case undefined:
    case 'VariableDeclaration':
    case 'ForOfStatement':
    case 'ForInStatement':
      return true;
    case 'BlockStatement':
      return ends(node.body.findLast(({ type }) => type !== 'FunctionDeclaration'));
    case 'IfStatement':
      return ends(node.consequent) || ends(node.alternate);
    case 'TryStatement':
      return (ends(node.block) || (!!node.handler && ends(node.handler.body))) && ends(node.finalizer);
    case 'ExpressionStatement': {
      const macro = checker.analysis.macroAt(node.expression);
      return macro ? macro !== 'absurd' : !hasReturns || !isCall(node.expression);
    }
    default:
      return false;
  }
}
