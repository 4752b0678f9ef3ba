/** Takes an arm's key apart, as `source/patterns.ts` does. A path is a tuple of tags, from the outside in. */
import type { IsUninhabited } from './uninhabited.js';

export interface Tagged {
  tag: string;
}

export type PayloadOf<V> = V extends { value: infer P }
  ? P
  : 'value' extends keyof V
    ? V['value' & keyof V]
    : undefined;

/** A key that may be more than a tag. */
export type PatternKey = `${string} | ${string}` | `${string}(${string}`;

/** The parts of `A | B`. */
export type Alternatives<Key, Found = never> = Key extends `${infer First} | ${infer Rest}`
  ? Alternatives<Rest, Found | First>
  : Found | Key;

// `Open` holds the brackets that are not closed yet. Each of the three gives `false` for a malformed key.
type ReadAll<Text, Open extends string[], Found> = Text extends `${infer First} | ${infer Rest}`
  ? ReadOne<First, Open, Found, Rest>
  : ReadOne<Text, Open, Found, null>;

// prettier-ignore
type ReadOne<Text, Open extends string[], Found, Rest> =
  Text extends '' | `(${string}` | `)${string}` ? false
  : Text extends `${infer Tag}(${infer Inner}` ? (Tag extends `${string})${string}` ? false : ReadOne<Inner, [...Open, Tag], Found, Rest>)
  : Text extends `${infer Tag})${infer After}` ? Close<`)${After}`, Open, Found | [...Open, Tag], Rest>
  : Close<'', Open, Found | [...Open, Text], Rest>;

// prettier-ignore
type Close<Text, Open extends string[], Found, Rest> =
  Text extends `)${infer After}` ? (Open extends [...infer Outer extends string[], string] ? Close<After, Outer, Found, Rest> : false)
  : Text extends '' ? (Rest extends string ? ReadAll<Rest, Open, Found> : Open extends [] ? Found : false)
  : false;

type Flat<Tag> = Tag extends unknown ? [Tag] : never;

/** The paths that a key names. Where its brackets do not pair up, they belong to the tags. */
export type Named<Key> = Key extends PatternKey
  ? ReadAll<Key, [], never> extends infer Found
    ? [Found] extends [false]
      ? '' extends Alternatives<Key>
        ? [Key]
        : Flat<Alternatives<Key>>
      : Found
    : never
  : [Key];

/** The paths that these keys match: each is also a tag, whatever it holds. */
export type Paths<Key> = Key extends '_' ? never : Key extends PatternKey ? [Key] | Named<Key> : [Key];

type Spelt<Path> = Path extends [infer Tag extends string, ...infer Inner]
  ? Inner extends []
    ? Tag
    : `${Tag}(${Spelt<Inner>})`
  : never;

// These depend on one union each, so `tsc` works them out once for all the arms.
type Ends<Path> = Path extends [infer Tag] ? Tag : never;
type Deep<Path> = Path extends [unknown, unknown, ...unknown[]] ? Path : never;
type Heads<Path> = Path extends [infer Tag, ...unknown[]] ? Tag : never;
type TagsOf<V> = V extends Tagged ? V['tag'] : never;
type ByTag<V> = { [M in Extract<V, Tagged> as M['tag']]: M };
type Lookup<Table extends Record<string, unknown>, Tag extends string> = Table[Tag];

/** What is left of the paths that go on below a tag. */
type Below<Path, Tag> = Path extends [Tag, ...infer Inner] ? Inner : never;

/** The values of `V` that none of the paths takes. */
export type Left<V, Taken> = [Taken] extends [never]
  ? V
  : V extends Tagged
    ? [V['tag'] & Heads<Taken>] extends [never]
      ? V
      : LeftOf<V, V['tag'], Taken>
    : V;

// prettier-ignore
type LeftOf<V, Tag, Taken> =
  Tag extends Ends<Taken> ? never
  : Tag extends Heads<Deep<Taken>> ? WithPayload<V, Tag, Left<PayloadOf<V>, Below<Deep<Taken>, Tag>>>
  : [TagsOf<V>] extends [Tag] ? V : V & { tag: Tag };

type WithPayload<V, Tag, Payload> = [Payload] extends [never]
  ? never
  : { [K in keyof V]: K extends 'value' ? Payload : K extends 'tag' ? Tag : V[K] };

/** The payloads at these paths, less what the longer ones among `Taken` take. */
// prettier-ignore
export type PayloadAt<V, Path, Taken> =
  0 extends 1 & V ? V
  : Path extends [infer Tag extends TagsOf<V>, ...infer Inner]
    ? Inner extends []
      ? Left<PayloadOf<Lookup<ByTag<V>, Tag>>, Below<Deep<Taken>, Tag>>
      : PayloadAt<PayloadOf<Lookup<ByTag<V>, Tag>>, Inner, Below<Deep<Taken>, Tag>>
    : never;

/** The cases that have values and no arm, spelt as patterns. */
export type Missing<V, Taken> = V extends Tagged
  ? [V['tag']] extends [Ends<Taken>]
    ? never
    : IsUninhabited<V> extends true
      ? never
      : MissingOf<V, V['tag'], Taken>
  : never;

// prettier-ignore
type MissingOf<V, Tag extends string, Taken> =
  Tag extends Ends<Taken> ? never
  : Tag extends Heads<Deep<Taken>> ? MissingIn<PayloadOf<V>, Tag, Below<Deep<Taken>, Tag>>
  : Tag;

/** No list of patterns covers a payload whose tag is open, or that has none. */
type MissingIn<Payload, Tag extends string, Taken> = Payload extends Tagged
  ? string extends Payload['tag']
    ? Tag
    : `${Tag}(${Missing<Payload, Taken>})`
  : Tag;

/** The tags in these paths that are no variant where they stand. */
// prettier-ignore
export type Strays<V, Path> =
  0 extends 1 & V ? never
  : Path extends [infer Tag extends string, ...infer Inner]
    ? Tag extends TagsOf<V> ? (Inner extends [] ? never : Strays<PayloadOf<Lookup<ByTag<V>, Tag>>, Inner>) : Tag
    : never;

/** Shown when an arm is not named after a live variant: it is misspelt, or the variant is disabled. */
export interface UnknownArm<Tag> {
  notALiveVariant: Tag;
}

/** Shown when two arms name one case. */
export interface NamedTwice<Case> {
  hasAnotherArm: Case;
}

/** Shown when a case has no arm. Add one for each that is named here, or a `_` arm. */
export type MissingArms<Case extends string> = { [K in Case]: (payload: never) => unknown };

/** `Owners` gives, for each case, the keys that name it. */
export type Shared<Owners extends Record<string, unknown>, Key, Case> = Case extends string
  ? [Owners[Case]] extends [Key]
    ? never
    : Case
  : never;

/** What the arm of a key must be, given its unknown tags and the cases that it shares. */
export type Verdict<Unknown, Twice> = [Unknown] extends [never]
  ? [Twice] extends [never]
    ? unknown
    : NamedTwice<Twice>
  : UnknownArm<Unknown>;

type Owners<Written> = { [K in Written & string as Spelt<Named<K>>]: K };

export type SoundKey<V, Written, Key> = Key extends '_'
  ? unknown
  : Verdict<Key extends TagsOf<V> ? never : Strays<V, Named<Key>>, Shared<Owners<Written>, Key, Spelt<Named<Key>>>>;
