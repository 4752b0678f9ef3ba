/**
 * The helper types that the macros' signatures mention. They are no part of the API, but `tsc` has to name them in the
 * declaration file of code such as `export const shown = flow(unwrap, String)`, and cannot reach into this package to do
 * so. Published declarations may hold these names, so none can be removed. The `$` keeps them apart from a user's names.
 */
export type { ListProbe as ListProbe$ } from './all.js';
export type {
  Arms as Arms$,
  HasPatterns as HasPatterns$,
  IsRestAlone as IsRestAlone$,
  NoMissingArms as NoMissingArms$,
  NoUnknownArms as NoUnknownArms$,
  PatternArms as PatternArms$,
  PatternHint as PatternHint$,
  Rest as Rest$,
  RestArm as RestArm$,
} from './arms.js';
export type { NotAResult as NotAResult$ } from './block.js';
export type {
  AnyProbe as AnyProbe$,
  AnyValue as AnyValue$,
  FailureMark as FailureMark$,
  HintedBy as HintedBy$,
  IfAny as IfAny$,
  InferOnly as InferOnly$,
  OnlyIfWritten as OnlyIfWritten$,
  Uninferred as Uninferred$,
  UnlessUnknown as UnlessUnknown$,
} from './inference.js';
export type {
  Alternatives as Alternatives$,
  CheckedKey as CheckedKey$,
  InheritedOnly as InheritedOnly$,
  KeyMistake as KeyMistake$,
  Missing as Missing$,
  MissingArms as MissingArms$,
  Named as Named$,
  NamedTwice as NamedTwice$,
  Paths as Paths$,
  PatternKey as PatternKey$,
  PayloadAt as PayloadAt$,
  PayloadOf as PayloadOf$,
  Remaining as Remaining$,
  Several as Several$,
  SharedCases as SharedCases$,
  SuspectKeys as SuspectKeys$,
  Tagged as Tagged$,
  TagsOf as TagsOf$,
  UnknownArm as UnknownArm$,
} from './pattern.js';
export type {
  AwaitedIfAsync as AwaitedIfAsync$,
  CallbackProbe as CallbackProbe$,
  ContextualPromise as ContextualPromise$,
  PromiseHint as PromiseHint$,
  PromiseProbe as PromiseProbe$,
  ResultArgument as ResultArgument$,
  ResultOrPromise as ResultOrPromise$,
  StepResult as StepResult$,
  SyncOrAsync as SyncOrAsync$,
  SyncPart as SyncPart$,
} from './promises.js';
export type { RecoverArms as RecoverArms$ } from './recover.js';
export type { LooseResult as LooseResult$ } from './result.js';
export type {
  ArmResults as ArmResults$,
  MatchResult as MatchResult$,
  NoUndefinedArms as NoUndefinedArms$,
  ResultOf as ResultOf$,
  UnlessFailed as UnlessFailed$,
} from './results-of-arms.js';
export type { Empty as Empty$ } from './uninhabited.js';
export type {
  MemberArms as MemberArms$,
  NoMissingValues as NoMissingValues$,
  NoUnknownValues as NoUnknownValues$,
  ValueArms as ValueArms$,
} from './union.js';
