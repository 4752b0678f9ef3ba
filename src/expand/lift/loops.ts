/** A test or update that needs statements moves to the top of the body, where `continue` still reaches it. */
import * as t from '@babel/types';
import { isFunction } from '../../syntax/ast.js';
import { assign, at, declare } from '../nodes.js';
import { DISCARD, type Lowering } from './lowering.js';
import { joined, lowerBody, lowerStatement, withLabels } from './statements.js';

export function lowerLoop(lowering: Lowering, node: t.Loop, labels: t.Identifier[], out: t.Statement[]): void {
  const before: t.Statement[] = [];
  const head: t.Statement[] = [];
  const exitUnless = (test: t.Expression, into: t.Statement[]): void => {
    const rest = lowering.value(test, into);
    into.push(t.ifStatement(at(test, t.unaryExpression('!', rest)), t.breakStatement()));
  };
  /** Runs `fill`'s statements at the top of every turn but the first. Gives the update clause that arranges it. */
  const afterFirstTurn = (fill: (into: t.Statement[]) => void): t.Expression => {
    const again = lowering.cx.variable('again');
    const body: t.Statement[] = [];
    fill(body);
    before.push(declare('let', again, t.booleanLiteral(false)));
    head.push(t.ifStatement(again, t.blockStatement(body)));
    return assign(again, t.booleanLiteral(true));
  };

  let loop: t.Loop = node;
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement') node.right = lowering.value(node.right, before);
  else if (node.type === 'ForStatement') {
    const { init, test, update } = node;
    if (lowering.lifts(init)) node.init = lowerInit(lowering, node, before);
    if (update && lowering.lifts(update)) node.update = afterFirstTurn((into) => lowering.into(update, DISCARD, into));
    if (test && (head.length > 0 || lowering.lifts(test))) {
      exitUnless(test, head);
      node.test = null;
    }
  } else if (lowering.lifts(node.test) && node.type === 'WhileStatement') {
    exitUnless(node.test, head);
    node.test = t.booleanLiteral(true);
  } else if (lowering.lifts(node.test)) {
    loop = at(
      node,
      t.forStatement(
        null,
        null,
        afterFirstTurn((into) => exitUnless(node.test, into)),
        node.body,
      ),
    );
  }

  const body = lowerBody(lowering, node.body);
  loop.body = head.length > 0 ? t.blockStatement(joined(head, body)) : body;
  const labelled = withLabels(labels, loop);
  // The braces keep a loop's own variables to the loop.
  out.push(
    ...(node.type === 'ForStatement' && before.length > 0
      ? [t.blockStatement([...before, labelled])]
      : [...before, labelled]),
  );
}

/** Moves the first clause before the loop, and gives what stays in its place. */
function lowerInit(lowering: Lowering, loop: t.ForStatement, before: t.Statement[]): t.VariableDeclaration | null {
  const init = loop.init!;
  before.push(...lowerStatement(lowering, init.type === 'VariableDeclaration' ? init : t.expressionStatement(init)));
  // Look for closures in the source's scopes, since the arms of a match that is not lowered yet are not in the tree.
  const { scopes } = lowering.cx;
  const isCaptured = (use: t.Node): boolean =>
    scopes.closest(use, (node) => node === loop || isFunction(node) || t.isClass(node)) !== loop;
  const ids =
    init.type === 'VariableDeclaration' && init.kind === 'let' ? Object.values(t.getBindingIdentifiers(init)) : [];
  if (!ids.some((id) => scopes.bindingOf(id)!.references.some(isCaptured))) return null;

  // A closure captures its own iteration's copy of a `let`, so the loop must declare the variables again.
  const declarators = ids.map((id) => {
    const first = lowering.cx.variable(id.name);
    const same = (): t.Identifier => scopes.alias(at(id, t.identifier(id.name)), id);
    before.push(declare('const', first, same()));
    return t.variableDeclarator(same(), first);
  });
  return t.variableDeclaration('let', declarators);
}
