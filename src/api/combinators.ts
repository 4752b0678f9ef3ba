/** Each of these that takes one Result also takes a Promise of one. It then gives a Promise, and awaits its callback. */
import type { Accepted, Early, Inferring, Outcome, Settled, Step, Timed, Timing } from './later.js';
import type { AnyError, AnyResult, ErrOf, Hinted, OkOf, Result } from './result.js';

/**
 * Changes the Ok value, and passes an Err through. Given a Promise, it gives one, and awaits `map`.
 *
 * @example
 * const length = mapOk(read(socket), (bytes) => bytes.length);
 */
export declare function mapOk<R extends Accepted<Then, Seen>, U, Then = never, Tag = never, Seen = never>(
  result: R & Timing<Then, Tag> & Inferring<Seen, Seen>,
  map: (value: OkOf<Settled<R, Then>>) => U,
): Timed<
  Then,
  Tag,
  Result<U, ErrOf<R>>,
  Result<Awaited<U>, ErrOf<Awaited<R>>>,
  Early<OkOf<R>, Result<U, ErrOf<Awaited<R>>>>
>;

/**
 * Changes the error, and passes an Ok through. Given a Promise, it gives one, and awaits `map`.
 *
 * @example
 * const text = mapErr(readFile(path), AppError.Read);
 */
export declare function mapErr<
  R extends Accepted<Then, Seen>,
  F extends AnyError,
  Then = never,
  Tag = never,
  Seen = never,
>(
  result: R & Timing<Then, Tag> & Inferring<Seen, Seen>,
  map: (error: ErrOf<Settled<R, Then>>) => F,
): Timed<Then, Tag, Result<OkOf<R>, F>, Result<OkOf<Awaited<R>>, Awaited<F>>, Result<OkOf<Awaited<R>>, F>>;

type Chained<R, Next> = Result<OkOf<Next>, ErrOf<R> | ErrOf<Next>>;

/**
 * Runs the next step on the Ok value, and passes an Err through. The error types add up. Given a Promise, it gives one.
 * An async step on a plain Result gives a Promise only if it runs, so await the outcome or pass it on.
 *
 * @example
 * const message = andThen(read(socket), decode);
 */
export declare function andThen<
  R extends Accepted<Then, Seen>,
  Next extends Accepted<StepThen> = AnyResult,
  Then = never,
  Tag = never,
  StepThen = never,
  Seen = never,
>(
  result: R & Timing<Then, Tag> & Inferring<Seen, Seen>,
  next: ((value: OkOf<Settled<R, Then>>) => Next) & Inferring<StepThen, Step<StepThen>>,
): Hinted<
  Timed<
    Then,
    Tag,
    Timed<StepThen, unknown, Chained<R, Next>, Chained<R, Awaited<Next>>, Early<OkOf<Next>, Chained<R, Awaited<Next>>>>,
    Chained<Awaited<R>, Awaited<Next>>,
    Early<[OkOf<R>] extends [never] ? never : OkOf<Next>, Chained<Awaited<R>, Awaited<Next>>>
  >,
  Next | PromiseLike<Extract<Next, AnyResult>>,
  Then
>;

/** `Parameters<typeof tap>` allows a Promise, so where nothing is inferred the return type has to include one. */
type Tapped<R, Then, Tag> = Timed<
  Then,
  Tag,
  Outcome extends Accepted<Then> ? R : AnyResult | Promise<AnyResult>,
  Awaited<R>,
  Extract<R, AnyResult>
>;

/**
 * Calls a function with the Ok value, for its effect, and gives the same Result. Given a Promise, it awaits the call.
 *
 * @example
 * const user = tap(loadUser(id), ({ name }) => console.log(`loaded ${name}`));
 */
export declare function tap<R extends Outcome, Then = never, Tag = never>(
  result: R & Timing<Then, Tag>,
  effect: (value: OkOf<Settled<R, Then>>) => unknown,
): Tapped<R, Then, Tag>;

/**
 * Calls a function with the error, for its effect, and gives the same Result. Given a Promise, it awaits the call.
 *
 * @example
 * const user = tapErr(loadUser(id), (error) => console.error(error));
 */
export declare function tapErr<R extends Outcome, Then = never, Tag = never>(
  result: R & Timing<Then, Tag>,
  effect: (error: ErrOf<Settled<R, Then>>) => unknown,
): Tapped<R, Then, Tag>;

/**
 * The Ok value. On an Err it throws an Error that shows the error, and has it as its `cause`.
 *
 * @example
 * const config = unwrap(loadConfig());
 */
export declare function unwrap<R extends Accepted<Then>, Then = never, Tag = never>(
  result: R & Timing<Then, Tag>,
): Timed<Then, Tag, OkOf<R>, Awaited<OkOf<Awaited<R>>>>;

/**
 * The error. On an Ok it throws an Error that shows the value, and has it as its `cause`.
 *
 * @example
 * expect(unwrapErr(parse(''))).toEqual(ParseError.Empty);
 */
export declare function unwrapErr<R extends Outcome, Then = never, Tag = never>(
  result: R & Timing<Then, Tag>,
): Timed<Then, Tag, ErrOf<R>, Awaited<ErrOf<Awaited<R>>>>;

type OrElse<T, U> = T | Exclude<U, T>;

/**
 * The Ok value, or else the fallback.
 *
 * @example
 * const port = unwrapOr(parsePort(text), 8080);
 */
export declare function unwrapOr<R extends Accepted<Then>, U = never, Then = never, Tag = never>(
  result: R & Timing<Then, Tag>,
  fallback: OkOf<Settled<R, Then>> | U,
): Hinted<
  Timed<Then, Tag, OrElse<OkOf<R>, U>, Awaited<OrElse<OkOf<Awaited<R>>, U>>, OkOf<R> | OrElse<OkOf<Awaited<R>>, U>>,
  // TypeScript 4.9 widens a literal `U` unless it is a branch of the return type's outermost condition.
  U,
  Then
>;

/**
 * All the Ok values, or the first Err. A tuple keeps its types.
 *
 * @example
 * const both = all([parseName(a), parseAge(b)]); // Result<[string, number], NameError | AgeError>
 */
export declare function all<List extends readonly AnyResult[] | []>(
  results: List,
): Result<{ -readonly [K in keyof List]: OkOf<List[K]> }, ErrOf<List[number]>>;

/**
 * All the Ok values, or an Err of every error, in order. A tuple keeps its types.
 *
 * @example
 * const form = allErrors([parseName(a), parseAge(b)]); // Result<[string, number], (NameError | AgeError)[]>
 */
export declare function allErrors<List extends readonly AnyResult[] | []>(
  results: List,
): Result<{ -readonly [K in keyof List]: OkOf<List[K]> }, ErrOf<List[number]>[]>;
