/** A type as `parse` checks it. */
import type { Span } from '../diagnostics.js';
import type { Hole } from '../model.js';
import type { EnumDeclaration } from './module.js';

export type Literal = string | number | bigint | boolean | null | undefined;

export type Schema =
  | { kind: 'any' | 'date' | 'nonprimitive' }
  | { kind: 'typeof'; name: string }
  | { kind: 'literal'; value: Literal }
  | { kind: 'union'; members: Schema[] }
  | { kind: 'list'; elements: Schema[]; required: number; rest: Schema | undefined; isReadonly?: boolean | undefined }
  /** `rest` is for every value, as in a `Record`. A strict object may have no other fields. */
  | { kind: 'object'; fields: { name: string; schema: Schema }[]; rest: Schema | undefined; isStrict: boolean }
  /** A unit variant has no payload. */
  | { kind: 'enum'; variants: { tag: string; payload: Schema | undefined; isStrict: boolean }[]; disabled: string[] }
  /** An enum with only these tags, or without them. `all` holds the enum's tags, where its template has them all. */
  | { kind: 'filtered'; of: Schema; tags: string[]; keeps: boolean; all: string[] | undefined }
  /** A class or an enum in `${}`, which only run time can tell apart. */
  | { kind: 'hole'; owner: EnumDeclaration; hole: Hole }
  /** The schema of a `#[check]`. */
  | { kind: 'standard'; owner: EnumDeclaration; hole: Hole }
  /** One of the file's enums, by the check that its factory has. */
  | { kind: 'factory'; declaration: EnumDeclaration; span: Span }
  | Named;

/** A declared type, which may hold itself. */
export interface Named {
  kind: 'named';
  name: string;
  schema: Schema;
  isRecursive: boolean;
}

/** How deeply named types may nest. The limit stops a generic type that refers to itself with ever larger arguments. */
export const MAX_OPEN = 48;

export const ANY: Schema = { kind: 'any' };
const UNDEFINED: Schema = { kind: 'literal', value: undefined };
export const KEYWORDS: Partial<Record<string, Schema>> = {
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

export function listOf(rest: Schema, isReadonly: boolean | undefined): Schema {
  return { kind: 'list', elements: [], required: 0, rest, isReadonly };
}

export function union(all: Schema[]): Schema {
  const members = all.flatMap((member) => (member.kind === 'union' ? member.members : member));
  return members.includes(ANY) ? ANY : members.length === 1 ? members[0]! : { kind: 'union', members };
}

export function optionalIf(isOptional: boolean, schema: Schema): Schema {
  return isOptional ? union([schema, UNDEFINED]) : schema;
}

export function stringsOf(schema: Schema): string[] | undefined {
  const plain = resolved(schema);
  if (plain.kind === 'literal') return typeof plain.value === 'string' ? [plain.value] : undefined;
  const lists = plain.kind === 'union' ? plain.members.map(stringsOf) : [undefined];
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** A type parameter that is passed on is the same object, which is what ends a generic type that holds itself. */
export function isSame(a: Schema | undefined, b: Schema | undefined): boolean {
  return a === b || (a?.kind === 'literal' && b?.kind === 'literal' && a.value === b.value);
}

/** What a declared type stands for. */
export function resolved(schema: Schema): Schema {
  for (let steps = 0; schema.kind === 'named' && steps < MAX_OPEN; steps++) schema = schema.schema;
  return schema;
}

/** A union's members, through aliases of unions. A recursive one keeps its function, which counts the depth. */
export function membersOf(schema: Schema): Schema[] {
  if (schema.kind === 'union') return schema.members.flatMap(membersOf);
  return schema.kind === 'named' && !schema.isRecursive && schema.schema.kind === 'union'
    ? membersOf(schema.schema)
    : [schema];
}

export function partsOf(schema: Schema): Schema[] {
  if (schema.kind === 'union') return schema.members;
  if (schema.kind === 'named') return [schema.schema];
  if (schema.kind === 'filtered') return [schema.of];
  if (schema.kind === 'enum') return schema.variants.flatMap(({ payload }) => payload ?? []);
  if (schema.kind === 'list') return schema.elements.concat(schema.rest ?? []);
  return schema.kind === 'object' ? schema.fields.map((field) => field.schema).concat(schema.rest ?? []) : [];
}

/** Members of a union, with the values of the field that picks them. */
export interface Group {
  values: Literal[];
  members: Schema[];
}

/** The field whose literal values tell these objects apart best, if there is one. Objects that share a value form one group. */
export function discriminantOf(objects: Schema[]): { name: string; groups: Group[] } | undefined {
  const literals = objects.map(literalsOf);
  const shared = [...literals[0]!.keys()].filter((name) => literals.every((fields) => fields.has(name)));
  const splits = shared.map((name) => {
    let groups: Group[] = [];
    objects.forEach((object, index) => {
      const own = literals[index]!.get(name)!;
      const met = groups.filter(({ values }) => values.some((value) => own.includes(value)));
      const joined = new Set([...met.flatMap(({ members }) => members), object]);
      const values = [...new Set([...met.flatMap((group) => group.values), ...own])];
      const members = objects.filter((each) => joined.has(each));
      groups = [...groups.filter((group) => !met.includes(group)), { values, members }];
    });
    return { name, groups };
  });
  return splits.sort((a, b) => b.groups.length - a.groups.length).find(({ groups }) => groups.length > 1);
}

/** The fields of an object that can have only some literals, with those. */
function literalsOf(object: Schema): Map<string, Literal[]> {
  const schema = resolved(object);
  const literals = new Map<string, Literal[]>();
  for (const field of schema.kind === 'object' ? schema.fields : []) {
    const members = membersOf(field.schema).map(resolved);
    if (members.every((member) => member.kind === 'literal'))
      literals.set(
        field.name,
        members.map(({ value }) => value),
      );
  }
  return literals;
}
