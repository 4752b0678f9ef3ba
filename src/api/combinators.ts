import type { AnyError, AnyResult, ErrOf, Hinted, OkOf, Result } from './result.js';

/**
 * Changes the Ok value, and passes an Err through.
 *
 * @example
 * const length = mapOk(read(socket), (bytes) => bytes.length);
 */
export declare function mapOk<R extends AnyResult, U>(result: R, map: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;

/**
 * Changes the error, and passes an Ok through.
 *
 * @example
 * const text = mapErr(readFile(path), AppError.Read);
 */
export declare function mapErr<R extends AnyResult, F extends AnyError>(
  result: R,
  map: (error: ErrOf<R>) => F,
): Result<OkOf<R>, F>;

/**
 * Runs the next step on the Ok value, and passes an Err through. The error types add up.
 *
 * @example
 * const message = andThen(read(socket), decode);
 */
export declare function andThen<R extends AnyResult, Next extends AnyResult>(
  result: R,
  next: (value: OkOf<R>) => Next,
): Hinted<Result<OkOf<Next>, ErrOf<R> | ErrOf<Next>>, Next>;

/**
 * The Ok value. On an Err it throws an Error whose `cause` is the error.
 *
 * @example
 * const config = unwrap(loadConfig());
 */
export declare function unwrap<R extends AnyResult>(result: R): OkOf<R>;

/**
 * The Ok value, or else the fallback.
 *
 * @example
 * const port = unwrapOr(parsePort(text), 8080);
 */
export declare function unwrapOr<R extends AnyResult, U = OkOf<R>>(
  result: R,
  fallback: OkOf<R> | U,
): OkOf<R> | Exclude<U, OkOf<R>>;

/**
 * All the Ok values, or the first Err. A tuple keeps its types.
 *
 * @example
 * const both = all([parseName(a), parseAge(b)]); // Result<[string, number], NameError | AgeError>
 */
export declare function all<List extends readonly AnyResult[] | []>(
  results: List,
): Result<{ -readonly [K in keyof List]: OkOf<List[K]> }, ErrOf<List[number]>>;

type Caught<T, E> = 0 extends 1 & T
  ? Result<T, E>
  : [T] extends [never]
    ? Result<never, E>
    : CaughtEach<T, E, Exclude<T, PromiseLike<unknown>>>;
type CaughtEach<T, E, Sync> = T extends PromiseLike<unknown> ? Promise<Result<Awaited<T>, E>> : Result<Sync, E>;

/**
 * Turns a throw into `Err(wrap(thrown))`. If the function returns a Promise, so does this, and a rejection is caught
 * too.
 *
 * @example
 * const parsed = tryCatch(() => new URL(text), () => AppError.BadUrl);
 * const response = await tryCatch(() => fetch(url), AppError.from);
 */
export declare function tryCatch<T, E extends AnyError>(action: () => T, wrap: (thrown: unknown) => E): Caught<T, E>;
