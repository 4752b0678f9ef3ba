/**
 * Takes an arm's key apart, as `source/patterns.ts` does. A path is its tags from the outside in, joined by `\0`. Tuples
 * would cost `tsc` several times as much.
 */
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

/** The brackets that are not closed yet: the start that they give a path, and those outside the last one. */
type Open = [start: string, outer?: Open];

// `ReadAll`, `ReadOne` and `Close` parse a key into its paths. Each gives `false` for a malformed key.
// `Rest` is the text after the next bar, or `false` at the end: without `strictNullChecks`, `null` would count as a string.
type ReadAll<Text, In extends Open, Found> = Text extends `${infer First} | ${infer Rest}`
  ? ReadOne<First, In, Found, Rest>
  : ReadOne<Text, In, Found, false>;

// prettier-ignore
type ReadOne<Text, In extends Open, Found, Rest> =
  Text extends '' | `(${string}` | `)${string}` ? false
  : Text extends `${infer Tag}(${infer Inner}` ? (Tag extends `${string})${string}` ? false : ReadOne<Inner, [`${In[0]}${Tag}\0`, In], Found, Rest>)
  : Text extends `${infer Tag})${infer After}` ? Close<`)${After}`, In, Found | `${In[0]}${Tag}`, Rest>
  : Close<'', In, Found | `${In[0]}${Text & string}`, Rest>;

// prettier-ignore
type Close<Text, In extends Open, Found, Rest> =
  Text extends `)${infer After}` ? (In[0] extends '' ? false : Close<After, NonNullable<In[1]>, Found, Rest>)
  : Text extends '' ? (Rest extends string ? ReadAll<Rest, In, Found> : In[0] extends '' ? Found : false)
  : false;

/** The paths that a key names. Where its brackets do not pair up, they belong to the tags. */
export type Named<Key> = Key extends PatternKey
  ? ReadAll<Key, [''], never> extends infer Found
    ? [Found] extends [false]
      ? '' extends Alternatives<Key>
        ? Key
        : Alternatives<Key>
      : Found
    : never
  : Key;

/** The paths that these keys match: each is also a tag, whatever it holds. */
export type Paths<Key> = Key extends '_' ? never : Key | Named<Key>;

type Spelt<Path> = Path extends `${infer Tag}\0${infer Inner}` ? `${Tag}(${Spelt<Inner>})` : Path & string;

// Each of the next types takes only one union as its argument, so `tsc` caches it once for all the arms of a match.
type Deep<Path> = Extract<Path, `${string}\0${string}`>;
type Opened<Path> = Path extends `${infer Tag}\0${string}` ? Tag : never;
export type TagsOf<V> = V extends Tagged ? V['tag'] : never;
/** A table, which spares each arm a search through the whole union. */
type Payloads<V> = { [M in Extract<V, Tagged> as M['tag']]: PayloadOf<M> };
type Lookup<Table extends Record<string, unknown>, Tag extends string> = Table[Tag];

/** What is left of the paths that go on below a tag. */
type Below<Path, Tag extends string> = Path extends `${Tag}\0${infer Inner}` ? Inner : never;

/** The values of `V` that none of the paths takes. */
export type Remaining<V, Taken> = [Taken] extends [never]
  ? V
  : V extends Tagged
    ? [Extract<V['tag'], Taken | Opened<Deep<Taken>>>] extends [never]
      ? V
      : RemainingOf<V, V['tag'], Taken>
    : V;

// prettier-ignore
type RemainingOf<V, Tag extends string, Taken> =
  Tag extends Taken ? never
  : Tag extends Opened<Deep<Taken>> ? WithPayload<V, Tag, Remaining<PayloadOf<V>, Below<Deep<Taken>, Tag>>>
  : [TagsOf<V>] extends [Tag] ? V : V & { tag: Tag };

type WithPayload<V, Tag, Payload> = [Payload] extends [never]
  ? never
  : { [K in keyof V]: K extends 'value' ? Payload : K extends 'tag' ? Tag : V[K] };

/** The payloads at these paths, less what the longer ones among `Taken` take. */
// prettier-ignore
export type PayloadAt<V, Path, Taken> =
  string extends TagsOf<V> ? (0 extends 1 & V ? V : FollowOpen<V, Path, Deep<Taken>>)
  : Follow<Payloads<V>, TagsOf<V>, Path, Deep<Taken>>;

// prettier-ignore
type Follow<Table extends Record<string, unknown>, Tags extends string, Path, Longer> =
  Path extends Tags ? ([Longer] extends [never] ? Table[Path] : Remaining<Table[Path], Below<Longer, Path>>)
  : Path extends `${infer Tag}\0${infer Inner}` ? (Tag extends Tags ? PayloadAt<Table[Tag], Inner, Below<Longer, Tag>> : never)
  : never;

