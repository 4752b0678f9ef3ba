/**
 * The helper types that the macros' signatures mention. They are no part of the API, but `tsc` has to name them in the
 * declaration file of code such as `export const shown = flow(unwrap, String)`, and cannot reach into this package to do
 * so. Published declarations may hold these names, so none can be removed. The `$` keeps them apart from a user's names.
 */
export type {
  Accepted as Accepted$,
  AllowedPromise as AllowedPromise$,
  Early as Early$,
  Inferring as Inferring$,
  Outcome as Outcome$,
  Settled as Settled$,
  Step as Step$,
  Timed as Timed$,
  Timing as Timing$,
} from './later.js';
export type {
  Doubts as Doubts$,
  Left as Left$,
  MissingArms as MissingArms$,
  NamedTwice as NamedTwice$,
  Paths as Paths$,
  PatternKey as PatternKey$,
  PayloadAt as PayloadAt$,
  PayloadOf as PayloadOf$,
  SoundKey as SoundKey$,
  Tagged as Tagged$,
  TagsOf as TagsOf$,
  UnknownArm as UnknownArm$,
  Unwritten as Unwritten$,
} from './pattern.js';
export type { Anything as Anything$, Hinted as Hinted$ } from './result.js';
export type { Empty as Empty$ } from './uninhabited.js';
export type {
  Complete as Complete$,
  Known as Known$,
  MemberArms as MemberArms$,
  ValueArms as ValueArms$,
} from './union.js';
