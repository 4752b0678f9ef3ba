/** A function that directly returns, or propagates, a variant that its own return annotation disables. */
import type * as t from '@babel/types';
import { error } from '../diagnostics.js';
import type { Variant } from '../model.js';
import { disabledAt } from '../project/filters.js';
import type { TryBlock } from '../source/blocks.js';
import { annotatedType, dottedText, isCast, isFunction, uninstrumented } from '../syntax/ast.js';
import { annotationOf, initOf } from '../syntax/bindings.js';
import { forEachChild } from '../syntax/walk.js';
import { awaited, declaredResult, shapeOf, type Shape } from './annotations.js';
import type { Checker } from './context.js';

export function checkReturns(checker: Checker): void {
  const blocks = new Map<t.Node, TryBlock>(checker.analysis.blocks.map((block) => [block.call, block]));
  const flow = new Flow(checker, blocks);
  for (const fn of checker.scopes.functions) {
    const annotation = annotatedType(fn.returnType);
    // Looking at the body first spares reading other files for functions that return nothing of interest.
    if (annotation && !fn.generator && returnedBy(fn).some(mayBeVariant))
      flow.returns(fn, shapeOf(checker, annotation));
  }
}

function mayBeVariant(node: t.Node): boolean {
  return !/Literal$|^(?:Identifier|JSXElement|JSXFragment|ObjectExpression|ArrayExpression|BinaryExpression)$/.test(
    node.type,
  );
}

function returnedBy(fn: t.Function): t.Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  const found: t.Node[] = [];
  const visit = (node: t.Node): void => {
    if (node.type === 'ReturnStatement' && node.argument) found.push(node.argument);
    else if (!isFunction(node) && !node.type.endsWith('Expression')) forEachChild(node, visit);
  };
  visit(fn.body);
  return found;
}

/** Follows an expected shape down into the expressions that produce it. */
class Flow {
  constructor(
    private readonly checker: Checker,
    private readonly blocks: Map<t.Node, TryBlock>,
  ) {}

  returns(fn: t.Function, expected: Shape | undefined): void {
    for (const node of returnedBy(fn)) this.value(node, awaited(expected));
  }

  private value(expression: t.Node | undefined, expected: Shape | undefined): void {
    if (!expression || !expected || isCast(expression)) return;
    const node = uninstrumented(expression);
    if (node.type === 'ConditionalExpression')
      for (const branch of [node.consequent, node.alternate]) this.value(branch, expected);
    else if (node.type === 'LogicalExpression') this.value(node.right, expected);
    else if (node.type === 'AwaitExpression') this.value(node.argument, expected);
    else if (node.type === 'CallExpression') this.call(node, expected);
    else if (node.type === 'Identifier') this.variable(node, expected);
    else if (this.checker.variantOf(node)?.variant.payload.kind === 'unit') this.construct(node, expected);
  }

  /** Only at its first use, before anything could have narrowed it. */
  private variable(node: t.Identifier, expected: Shape): void {
    const binding = this.checker.scopes.bindingOf(node);
    if (!binding || binding.changes || binding.references[0] !== node) return;
    const type = annotationOf(binding);
    if (binding.kind === 'param') this.compare(node, awaited(shapeOf(this.checker, type)), expected);
    else if (!type && binding.declaration.end! <= node.start!) this.value(initOf(binding), expected);
  }

  private call(node: t.CallExpression, expected: Shape): void {
    const [first, second] = node.arguments;
    const { ok, err } = expected.kind === 'result' ? expected : { ok: undefined, err: undefined };
    const errorsOnly: Shape = { kind: 'result', ok: undefined, err };
    switch (this.checker.analysis.macroAt(node)) {
      case 'Ok':
        return this.value(first, ok);
      case 'Err':
        return this.value(first, err);
      case 'mapErr':
      case 'tryCatch':
        return this.results(second, err);
      case 'mapOk':
        return this.value(first, errorsOnly);
      case 'andThen':
        this.value(first, errorsOnly);
        return this.results(second, expected);
      case 'match':
      case 'recover': {
        const arms = uninstrumented(node.arguments.at(-1) ?? node);
        for (const arm of arms.type === 'ObjectExpression' ? arms.properties : []) {
          this.results(arm.type === 'ObjectProperty' ? arm.value : arm, expected);
        }
        return;
      }
      case 'tryBlock': {
        const block = this.blocks.get(node);
        if (block) this.returns(block.body, expected);
        for (const { arguments: args } of block?.propagations.values() ?? []) {
          if (args[1]) this.results(args[1], err);
          else this.value(args[0], errorsOnly);
        }
        return;
      }
      case undefined: {
        const { callee } = node;
        const isPromise =
          callee.type === 'MemberExpression' &&
          !this.checker.scopes.bindingOf(callee.object) &&
          dottedText(callee) === 'Promise.resolve';
        if (isPromise) return this.value(first, expected);
        this.construct(callee, expected);
        if (expected.kind === 'result' && !err) return;
        return this.compare(node, awaited(declaredResult(this.checker, callee)), expected);
      }
      default:
    }
  }

  /** `node` is a function, or a constructor, whose results must have the shape. */
  private results(node: t.Node | undefined, expected: Shape | undefined): void {
    const fn = node && uninstrumented(node);
    if (!fn || !expected) return;
    if (!isFunction(fn)) this.construct(fn, expected);
    else if (!fn.generator) this.returns(fn, expected);
  }

  private construct(node: t.Node, expected: Shape): void {
    const member = expected.kind === 'enum' || expected.kind === 'never' ? this.checker.variantOf(node) : undefined;
    if (member) this.refuse(node, member.variant, expected);
  }

  private compare(node: t.Node, actual: Shape | undefined, expected: Shape | undefined): void {
    if (actual?.kind === 'result' && expected?.kind === 'result') this.compare(node, actual.err, expected.err);
    if (actual?.kind !== 'enum' || actual.type.isVague || !expected) return;
    for (const [tag, { variant }] of actual.type.enum.live)
      if (!actual.type.off.has(tag)) this.refuse(node, variant, expected);
  }

  private refuse(node: t.Node, variant: Variant, expected: Shape): void {
    const { name } = variant;
    const type = expected.kind === 'enum' ? expected.type : undefined;
    const disabled =
      expected.kind === 'never'
        ? { variant, span: expected.span }
        : (type?.off.get(name) ?? type?.enum.disabled.get(name));
    if (disabled?.variant !== variant) return;
    const message = `This function can return \`${name}\`, but its return type disables that variant.`;
    const fix = `Handle \`${name}\` here, as with \`recover\`, or enable it in the return type.`;
    this.checker.errors.push(error('disabled-return', this.checker.span(node), message, fix, disabledAt(disabled)));
  }
}
