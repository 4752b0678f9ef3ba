import type { AnyProbe, IfAny } from './inference.js';
import type { AnyError, Result } from './result.js';

/**
 * Turns a throw into `Err(wrap(thrown))`. It always gives a plain Result, and does not look into a Promise.
 *
 * @example
 * const parsed = trySync(() => new URL(text), () => AppError.BadUrl);
 */
export declare function trySync<T, E extends AnyError>(action: () => T, wrap: (thrown: unknown) => E): Result<T, E>;

/**
 * Turns a rejection into `Err(wrap(thrown))`. It always gives a Promise, also when the function throws at once.
 *
 * @example
 * const response = await tryAsync(fetch(url), AppError.from);
 * const saved = await tryAsync(() => store.save(user), AppError.from);
 */
export declare function tryAsync<
  T = never,
  E extends AnyError = AnyError,
  Returned = T,
  Flag = never,
  Expected = unknown,
>(
  source: (PromiseLike<T> | (() => PromiseLike<T> | Returned)) & AnyProbe<Flag>,
  wrap: (thrown: unknown) => E,
): Promise<Result<T | Awaited<Returned> | IfAny<Flag, Expected, never>, E>>;

type Caught<T, E> = 0 extends 1 & T
  ? Result<T, E>
  : [T] extends [never]
    ? Result<never, E>
    : CaughtEach<T, E, Exclude<T, PromiseLike<unknown>>>;

// The plain branch comes first. Otherwise TypeScript 7 widens a literal where the caller takes a Result or a Promise.
type CaughtEach<T, E, Sync> = T extends unknown
  ? [Extract<T, PromiseLike<unknown>>] extends [never]
    ? Result<Sync, E>
    : Promise<Result<Awaited<T>, E>>
  : never;

/**
 * Turns a throw into `Err(wrap(thrown))`. If the function returns a Promise, so does this, and a rejection is caught
 * too.
 *
 * @example
 * const parsed = tryCatch(() => new URL(text), () => AppError.BadUrl);
 * const response = await tryCatch(() => fetch(url), AppError.from);
 */
export declare function tryCatch<T, E extends AnyError>(action: () => T, wrap: (thrown: unknown) => E): Caught<T, E>;
