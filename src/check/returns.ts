/** A function that directly returns, or propagates, a variant that its own return annotation disables. */
import type * as t from '@babel/types';
import { error } from '../diagnostics.js';
import type { Member } from '../project/enum.js';
import { disabledAt } from '../project/filters.js';
import type { TryBlock } from '../source/blocks.js';
import { handlerOf } from '../source/matches.js';
import type { Placed } from '../source/type-names.js';
import { annotatedType, dottedText, isFunction, returnsOf, unwrap } from '../syntax/ast.js';
import { annotationOf, initOf } from '../syntax/bindings.js';
import { OPAQUE } from '../syntax/types.js';
import type { Checker } from './context.js';
import { isNever, type Shape } from './shapes.js';

export function checkReturns(checker: Checker): void {
  const blocks = new Map<t.Node, TryBlock>(checker.analysis.blocks.map((block) => [block.call, block]));
  for (const fn of checker.scopes.functions) {
    const annotation = fn.generator ? undefined : annotatedType(fn.returnType);
    const returned = annotation ? returnedBy(fn) : [];
    // Looking at the body first spares reading other files for functions that return nothing of interest.
    if (!returned.some(mayBeVariant)) continue;
    const expected = shapeOf(checker, checker.awaited(checker.typeOf(annotation!)));
    for (const node of returned) new Flow(checker, blocks, node, expected).value(node, expected);
  }
}

function mayBeVariant(node: t.Node): boolean {
  return !/Literal$|^(?:Identifier|JSXElement|JSXFragment|ObjectExpression|ArrayExpression|BinaryExpression)$/.test(
    node.type,
  );
}

function returnedBy({ body }: t.Function): t.Node[] {
  return body.type === 'BlockStatement' ? returnsOf(body).flatMap(({ argument }) => argument ?? []) : [body];
}

/** Follows an expected shape down into the expressions that produce it. */
class Flow {
  constructor(
    private readonly checker: Checker,
    private readonly blocks: Map<t.Node, TryBlock>,
    /** What the function returns, which is where `tsc` would object. */
    private readonly returned: t.Node,
    /** What its annotation says. */
    private readonly promised: Shape | undefined,
  ) {}

  value(expression: t.Node | undefined, expected: Shape | undefined): void {
    if (!expression || !expected || this.checker.hasCast(expression)) return;
    const node = unwrap(expression);
    if (node.type === 'ConditionalExpression')
      for (const branch of [node.consequent, node.alternate]) this.value(branch, expected);
    else if (node.type === 'LogicalExpression') this.value(node.right, expected);
    else if (node.type === 'AwaitExpression') this.value(node.argument, expected);
    else if (node.type === 'CallExpression') this.call(node, expected);
    else if (node.type === 'Identifier') this.variable(node, expected);
    else if (this.checker.variantOf(node)?.variant.payload.kind === 'unit') this.construct(node, expected);
  }

  /** Checks a returned variable, but only if this is its first use, since an earlier use may have narrowed it. */
  private variable(node: t.Identifier, expected: Shape): void {
    const { checker } = this;
    const binding = checker.scopes.bindingOf(node);
    if (!binding || binding.changes || binding.references[0] !== node) return;
    const type = annotationOf(binding);
    if (binding.kind === 'param') this.compare(node, type && checker.awaited(checker.typeOf(type)), expected);
    else if (!type && binding.declaration.end! <= node.start!) this.value(initOf(binding), expected);
  }

  private call(node: t.CallExpression, expected: Shape): void {
    const { checker } = this;
    const { analysis } = checker;
    const [first, second] = analysis.argumentsOf(node);
    const sides = expected.kind === 'result' ? expected : undefined;
    const err = (): Shape | undefined => shapeOf(this.checker, sides?.err);
    const errorsOnly = sides && { ...sides, ok: { ...sides.ok, type: OPAQUE } };
    const macro = analysis.macroAt(node);
    const { passes, callbackGives } = analysis.traitsAt(node);
    if (macro === 'Ok' || macro === 'Err') this.value(first, macro === 'Ok' ? shapeOf(checker, sides?.ok) : err());
    if (passes === 'all' || passes === 'errors') this.value(first, passes === 'all' ? expected : errorsOnly);
    if (callbackGives) this.results(second, callbackGives === 'error' ? err() : expected);
    for (const arm of analysis.matches.get(node)?.arms ?? []) this.results(handlerOf(arm), expected);
    const block = this.blocks.get(node);
    for (const returned of block ? returnedBy(block.body) : []) this.value(returned, expected);
    for (const { arguments: args } of block?.propagations.values() ?? []) {
      if (args[1]) this.results(args[1], err());
      else this.value(args[0], errorsOnly);
    }
    if (macro) return;

    const { callee } = node;
    const isPromise =
      callee.type === 'MemberExpression' &&
      !checker.scopes.bindingOf(callee.object) &&
      dottedText(callee) === 'Promise.resolve';
    if (isPromise) return this.value(first, expected);
    this.construct(callee, expected);
    // The shortcuts pass over an import that is only called, so a callee's annotation counts only against an enum or a Result.
    const canDisable = sides ? !!err() : expected !== this.promised || expected.kind === 'enum';
    if (canDisable) this.compare(node, checker.awaited(checker.resultOf(callee)), expected);
  }

  /** `node` is a function, or a constructor, whose results must have the shape. */
  private results(node: t.Node | undefined, expected: Shape | undefined): void {
    if (!node || !expected || this.checker.hasCast(node)) return;
    const fn = unwrap(node);
    if (!isFunction(fn)) this.construct(fn, expected);
    else if (!fn.generator) for (const returned of returnedBy(fn)) this.value(returned, expected);
  }

  private construct(node: t.Node, expected: Shape): void {
    const member = expected.kind === 'result' ? undefined : this.checker.variantOf(node);
    if (member) this.refuse(node, member, expected);
  }

  private compare(node: t.Node, given: Placed | undefined, expected: Shape | undefined): void {
    const actual = expected && shapeOf(this.checker, given);
    if (actual?.kind === 'result' && expected?.kind === 'result')
      this.compare(node, actual.err, shapeOf(this.checker, expected.err));
    if (actual?.kind !== 'enum') return;
    for (const [tag, member] of actual.enum.live)
      if (!actual.off.has(tag)) this.refuse(node, member, expected!, () => this.checker.values.keeps(actual, tag));
  }

  private refuse(node: t.Node, member: Member, expected: Shape, canOccur = (): boolean => true): void {
    const { variant } = member;
    const { name } = variant;
    const type = expected.kind === 'enum' ? expected : undefined;
    const disabled = isNever(expected)
      ? { ...member, span: expected.span }
      : (type?.off.get(name) ?? type?.enum.disabled.get(name));
    if (disabled?.variant !== variant || !canOccur()) return;
    const message = `This function can return \`${name}\`, but its return type disables that variant.`;
    const fix = `Handle \`${name}\` here, as with \`recover\`, or enable it in the return type.`;
    this.checker.report(
      error('disabled-return', this.checker.span(node), message, fix, disabledAt(disabled)),
      this.returned,
    );
  }
}

/** The shape of a return type. Undefined if the type cannot disable any variant, so that there is nothing to check. */
function shapeOf({ shapes }: Checker, placed: Placed | undefined): Shape | undefined {
  const shape = placed && shapes.single(placed);
  return shape && (shape.kind === 'enum' || shape.kind === 'result' || isNever(shape)) ? shape : undefined;
}
