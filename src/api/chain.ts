/**
 * A chain has one type for a plain Result and one for a Promise, so each step's signature can be plain. Neither is an
 * interface, because the hover of its methods would then start with every type parameter of the error's enum.
 */
import type { NoUnknownArms } from './arms.js';
import type { AnyValue, InferOnly, OnlyIfWritten, Uninferred, UnlessUnknown } from './inference.js';
import type { PayloadOf, Tagged, TagsOf } from './pattern.js';
import type { ResultOrPromise, StepResult } from './promises.js';
import type { RecoverArms, Unhandled } from './recover.js';
import type { AnyError, AnyResult, ErrOf, LooseResult, OkOf, Result } from './result.js';
import type { ArmResults, UnlessFailed } from './results-of-arms.js';

/** `Awaited`, which takes `then` apart, costs `tsc` several hundred instantiations for each Promise. */
type Resolved<R> = R extends Promise<infer Inner> ? Inner : R extends AnyResult ? R : Awaited<R>;

/** Any Result. The chain's own types are hints, which keep an arm's literals from widening. */
type Recovery<T, E> = Result<UnlessUnknown<T> | AnyValue, UnlessUnknown<E> | AnyError>;

/** Arms by tag. Without `_`, each error that is not an `F` needs one. */
type ArmsLeaving<E, F, R> = { [M in Extract<E, Tagged> as M['tag']]?: (payload: PayloadOf<M>) => R } & (
  | { _: (error: E) => R }
  | ([Exclude<E, F>] extends [Tagged] ? Record<TagsOf<Exclude<E, F>>, NonNullable<unknown>> : never)
);

/**
 * The steps that can follow a plain Result. It exists only as a type, so end it in the expression that starts it.
 *
 * @example
 * const length = chain(read(socket)).mapOk((bytes) => bytes.length).done();
 */
export type Chain<T, E> = {
  /** Changes the Ok value. */
  mapOk<U>(map: (value: T) => U): Chain<U, E>;
  /** Changes the error. */
  mapErr<F extends AnyError>(map: (error: E) => F): Chain<T, F>;

  /** Runs the next step on the Ok value. The error types add up. */
  andThen<R extends LooseResult | { 'for a Promise, call .async() first': never }>(
    next: (value: T) => R,
  ): Chain<OkOf<R>, E | ErrOf<R>>;
  /** The same, with the step's Ok and error types written out. */
  andThen<U, F, Inferred = never>(
    next: ((value: T) => Result<U, F>) & InferOnly<Inferred, Inferred>,
    ...none: OnlyIfWritten<Inferred>
  ): Chain<U, E | F>;

  /** Handles some errors, by tag or by pattern. Each arm returns a Result, and the type loses the errors handled. */
  recover<
    Written extends PropertyKey,
    A extends RecoverArms<E, Written, Recovery<T, E> | { 'for a Promise, call .async() first': never }>,
  >(
    arms: A & NoUnknownArms<Written, TagsOf<E>, E>,
  ): Chain<
    UnlessFailed<A, Written, T | OkOf<ArmResults<A>>>,
    UnlessFailed<A, Written, Unhandled<E, A> | ErrOf<ArmResults<A>>>
  >;
  /** The same, with the types written out: the arms may give a `U`, and the only errors left are `F`. */
  recover<U, F, Inferred extends PropertyKey = never>(
    arms: ArmsLeaving<E, F, Result<T | U, F>> & InferOnly<Inferred, Record<Inferred, unknown>>,
    ...none: OnlyIfWritten<Inferred>
  ): Chain<T | U, F>;

  /** Calls a function with the Ok value, for its effect. */
  tap(effect: (value: T) => unknown): Chain<T, E>;
  /** Calls a function with the error, for its effect. */
  tapErr(effect: (error: E) => unknown): Chain<T, E>;
  /** Makes the chain async, as `Promise.resolve` would, so that the steps after it await their callbacks. */
  async(): AsyncChain<T, E>;

  /** Ends the chain with its Result. */
  done(): Result<T, E>;
  /** Ends the chain with the Ok value, or throws on an Err. */
  unwrap(): T;
  /** Ends the chain with the error, or throws on an Ok. */
  unwrapErr(): E;
  /** Ends the chain with the Ok value, or else the fallback. */
  unwrapOr(fallback: T): T;
  /** The same, with a fallback of another type. */
  unwrapOr<U>(fallback: U): T | U;
};

