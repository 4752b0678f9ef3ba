import type { AnyValue } from './inference.js';

/**
 * Success with a `T`, or failure with an `E`, as plain data.
 *
 * @example
 * function half(n: number): Result<number, 'odd'> {
 *   return n % 2 === 0 ? Ok(n / 2) : Err('odd');
 * }
 */
export type Result<T, E> = Ok<T> | Err<E>;

// Named, so that an error goes straight to the types that differ. Not exported, so that declarations spell them out.
type Ok<T> = { tag: 'Ok'; value: T };
type Err<E> = { tag: 'Err'; value: E };

/**
 * Any Result, as the constraint of a generic function.
 *
 * @example
 * const first = <R extends AnyResult>(results: R[]) => results.find(isOk);
 */
export type AnyResult = Result<unknown, unknown>;

/** As a constraint, it makes the result of a failed call `any`, where `unknown` would cause a second error. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type LooseResult = Result<any, any>;

// Signatures infer a whole Result type and take it apart with these. Inferring `T` and `E` directly would pick one
// member of a union of Results and reject the others.

/**
 * The type of a Result's Ok value.
 *
 * @example
 * type Message = OkOf<ReturnType<typeof decode>>;
 */
export type OkOf<R> = R extends { tag: 'Ok'; value: infer T } ? T : never;

/**
 * The type of a Result's error.
 *
 * @example
 * type Failure = ErrOf<ReturnType<typeof decode>>;
 */
export type ErrOf<R> = R extends { tag: 'Err'; value: infer E } ? E : never;

/**
 * Any value. As the constraint of an error type, it keeps string literals from widening, in fields too.
 *
 * @example
 * const fail = <E extends AnyError>(error: E) => Err(error);
 * fail({ kind: 'late' }); // Result<never, { kind: 'late' }>
 */
export type AnyError = '' | { [key: string]: AnyError } | AnyValue;

/**
 * A successful Result. It compiles to an object literal.
 *
 * @example
 * const one = Ok(1); // { tag: 'Ok', value: 1 }
 * const done: Result<void, never> = Ok();
 * const each = [1, 2].map(Ok);
 */
export declare function Ok<T = void>(
  ...value: [value: T, ...ignored: unknown[]] | (void extends T ? [] : never)
): Result<T, never>;

/**
 * A failed Result. It compiles to an object literal.
 *
 * @example
 * const failed = Err(AppError.Timeout); // { tag: 'Err', value: { tag: 'Timeout' } }
 */
export declare function Err<E extends AnyError>(error: E): Result<never, E>;

/**
 * Whether the Result is an Ok. It narrows the type.
 *
 * @example
 * if (isOk(result)) console.log(result.value);
 */
export declare function isOk<R extends LooseResult>(result: R): result is Extract<R, { tag: 'Ok' }>;

/**
 * Whether the Result is an Err. It narrows the type.
 *
 * @example
 * if (isErr(result)) console.error(result.value);
 */
export declare function isErr<R extends LooseResult>(result: R): result is Extract<R, { tag: 'Err' }>;

// Declaration files that were emitted under an earlier release import these from here.
export type { AnyValue as Anything, HintedBy as Hinted } from './inference.js';
