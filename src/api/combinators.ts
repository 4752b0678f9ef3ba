/** Each of these that takes one Result also takes a Promise of one. It then gives a Promise, and awaits its callback. */
import type { AnyProbe, HintedBy, IfAny, InferOnly, Uninferred } from './inference.js';
import type {
  AwaitedIfAsync,
  CallbackProbe,
  PromiseHint,
  PromiseProbe,
  ResultArgument,
  ResultOrPromise,
  StepResult,
  SyncOrAsync,
  SyncPart,
} from './promises.js';
import type { AnyError, AnyResult, ErrOf, LooseResult, OkOf, Result } from './result.js';

/**
 * Changes the Ok value, and passes an Err through. Given a Promise, it gives one, and awaits `map`.
 *
 * @example
 * const length = mapOk(read(socket), (bytes) => bytes.length);
 */
export declare function mapOk<R extends ResultArgument<Then, Whole>, U, Then = never, Tag = never, Whole = never>(
  result: R & PromiseProbe<Then, Tag> & InferOnly<Whole, Whole>,
  map: (value: OkOf<AwaitedIfAsync<R, Then>>) => U,
): SyncOrAsync<
  Then,
  Tag,
  Result<U, ErrOf<R>>,
  Result<Awaited<U>, ErrOf<Awaited<R>>>,
  SyncPart<OkOf<R>, Result<U, ErrOf<Awaited<R>>>>
>;

/**
 * Changes the error, and passes an Ok through. Given a Promise, it gives one, and awaits `map`.
 *
 * @example
 * const text = mapErr(readFile(path), AppError.Read);
 */
export declare function mapErr<
  R extends ResultArgument<Then, Whole>,
  F extends AnyError,
  Then = never,
  Tag = never,
  Whole = never,
>(
  result: R & PromiseProbe<Then, Tag> & InferOnly<Whole, Whole>,
  map: (error: ErrOf<AwaitedIfAsync<R, Then>>) => F,
): SyncOrAsync<Then, Tag, Result<OkOf<R>, F>, Result<OkOf<Awaited<R>>, Awaited<F>>, Result<OkOf<Awaited<R>>, F>>;

type Chained<R, Next> = Result<OkOf<Next>, ErrOf<R> | ErrOf<Next>>;

type Continued<R, Next, Then, Tag, StepThen> = SyncOrAsync<
  Then,
  Tag,
  SyncOrAsync<
    StepThen,
    unknown,
    Chained<R, Next>,
    Chained<R, Awaited<Next>>,
    SyncPart<OkOf<Next>, Chained<R, Awaited<Next>>>
  >,
  Chained<Awaited<R>, Awaited<Next>>,
  SyncPart<[OkOf<R>] extends [never] ? never : OkOf<Next>, Chained<Awaited<R>, Awaited<Next>>>
>;

/**
 * Runs the next step on the Ok value, and passes an Err through. The error types add up. Given a Promise, it gives one.
 * An async step on a plain Result gives a Promise only if it runs, so await the outcome or pass it on.
 *
 * @example
 * const message = andThen(read(socket), decode);
 */
export declare function andThen<
  R extends ResultArgument<Then, Whole>,
  Next extends ResultArgument<StepThen, Whole, StepResult> = LooseResult,
  Then = never,
  Tag = never,
  StepThen = never,
  Whole = never,
  Expected = never,
  Flag = never,
  Untyped extends AnyResult = AnyResult,
>(
  result: R & PromiseProbe<Then, Tag> & InferOnly<Whole, Whole>,
  next: ((value: OkOf<AwaitedIfAsync<R, Then>>) => Next | PromiseHint<Expected>) &
    InferOnly<StepThen, CallbackProbe<StepThen> | ((value: never) => Next) | Next> &
    AnyProbe<Flag>,
): HintedBy<
  Continued<R, IfAny<Flag, Untyped, Next>, Then, Tag, StepThen>,
  | Next
  | PromiseLike<Extract<Next, AnyResult>>
  | PromiseLike<Expected>
  | InferOnly<Untyped, Untyped | PromiseLike<Untyped>>,
  Then
>;

/** `Parameters<typeof tap>` allows a Promise, so where nothing is inferred the return type has to include one. */
type Tapped<R, Then, Tag> = SyncOrAsync<
  Then,
  Tag,
  ResultOrPromise extends ResultArgument<Then> ? R : AnyResult | Promise<AnyResult>,
  Awaited<R>,
  Extract<R, AnyResult>
>;

/**
 * Calls a function with the Ok value, for its effect, and gives the same Result. Given a Promise, it awaits the call.
 *
 * @example
 * const user = tap(loadUser(id), ({ name }) => console.log(`loaded ${name}`));
 */
export declare function tap<R extends ResultOrPromise, Then = never, Tag = never>(
  result: R & PromiseProbe<Then, Tag>,
  effect: (value: OkOf<AwaitedIfAsync<R, Then>>) => unknown,
): Tapped<R, Then, Tag>;

/**
 * Calls a function with the error, for its effect, and gives the same Result. Given a Promise, it awaits the call.
 *
 * @example
 * const user = tapErr(loadUser(id), (error) => console.error(error));
 */
export declare function tapErr<R extends ResultOrPromise, Then = never, Tag = never>(
  result: R & PromiseProbe<Then, Tag>,
  effect: (error: ErrOf<AwaitedIfAsync<R, Then>>) => unknown,
): Tapped<R, Then, Tag>;

/**
 * The Ok value. On an Err it throws an Error that shows the error, and has it as its `cause`.
 *
 * @example
 * const config = unwrap(loadConfig());
 */
export declare function unwrap<R extends ResultArgument<Then>, Then = never, Tag = never>(
  result: R & PromiseProbe<Then, Tag>,
): SyncOrAsync<Then, Tag, OkOf<R>, Awaited<OkOf<Awaited<R>>>>;

/**
 * The error. On an Ok it throws an Error that shows the value, and has it as its `cause`.
 *
 * @example
 * expect(unwrapErr(parse(''))).toEqual(ParseError.Empty);
 */
export declare function unwrapErr<R extends ResultOrPromise, Then = never, Tag = never>(
  result: R & PromiseProbe<Then, Tag>,
): SyncOrAsync<Then, Tag, ErrOf<R>, Awaited<ErrOf<Awaited<R>>>>;

type OrElse<T, U> = T | Exclude<U, T>;

/**
 * The Ok value, or else the fallback.
 *
 * @example
 * const port = unwrapOr(parsePort(text), 8080);
 */
export declare function unwrapOr<R extends ResultArgument<Then>, U = never, Then = never, Tag = never>(
  result: R & PromiseProbe<Then, Tag>,
  fallback: OkOf<AwaitedIfAsync<R, Then>> | U,
): HintedBy<
  SyncOrAsync<
    Then,
    Tag,
    OrElse<OkOf<R>, U>,
    Uninferred<Awaited<OrElse<OkOf<Awaited<R>>, U>>, Then>,
    OkOf<R> | OrElse<OkOf<Awaited<R>>, U>
  >,
  // TypeScript 4.9 widens a literal `U` unless it is a branch of the return type's outermost condition.
  U,
  Then
>;

// Declaration files that were emitted under an earlier release import these from here.
export { all, allErrors } from './all.js';
export { tryCatch } from './catching.js';
