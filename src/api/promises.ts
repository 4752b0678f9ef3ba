/** How one signature serves a Result and a Promise of one. Overloads would not do: `results.map(unwrap)` needs just one. */
import type { AnyValue, UnlessUnknown } from './inference.js';
import type { AnyResult, LooseResult } from './result.js';

/** A Result, or a Promise of one. */
export type ResultOrPromise = AnyResult | PromiseLike<AnyResult>;

/** What the next step may return. `Promise` is named as well, which spares an error four lines about `then`. */
export type StepResult = LooseResult | Promise<LooseResult> | PromiseLike<LooseResult>;

/**
 * The constraint of a combinator's argument: a Result or a Promise of one. `ReturnType`, `Parameters` and `call` infer
 * nothing, and leave `Then` as `unknown`. They get the signature for a plain Result, so that `.tag` can be read there.
 * So does `flow(mapOk, String)`, where the whole argument, `Whole`, is inferred as `unknown`. With a Promise allowed
 * there, `tsc` would refuse `mapOk` for giving one.
 */
// prettier-ignore
export type ResultArgument<Then, Whole = never, Either = ResultOrPromise> =
  [Then] extends [never] ? (unknown extends Whole ? AnyResult : Either)
  : 0 extends 1 & Then ? Either
  : unknown extends Then ? AnyResult
  : Either;

/**
 * Infers whether a value may be a Promise, and whether it may be plain: each parameter stays `never` where it may not.
 * Asking that of the value's own type would get no answer in generic code.
 */
export interface PromiseProbe<Then, Tag> {
  // Only a function has `caller`, so a plain Result that declares `then?: never` is not taken for a Promise.
  then?: { caller: Then } | AnyValue;
  tag?: Tag | AnyValue;
}

/**
 * The Promise that a callback is allowed to return. A generic call such as `fail<T>(): T` takes its type from what is
 * allowed, this included. The optional member tells it from a Promise that the callback really returns.
 */
export interface ContextualPromise<R> extends PromiseLike<R> {
  '~allowed'?: true;
}

/** Gives `new Promise` in a callback the type that the caller's annotation asks for. Nothing is inferred through the index. */
export type PromiseHint<Expected> = [never, ContextualPromise<Expected>][[UnlessUnknown<Expected>] extends [never]
  ? 0
  : 1];

/** A callback, from which to infer whether it may be async. A `ContextualPromise` is matched first, and does not count. */
export type CallbackProbe<Then> = (value: never) => PromiseProbe<Then, unknown> | ContextualPromise<unknown>;

/** `Now` for a plain Result, a Promise of `Later` for a Promise, and either for a value that may be either. */
// prettier-ignore
export type SyncOrAsync<Then, Tag, Now, Later, NowOfEither = Now> =
  [Then] extends [never] ? Now
  : unknown extends Then ? Now
  : [Tag] extends [never] ? Promise<Later>
  : NowOfEither | Promise<Later>;

/** The Result that an argument holds: the argument itself, or what it resolves to if it may be a Promise. */
export type AwaitedIfAsync<R, Then> = [Then] extends [never] ? R : Awaited<R>;

/** The part of `Final` that may come plain. Where only a Promise can bring an Ok, that is the Err alone. */
export type SyncPart<PlainOk, Final> = [PlainOk] extends [never] ? Extract<Final, { tag: 'Err' }> : Final;
