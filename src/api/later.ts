/** How one signature serves a Result and a Promise of one. Overloads would not do: `results.map(unwrap)` needs just one. */
import type { AnyResult, Anything } from './result.js';

/** A Result, or a Promise of one. */
export type Outcome = AnyResult | PromiseLike<AnyResult>;

/**
 * The constraint of a combinator's argument: a Result or a Promise of one. `ReturnType`, `Parameters` and `call` infer
 * nothing, and leave `Then` as `unknown`. They get the signature for a plain Result, so that `.tag` can be read there.
 * So does `flow(mapOk, String)`, where the whole argument, `Seen`, is inferred as `unknown`. With a Promise allowed
 * there, `tsc` would refuse `mapOk` for giving one.
 */
// prettier-ignore
export type Accepted<Then, Seen = never> =
  [Then] extends [never] ? (unknown extends Seen ? AnyResult : Outcome)
  : 0 extends 1 & Then ? Outcome
  : unknown extends Then ? AnyResult
  : Outcome;

/**
 * Infers whether a value may be a Promise, and whether it may be plain: each parameter stays `never` where it may not.
 * Asking that of the value's own type would get no answer in generic code.
 */
export interface Timing<Then, Tag> {
  // Only a function has `caller`, so a plain Result that declares `then?: never` is not taken for a Promise.
  then?: { caller: Then } | Anything;
  tag?: Tag | Anything;
}

/**
 * The Promise that a callback is allowed to return. A generic call such as `fail<T>(): T` takes its type from what is
 * allowed, this included. The optional member tells it from a Promise that the callback really returns.
 */
export interface AllowedPromise<R> extends PromiseLike<R> {
  '~allowed'?: true;
}

/** A callback, from which to infer whether it may be async. An `AllowedPromise` is matched first, and does not count. */
export type Step<Then> = (value: never) => Timing<Then, unknown> | AllowedPromise<unknown>;

/** Always `unknown`, but `tsc` still infers `Parameter` by way of `Shape`. */
export type Inferring<Parameter, Shape> = [Parameter] extends [unknown] ? unknown : Shape;

/** `Now` for a plain Result, a Promise of `Later` for a Promise, and either for a value that may be either. */
// prettier-ignore
export type Timed<Then, Tag, Now, Later, NowOfEither = Now> =
  [Then] extends [never] ? Now
  : unknown extends Then ? Now
  : [Tag] extends [never] ? Promise<Later>
  : NowOfEither | Promise<Later>;

/** The Result itself. */
export type Settled<R, Then> = [Then] extends [never] ? R : Awaited<R>;

/** The part of `Final` that may come plain. Where only a Promise can bring an Ok, that is the Err alone. */
export type Early<PlainOk, Final> = [PlainOk] extends [never] ? Extract<Final, { tag: 'Err' }> : Final;