/**
 * The steps that can follow a Promise of a Result. It exists only as a type, so end it in the expression that starts it.
 *
 * @example
 * const user = await chain(parseId(text)).async().andThen(loadUser).done();
 */
export type AsyncChain<T, E> = {
  /** Changes the Ok value, and awaits `map`. */
  mapOk<U>(map: (value: T) => U | PromiseLike<Uninferred<U>>): AsyncChain<Awaited<U>, E>;
  /** Changes the error, and awaits `map`. */
  mapErr<F extends AnyError>(map: (error: E) => F | PromiseLike<Uninferred<F>>): AsyncChain<T, Awaited<F>>;

  /** Runs the next step on the Ok value. The error types add up. */
  andThen<R extends StepResult>(next: (value: T) => R): AsyncChain<OkOf<Resolved<R>>, E | ErrOf<Resolved<R>>>;
  /** The same, with the step's Ok and error types written out. */
  andThen<U, F, Inferred = never>(
    next: ((value: T) => Result<U, F> | PromiseLike<Result<U, F>>) & InferOnly<Inferred, Inferred>,
    ...none: OnlyIfWritten<Inferred>
  ): AsyncChain<U, E | F>;

  /** Handles some errors, by tag or by pattern. Each arm returns a Result, and the type loses the errors handled. */
  recover<
    Written extends PropertyKey,
    A extends RecoverArms<E, Written, Recovery<T, E> | Promise<Recovery<T, E>> | PromiseLike<Recovery<T, E>>>,
  >(
    arms: A & NoUnknownArms<Written, TagsOf<E>, E>,
  ): AsyncChain<
    UnlessFailed<A, Written, T | OkOf<Resolved<ArmResults<A>>>>,
    UnlessFailed<A, Written, Unhandled<E, A> | ErrOf<Resolved<ArmResults<A>>>>
  >;
  /** The same, with the types written out: the arms may give a `U`, and the only errors left are `F`. */
  recover<U, F, Inferred extends PropertyKey = never>(
    arms: ArmsLeaving<E, F, Result<T | U, F> | PromiseLike<Result<T | U, F>>> &
      InferOnly<Inferred, Record<Inferred, unknown>>,
    ...none: OnlyIfWritten<Inferred>
  ): AsyncChain<T | U, F>;

  /** Calls a function with the Ok value, for its effect, and awaits it. */
  tap(effect: (value: T) => unknown): AsyncChain<T, E>;
  /** Calls a function with the error, for its effect, and awaits it. */
  tapErr(effect: (error: E) => unknown): AsyncChain<T, E>;
  /** Changes nothing, since this chain is async already. */
  async(): AsyncChain<T, E>;

  /** Ends the chain with a Promise of its Result. */
  done(): Promise<Result<T, E>>;
  /** Ends the chain with the Ok value, or rejects on an Err. */
  unwrap(): Promise<Awaited<T>>;
  /** Ends the chain with the error, or rejects on an Ok. */
  unwrapErr(): Promise<Awaited<E>>;
  /** Ends the chain with the Ok value, or else the fallback. */
  unwrapOr(fallback: T): Promise<Awaited<T>>;
  /** The same, with a fallback of another type. */
  unwrapOr<U>(fallback: U): Promise<Awaited<T | U>>;
};

/**
 * Applies combinators to a Result in the order in which they are read. It compiles to what the nested calls would, and
 * makes no object. End it with `done`, `unwrap`, `unwrapErr` or `unwrapOr`.
 *
 * @example
 * const port = chain(readConfig()).andThen(parse).mapOk(({ port }) => port).unwrapOr(8080);
 */
export declare function chain<R extends LooseResult>(result: R): Chain<OkOf<R>, ErrOf<R>>;
/**
 * A chain that starts from a Promise is async: its steps await their callbacks, and its end gives a Promise.
 *
 * @example
 * const total = await chain(loadCart(id)).andThen(price).mapOk(({ sum }) => sum).unwrapOr(0);
 */
export declare function chain<P extends Promise<AnyResult> | PromiseLike<AnyResult>>(
  promise: P,
): AsyncChain<OkOf<Resolved<P>>, ErrOf<Resolved<P>>>;
/**
 * A value that may be a Result or a Promise of one has to go on with `.async()`.
 *
 * @example
 * const user = await chain(cached ?? load(id)).async().mapOk(toUser).done();
 */
export declare function chain<R extends ResultOrPromise>(
  either: R,
): { async(): AsyncChain<OkOf<Resolved<R>>, ErrOf<Resolved<R>>> };
