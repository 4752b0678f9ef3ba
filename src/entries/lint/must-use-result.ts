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
      return [node, ...handedOn(node as Node & Call)];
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

interface Call {
  callee: { object?: { name?: string }; property?: { name?: string } };
  arguments: (Node & { elements?: (Node | null)[]; body?: Node })[];
}

/** The calls whose values this one only gathers: `Promise.all([save()])` and `list.map(() => save())`. */
function handedOn({ callee, arguments: [first] }: Call): Node[] {
  if (!first) return [];
  if (callee.object?.name === 'Promise')
    return (first.elements ?? [first]).flatMap((each) => (each ? callsIn(each) : []));
  return /^(?:map|forEach)$/.test(callee.property?.name ?? '') && first.body ? callsIn(first.body) : [];
}

/** Undefined where the type says nothing. */
function isResultByType({ program, esTreeNodeToTSNodeMap }: Services, node: Node): boolean | undefined {
  const checker = program?.getTypeChecker();
  const at = checker && esTreeNodeToTSNodeMap?.get(node);
  if (!checker || !at) return undefined;
  const given = checker.getTypeAtLocation(at);
  const awaited = checker.getAwaitedType(given) ?? given;
  // `results.pop()` and `Object.freeze(result)` make no Result of their own.
  const declaration = checker.getResolvedSignature(at as TS.CallExpression)?.declaration;
  if (awaited === given && declaration && program!.isSourceFileDefaultLibrary(declaration.getSourceFile()))
    return false;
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
          const dropped = calls.filter((call) => typed.get(call) ?? annotated.has(String(call.range)));
          const holdsAnother = ({ range }: Node): boolean =>
            dropped.some((other) => other.range[0] > range[0] && other.range[1] <= range[1]);
          for (const node of dropped.filter((call) => !holdsAnother(call)))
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
