/** A `match`, `recover`, `matchOn` or `matchValue`, read once for the checks and the expansion. */
import type * as t from '@babel/types';
import { MACROS, type MacroWith } from '../macros.js';
import { dottedName, memberKey, unwrap } from '../syntax/ast.js';
import { argumentsOf, memberOf } from './chains.js';
import { readKey, tagsOf, type Cases } from './patterns.js';
import type { MacroUses } from './uses.js';

/** What an arm's key matches. A `member` is a computed key such as `[Role.Admin]`, which only run time can read. */
export type Pattern = { kind: 'rest' } | { kind: 'member' } | ({ kind: 'cases' } & Cases);

export interface MatchArm {
  member: t.ObjectMember;
  /** The key's text; for a computed one, its source in brackets. */
  key: string;
  pattern: Pattern;
}

export type CaseArm = MatchArm & Cases;

/** Expansion replaces the call's arguments and the members' values, so those are read through the functions below. */
export interface Match {
  macro: MacroWith<'arms'>;
  call: t.CallExpression;
  /** The call is a step of a chain. */
  isStep: boolean;
  /** The enum in `match(Enum, value, arms)`. */
  named: t.Node | undefined;
  /** The arms object, where it is written in place. */
  object: t.ObjectExpression | undefined;
  arms: MatchArm[];
  /** There may be more arms than those: the object is out of sight, or has a spread or another computed key. */
  isOpen: boolean;
}

/** A call with the wrong number of arguments, or with a spread among them, is no Match. */
export function findMatches(uses: MacroUses): Map<t.Node, Match> {
  const matches = new Map<t.Node, Match>();
  for (const [node, name] of uses.calls) {
    const { takes, arms: keys } = MACROS[name];
    if (!keys) continue;
    const [call, macro] = [node as t.CallExpression, name as Match['macro']];
    const args = argumentsOf(uses, call);
    const named = macro === 'match' && args.length === 3 ? args[0] : undefined;
    if ((args.length !== takes!.length && !named) || args.some(({ type }) => type === 'SpreadElement')) continue;
    const last = unwrap(args.at(-1)!);
    const object = last.type === 'ObjectExpression' ? last : undefined;
    const arms = object?.properties.flatMap((member) => readArm(member, keys === 'tags')) ?? [];
    const isOpen = arms.length !== object?.properties.length;
    matches.set(call, { macro, call, isStep: uses.steps.has(call), named, object, arms, isOpen });
  }
  return matches;
}

function readArm(member: t.ObjectMember | t.SpreadElement, isByTag: boolean): MatchArm | [] {
  if (member.type === 'SpreadElement') return [];
  const dotted = member.computed && !isByTag ? dottedName(member.key) : undefined;
  if (dotted?.path.length)
    return { member, key: `[${[dotted.root.name, ...dotted.path].join('.')}]`, pattern: { kind: 'member' } };
  const key = !member.computed && member.key.type === 'NumericLiteral' ? String(member.key.value) : memberKey(member);
  // `__proto__: arms` inherits more arms.
  if (key === undefined || key === '__proto__') return [];
  return { member, key, pattern: key === '_' ? { kind: 'rest' } : { kind: 'cases', ...readKey(key, isByTag) } };
}

export function subjectOf({ call, macro, isStep }: Match): t.Expression {
  if (isStep) return memberOf(call).object;
  return call.arguments.at(macro === 'matchOn' ? 0 : -2) as t.Expression;
}

/** The arm's function: a method, or whatever stands after the key. */
export function handlerOf({ member }: MatchArm): t.Node {
  return member.type === 'ObjectProperty' ? member.value : member;
}

export function restArm({ arms }: Match): MatchArm | undefined {
  return arms.findLast(({ pattern }) => pattern.kind === 'rest');
}

/** The arms whose keys are written out, but for `_`. */
export function caseArms({ arms }: Match): CaseArm[] {
  return arms.flatMap((arm) => (arm.pattern.kind === 'cases' ? { ...arm, ...arm.pattern } : []));
}

/** Each case that those arms name, as its tags from the outside in. */
export function namedCases(match: Match): string[][] {
  return caseArms(match).flatMap(({ paths }) => paths.map(tagsOf));
}

/** Whether the key names anything but the tag that is its own text. */
export function isPattern({ key, paths }: CaseArm): boolean {
  return paths[0]![0]!.tag !== key;
}
