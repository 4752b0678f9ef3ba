import type { AnyResult, Anything, ErrOf, Hinted, OkOf, Result } from './result.js';

/** What `orReturn` yields. It is how the error type reaches `tryBlock`. */
export interface Propagated<E> {
  propagates: E;
}

/** Stands after `yield*`, in a sync or an async block. */
export interface Propagation<T, E> {
  [Symbol.iterator](): Iterator<Propagated<E>, T, unknown>;
}

type PropagatedBy<Y> = Y extends Propagated<infer E> ? E : never;

/**
 * Runs a body in which `yield* orReturn(...)` returns early, and gives its Result. The error type is inferred from
 * what the body propagates and returns. The generator is compiled away.
 *
 * @example
 * const total = tryBlock(function* () {
 *   const a = yield* orReturn(parse('1'));
 *   return Ok(a + (yield* orReturn(parse('2'))));
 * });
 */
export declare function tryBlock<Y extends Propagated<unknown>, R extends AnyResult>(
  body: (this: void) => Generator<Y, R, unknown>,
): Hinted<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>, R>;
/**
 * Runs an async body in which `yield* orReturn(...)` returns early, and gives a Promise of its Result.
 *
 * @example
 * const user = await tryBlock(async function* () {
 *   const response = yield* orReturn(await get('/user'));
 *   return Ok(response.body);
 * });
 */
export declare function tryBlock<Y extends Propagated<unknown>, R extends AnyResult>(
  body: (this: void) => AsyncGenerator<Y, R, unknown>,
): Promise<Hinted<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>, R>>;
/**
 * Runs a body with the given `this`.
 *
 * @example
 * return tryBlock(this, function* () {
 *   return Ok(yield* orReturn(this.read()));
 * });
 */
export declare function tryBlock<This, Y extends Propagated<unknown>, R extends AnyResult>(
  self: This,
  body: (this: This) => Generator<Y, R, unknown>,
): Hinted<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>, R>;
/**
 * Runs an async body with the given `this`.
 *
 * @example
 * return tryBlock(this, async function* () {
 *   return Ok(yield* orReturn(await this.read()));
 * });
 */
export declare function tryBlock<This, Y extends Propagated<unknown>, R extends AnyResult>(
  self: This,
  body: (this: This) => AsyncGenerator<Y, R, unknown>,
): Promise<Hinted<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>, R>>;

/**
 * Rust's `?`, written after `yield*` inside a `tryBlock`: gives the Ok value, or returns the Err from the block.
 * `finally` runs, and `catch` does not.
 *
 * @example
 * const bytes = yield* orReturn(read(socket));
 */
export declare function orReturn<R extends AnyResult>(result: R): Propagation<OkOf<R>, ErrOf<R>>;
/**
 * Gives the Ok value, or returns `Err(wrap(error))` from the block.
 *
 * @example
 * const text = yield* orReturn(readFile(path), AppError.Read);
 */
export declare function orReturn<R extends AnyResult, F extends Anything>(
  result: R,
  wrap: (error: ErrOf<R>) => F,
): Propagation<OkOf<R>, F>;
