/** A Result that is dropped takes its error with it. */
import type * as TS from 'typescript';
import { ask, type Fixer, type Node, type Rule } from './rule.js';

/** What typescript-eslint's parser gives where it has types. */
interface Services {
  program?: TS.Program | null;
  esTreeNodeToTSNodeMap?: { get(node: Node): TS.Node };
}

type Parts = Record<'expression' | 'argument' | 'left' | 'right' | 'consequent' | 'alternate', Node> & {
  expressions: Node[];
  operator: string;
};

/** The calls whose value is the statement's. `void` is none of these. */
function callsIn(node: Node): Node[] {
  const parts = node as Node & Parts;
  switch (node.type) {
    case 'CallExpression':
      return [node];
    case 'AwaitExpression':
      return callsIn(parts.argument);
    case 'ChainExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
      return callsIn(parts.expression);
    case 'LogicalExpression':
      return [...(parts.operator === '&&' ? [] : callsIn(parts.left)), ...callsIn(parts.right)];
    case 'ConditionalExpression':
      return [parts.consequent, parts.alternate].flatMap(callsIn);
    case 'SequenceExpression':
      return parts.expressions.flatMap(callsIn);
    default:
      return [];
  }
}

/** Undefined where the type says nothing. */
function isResultByType({ program, esTreeNodeToTSNodeMap }: Services, node: Node): boolean | undefined {
  const checker = program?.getTypeChecker();
  const at = checker && esTreeNodeToTSNodeMap?.get(node);
  if (!checker || !at) return undefined;
  const given = checker.getTypeAtLocation(at);
  const awaited = checker.getAwaitedType(given) ?? given;
  const type = checker.getBaseConstraintOfType(awaited) ?? awaited;
  if (checker.typeToString(type) === 'any') return undefined;
  return (type.isUnion() ? type.types : [type]).some((member) => {
    const tag = member.getProperty('value') && member.getProperty('tag');
    const name = tag && checker.getTypeOfSymbolAtLocation(tag, at);
    return !!name?.isStringLiteral() && name.value === 'Err';
  });
}

export const mustUseResult: Rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Reports a Result, or a Promise of one, that is dropped.' },
    hasSuggestions: true,
    schema: [],
  },
  create(context) {
    const statements: { expression: Node; calls: Node[] }[] = [];
    return {
      ExpressionStatement(node): void {
        const { expression } = node as Node & Parts;
        statements.push({ expression, calls: callsIn(expression) });
      },
      'Program:exit'(): void {
        const services = (context.sourceCode.parserServices ?? {}) as Services;
        const typed = new Map(
          statements.flatMap(({ calls }) => calls).map((call) => [call, isResultByType(services, call)]),
        );
        const open = [...typed].flatMap(([{ range }, isResult]) => (isResult === undefined ? [range] : []));
        const annotated = new Set(
          open.length > 0 ? ask(context, (compiler, file) => compiler.resultsAmong(file, open)).map(String) : [],
        );
        for (const { expression, calls } of statements) {
          const [start, end] = expression.range;
          const [before, after] = /^(?:Call|Await|Chain)/.test(expression.type) ? ['void ', ''] : ['void (', ')'];
          const fix: Fixer = () => [
            { range: [start, start], text: before },
            { range: [end, end], text: after },
          ];
          for (const node of calls.filter((call) => typed.get(call) ?? annotated.has(String(call.range))))
            context.report({
              node,
              message:
                'This Result is dropped, and any error with it. Handle it, pass it on, or write `void` before it.',
              suggest: [{ desc: 'Drop it on purpose, with `void`.', fix }],
            });
        }
      },
    };
  },
};
