/**
 * The plan of a payload: its type, with every name followed. `planner.ts` makes it, and all else is printed from it, with one
 * case for each kind.
 */
import type { Span } from '../diagnostics.js';
import type { Format } from '../helpers/types.js';
import { readBigInt, readDate } from '../helpers/wire.js';
import type { Hole, Variant } from '../model.js';
import type { EnumDeclaration, HoleKind } from '../source/module.js';

export type Literal = string | number | bigint | boolean | null | undefined;

export type Plan =
  | { kind: 'any' | 'date' | 'nonprimitive' }
  | { kind: 'typeof'; name: string }
  | { kind: 'literal'; value: Literal }
  /** A Date or a bigint that is text on the wire. */
  | { kind: 'text'; of: Plan }
  | { kind: 'union'; members: Plan[] }
  | { kind: 'list'; elements: Plan[]; required: number; rest: Plan | undefined; isReadonly?: boolean | undefined }
  /** `rest` is for every value, as in a `Record`. A strict object may have no other fields. */
  | { kind: 'object'; fields: Field[]; rest: Plan | undefined; isStrict: boolean }
  /** It has no `format` where it looks on the wire as it does in memory. */
  | { kind: 'enum'; format: Format | undefined; variants: Case[]; disabled: Variant[] }
  /** A class, an enum or a schema in `${}`. Unless this file shows which it `is`, only run time can tell. */
  | { kind: 'hole'; owner: EnumDeclaration; hole: Hole; is: HoleKind | undefined }
  /** The Standard Schema of a `#[check]`. */
  | { kind: 'standard'; owner: EnumDeclaration; hole: Hole }
  /** One of the file's enums, by what its factory has. */
  | { kind: 'factory'; declaration: EnumDeclaration; span: Span; filter: Filter | undefined }
  /** A type that is only written, and that cannot be read. Where the author need not be told, it has no `reason`. */
  | { kind: 'opaque'; reason: string | undefined }
  | Named;

/** The plan of an optional field ends with `undefined`. */
export interface Field {
  name: string;
  plan: Plan;
  isOptional: boolean;
  doc: string | undefined;
}

/** A unit variant has no payload. */
export interface Case {
  variant: Variant;
  payload: Plan | undefined;
  isStrict: boolean;
}

/** An enum with only these tags, or without them. */
export interface Filter {
  form: 'only' | 'without';
  tags: string[];
}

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
export const DATE: Plan = { kind: 'date' };
export const UNDEFINED: Plan = { kind: 'literal', value: undefined };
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

const TEXTS: Plan[] = [DATE, KEYWORDS.bigint!].map((of) => ({ kind: 'text', of }));

/** The plan for JSON, which has neither a Date nor a bigint. */
export function asText(plan: Plan): Plan {
  if (plan.kind === 'literal' && typeof plan.value === 'bigint') return { kind: 'text', of: plan };
  return TEXTS.find((text) => text.kind === 'text' && text.of === plan) ?? plan;
}

/** Whether a string of one of these plans could be taken for the text of this one. */
export function isAmbiguous(plan: Plan, among: Plan[]): boolean {
  if (plan.kind !== 'text') return false;
  const read = plan.of === DATE ? readDate : readBigInt;
  const looksAlike = (value: Literal): boolean => typeof value === 'string' && read(value) !== value;
  return among.some((other) => other === KEYWORDS.string || (other.kind === 'literal' && looksAlike(other.value)));
}

/** What cannot be read may be anything, so it takes in the other members. Beside a string, a Date or a bigint stays as it is. */
export function union(all: Plan[]): Plan {
  const members = all.flatMap((member) => (member.kind === 'union' ? member.members : member));
  if (members.length === 1) return members[0]!;
  const leaves = leavesOf(...members);
  const widest = members.includes(ANY) ? ANY : leaves.find(({ kind }) => kind === 'opaque');
  if (widest || !leaves.some((leaf) => isAmbiguous(leaf, leaves))) return widest ?? { kind: 'union', members };
  const plain = (member: Plan): Plan[] => {
    const own = leavesOf(member);
    if (!own.some((leaf) => isAmbiguous(leaf, leaves))) return [member];
    return own.map((leaf) => (leaf.kind === 'text' && isAmbiguous(leaf, leaves) ? leaf.of : leaf));
  };
  return { kind: 'union', members: members.flatMap(plain) };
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

/** What a value of these plans can be, through all unions and names. */
export function leavesOf(...plans: Plan[]): Plan[] {
  const seen = new Set<Plan>();
  const visit = (plan: Plan): Plan[] => {
    if (seen.size === seen.add(plan).size) return [];
    return plan.kind === 'union' || plan.kind === 'named' ? partsOf(plan).flatMap(visit) : [plan];
  };
  return plans.flatMap(visit);
}

export function takesUndefined(plan: Plan): boolean {
  return leavesOf(plan).some((leaf) => leaf === ANY || leaf === UNDEFINED || leaf.kind === 'opaque');
}

export function mayBeSchema(plan: Plan): plan is PlanOf<'hole' | 'standard'> {
  return plan.kind === 'standard' || (plan.kind === 'hole' && (plan.is ?? 'schema') === 'schema');
}

export function partsOf(plan: Plan): Plan[] {
  if (plan.kind === 'union') return plan.members;
  if (plan.kind === 'named') return [plan.plan];
  if (plan.kind === 'enum') return plan.variants.flatMap(({ payload }) => payload ?? []);
  if (plan.kind === 'list') return plan.elements.concat(plan.rest ?? []);
  return plan.kind === 'object' ? plan.fields.map((field) => field.plan).concat(plan.rest ?? []) : [];
}

/** Gives a test of whether a plan, or any that it holds, passes `test`. */
export function reaching(test: (plan: Plan) => boolean): (plan: Plan) => boolean {
  const known = new Map<Plan, boolean>();
  return (start) => {
    const seen = new Set<Plan>();
    const visit = (plan: Plan): boolean =>
      known.get(plan) ?? (seen.size < seen.add(plan).size && (test(plan) || partsOf(plan).some(visit)));
    const found = visit(start);
    // Inside a cycle, a part's answer is final only once the whole search has found nothing.
    for (const plan of found ? [start] : seen) known.set(plan, found);
    return found;
  };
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