/** A member whose tag is any string may have each of the others' tags, so no table will do. */
type FollowOpen<V, Path, Longer> = Path extends `${infer Tag}\0${infer Inner}`
  ? PayloadAt<PayloadsWith<V, Tag>, Inner, Below<Longer, Tag>>
  : Remaining<PayloadsWith<V, Path>, Below<Longer, Path & string>>;
type PayloadsWith<V, Tag> = V extends Tagged ? (Tag extends V['tag'] ? PayloadOf<V> : never) : never;

/** The cases that have values and no arm, spelt as patterns. The cheap questions come first. */
export type Missing<V extends Tagged, Taken> = [V['tag']] extends [Taken] ? never : MissingEach<V, Taken>;

// prettier-ignore
type MissingEach<V extends Tagged, Taken> =
  V extends unknown
    ? [MissingOf<V, V['tag'], Taken>] extends [never] ? never
    : IsUninhabited<V> extends true ? never
    : MissingOf<V, V['tag'], Taken>
  : never;

// prettier-ignore
type MissingOf<V, Tag extends string, Taken> =
  Tag extends Taken ? never
  : Tag extends Opened<Deep<Taken>> ? MissingIn<PayloadOf<V>, Tag, Below<Deep<Taken>, Tag>>
  : Tag;

/** No list of patterns covers a payload whose tag is open, or that has none. */
// prettier-ignore
type MissingIn<Payload, Tag extends string, Taken> =
  [Payload] extends [Tagged] ? (string extends Payload['tag'] ? Tag : `${Tag}(${Missing<Payload, Taken>})`)
  : Payload extends Tagged ? MissingIn<Payload, Tag, Taken>
  : Tag;

/** The tags in these paths that are no variant where they stand. */
// prettier-ignore
type UnknownTags<V, Path> =
  0 extends 1 & V ? never
  : [Path] extends [TagsOf<V>] ? never
  : Exclude<Exclude<Path, Deep<Path>>, TagsOf<V>> | UnknownTagsBelow<V, Deep<Path>, Opened<Deep<Path>>>;
type UnknownTagsBelow<V, Path, Tag extends string> =
  Tag extends TagsOf<V> ? UnknownTags<Lookup<Payloads<V>, Tag>, Below<Path, Tag>> : Tag;

/** Shown when an arm is not named after a live variant: it is misspelt, or the variant is disabled. */
export interface UnknownArm<Tag> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- with any other type, the arm's body would have errors too
  (payload: any): unknown;
  notALiveVariant: Tag;
}

/** Shown when two arms name one case. */
export interface NamedTwice<Case> {
  hasAnotherArm: Case;
}

/** Shown when a case has no arm. Add one for each that is named here, or a `_` arm. */
export type MissingArms<Case extends string> = {
  [K in Case]: K extends Inherited ? never : (payload: never) => unknown;
};

/** To `tsc` any object has these members, though they are no arms unless written. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types
type Inherited = keyof Object;
export type InheritedOnly<Written> = Exclude<Inherited, Written>;

/** `Owners` gives, for each case, the keys that name it. */
export type SharedCases<Owners extends Record<string, unknown>, Key, Case> = Case extends string
  ? [Owners[Case]] extends [Key]
    ? never
    : Case
  : never;

/** What the arm of a key must be, given its unknown tags and the cases that it shares. */
export type KeyMistake<Unknown, Twice> = [Unknown] extends [never]
  ? [Twice] extends [never]
    ? unknown
    : NamedTwice<Twice>
  : UnknownArm<Unknown>;

/** The cases for which a key must be the only arm. One that is itself a tag may share the rest of what it names. */
type Claimed<Key, Tags> = string extends Tags ? Named<Key> : Key extends Tags ? Key : Named<Key>;
type Owners<Written, Tags> = { [K in Written & string as Claimed<K, Tags> & string]: K };
/** `never` unless this is a union. */
export type Several<Key, All = Key> = Key extends unknown ? ([All] extends [Key] ? never : Key) : never;
type Clashes<Written> = { [K in Written & string as Named<K> & string]: Several<K> };

/** `never` where all these keys are in order. It is much cheaper than asking each key. */
export type SuspectKeys<V, Written> =
  UnknownTags<V, Named<Written>> | Lookup<Clashes<Written>, Named<Written> & string>;

export type CheckedKey<V, Written, Key> = Key extends '_'
  ? unknown
  : KeyMistake<
      Key extends TagsOf<V> ? never : UnknownTags<V, Named<Key>>,
      Spelt<SharedCases<Owners<Written, TagsOf<V>>, Key, Claimed<Key, TagsOf<V>>>>
    >;

// Declaration files that were emitted under an earlier release import these from here.
export type { CheckedKey as SoundKey, InheritedOnly as Unwritten, KeyMistake as Verdict };
export type { Remaining as Left, SharedCases as Shared, SuspectKeys as Doubts };
