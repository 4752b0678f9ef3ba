/** How one signature serves a Result and a Promise of one. Overloads would not do: `results.map(unwrap)` needs just one. */
import type { AnyResult } from './result.js';

export type Outcome = AnyResult | PromiseLike<AnyResult>;

/**
 * Infers whether a value may be a Promise, and whether it may be plain: each parameter stays `never` where it may not.
 * Asking that of the value's own type would get no answer in generic code.
 */
export interface Timing<Then, Tag> {
  then?: Then | NonNullable<unknown>;
  tag?: Tag | NonNullable<unknown>;
}

/** A callback, from which to infer whether it may be async. */
export type Step<Then> = (value: never) => Timing<Then, unknown>;

/** Always `unknown`, but `tsc` still infers `Parameter` by way of `Shape`. */
export type Inferring<Parameter, Shape> = [Parameter] extends [unknown] ? unknown : Shape;

/** `Now` for a plain Result, a Promise of `Later` for a Promise, and either for a value that may be either. */
// prettier-ignore
export type Timed<Then, Tag, Now, Later, NowOfEither = Now> =
  [Then] extends [never] ? Now
  : 0 extends 1 & Then ? Now
  : [Tag] extends [never] ? Promise<Later>
  : NowOfEither | Promise<Later>;

/** The Result itself. */
export type Settled<R, Then> = [Then] extends [never] ? R : Awaited<R>;

/** The part of `Final` that may come plain. Where only a Promise can bring an Ok, that is the Err alone. */
export type Early<PlainOk, Final> = [PlainOk] extends [never] ? Extract<Final, { tag: 'Err' }> : Final;
