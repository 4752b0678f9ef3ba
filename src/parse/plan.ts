/**
 * The plan of a payload: its type, with every name followed. `planner.ts` makes it, and all else is printed from it, with one
 * case for each kind: the run-time check in `checks.ts`, and the input type in `input-type.ts`.
 */
import type { Span } from '../diagnostics.js';
import type { Hole } from '../model.js';
import type { EnumDeclaration } from '../source/module.js';

export type Literal = string | number | bigint | boolean | null | undefined;

export type Plan =
  | { kind: 'any' | 'date' | 'nonprimitive' }
  | { kind: 'typeof'; name: string }
  | { kind: 'literal'; value: Literal }
  | { kind: 'union'; members: Plan[] }
  | { kind: 'list'; elements: Plan[]; required: number; rest: Plan | undefined; isReadonly?: boolean | undefined }
  /** `rest` is for every value, as in a `Record`. A strict object may have no other fields. */
  | { kind: 'object'; fields: { name: string; plan: Plan }[]; rest: Plan | undefined; isStrict: boolean }
  /** A unit variant has no payload. */
  | { kind: 'enum'; variants: { tag: string; payload: Plan | undefined; isStrict: boolean }[]; disabled: string[] }
  /** An enum with only these tags, or without them. `all` holds the enum's tags, where its template has them all. */
  | { kind: 'filtered'; of: Plan; tags: string[]; keeps: boolean; all: string[] | undefined }
  /** A class or an enum in `${}`, which only run time can tell apart. */
  | { kind: 'hole'; owner: EnumDeclaration; hole: Hole }
  /** The Standard Schema of a `#[check]`. */
  | { kind: 'standard'; owner: EnumDeclaration; hole: Hole }
  /** One of the file's enums, by the check that its factory has. */
  | { kind: 'factory'; declaration: EnumDeclaration; span: Span }
  | Named;

export type PlanOf<Kind> = Extract<Plan, { kind: Kind }>;

/** A declared type, which may hold itself. */
export interface Named {
  kind: 'named';
  name: string;
  plan: Plan;
  isRecursive: boolean;
}

/** How deeply named types may nest. The limit stops a generic type that refers to itself with ever larger arguments. */
export const MAX_OPEN = 48;

export const ANY: Plan = { kind: 'any' };
const UNDEFINED: Plan = { kind: 'literal', value: undefined };
export const KEYWORDS: Partial<Record<string, Plan>> = {
  any: ANY,
  unknown: ANY,
  never: { kind: 'union', members: [] },
  object: { kind: 'nonprimitive' },
  null: { kind: 'literal', value: null },
  undefined: UNDEFINED,
  void: UNDEFINED,
  ...Object.fromEntries(
    ['string', 'number', 'boolean', 'bigint', 'symbol'].map((name) => [name, { kind: 'typeof', name }]),
  ),
};

export function listOf(rest: Plan, isReadonly: boolean | undefined): Plan {
  return { kind: 'list', elements: [], required: 0, rest, isReadonly };
}

export function union(all: Plan[]): Plan {
  const members = all.flatMap((member) => (member.kind === 'union' ? member.members : member));
  return members.includes(ANY) ? ANY : members.length === 1 ? members[0]! : { kind: 'union', members };
}

export function optionalIf(isOptional: boolean, plan: Plan): Plan {
  return isOptional ? union([plan, UNDEFINED]) : plan;
}

export function stringsOf(plan: Plan): string[] | undefined {
  const plain = resolved(plan);
  if (plain.kind === 'literal') return typeof plain.value === 'string' ? [plain.value] : undefined;
  const lists = plain.kind === 'union' ? plain.members.map(stringsOf) : [undefined];
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** A type parameter that is passed on is the same object, which is what ends a generic type that holds itself. */
export function isSame(a: Plan | undefined, b: Plan | undefined): boolean {
  return a === b || (a?.kind === 'literal' && b?.kind === 'literal' && a.value === b.value);
}

/** What a declared type stands for. */
export function resolved(plan: Plan): Plan {
  for (let steps = 0; plan.kind === 'named' && steps < MAX_OPEN; steps++) plan = plan.plan;
  return plan;
}

/** A union's members, through aliases of unions. A recursive one keeps its function, which counts the depth. */
export function membersOf(plan: Plan): Plan[] {
  if (plan.kind === 'union') return plan.members.flatMap(membersOf);
  return plan.kind === 'named' && !plan.isRecursive && plan.plan.kind === 'union' ? membersOf(plan.plan) : [plan];
}

export function partsOf(plan: Plan): Plan[] {
  if (plan.kind === 'union') return plan.members;
  if (plan.kind === 'named') return [plan.plan];
  if (plan.kind === 'filtered') return [plan.of];
  if (plan.kind === 'enum') return plan.variants.flatMap(({ payload }) => payload ?? []);
  if (plan.kind === 'list') return plan.elements.concat(plan.rest ?? []);
  return plan.kind === 'object' ? plan.fields.map((field) => field.plan).concat(plan.rest ?? []) : [];
}

/** Members of a union, with the values of the field that picks them. */
export interface Group {
  values: Literal[];
  members: Plan[];
}

/** The field whose literal values tell these objects apart best, if there is one. Objects that share a value form one group. */
export function discriminantOf(objects: Plan[]): { name: string; groups: Group[] } | undefined {
  const literals = objects.map(literalsOf);
  const shared = [...literals[0]!.keys()].filter((name) => literals.every((fields) => fields.has(name)));
  const splits = shared.map((name) => {
    const byValue = new Map<Literal, Group>();
    objects.forEach((object, index) => {
      const own = literals[index]!.get(name)!;
      const met = [...new Set(own.flatMap((value) => byValue.get(value) ?? []))];
      const values = [...new Set([...met.flatMap((group) => group.values), ...own])];
      const members = [...met.flatMap((group) => group.members), object];
      // The first member that takes a value wins, so they keep their order.
      if (met.length > 1) members.sort((a, b) => objects.indexOf(a) - objects.indexOf(b));
      const group = { values, members };
      for (const value of values) byValue.set(value, group);
    });
    return { name, groups: [...new Set(byValue.values())] };
  });
  return splits.sort((a, b) => b.groups.length - a.groups.length).find(({ groups }) => groups.length > 1);
}

/** The fields of an object that can have only some literals, with those. */
function literalsOf(object: Plan): Map<string, Literal[]> {
  const plan = resolved(object);
  const literals = new Map<string, Literal[]>();
  for (const field of plan.kind === 'object' ? plan.fields : []) {
    const members = membersOf(field.plan).map(resolved);
    if (members.every((member) => member.kind === 'literal'))
      literals.set(
        field.name,
        members.map(({ value }) => value),
      );
  }
  return literals;
}
