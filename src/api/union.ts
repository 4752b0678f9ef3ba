import type { AnyValue, FailureMark, HintedBy } from './inference.js';
import type { Alternatives, InheritedOnly, KeyMistake, MissingArms, Several, SharedCases } from './pattern.js';
import type { MatchResult, NoUndefinedArms } from './results-of-arms.js';

type Primitive = string | number | bigint | boolean | null | undefined;

/** A value as a property key. Only this makes a string enum's member its text. A generic boolean in a template crashes TypeScript 7. */
// prettier-ignore
type Text<T> =
  T extends object ? `${Unbranded<T>}`
  : T extends string | number | bigint | null | undefined ? `${T}`
  : T extends true ? 'true' : T extends false ? 'false'
  : never;
type Unbranded<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : never;

/** The texts of a `number` that `${number}` lacks. */
type NonFinite<T> = T extends unknown
  ? `${number}` extends Text<T>
    ? 'NaN' | 'Infinity' | '-Infinity'
    : never
  : never;

/** The texts of those among `T` that stand for many values, as `string` does. */
type Open<T> = T extends unknown ? (NonNullable<unknown> extends Record<Text<T>, 0> ? Text<T> : never) : never;

type Closed<T> = Exclude<Text<T>, Open<T>>;

/** What a key names, and what it matches, which is also its own text. */
type Named<Key> = Key extends '_' ? never : '' extends Alternatives<Text<Key>> ? Text<Key> : Alternatives<Text<Key>>;
type Texts<Key> = Key extends '_' ? never : Text<Key> | Named<Key>;

/** The keys that are literals. A computed key of type `string` or `number` may be anything, so it covers no case. */
type Literal<Key> = Key extends unknown ? ([Open<Key>] extends [never] ? Key : never) : never;
type Covered<Written> = Texts<Literal<Written>>;

/** What reaches the arm of `Key`. A value that is a key of its own does not reach a pattern that names it too. */
type Reaching<Key, Written> = Text<Key> | Exclude<Named<Key>, Text<Literal<Written>>>;

/** The values of `T` that have one of these texts. An open type is not taken to hold the text of a pattern. */
type Among<T, Wanted> = T extends unknown
  ? [Open<T>] extends [never]
    ? Text<T> extends Wanted
      ? T
      : never
    : [Open<Wanted> | Extract<Named<Wanted>, Exclude<NonFinite<T>, Text<T>>>] extends [never]
      ? T & Valued<Extract<Named<Wanted>, Text<T>>>
      : T
  : never;
type Valued<Wanted> =
  | Wanted
  | (Wanted extends `${infer N extends number}` ? N : never)
  | (Wanted extends `${infer B extends bigint}` ? B : never);
type Others<T, Taken> = T extends unknown ? (Text<T> extends Taken ? never : T) : never;

/** A member of a union, with only some of its tags left. */
type Narrowed<M, Key extends keyof M, Kept> = [Kept] extends [never]
  ? never
  : [M[Key]] extends [Kept]
    ? M
    : undefined extends Kept
      ? M & { [K in Key]?: Kept }
      : M & { [K in Key]: Kept };

/** The cases for which a key must be the only arm. One that is itself a value may share the rest of what it names. */
type Claimed<Key, T> = Key extends `${string} | ${string}` ? (Key extends Closed<T> ? Key : Named<Key>) : Named<Key>;
type Owners<Written, T> = { [K in Literal<Written> & PropertyKey as Claimed<K, T>]: K };

/** An arm may name both of these where the type has one. */
type Nullish<T> = null extends T ? 'null' | 'undefined' : undefined extends T ? 'null' | 'undefined' : never;

/**
 * Refuses an arm that names no value, and is where `tsc` infers `Written`. A key that is exactly a value's text is not
 * read as a pattern.
 */
export type NoUnknownValues<T, Written extends PropertyKey> = {
  [K in Written]: [Literal<K>] extends [never]
    ? unknown
    : KeyMistake<
        Text<K> extends Text<T> ? never : Exclude<Named<K>, Text<T> | NonFinite<T> | Nullish<T>>,
        SharedCases<Owners<Written, T>, K, Claimed<K, T>>
      >;
};

type Uncovered<T, Written> = [Open<T>] extends [never] ? Exclude<Text<T>, Covered<Written>> : '_';

/** Beside a key of type `string`, the others show only in the arms' own type `A`, and that only once it is inferred. */
type LiteralKeysOf<A> = keyof { [K in keyof A as Literal<K>]: 0 };

// prettier-ignore
export type NoMissingValues<T, Written, A> =
  [Open<Written>] extends [never] ? ('_' extends Written ? unknown : MissingArms<Uncovered<T, Written>>)
  : keyof FailureMark extends keyof A ? unknown
  : '_' extends LiteralKeysOf<A> ? unknown
  : [Uncovered<T, LiteralKeysOf<A>>] extends [never] ? unknown
  : MissingArms<'_'>;

/** The keys to offer: those that are written, and the plain ones that are not. `PatternArms` explains the `& string`. */
type Keys<T, Written extends PropertyKey> =
  Written | '_' | (Exclude<Text<T>, Open<T> | Text<Written> | InheritedOnly<Written>> & string);

