/** Only libraries' declaration files, as emitted under an earlier release, name this module. Its types have to keep their meaning. */
export type { InferOnly as Inferring } from './inference.js';
export type { AwaitedIfAsync as Settled, ResultOrPromise as Outcome, SyncPart as Early } from './promises.js';

export interface Timing<Then, Tag> {
  then?: Then | NonNullable<unknown>;
  tag?: Tag | NonNullable<unknown>;
}

export type Step<Then> = (value: never) => Timing<Then, unknown>;

// prettier-ignore
export type Timed<Then, Tag, Now, Later, NowOfEither = Now> =
  [Then] extends [never] ? Now
  : 0 extends 1 & Then ? Now
  : [Tag] extends [never] ? Promise<Later>
  : NowOfEither | Promise<Later>;
