/** Pairs each `tryBlock` with the `yield* orReturn(...)` inside it, and refuses every other use of the two. */
import type * as t from '@babel/types';
import { error, replacing, type Diagnostic, type Fix, type SourceFile } from '../diagnostics.js';
import { spanOf, unwrap } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import type { MacroUses } from './uses.js';
import { obstacleAt } from './positions.js';

export interface TryBlock {
  call: t.CallExpression;
  body: t.FunctionExpression;
  /** Each `yield*` in the body, with its `orReturn` call. */
  propagations: Map<t.YieldExpression, t.CallExpression>;
  /** Set where the block has to stay a generator. */
  driver: { at: t.Node; position: string } | undefined;
}

export function findBlocks(file: SourceFile, scopes: Scopes, uses: MacroUses, errors: Diagnostic[]): TryBlock[] {
  const fail = (node: t.Node, message: string, fix: Fix): void => {
    // A node that another plugin made has no place of its own.
    const placed = node.loc ? node : (scopes.closest(node, ({ loc }) => !!loc) ?? node);
    errors.push(error('try-block', spanOf(file, placed), message, fix));
  };
  const calls = (name: string): t.CallExpression[] =>
    [...uses.calls].flatMap(([node, macro]) => (macro === name ? [node as t.CallExpression] : []));

  const blocks = new Map<t.Node | undefined, TryBlock>();
  const refused = new Set<t.Node | undefined>();
  for (const call of calls('tryBlock')) {
    const body = unwrap(call.arguments.at(-1) ?? call);
    if (body.type !== 'FunctionExpression' || !body.generator || !takes(call, 2)) {
      const fix = 'Write `tryBlock(function* () { ... })`, or `tryBlock(this, async function* () { ... })`.';
      fail(body, '`tryBlock` takes a generator function, written in place.', fix);
      refused.add(body);
      continue;
    }
    const param = body.params.find((node) => node.type !== 'Identifier' || node.name !== 'this');
    const self = body.id && scopes.bindingOf(body.id)?.references[0];
    if (param) fail(param, 'The body of a `tryBlock` takes no parameters.', 'Use the variables around the block.');
    if (self) fail(self, 'The body of a `tryBlock` cannot refer to itself.', 'Call the function around the block.');
    blocks.set(body, { call, body, propagations: new Map(), driver: undefined });
  }

  const explained = new Set<t.Node>();
  for (const call of calls('orReturn')) {
    const { parent } = scopes.placeOf(call);
    const owner = scopes.functionOf(call);
    const block = blocks.get(owner);
    explained.add(parent);
    if (!block) {
      if (owner && refused.has(owner)) continue;
      const fix =
        'Wrap the function body in `return tryBlock(function* () { ... })`. A nested function needs its own block.';
      fail(call, '`orReturn` is not directly inside a `tryBlock`, so there is no block to return from.', fix);
    } else if (parent.type !== 'YieldExpression' || !parent.delegate) {
      const fix = 'Write `yield* orReturn(result)`, or `yield* orReturn(await promise)`.';
      const start = parent.type === 'YieldExpression' ? parent.start! : call.start!;
      // Offer to insert `yield*` only where it needs no parentheses.
      const isWhole = /^(?:YieldExpression|VariableDeclarator|ExpressionStatement)$/.test(parent.type);
      const edit = isWhole && !call.extra?.parenthesized && replacing(start, call.start!, 'yield* ', fix);
      fail(call, '`orReturn` needs `yield*` before it.', edit || fix);
    } else if (!takes(call, 2)) {
      fail(
        call,
        '`orReturn` takes a Result, and optionally a function that wraps its error.',
        'Write `orReturn(result)` or `orReturn(result, wrap)`.',
      );
    } else {
      block.propagations.set(parent, call);
      const position = obstacleAt(parent, scopes, uses);
      if (position) block.driver ??= { at: parent, position };
    }
  }

  for (const node of scopes.yields) {
    if (explained.has(node) || !blocks.has(scopes.functionOf(node))) continue;
    fail(
      node,
      'Inside a `tryBlock`, `yield` can be used only as `yield* orReturn(...)`.',
      'Write `yield* orReturn(result)`.',
    );
  }
  return [...blocks.values()];
}

function takes({ arguments: args }: t.CallExpression, most: number): boolean {
  return args.length >= 1 && args.length <= most && args.every(({ type }) => type !== 'SpreadElement');
}