// An error prints the arms by this name, and would otherwise list each.
export type ValueArms<T, Written extends PropertyKey, R> = {
  [K in Keys<T, Written>]?: (value: K extends '_' ? Others<T, Covered<Written>> : Among<T, Reaching<K, Written>>) => R;
};

/**
 * Calls the arm named by a string, a number, a boolean, `null`, `undefined` or a member of a TypeScript enum, with the
 * value. It compares by `String(value)`, as a property key does. `'a | b'` is either, and an open type needs `_`.
 *
 * @example
 * const label = matchValue(response.status, { 200: () => 'ok', '404 | 410': () => 'gone', _: (code) => `HTTP ${code}` });
 */
export declare function matchValue<
  T extends Primitive,
  Written extends PropertyKey,
  A extends ValueArms<T, Written, Expected | AnyValue> & NoUndefinedArms<Written> & FailureMark,
  Expected = never,
>(
  value: T,
  arms: NoMissingValues<T, Written, A> & A & NoUnknownValues<T, Written>,
): HintedBy<MatchResult<A, Written>, Expected>;

/** What `value?.[key]` gives. */
type ValueAt<V, Key> = V extends unknown ? (Key extends keyof V ? V[Key] : undefined) : never;
type KeysOfAny<V> = V extends unknown ? keyof V : never;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyIfUnknownKey<V, Key> = [Key] extends [KeysOfAny<V> | keyof V] ? never : any;

/** Every value has `toString`. With optional properties alone, `tsc` would refuse a member that has none of them. */
type Discriminated<Key extends PropertyKey> = ({ [K in Key]?: Primitive } & { toString: unknown }) | null | undefined;

// A table spares each arm a search through the whole union.
type ByText<V, Key> = { [M in V as Closed<ValueAt<M, Key>>]: M };
type OpenMembers<V, Key> = V extends unknown ? ([Open<ValueAt<V, Key>>] extends [never] ? never : V) : never;
type Candidates<V, Key, Wanted, Table = ByText<V, Key>> = [Open<Wanted>] extends [never]
  ? Lookup<Table, Wanted> | OpenMembers<V, Key>
  : V;
type Lookup<Table, Wanted> = Wanted extends keyof Table ? Table[Wanted] : never;

/**
 * Narrows a member's property `Key` to `Kept`. If `Key` is a union, any of those properties may hold the value, so none
 * is narrowed.
 */
// prettier-ignore
type NarrowedAt<M, Key, Kept> =
  [Kept] extends [never] ? never
  : [Key] extends [keyof M] ? ([Several<Key> | Open<Key>] extends [never] ? Narrowed<M, Key, Kept> : M)
  : M;
type Selected<M, Key, Wanted> = M extends unknown ? NarrowedAt<M, Key, Among<ValueAt<M, Key>, Wanted>> : never;
type Unselected<M, Key, Taken> = M extends unknown ? NarrowedAt<M, Key, Others<ValueAt<M, Key>, Taken>> : never;

export type MemberArms<V, Key, Written extends PropertyKey, R> = {
  [K in Keys<ValueAt<V, Key>, Written>]?: (
    value: K extends '_'
      ? Unselected<V, Key, Covered<Written>>
      : Selected<Candidates<V, Key, Reaching<K, Written>>, Key, Reaching<K, Written>>,
  ) => R;
};

/**
 * Calls the arm named by `value?.[key]`, in any discriminated union, with the whole value. It compares as `matchValue`
 * does. A subject that is `null` or `undefined`, or that lacks the key, takes the arm `undefined`.
 *
 * @example
 * const text = matchOn(action, 'type', { 'todo/added': ({ text }) => text, 'todo/cleared | reset': () => '' });
 */
export declare function matchOn<
  V extends Discriminated<Key>,
  Key extends PropertyKey,
  Written extends PropertyKey,
  A extends MemberArms<V, Key, Written, Expected | AnyValue> & NoUndefinedArms<Written> & FailureMark,
  Expected = never,
>(
  value: V,
  key: [AnyIfUnknownKey<V, Key>] extends [never] ? Key : KeysOfAny<V>,
  arms: NoMissingValues<ValueAt<V, Key>, Written, A> & A & NoUnknownValues<ValueAt<V, Key>, Written>,
): HintedBy<MatchResult<A, Written>, Expected>;

/**
 * The members of any discriminated union that have these tags. A wrong tag is an error.
 *
 * @example
 * type Edit = Only<Action, 'todo/added' | 'todo/removed', 'type'>;
 */
export type Only<Union, Tags extends Union[Key & keyof Union], Key extends PropertyKey = 'tag'> = Union extends unknown
  ? Narrowed<Union, Key & keyof Union, Union[Key & keyof Union] & Tags>
  : never;

/**
 * Any discriminated union without the members that have these tags. A wrong tag is an error.
 *
 * @example
 * type Settled = Without<Request, 'pending', 'status'>;
 */
export type Without<
  Union,
  Tags extends Union[Key & keyof Union],
  Key extends PropertyKey = 'tag',
> = Union extends unknown ? Narrowed<Union, Key & keyof Union, Exclude<Union[Key & keyof Union], Tags>> : never;
