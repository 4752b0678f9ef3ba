import type { Uninferred } from './inference.js';
import type { AnyResult, ErrOf, OkOf } from './result.js';

/** Types that have values whatever their members say. */
type Opaque = string | number | boolean | bigint | symbol | null | undefined | void | ((...args: never) => unknown);

/** Counts down. A fixed depth ends recursive types, and lets TypeScript cache each answer. */
type Less = [never, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

export type Empty<T, Depth extends number> = [T] extends [never]
  ? true
  : unknown extends T
    ? false
    : [Depth] extends [never]
      ? false
      : [Extract<T, Opaque>] extends [never]
        ? false extends EachEmpty<T, Depth>
          ? false
          : true
        : false;

type EachEmpty<T, Depth extends number> = T extends unknown
  ? true extends EmptyMembers<T, RequiredKeys<T>, Depth> | EmptyTail<T, Depth>
    ? true
    : false
  : never;
type EmptyMembers<T, K, Depth extends number> = K extends keyof T ? Empty<T[K], Less[Depth]> : never;

/** The positions after a tuple's rest element have no keys. */
type EmptyTail<T, Depth extends number> = T extends readonly [...infer Before, infer Last]
  ? number extends T['length']
    ? Empty<Last, Less[Depth]> | EmptyTail<Before, Depth>
    : false
  : false;

/** Leaves out optional members and index signatures, and of an array all but the fixed positions. */
type RequiredKeys<T> = keyof {
  [
    K in keyof T as NonNullable<unknown> extends Pick<T, K>
      ? never
      : T extends readonly unknown[]
        ? Extract<K, `${number}`>
        : K
  ]: 0;
};

/**
 * `true` if no value has the type: `never`, an enum with every variant disabled, or a tuple or object with a required
 * member that is uninhabited, up to ten levels deep. `any` and `unknown` are inhabited.
 *
 * @example
 * type Yes = IsUninhabited<{ id: number; reason: never }>; // true
 * type No = IsUninhabited<never[]>; // false: it may be empty
 */
export type IsUninhabited<T> = Empty<T, 10>;

/** Shown when `intoOk` is given a Result that can fail. Handle the error first, as with `match` or `recover`. */
type ErrIsPossible<E> = {
  errIsPossible: E;
};

/** Shown when `intoErr` is given a Result that can succeed. */
type OkIsPossible<T> = {
  okIsPossible: T;
};

/**
 * The value of a Result that cannot fail. It stops compiling when an error becomes possible.
 *
 * @example
 * declare const cached: Result<string, never>;
 * const text = intoOk(cached);
 */
export declare function intoOk<R extends AnyResult>(
  result: IsUninhabited<ErrOf<R>> extends true ? R : ErrIsPossible<ErrOf<R>>,
): OkOf<R>;

/**
 * The error of a Result that cannot succeed, such as that of a server loop.
 *
 * @example
 * declare function serve(): Result<never, AppError>;
 * const error = intoErr(serve());
 */
export declare function intoErr<R extends AnyResult>(
  result: IsUninhabited<OkOf<R>> extends true ? R : OkIsPossible<OkOf<R>>,
): ErrOf<R>;

/**
 * Marks code that the types rule out. It stands for any type, and throws if it is reached after all.
 *
 * @example
 * switch (error.tag) {
 *   case 'Read': return 'retry';
 *   default: return absurd(error);
 * }
 */
export declare function absurd(value: never): never;

/** The parameter lists of a method's last four overloads. TypeScript 4.9 matches only a pattern with as many. */
// prettier-ignore
type ParameterLists<M> =
  M extends { (...a: infer A): unknown; (...b: infer B): unknown; (...c: infer C): unknown; (...d: infer D): unknown } ? A | B | C | D
  : M extends { (...a: infer A): unknown; (...b: infer B): unknown; (...c: infer C): unknown } ? A | B | C
  : M extends { (...a: infer A): unknown; (...b: infer B): unknown } ? A | B
  : M extends (...a: infer A) => unknown ? A
  : unknown;

type IsUncallable<M> = [M] extends [never]
  ? false
  : [ParameterLists<M>] extends [never]
    ? false
    : IsUninhabited<ParameterLists<M>>;

/** One condition per member, intersected. Generic code can meet a condition that stays open, but not a set of keys. */
type Demanded<Trait> = {
  [K in keyof Trait]-?: (demand: [IsUncallable<Trait[K]>] extends [true] ? unknown : Pick<Trait, K>) => void;
}[keyof Trait] extends (demand: infer All) => void
  ? All
  : never;

/**
 * `Trait`, except that a method which can never be called, because a required parameter is uninhabited, is optional.
 *
 * @example
 * class Logger implements Impl<Handler<string, never>> {
 *   onEvent(event: string) {} // and no `onTimeout(timeout: never)`
 * }
 */
export type Impl<Trait> = Trait extends ((...args: never) => unknown) | (abstract new (...args: never) => unknown)
  ? Trait
  : Demanded<Trait> & Partial<Trait>;

/**
 * Gives the full `Trait` type to an object that leaves out the uncallable methods. It compiles to its argument.
 *
 * @example
 * const handler = implement<Handler<string, never>>({ onEvent: (event) => console.log(event) });
 */
export declare function implement<Trait>(object: Impl<Uninferred<Trait>>): Trait;
