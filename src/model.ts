/** What a template says, with spans. This one model feeds the JavaScript, the stub and the checks. */
import type { Span } from './diagnostics.js';
import type { Format, WireName } from './helpers/types.js';
import type { Type, Word } from './syntax/types.js';

export interface Template {
  text: string;
  doc: string | undefined;
  imports: Map<string, ImportedName>;
  generics: Generic[];
  derives: Derive[];
  /** What its `tag` and `content` say. */
  format: Format | undefined;
  /** The first attribute, on the enum or on a variant, that says how it is written on the wire. */
  wire: Span | undefined;
  holes: Hole[];
  items: (Variant | Include)[];
}

export interface ImportedName {
  specifier: string;
  /** An export's name, or `*` for the whole module. */
  imported: string;
  /** For an import inside a template: where it spells those two, and the name that it gives. */
  spans?: { specifier: Span; imported: Span; local: Span };
}

/** A type as written, cut at each free name so that a stub can spell that name its own way, and at each other word. */
export interface TypeText {
  text: string;
  parts: (string | TypeName | Word)[];
  parsed: Type;
}

export interface TypeName {
  name: string;
  /** The name follows `typeof`, or stands in a `${}` that is the whole payload. */
  isValue: boolean;
  /** The `${}` that this part stands for, with any dots in it. Not set where type arguments, a member or `typeof` go with that. */
  hole?: Hole | undefined;
  span: Span;
}

export interface Generic {
  name: string;
  constraint: TypeText | undefined;
  default: TypeText | undefined;
}

/** A `${...}` in the template. */
export interface Hole {
  index: number;
  /** The dotted name inside it, or undefined for any other expression. */
  name: string | undefined;
  span: Span;
}

export type Payload =
  | { kind: 'unit' }
  | { kind: 'single'; type: TypeText; class: Hole | undefined; fields: string[] | undefined }
  | { kind: 'tuple'; elements: { label: string | undefined; type: TypeText }[] }
  | { kind: 'struct'; type: TypeText; fields: string[] };

export interface Variant {
  kind: 'variant';
  name: string;
  span: Span;
  doc: string | undefined;
  disabled: boolean;
  payload: Payload;
  message: MessagePart[] | undefined;
  isDefault: boolean;
  /** The schema of its `#[check]`. */
  schema: Hole | undefined;
  /** Where it, or its enum, says `#[serde(deny_unknown_fields)]`. */
  strict: Span | undefined;
  /** The field or the position that is marked `#[source]` or `#[from]`. */
  source: string | number | undefined;
  /** Its name on the wire, and then its aliases. */
  names: [WireName, ...WireName[]];
  /** It has a `rename`, so its name on the wire does not follow from its own. */
  isRenamed: boolean;
  /** It takes the names that no variant has. */
  isOther: boolean;
}

export type MessagePart = string | Placeholder;

export interface Placeholder {
  /** A field name or a tuple position; undefined for the whole payload. */
  key: string | number | undefined;
  /** The fields that follow, as `cents` does in `{total.cents}`. */
  path: Word[];
  /** Written `{0:?}`. */
  debug: boolean;
  span: Span;
}

/** Variants taken from another enum. */
export interface Include {
  kind: 'include';
  parent: Hole;
  filter: { kind: 'all' } | { kind: 'only' | 'without' | 'flags'; words: Word[]; span: Span };
}

/** The member that each derive adds: to the factory or, for `JsonSchema`, to its `~standard`. */
export const DERIVES = {
  Debug: 'debug',
  PartialEq: 'equals',
  Eq: 'equals',
  PartialOrd: 'compare',
  Ord: 'compare',
  Hash: 'hash',
  Clone: 'clone',
  Default: 'default',
  Deserialize: 'parse',
  Serialize: 'serialize',
  JsonSchema: 'jsonSchema',
} as const;

export type Derive = (typeof DERIVES)[keyof typeof DERIVES];

