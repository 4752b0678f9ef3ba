/** A Result that is dropped takes its error with it. */
import type * as TS from 'typescript';
import { Drops, type Dropped } from './dropped.js';
import { ask, type Fixer, type Node, type Rule } from './rule.js';

/** What typescript-eslint's parser gives where it has types. */
interface Services {
  program?: TS.Program | null;
  esTreeNodeToTSNodeMap?: { get(node: Node): TS.Node };
}

/** How many levels of lists and Promises are searched for a Result. */
const MAX_DEPTH = 3;

/** Whether the type is that of a Result that can fail, or of a Promise or a list of such Results. */
function holdsError(checker: TS.TypeChecker, given: TS.Type, at: TS.Node, depth = 0): boolean {
  const awaited = checker.getAwaitedType(given) ?? given;
  const type = checker.getBaseConstraintOfType(awaited) ?? awaited;
  return (type.isUnion() ? type.types : [type]).some((member) => {
    const [tag, value] = ['tag', 'value'].map((name) => {
      const field = member.getProperty(name);
      return field && checker.getTypeOfSymbolAtLocation(field, at);
    });
    if (tag?.isStringLiteral() && value) return tag.value === 'Err' && checker.typeToString(value) !== 'never';
    const element = depth < MAX_DEPTH && member.getNumberIndexType();
    return !!element && holdsError(checker, element, at, depth + 1);
  });
}

/** Whether the node's type is a Result that can fail. Undefined where there is no useful type. */
function isResultByType(services: Services, { node, isCallback }: Dropped): boolean | undefined {
  const { program, esTreeNodeToTSNodeMap } = services;
  const checker = program?.getTypeChecker();
  const at = checker && esTreeNodeToTSNodeMap?.get(node);
  if (!checker || !at) return undefined;
  const type = checker.getTypeAtLocation(at);
  if (isCallback) return type.getCallSignatures().some((each) => holdsError(checker, each.getReturnType(), at));
  // `results.pop()` and `Object.freeze(result)` make no Result of their own.
  const declaration =
    node.type === 'CallExpression' && checker.getResolvedSignature(at as TS.CallExpression)?.declaration;
  const isStandard = declaration && program!.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const awaited = checker.getAwaitedType(type) ?? type;
  if (isStandard && awaited === type) return false;
  return checker.typeToString(awaited) === 'any' ? undefined : holdsError(checker, type, at);
}

export const mustUseResult: Rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Reports a Result, or a Promise of one, that is dropped.' },
    hasSuggestions: true,
    schema: [],
  },
  create(context) {
    const drops = new Drops(context);
    const expressions: Node[] = [];
    return {
      ReturnStatement: (node) => drops.noteReturn(node),
      ExpressionStatement: (node) => void expressions.push((node as Node & { expression: Node }).expression),
      'Program:exit'(): void {
        const services = (context.sourceCode.parserServices ?? {}) as Services;
        const statements = expressions.map((expression) => ({ expression, parts: drops.in(expression) }));
        const typed = new Map(
          statements.flatMap(({ parts }) => parts).map((part) => [part, isResultByType(services, part)]),
        );
        const open = [...typed].flatMap(([{ node, isCallback }, isResult]) =>
          isResult === undefined && !isCallback ? [node.range] : [],
        );
        const annotated = new Set(
          open.length > 0 ? ask(context, (compiler, file) => compiler.resultsAmong(file, open)).map(String) : [],
        );
        for (const { expression, parts } of statements) {
          const [start, end] = expression.range;
          const [before, after] = /^(?:Call|Await|Chain)/.test(expression.type) ? ['void ', ''] : ['void (', ')'];
          const fix: Fixer = () => [
            { range: [start, start], text: before },
            { range: [end, end], text: after },
          ];
          const dropped = parts
            .filter((part) => typed.get(part) ?? (!part.isCallback && annotated.has(String(part.node.range))))
            .map(({ node }) => node);
          const holdsAnother = (node: Node): boolean =>
            dropped.some(
              (other) => other !== node && other.range[0] >= node.range[0] && other.range[1] <= node.range[1],
            );
          for (const node of dropped.filter((each) => !holdsAnother(each)))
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
