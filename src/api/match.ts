import type { AnyError, AnyResult, Anything, ErrOf, Hinted, OkOf, Result } from './result.js';
import type { IsUninhabited } from './uninhabited.js';

interface Tagged {
  tag: string;
}

type PayloadOf<V> = V extends { value: infer P } ? P : 'value' extends keyof V ? V['value' & keyof V] : undefined;
type Rest<V, Written> = V extends { tag: Exclude<Written, '_'> } ? never : V;

// This runs once per arm. With a rest parameter, `tsc` would build a tuple type each time.
type ResultOf<Arm> = Arm extends (payload: never) => infer R ? R : never;
type Returned<A> = A extends unknown ? ResultOf<A[keyof A]> : never;

/** The arms that may be written for the variants `V`. `Written` names those that are, so that `_` gets the others. */
type Arms<V extends Tagged, Written, R, Whole = V> = { [M in V as M['tag']]?: (payload: PayloadOf<M>) => R } & {
  _?: (value: Rest<Whole, Written>) => R;
};

/** An arm that is written must be there. */
type Defined<Written extends PropertyKey> = { [K in Written]: NonNullable<unknown> };

/** The tags of the variants that have values. */
type Needed<V> = V extends Tagged ? (IsUninhabited<V> extends true ? never : V['tag']) : never;

/** Shown when a variant has no arm. Add one for each tag named here, or a `_` arm. */
type MissingArms<Tag extends string> = { [K in Tag]: (payload: never) => unknown };

/** Shown when an arm is not named after a live variant: it is misspelt, or the variant is disabled. */
interface UnknownArm<Tag> {
  notALiveVariant: Tag;
}

type EachKnown<Written extends PropertyKey, Tag> = {
  [K in Written]: K extends '_' ? unknown : K extends Tag ? unknown : UnknownArm<K>;
};

// `Written` is inferred from the slow branch, but arms that are all in order are checked against the fast one.
type Known<Written extends PropertyKey, Tag> = [Written] extends [Tag | '_'] ? unknown : EachKnown<Written, Tag>;

type Complete<V extends Tagged, Written> = '_' extends Written
  ? unknown
  : [V['tag']] extends [Written]
    ? unknown
    : MissingArms<Needed<Rest<V, Written>>>;

type VariantsOf<Factory extends { tags: readonly string[] }> = Factory[Factory['tags'][number] &
  keyof Factory] extends infer Member
  ? Extract<Member extends (...payload: never) => infer V ? V : Member, Tagged>
  : never;

/** A value of type `any`, as from `JSON.parse`, may be any of the enum's variants. */
type Subject<Factory extends { tags: readonly string[] }, V extends Tagged> = 0 extends 1 & V ? VariantsOf<Factory> : V;

/**
 * Calls the arm named by the value's tag with its payload, or else the arm `_` with the whole value. Every live
 * variant needs an arm; a disabled one needs none. It compiles to a `switch`.
 *
 * @example
 * const advice = (error: AppError.Without<'Connect'>) =>
 *   match(error, {
 *     Read: () => 'retry',
 *     Decode: ({ offset }) => `bad byte ${offset}`,
 *   });
 */
export declare function match<
  V extends Tagged,
  Written extends PropertyKey,
  A extends Arms<V, Written, Expected | Anything> & Defined<Written>,
  Expected = never,
>(value: V, arms: A & Known<Written, V['tag']> & Complete<V, Written>): Hinted<Returned<A>, Expected>;
/**
 * The same, with the enum named first, which lets the macro check the arms in a build that runs no `tsc`.
 *
 * @example
 * const label = match(Light, light, { Red: () => 'stop', _: () => 'go' });
 */
export declare function match<
  Factory extends { tags: readonly string[] },
  V extends { tag: Factory['tags'][number] },
  Written extends PropertyKey,
  A extends Arms<Subject<Factory, V> | Exclude<VariantsOf<Factory>, { tag: V['tag'] }>, Written, Expected | Anything> &
    Defined<Written>,
  Expected = never,
>(
  factory: Factory,
  value: V,
  arms: A & Known<Written, Factory['tags'][number]> & Complete<Subject<Factory, V>, Written>,
): Hinted<Returned<A>, Expected>;

/** Only an arm that is certainly there handles its variant. */
type Present<A> = { [K in keyof A]-?: A[K] extends (payload: never) => unknown ? K : never }[keyof A];
type Unhandled<E, A> = A extends unknown ? ('_' extends Present<A> ? never : Rest<E, Present<A>>) : never;

/**
 * Handles some of a Result's error variants. Each arm returns a Result, and the type loses the variants handled.
 *
 * @example
 * const config: Result<Config, LoadError.Without<'NotFound'>> = recover(load(), {
 *   NotFound: () => Ok(defaults),
 * });
 */
export declare function recover<
  R extends AnyResult,
  Written extends PropertyKey,
  A extends Arms<Extract<ErrOf<R>, Tagged>, Written, Result<OkOf<R> | Anything, ErrOf<R> | AnyError>, ErrOf<R>>,
>(
  result: R,
  arms: A & Known<Written, Extract<ErrOf<R>, Tagged>['tag']>,
): Result<OkOf<R> | OkOf<Returned<A>>, Unhandled<ErrOf<R>, A> | ErrOf<Returned<A>>>;
