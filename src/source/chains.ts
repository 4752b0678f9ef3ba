/**
 * Reads `chain(r).mapOk(f).done()`. Each step becomes a call of the macro of its name, whose first argument is what stands
 * before the dot. So the checks and the expansion treat a chain as they treat the nested calls.
 */
import type * as t from '@babel/types';
import { error, nearest, replacing, type Diagnostic, type Fix, type SourceFile } from '../diagnostics.js';
import { MACROS, type MacroName } from '../macros.js';
import { isCall, isMember, nameOf, spanOf, uninstrumented } from '../syntax/ast.js';
import type { Scopes } from '../syntax/scopes.js';
import type { MacroUses } from './uses.js';

const STEPS = [...Object.entries(MACROS).flatMap(([name, { step }]) => (step ? name : [])), 'done'];

/** Adds each chain's steps to the file's macro calls, and refuses a chain that does not end where it starts. */
export function findChains(file: SourceFile, scopes: Scopes, uses: MacroUses, errors: Diagnostic[]): void {
  const fail = (node: t.Node, message: string, fix: Fix): void => {
    errors.push(error('chain', spanOf(file, node), message, fix));
  };

  function follow(previous: t.Node): void {
    const { outer, parent: member } = scopes.placeOf(previous);
    if (!isMember(member) || member.object !== outer) {
      const message =
        'This chain has no end. A chain is not a value, so it has to end in the expression that starts it.';
      return fail(
        previous,
        message,
        replacing(previous.end!, previous.end!, '.done()', 'Add `.done()` to get its Result.'),
      );
    }
    const { property } = member;
    if (member.optional) return refuseOptional(property);
    const name = member.computed && property.type !== 'StringLiteral' ? undefined : nameOf(property);
    if (name === undefined || !STEPS.includes(name)) {
      const near = name === 'map' ? 'mapOk' : name === 'orElse' ? 'recover' : nearest(name ?? '', STEPS);
      const fix = `${near ? `Write \`.${near}\`, or add` : 'Add'} \`.done()\` before it to get the Result.`;
      return fail(property, name ? `A chain has no step \`${name}\`.` : 'A step of a chain cannot be computed.', fix);
    }
    const { outer: callee, parent: call } = scopes.placeOf(member);
    if (!isCall(call) || call.callee !== callee)
      return fail(
        property,
        `\`${name}\` is a step of a chain, and has to be called.`,
        'Call it, and end with `.done()`.',
      );
    if (call.optional) return refuseOptional(property);
    if ((name === 'done' || name === 'async') && call.arguments.length > 0)
      return fail(call.arguments[0]!, `\`${name}\` takes no arguments.`, `Write \`.${name}()\`.`);
    // Like `chain` itself, `done` only gives the Result that it is given.
    const macro = name === 'done' ? 'chain' : (name as MacroName);
    uses.calls.set(call, macro);
    uses.steps.add(call);
    if (MACROS[macro].step === 'continues') follow(call);
  }

  function refuseOptional(step: t.Node): void {
    const fix = 'Remove the `?.`. If the Result may be missing, test for that before the chain.';
    fail(step, 'A chain cannot be written with `?.`, since it is never `null` or `undefined`.', fix);
  }

  for (const [node] of [...uses.calls].filter(([, name]) => name === 'chain')) {
    const [first, another] = (node as t.CallExpression).arguments;
    if (first && first.type !== 'SpreadElement' && !another) follow(node);
    else fail(node, '`chain` takes one Result, or a Promise of one.', 'Write `chain(result).mapOk(f).done()`.');
  }
}

/** A macro's arguments. A step of a chain has one more than is written: what stands before its dot. */
export function argumentsOf({ steps }: MacroUses, call: t.CallExpression): t.CallExpression['arguments'] {
  return steps.has(call) ? [memberOf(call).object, ...call.arguments] : call.arguments;
}

/** The `previous.name` of a step. */
export function memberOf(step: t.CallExpression): t.MemberExpression {
  return uninstrumented(step.callee) as t.MemberExpression;
}
