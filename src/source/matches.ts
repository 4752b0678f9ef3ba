/** A `match` or a `recover`, read once for the checks and the expansion. */
import type * as t from '@babel/types';
import { keyOf, unwrap } from '../syntax/ast.js';
import type { MacroUses } from './macros.js';

/** What an arm's key matches. */
export type Pattern = { kind: 'rest' } | { kind: 'variant'; tag: string };

export interface MatchArm {
  member: t.ObjectMember;
  key: string;
  pattern: Pattern;
}

/** Expansion replaces the call's arguments and the members' values, so those are read through the functions below. */
export interface Match {
  macro: 'match' | 'recover';
  call: t.CallExpression;
  /** The enum in `match(Enum, value, arms)`. */
  named: t.Node | undefined;
  /** The arms object, where it is written in place. */
  object: t.ObjectExpression | undefined;
  arms: MatchArm[];
  /** There may be more arms than those: the object is out of sight, or has a spread or a computed key. */
  isOpen: boolean;
}

/** A call with the wrong number of arguments, or with a spread among them, is no Match. */
export function findMatches(uses: MacroUses): Map<t.Node, Match> {
  const matches = new Map<t.Node, Match>();
  for (const [node, macro] of uses.calls) {
    if (macro !== 'match' && macro !== 'recover') continue;
    const call = node as t.CallExpression;
    const args = call.arguments;
    const named = macro === 'match' && args.length === 3 ? args[0] : undefined;
    if ((args.length !== 2 && !named) || args.some(({ type }) => type === 'SpreadElement')) continue;
    const last = unwrap(args.at(-1)!);
    const object = last.type === 'ObjectExpression' ? last : undefined;
    const arms = object?.properties.flatMap(readArm) ?? [];
    matches.set(call, { macro, call, named, object, arms, isOpen: arms.length !== object?.properties.length });
  }
  return matches;
}

function readArm(member: t.ObjectMember | t.SpreadElement): MatchArm | [] {
  const key = keyOf(member);
  // `__proto__: arms` inherits more arms.
  if (member.type === 'SpreadElement' || key === undefined || key === '__proto__') return [];
  return { member, key, pattern: key === '_' ? { kind: 'rest' } : { kind: 'variant', tag: key } };
}

export function subjectOf({ call }: Match): t.Expression {
  return call.arguments.at(-2) as t.Expression;
}

/** The arm's function: a method, or whatever stands after the key. */
export function handlerOf({ member }: MatchArm): t.Node {
  return member.type === 'ObjectProperty' ? member.value : member;
}

export function restArm({ arms }: Match): MatchArm | undefined {
  return arms.findLast(({ pattern }) => pattern.kind === 'rest');
}

/** The arms that name a variant, each with its tag. */
export function variantArms({ arms }: Match): (MatchArm & { tag: string })[] {
  return arms.flatMap((arm) => (arm.pattern.kind === 'variant' ? { ...arm, tag: arm.pattern.tag } : []));
}
