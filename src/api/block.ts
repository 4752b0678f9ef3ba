/* eslint-disable @typescript-eslint/no-explicit-any -- `any` keeps one mistake from causing a second error */
import type { HintedBy } from './inference.js';
import type { AnyError, AnyResult, ErrOf, LooseResult, OkOf, Result } from './result.js';

/** What `orReturn` yields. It is how the error type reaches `tryBlock`. */
export interface Propagated<E> {
  propagates: E;
}

/** Stands after `yield*`. Without the async half, TypeScript would take a Promise payload for awaited in an async block. */
export interface Propagation<T, E> {
  [Symbol.iterator](): Iterator<Propagated<E>, T, unknown>;
  [Symbol.asyncIterator](): { next(): Promise<{ done: false; value: Propagated<E> } | { done: true; value: T }> };
}

type PropagatedBy<Y> = Y extends Propagated<infer E> ? E : never;

// One signature serves both kinds of body. With overloads, the first would fix the types inside an async body.
type Body<This, Y, R> = (this: This) => Generator<Y, R, unknown> | AsyncGenerator<Y, R, unknown>;

/** `B` is `unknown` only in a call that has failed. */
// prettier-ignore
type BlockResult<B, Y, R> =
  unknown extends B ? any
  : B extends (this: never) => AsyncIterable<unknown> ? Promise<Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>>
  : Result<OkOf<R>, PropagatedBy<Y> | ErrOf<R>>;

/** Shown when the body of a `tryBlock` returns something other than a Result. */
export interface NotAResult<Returned> {
  wrapItInOk: Returned;
}

/** The body's `return` values that are not Results. */
type NonResults<B> = B extends (
  this: never,
) => Generator<unknown, infer R, never> | AsyncGenerator<unknown, infer R, never>
  ? Exclude<R, AnyResult>
  : never;
type AnyIfWrong<B> = [NonResults<B>] extends [never] ? never : unknown extends NonResults<B> ? never : any;

/** `Body` refuses the same, but in ten lines about iterators. */
type ReturnsResult<B> = [AnyIfWrong<B>] extends [never] ? unknown : NotAResult<NonResults<B>>;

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
export declare function tryBlock<B, Y extends Propagated<any>, R extends LooseResult>(
  body: ReturnsResult<B> & B & Body<void, Y, R>,
): HintedBy<BlockResult<B, Y, R>, R | Promise<R>>;
/**
 * Runs a body with the given `this`.
 *
 * @example
 * return tryBlock(this, async function* () {
 *   return Ok(yield* orReturn(await this.read()));
 * });
 */
export declare function tryBlock<This, B, Y extends Propagated<any>, R extends LooseResult>(
  self: This,
  body: ReturnsResult<B> & B & Body<This, Y, R>,
): HintedBy<BlockResult<B, Y, R>, R | Promise<R>>;

/**
 * Rust's `?`, written after `yield*` inside a `tryBlock`: gives the Ok value, or returns the Err from the block.
 * `finally` runs, and `catch` does not.
 *
 * @example
 * const bytes = yield* orReturn(read(socket));
 */
export declare function orReturn<R extends LooseResult>(result: R): Propagation<OkOf<R>, ErrOf<R>>;
/**
 * Gives the Ok value, or returns `Err(wrap(error))` from the block.
 *
 * @example
 * const text = yield* orReturn(readFile(path), AppError.Read);
 */
export declare function orReturn<R extends LooseResult, F extends AnyError>(
  result: R,
  wrap: (error: ErrOf<R>) => F,
): Propagation<OkOf<R>, F>;