/** Members of every factory, which no variant can be named after. */
export const FIXED_MEMBERS: readonly string[] = ['tags', 'is', '$enum'];

/** The format of an enum that states none, which is also the shape of every value in memory. */
export const PLAIN: Format = ['tag', 'value'];

/** Whether its own variants travel as JSON, in which a Date and a bigint are text. */
export function isJson({ wire, derives }: { wire: Span | boolean | undefined; derives: Derive[] }): boolean {
  return !!wire || derives.includes('serialize') || derives.includes('jsonSchema');
}

/** Whether code is generated from the types of its payloads. */
export function isPlanned({ derives }: Template): boolean {
  return derives.includes('parse') || derives.includes('serialize');
}

export function ownVariants(template: Template): Variant[] {
  return template.items.filter((item) => item.kind === 'variant');
}

export function includes(template: Template): Include[] {
  return template.items.filter((item) => item.kind === 'include');
}

/** The `${}` that a type is, if it is one. */
export function holeOf({ holes }: Template, type: Type | undefined): Hole | undefined {
  return type?.kind === 'name' ? holes.find(({ span }) => span.start.index === type.span.start.index) : undefined;
}

/** The type of a field or a position of a payload or, with no key, of the whole. */
export function partOf(payload: Payload, key: string | number | undefined): Type | undefined {
  if (payload.kind === 'unit') return undefined;
  if (payload.kind === 'tuple') return typeof key === 'number' ? payload.elements[key]?.type.parsed : undefined;
  const { parsed } = payload.type;
  return typeof key === 'string' ? fieldOf(parsed, key) : parsed;
}

export function fieldOf(type: Type | undefined, key: string): Type | undefined {
  return type?.kind === 'object' ? type.fields.find(({ name }) => name === key)?.type : undefined;
}

/** The `${}` that is the whole payload, unless its own file shows it to be a schema. `from` wraps its values. */
export function classOf({ payload }: Variant): Hole | undefined {
  return payload.kind === 'single' ? payload.class : undefined;
}

/** The factory members that these live variants and derives ask for. `serialize` gives way to a variant of that name. */
export function optionalMembers(
  live: Variant[],
  derives: readonly Derive[],
  hasMessages = live.some(({ message }) => message),
): string[] {
  const isMember = (derive: Derive): boolean =>
    derive !== 'jsonSchema' && (derive !== 'serialize' || !live.some(({ name }) => name === derive));
  return [
    ...(live.some(classOf) ? ['from'] : []),
    ...(hasMessages ? ['message', 'toError'] : []),
    ...derives.filter(isMember),
  ];
}

export function payloadTypes(payload: Payload): TypeText[] {
  if (payload.kind === 'unit') return [];
  return payload.kind === 'tuple' ? payload.elements.map(({ type }) => type) : [payload.type];
}

export function isName(part: TypeText['parts'][number]): part is TypeName {
  return typeof part !== 'string' && 'name' in part;
}

export function namesIn(type: TypeText | undefined): TypeName[] {
  return type?.parts.filter(isName) ?? [];
}

/** Every name that the template's types take from outside it, or from its generics. */
export function freeNames(template: Template): TypeName[] {
  return [
    ...template.generics.flatMap((generic) => [generic.constraint, generic.default]),
    ...ownVariants(template).flatMap(({ payload }) => payloadTypes(payload)),
  ].flatMap(namesIn);
}

/** The last part of a dotted name, which is how flags and payloads are compared. Undefined for other types. */
export function simpleName(text: string): string | undefined {
  return /^(?:[\p{ID_Continue}$]+\.)*([\p{ID_Continue}$]+)$/u.exec(text)?.[1];
}

/** The name that keeps this variant in a positional flag list, where its payload has one. */
export function payloadName({ payload }: Variant): string | undefined {
  if (payload.kind === 'unit') return 'void';
  return payload.kind === 'single' ? simpleName(payload.type.text) : undefined;
}

export function disables(flag: string): boolean {
  return flag === '!' || flag === 'never';
}
