import type { Alternatives, MissingArms, Shared, Unwritten, Verdict } from './pattern.js';
import type { Anything, Hinted } from './result.js';

// As in `match.ts`. Were they shared, a user's declaration file would have to name them, and could not.
type ResultOf<Arm> = Arm extends (value: never) => infer R ? R : never;
type Returned<A> = A extends unknown ? ResultOf<A[keyof A]> : never;
type Defined<Written extends PropertyKey> = { [K in Written]: NonNullable<unknown> };

type Primitive = string | number | bigint | boolean | null | undefined;

/** A value as a property key. Only this makes a string enum's member its text. */
type Text<T> = T extends object ? `${Unbranded<T>}` : T extends Primitive ? `${T}` : never;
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

/** What a key names, and what it matches, which is also its own text. */
type Named<Key> = Key extends '_' ? never : '' extends Alternatives<Text<Key>> ? Text<Key> : Alternatives<Text<Key>>;
type Texts<Key> = Key extends '_' ? never : Text<Key> | Named<Key>;

/** The values of `T` that have one of these texts. An open type is not taken to hold the text of a pattern. */
type Among<T, Wanted> = T extends unknown
  ? [Open<T>] extends [never]
    ? Text<T> extends Wanted
      ? T
      : never
    : [Extract<Named<Wanted>, Exclude<NonFinite<T>, Text<T>>>] extends [never]
      ? T & Valued<Extract<Named<Wanted>, Text<T>>>
      : T
  : never;
type Valued<Wanted> = Wanted | (Wanted extends `${infer N extends number}` ? N : never);
type Others<T, Taken> = T extends unknown ? (Text<T> extends Taken ? never : T) : never;

/** A member of a union, with only some of its tags left. */
type Narrowed<M, Key extends keyof M, Kept> = [Kept] extends [never]
  ? never
  : [M[Key]] extends [Kept]
    ? M
    : undefined extends Kept
      ? M & { [K in Key]?: Kept }
      : M & { [K in Key]: Kept };

type Owners<Written> = { [K in Written & PropertyKey as Named<K>]: K };

/** `Written` is inferred from this. A key that is exactly a value's text is not taken apart. */
export type Known<T, Written extends PropertyKey> = {
  [K in Written]: Verdict<
    Text<K> extends Text<T> ? never : Exclude<Named<K>, Text<T> | NonFinite<T>>,
    Shared<Owners<Written>, K, Named<K>>
  >;
};

export type Complete<T, Written> = '_' extends Written
  ? unknown
  : MissingArms<[Open<T>] extends [never] ? Exclude<Text<T>, Texts<Written>> : '_'>;

/** The keys to offer: those that are written, and the plain ones that are not. */
type Keys<T, Written extends PropertyKey> =
  Written | '_' | Exclude<Text<T>, Open<T> | Text<Written> | Unwritten<Written>>;

// An error prints the arms by this name, and would otherwise list each.
export type ValueArms<T, Written extends PropertyKey, R> = {
  [K in Keys<T, Written>]?: (value: K extends '_' ? Others<T, Texts<Written>> : Among<T, Texts<K>>) => R;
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
  A extends ValueArms<T, Written, Expected | Anything> & Defined<Written>,
  Expected = never,
>(value: T, arms: Complete<T, Written> & A & Known<T, Written>): Hinted<Returned<A>, Expected>;

// A table spares each arm a search through the whole union.
type ByText<V, Key extends keyof V> = { [M in V as Exclude<Text<M[Key]>, Open<M[Key]>>]: M };
type Lookup<Table extends Record<string, unknown>, Wanted> = Wanted extends string ? Table[Wanted] : never;
type OpenMembers<V, Key extends keyof V> = V extends unknown ? ([Open<V[Key]>] extends [never] ? never : V) : never;
type Closed<T> = Exclude<Text<T>, Open<T>>;
type Candidates<V, Key extends keyof V, Wanted> =
  Lookup<ByText<V, Key>, Extract<Wanted, Closed<V[Key]>>> | OpenMembers<V, Key>;

type Selected<M, Key, Wanted> = M extends unknown ? Narrowed<M, Key & keyof M, Among<M[Key & keyof M], Wanted>> : never;
type Unselected<M, Key extends keyof M, Taken> = M extends unknown ? Narrowed<M, Key, Others<M[Key], Taken>> : never;

export type MemberArms<V, Key extends keyof V, Written extends PropertyKey, R> = {
  [K in Keys<V[Key], Written>]?: (
    value: K extends '_' ? Unselected<V, Key, Texts<Written>> : Selected<Candidates<V, Key, Texts<K>>, Key, Texts<K>>,
  ) => R;
};

/**
 * Calls the arm named by `value[key]`, in any discriminated union, with the whole value. It compares as `matchValue`
 * does.
 *
 * @example
 * const text = matchOn(action, 'type', { 'todo/added': ({ text }) => text, 'todo/cleared | reset': () => '' });
 */
export declare function matchOn<
  V extends { [K in Key]?: Primitive },
  Key extends keyof V,
  Written extends PropertyKey,
  A extends MemberArms<V, Key, Written, Expected | Anything> & Defined<Written>,
  Expected = never,
>(value: V, key: Key, arms: Complete<V[Key], Written> & A & Known<V[Key], Written>): Hinted<Returned<A>, Expected>;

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
