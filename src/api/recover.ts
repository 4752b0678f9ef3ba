import type { Arms, HasPatterns, IsRestAlone, NoUnknownArms, Rest, RestArm } from './arms.js';
import type { AnyValue, FailureMark, HintedBy, InferOnly, UnlessUnknown } from './inference.js';
import type { Paths, Remaining, Tagged, TagsOf } from './pattern.js';
import type {
  AwaitedIfAsync,
  CallbackProbe,
  ContextualPromise,
  PromiseProbe,
  ResultArgument,
  SyncOrAsync,
} from './promises.js';
import type { AnyError, AnyResult, ErrOf, OkOf, Result } from './result.js';
import type { ArmResults, ResultOf, UnlessFailed } from './results-of-arms.js';

/** Only an arm that is certainly there handles its variant. */
type Present<A> = { [K in keyof A]-?: A[K] extends (payload: never) => unknown ? K : never }[keyof A];

/**
 * The errors among `E` that `recover` passes on, given the arms `A`. A declaration file needs this name where the arms
 * are a type parameter.
 *
 * @example
 * type Left = Unhandled<AppError, { Read: () => Result<string, never> }>; // AppError.Without<'Read'>
 */
export type Unhandled<E, A> = A extends unknown
  ? '_' extends Present<A>
    ? never
    : HasPatterns<keyof A> extends true
      ? Remaining<E, Paths<Present<A>>>
      : Rest<E, Present<A>>
  : never;

export type RecoverArms<E, Written extends PropertyKey, R> = (IsRestAlone<Written> extends true
  ? object
  : Arms<Extract<E, Tagged>, Written, R>) &
  RestArm<E, Written, R> &
  FailureMark;

/** In generic code, `TagsOf` knows the tags of `AppError | X`, and only the index admits a key where the whole error is `X`. */
type NoUnknownErrors<Written extends PropertyKey, E> = NoUnknownArms<Written, TagsOf<E> | Extract<E, Tagged>['tag'], E>;

type Recovered<R, A, Written, Given> = Result<
  UnlessFailed<A, Written, OkOf<R> | OkOf<Given>>,
  UnlessFailed<A, Written, Unhandled<ErrOf<R>, A> | ErrOf<Given>>
>;

/** One arm of type `any` hides the others from inference. */
type AsyncAmong<A> = { [K in keyof A]-?: RealPromise<UnlessUnknown<ResultOf<A[K]>>> }[keyof A];
type RealPromise<R> = R extends PromiseLike<unknown> ? ('~allowed' extends keyof R ? never : R) : never;

/** An async arm makes a Promise of a plain Result, but only when it runs. */
type RecoveredNow<R, A, Written, ArmThen, Final = Recovered<R, A, Written, Awaited<ArmResults<A>>>> = SyncOrAsync<
  0 extends 1 & ArmThen ? AsyncAmong<A> : ArmThen,
  unknown,
  Recovered<R, A, Written, ArmResults<A>>,
  Final,
  Final
>;

/**
 * Handles some of a Result's error variants, by tag or by pattern. Each arm returns a Result, or a Promise of one, and
 * the type loses the variants handled. Given a Promise of a Result, it gives a Promise.
 *
 * @example
 * const config: Result<Config, LoadError.Without<'NotFound'>> = recover(load(), {
 *   NotFound: () => Ok(defaults),
 * });
 */
export declare function recover<
  R extends ResultArgument<Then, Whole>,
  Written extends PropertyKey,
  A extends RecoverArms<
    ErrOf<AwaitedIfAsync<R, Then>>,
    Written,
    Allowed<
      Result<
        UnlessUnknown<OkOf<Expected>> | OkOf<AwaitedIfAsync<R, Then>> | AnyValue,
        UnlessUnknown<ErrOf<Expected>> | ErrOf<AwaitedIfAsync<R, Then>> | AnyError
      >
    >
  >,
  Expected extends AnyResult = never,
  Then = never,
  Tag = never,
  ArmThen = never,
  Whole = never,
>(
  result: R & PromiseProbe<Then, Tag> & InferOnly<Whole, Whole>,
  arms: A &
    NoUnknownErrors<Written, ErrOf<AwaitedIfAsync<R, Then>>> &
    InferOnly<ArmThen, Record<Written, CallbackProbe<ArmThen> | undefined>>,
): HintedBy<
  SyncOrAsync<
    Then,
    Tag,
    RecoveredNow<R, A, Written, ArmThen>,
    Recovered<Awaited<R>, A, Written, Awaited<ArmResults<A>>>
  >,
  Given<Expected>
>;

type Allowed<R> = R | ContextualPromise<R>;
type Given<R> = R | PromiseLike<R>;
