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
  check?: Check;
  default?: boolean;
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
};

/** What a `${}` in a payload names: a class, or an enum. */
export type PayloadType = (abstract new () => object) & Partial<Factory> & { prototype: unknown };

export type Path = unknown[];

/** What a check has to say of a value that is not right as it is. Each path leads from that value. */
export interface Found {
  issues: { message: string; path: Path }[];
  /** The outputs of schemas that differ from their inputs. */
  changes?: [Path, unknown][];
  /** The value with those changes made. */
  output?: Callback;
  /** One of the changes drops the `value` of a unit variant. */
  drops?: boolean | undefined;
}

/** The state of one call of `parse`. */
export interface Seen {
  steps: number;
  checks?: Map<Check, Map<unknown, Found | undefined>>;
}

/** Undefined for a value that is right as it is. Published libraries carry checks, so this is a format. */
export type Check = (value: unknown, depth: number, seen?: Seen) => Found | undefined;
