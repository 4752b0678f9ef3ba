/** Lowers statements: what their expressions need goes before them, or inside them where a loop repeats it. */
import * as t from '@babel/types';
import { declaredNames, mentions } from '../bodies.js';
import { spreadComments } from '../comments.js';
import { at } from '../nodes.js';
import { lowerLoop } from './loops.js';
import { DISCARD, RETURN, type Lowering } from './lowering.js';

export function lowerStatements(lowering: Lowering, statements: t.Statement[]): t.Statement[] {
  return statements.flatMap((statement) => lowerStatement(lowering, statement));
}

export function lowerStatement(lowering: Lowering, node: t.Statement, labels: t.Identifier[] = []): t.Statement[] {
  if (!lowering.lifts(node)) return [node];
  const out: t.Statement[] = [];
  if (node.type === 'LabeledStatement') out.push(...lowerStatement(lowering, node.body, [...labels, node.label]));
  else if (t.isLoop(node)) lowerLoop(lowering, node, labels, out);
  else if (labels.length > 0) out.push(withLabels(labels, asBlock(lowerStatement(lowering, node))));
  else lowerPlain(lowering, node, out);
  spreadComments(node, out);
  return out;
}

export function withLabels(labels: t.Identifier[], statement: t.Statement): t.Statement {
  return labels.reduceRight((inner, label) => t.labeledStatement(label, inner), statement);
}

export function lowerBody(lowering: Lowering, node: t.Statement): t.Statement {
  return lowering.lifts(node) ? at(node, asBlock(lowerStatement(lowering, node))) : node;
}

function asBlock(statements: t.Statement[]): t.BlockStatement {
  const [only] = statements;
  return statements.length === 1 && only?.type === 'BlockStatement' ? only : t.blockStatement(statements);
}

/** Joins `before` and `last`. If `last` is a block whose variables hide no name in `before` or `around`, its braces go. */
export function joined(before: t.Statement[], last: t.Statement, around: t.Node[] = []): t.Statement[] {
  if (last.type !== 'BlockStatement') return [...before, last];
  const names = declaredNames(last.body);
  if ([...before, ...around].some((node) => mentions(node, names))) return [...before, last];
  spreadComments(last, last.body);
  return [...before, ...last.body];
}

function lowerPlain(lowering: Lowering, node: t.Statement, out: t.Statement[]): void {
  switch (node.type) {
    case 'ExpressionStatement': {
      lowering.into(node.expression, DISCARD, out);
      // `yield* orReturn(step());` leaves only a temporary and our own test, so coverage counts the temporary for it.
      const [first] = out;
      if (first?.type === 'VariableDeclaration' && out.at(-1)!.type === 'IfStatement') at(node, first.declarations[0]!);
      return;
    }
    case 'ReturnStatement':
      return lowering.into(node.argument!, RETURN, out);
    case 'VariableDeclaration':
      return lowerDeclaration(lowering, node, out, (declaration) => declaration);
    case 'ExportNamedDeclaration':
      return lowerDeclaration(lowering, node.declaration as t.VariableDeclaration, out, (declaration) =>
        at(node, t.exportNamedDeclaration(declaration)),
      );
    case 'ExportDefaultDeclaration':
      node.declaration = lowering.value(node.declaration as t.Expression, out);
      break;
    case 'ThrowStatement':
      node.argument = lowering.value(node.argument, out);
      break;
    case 'IfStatement':
      node.test = lowering.value(node.test, out);
      node.consequent = lowerBody(lowering, node.consequent);
      node.alternate &&= lowerBody(lowering, node.alternate);
      break;
    case 'SwitchStatement':
      node.discriminant = lowering.value(node.discriminant, out);
      for (const clause of node.cases) clause.consequent = lowerStatements(lowering, clause.consequent);
      break;
    case 'BlockStatement':
      node.body = lowerStatements(lowering, node.body);
      break;
    case 'TryStatement':
      for (const block of [node.block, node.handler?.body, node.finalizer]) {
        if (block) block.body = lowerStatements(lowering, block.body);
      }
      break;
    default:
      throw new Error(`cannot lift statements out of a ${node.type}`);
  }
  out.push(node);
}

/** One declaration per variable, since a later initialiser may use an earlier variable. */
function lowerDeclaration(
  lowering: Lowering,
  node: t.VariableDeclaration,
  out: t.Statement[],
  wrap: (declaration: t.VariableDeclaration) => t.Statement,
): void {
  for (const declarator of node.declarations) {
    declarator.init &&= lowering.value(declarator.init, out);
    out.push(wrap(at(node, t.variableDeclaration(node.kind, [declarator]))));
  }
}
