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
  | { kind: 'list'; elements: Schema[]; required: number; rest: Schema | undefined }
  /** `rest` is for every value, as in a `Record`. */
  | { kind: 'object'; fields: { name: string; schema: Schema }[]; rest: Schema | undefined }
  | { kind: 'enum'; variants: { tag: string; payload: Schema }[]; disabled: string[] }
  /** An enum with only these tags, or without them. */
  | { kind: 'filtered'; of: Schema; tags: string[]; keeps: boolean }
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

/** A generic type that holds itself with other arguments has no end. */
export const MAX_OPEN = 48;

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

/** The fields of an object that can have only some literals. */
export function literalsOf(member: Schema): Map<string, Schema> {
  const schema = resolved(member);
  const fields = schema.kind === 'object' ? schema.fields : [];
  return new Map(fields.flatMap(({ name, schema: own }) => (valuesOf(own) ? [[name, own]] : [])));
}

function valuesOf(schema: Schema): Literal[] | undefined {
  const members = membersOf(schema).map(resolved);
  return members.every((member) => member.kind === 'literal') ? members.map(({ value }) => value) : undefined;
}

export function areDisjoint(a: Schema, b: Schema): boolean {
  const kinds = [a, b].map((schema) => resolved(schema).kind);
  if (!kinds.every((kind) => kind === 'list' || kind === 'object')) return false;
  const theirs = literalsOf(b);
  const differs = ([name, schema]: [string, Schema]): boolean =>
    theirs.has(name) && !valuesOf(schema)!.some((value) => valuesOf(theirs.get(name)!)!.includes(value));
  return kinds[0] !== kinds[1] || [...literalsOf(a)].some(differs);
}
