/** What the helpers take. They are called from JavaScript, so a value may be other than its type says, or missing. */

export interface Variant {
  tag: string;
  value?: unknown;
}

/** What a combinator is called on. It should be a Result or a Promise of one, but JavaScript callers can pass anything. */
export type Given = (Partial<Variant> & { then?: unknown }) | null | undefined;

export type Callback = (value: unknown) => unknown;

/** A helper, as the function above which a stack trace should start. */
export type Helper = (...args: never[]) => unknown;

/** What `$enum` holds for one variant. A payload's name may also stand alone, as a string. */
export interface VariantFacts {
  payload?: string;
  tuple?: boolean;
  fields?: string[];
  class?: () => PayloadType;
  message?: (value: unknown) => string;
  source?: Callback;
  /** Reads the variant from its own `format`. It is `false` where only `write` knows the variant's names. */
  check?: Check | false;
  default?: boolean;
  /** Its name on the wire and its aliases, unless that is just its tag. */
  names?: WireName[];
  other?: boolean;
  /** The format that `check` and `write` speak, unless that is `tag` and `value`. */
  format?: Format;
  /** The format that a merge has given it instead. */
  restated?: Format;
  /** A merge that states no format declares it, so it takes the format of that merge's parts. */
  adopts?: boolean;
  /** Its own template disables it. It has facts so that `other` does not take its names. */
  off?: boolean;
  write?: Write;
  json?: (job: Job) => Description;
}

/** The key of a variant's name on the wire, and that of its payload. With no second key the format is flat. */
export type Format = [tag: string, content?: string];
export type WireName = string | number | boolean;
export type Write = (variant: Variant) => Members;

/** One request for a JSON Schema. The code of every enum on the way is handed it, so this is a format. */
export interface Job {
  side: 'input' | 'output';
  options: { target: string };
  /** The schemas that hold themselves, and the key of the root that they go under. */
  definitions: Map<string, Members>;
  definitionsKey: string;
  /** What has been met, with its schema once that is whole, and its name if it has a definition. */
  known: Map<unknown, { schema?: Members; name?: string }>;
  /** Schemas that are still empty, since they need a definition that may not be whole yet, with what fills them. */
  pending: Map<Members, () => Members>;
}

/** What JSON Schema says of a variant or a field. `isOptional` is true where its value may be missing. */
export interface Description {
  doc?: string;
  schema?: Members;
  isOptional?: boolean;
}

export interface StandardSchema {
  '~standard': {
    validate(value: unknown): Partial<PromiseLike<unknown>> & {
      value?: unknown;
      issues?: { message: string; path?: (PropertyKey | { key: unknown } | null)[] }[];
    };
    jsonSchema?: Record<Job['side'], (options: Job['options']) => Members>;
  };
}

export type Facts = Record<string, VariantFacts | undefined>;
export type Members = Record<string, unknown>;

/** Gives the members that a derive adds to a factory. */
export type Derive = (variants: Members, tags: readonly string[], facts: Facts) => Members | false | undefined;

export type Factory = Members & {
  tags: readonly string[];
  is(value: unknown): boolean;
  $enum: Facts & { _?: Derive[] };
  parse?: { check?: Check };
  serialize?: Write;
};

/** What a `${}` in a payload names: a class, an enum or a schema. */
export type PayloadType = (abstract new () => object) & Partial<Factory & StandardSchema> & { prototype: unknown };

export type Path = unknown[];

/** What a check has to say of a value that is not right as it is. Each path leads from that value. */
export interface Found {
  issues: { message: string; path: Path }[];
  /** Where there are no issues: given the value that was checked, the one that takes its place. */
  output?: Callback;
  /** That one lacks something, such as a `value` that came with a unit variant. */
  drops?: boolean | undefined;
}

/** The state of one call of `parse`. */
export interface Seen {
  steps: number;
  checks?: Map<Check, Map<unknown, Found | undefined>>;
}

/**
 * Undefined for a value that is right as it is. Published libraries carry checks, so this is a format. `parse` also passes the
 * enum's `variants`, and a check may then give the variant itself, which spares the making of a `Found`.
 */
export type Check = (value: unknown, depth: number, seen?: Seen, variants?: Members) => Found | undefined;
