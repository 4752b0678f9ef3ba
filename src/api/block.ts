import type { AnyError, AnyResult, ErrOf, Hinted, OkOf, Result } from './result.js';

/** What `orReturn` yields. It is how the error type reaches `tryBlock`. */
export interface Propagated<E> {
  propagates: E;
}

/** Stands after `yield*`. Without the async half, TypeScript would take a Promise payload for awaited in an async block. */
export interface Propagation<T, E> {
  [Symbol.iterator](): Iterator<Propagated<E>, T, unknown>;
  [Symbol.asyncIterator](): { next(): Promise<{ done: false; value: Propagated<E> } | { done: true; value: T }> };
}

/** A call with a mistake in it gets the types of its constraints. With `unknown`, its result would be a second error. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Excused = any;

type PropagatedBy<Y> = Y extends Propagated<infer E> ? E : never;

// One signature serves both kinds of body. With overloads, the first would fix the types inside an async body.
type Body<This, Y, R> = (this: This) => Generator<Y, R, unknown> | AsyncGenerator<Y, R, unknown>;
type Finished<B, Y, R> = B extends (this: never) => AsyncIterable<unknown>
  ? Promise<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>>
  : Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>;

/**
 * Runs a body in which `yield* orReturn(...)` returns early, and gives its Result, or for an `async function*` a
 * Promise of it. The error type is inferred from what the body propagates and returns. The generator is compiled away.
 *
 * @example
 * const total = tryBlock(function* () {
 *   const a = yield* orReturn(parse('1'));
 *   return Ok(a + (yield* orReturn(parse('2'))));
 * });
 */
export declare function tryBlock<B, Y extends Propagated<Excused>, R extends Result<Excused, Excused>>(
  body: B & Body<void, Y, R>,
): Hinted<Finished<B, Y, R>, R | Promise<R>>;
/**
 * Runs a body with the given `this`.
 *
 * @example
 * return tryBlock(this, async function* () {
 *   return Ok(yield* orReturn(await this.read()));
 * });
 */
export declare function tryBlock<This, B, Y extends Propagated<Excused>, R extends Result<Excused, Excused>>(
  self: This,
  body: B & Body<This, Y, R>,
): Hinted<Finished<B, Y, R>, R | Promise<R>>;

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
export declare function orReturn<R extends AnyResult, F extends AnyError>(
  result: R,
  wrap: (error: ErrOf<R>) => F,
): Propagation<OkOf<R>, F>;
