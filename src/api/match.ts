import type { Accepted, AllowedPromise, Inferring, Settled, Step, Timed, Timing } from './later.js';
import type {
  Doubts,
  Left,
  Missing,
  MissingArms,
  Paths,
  PatternKey,
  PayloadAt,
  PayloadOf,
  SoundKey,
  Tagged,
  TagsOf,
  UnknownArm,
  Unwritten,
} from './pattern.js';
import type { AnyError, AnyResult, Anything, ErrOf, Hinted, OkOf, Result } from './result.js';
import type { IsUninhabited } from './uninhabited.js';

// Each type below has a cheap branch for arms that are plain tags, which also works on more generic code.
type HasPatterns<Written> = [Extract<Written, PatternKey>] extends [never] ? false : true;

/** With `_` alone, the variants need not be known, so the error or the factory may be a type parameter. */
type IsRestAlone<Written> = [Written, '_'] extends ['_', Written] ? true : false;

type Rest<V, Written> = V extends { tag: Exclude<Written, '_'> } ? never : V;

// This runs once per arm. With a rest parameter, `tsc` would build a tuple type each time.
type ResultOf<Arm> = Arm extends (payload: never) => infer R ? R : never;

// `Returned` and `Defined` are not exported, so that a user's declaration file can spell them out.
type Returned<A> = A extends unknown ? ResultOf<A[keyof A]> : never;

/**
 * The arm `_`, which gets what the `Written` arms leave. A generic function, as in `_: Err`, is instantiated only if
 * `tsc` sees just one type for it. So this stands outside every condition, and the other arms give that key `unknown`.
 */
type RestArm<V, Written, R, WithPlainArms = V> = {
  _?: (value: HasPatterns<Written> extends true ? Left<V, Paths<Written>> : Rest<WithPlainArms, Written>) => R;
};

/** The other arms that may be written for the variants `V`. */
type Arms<V extends Tagged, Written extends PropertyKey, R> =
  HasPatterns<Written> extends true
    ? PatternArms<V, Written, R>
    : TagArms<V, R, Extract<Unwritten<Written>, V['tag']>> & PatternHint<Written, R>;

// An error prints this by name, and would otherwise list every arm.
type TagArms<V extends Tagged, R, Skipped> = {
  [M in V as Exclude<M['tag'], Skipped>]?: (payload: PayloadOf<M>) => R;
};

/** Until `Written` is inferred it is any key. By then a pattern's arm already needs `R`, as a hint for its literals. */
type PatternHint<Written, R> = symbol extends Written ? { [pattern: PatternKey]: (payload: never) => R } : unknown;

type PatternArms<V extends Tagged, Written extends PropertyKey, R, Tag extends string = V['tag']> = {
  [K in Written | (string extends Tag ? never : Exclude<Tag, Unwritten<Written>>)]?: K extends '_'
    ? unknown
    : (payload: PayloadAt<V, Paths<K>, Paths<Written>>) => R;
};

/** An arm that is written must be there. */
type Defined<Written extends PropertyKey> = { [K in Written]: NonNullable<unknown> };

/** The tags of the variants that have values. */
type Needed<V> = V extends Tagged ? (IsUninhabited<V> extends true ? never : V['tag']) : never;

// In a declaration file, the entry for every `number` has to fit that for every `string`.
type EachKnown<Written extends PropertyKey, Tag, V> = {
  [K in Written]: HasPatterns<Written> extends true
    ? SoundKey<V, Written, K>
    : K extends '_' | Tag
      ? unknown
      : UnknownArm<number extends K ? string : K>;
};

// `Written` is inferred from the slow branch, but arms that are all in order are checked against the fast one.
type Known<Written extends PropertyKey, Tag, V> = [Written] extends [Tag | '_']
  ? unknown
  : [HasPatterns<Written> extends true ? Doubts<V, Exclude<Written, '_'>> : Written] extends [never]
    ? unknown
    : EachKnown<Written, Tag, V>;

type Complete<V extends Tagged, Written, Tag = V['tag']> = '_' extends Written
  ? unknown
  : [Tag] extends [Written]
    ? unknown
    : HasPatterns<Written> extends true
      ? [Tag] extends [Paths<Written>]
        ? unknown
        : MissingArms<Missing<V, Paths<Written>>>
      : MissingArms<Needed<Rest<V, Written>>>;

type Factory = {
  tags: readonly string[];
};

type Built<Member> = Extract<Member extends (...payload: never) => infer V ? V : Member, Tagged>;
type VariantsOf<F extends Factory> = Built<F[F['tags'][number] & keyof F]>;

/** A value of type `any`, as from `JSON.parse`, may be any of the enum's variants. */
type Subject<F extends Factory, V extends Tagged> = 0 extends 1 & V ? VariantsOf<F> : V;

/** The subject's variants, and the enum's others, which may have arms too. */
type Matchable<F extends Factory, V extends Tagged> = Subject<F, V> | Exclude<VariantsOf<F>, { tag: V['tag'] }>;

/**
 * The payload of one variant. Where `V` is a type parameter this stays open, and is then known to be what the factory
 * declares.
 */
type Carried<V extends Tagged, Tag extends string, Declared> =
  { [M in V as M['tag']]: PayloadOf<M> } extends Record<Tag, infer P extends Declared>
    ? P
    : CarriedByEach<V, Tag, Declared, V['tag']>;
type CarriedByEach<V extends Tagged, Tag, Declared, All> = Tag extends All
  ? V extends unknown
    ? Tag extends V['tag']
      ? PayloadOf<V>
      : never
    : never
  : Declared;

/** The keys come from the factory, since `tsc` cannot list those of a type parameter. */
type NamedArms<F extends Factory, V extends Tagged, Written extends PropertyKey, R> = (IsRestAlone<Written> extends true
  ? object
  : HasPatterns<Written> extends true
    ? PatternArms<Matchable<F, V>, Written, R, F['tags'][number]>
    : EnumArms<F, V, R, Extract<Unwritten<Written>, F['tags'][number]>> & PatternHint<Written, R>) &
  RestArm<Subject<F, V>, Written, R, Matchable<F, V>>;
type EnumArms<F extends Factory, V extends Tagged, R, Skipped> = {
  [K in Exclude<F['tags'][number], Skipped>]?: K extends '_'
    ? unknown
    : (payload: Carried<Subject<F, V>, K, PayloadOf<Built<F[K & keyof F]>>>) => R;
};

/** Only a nested pattern needs more than the factory says. */
type Nameable<F extends Factory, V extends Tagged, Written> = [Extract<Written, `${string}(${string}`>] extends [never]
  ? VariantsOf<F>
  : Matchable<F, V>;

/**
 * Calls the arm that matches the value's tag with its payload, or else the arm `_` with the whole value. A key may be a
 * pattern: `'A | B'` is either, and `'Err(Read)'` looks into the payload. Every live variant needs an arm; a disabled
 * one needs none. It compiles to a `switch`.
 *
 * @example
 * const advice = (result: Result<string, AppError.Without<'Connect'>>) =>
 *   match(result, {
 *     Ok: (text) => text,
 *     'Err(Read | Timeout)': () => 'retry',
 *     'Err(Decode)': ({ offset }) => `bad byte ${offset}`,
 *   });
 */
export declare function match<
  V extends Tagged,
  Written extends PropertyKey,
  A extends Arms<V, Written, Expected | Anything> & RestArm<V, Written, Expected | Anything> & Defined<Written>,
  Expected = never,
>(value: V, arms: Complete<V, Written> & A & Known<Written, V['tag'], V>): Hinted<Returned<A>, Expected>;
/**
 * The same, with the enum named first. That lets the macro check the arms in a build that runs no `tsc`, and lets the
 * value's type be a type parameter.
 *
 * @example
 * const label = match(Light, light, { Red: () => 'stop', _: () => 'go' });
 */
export declare function match<
  F extends Factory,
  V extends { tag: F['tags'][number] },
  Written extends PropertyKey,
  A extends NamedArms<F, V, Written, Expected | Anything> & Defined<Written>,
  Expected = never,
  Tag extends string = F['tags'][number],
>(
  factory: F,
  value: V & { tag: Tag },
  arms: Complete<Subject<F, V>, Written, 0 extends 1 & Tag ? F['tags'][number] : Tag> &
    A &
    Known<Written, F['tags'][number], Nameable<F, V, Written>>,
): Hinted<Returned<A>, Expected>;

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
      ? Left<E, Paths<Present<A>>>
      : Rest<E, Present<A>>
  : never;

type RecoverArms<E, Written extends PropertyKey, R> = (IsRestAlone<Written> extends true
  ? object
  : Arms<Extract<E, Tagged>, Written, R>) &
  RestArm<E, Written, R>;

type Recovered<R, A, Given> = Result<OkOf<R> | OkOf<Given>, Unhandled<ErrOf<R>, A> | ErrOf<Given>>;

/** One arm of type `any` hides the others from inference. */
type AsyncAmong<A> = { [K in keyof A]-?: RealPromise<Telling<ResultOf<A[K]>>> }[keyof A];
type RealPromise<R> = R extends PromiseLike<unknown> ? ('~allowed' extends keyof R ? never : R) : never;

/** An async arm makes a Promise of a plain Result, but only when it runs. */
type RecoveredNow<R, A, ArmThen, Final = Recovered<R, A, Awaited<Returned<A>>>> = Timed<
  0 extends 1 & ArmThen ? AsyncAmong<A> : ArmThen,
  unknown,
  Recovered<R, A, Returned<A>>,
  Final,
  Final
>;

/** `unknown` and `any` would swallow the rest of a union. */
type Telling<T> = unknown extends T ? never : T;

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
  R extends Accepted<Then, Seen>,
  Written extends PropertyKey,
  A extends RecoverArms<
    ErrOf<Settled<R, Then>>,
    Written,
    Allowed<
      Result<
        Telling<OkOf<Expected>> | OkOf<Settled<R, Then>> | Anything,
        Telling<ErrOf<Expected>> | ErrOf<Settled<R, Then>> | AnyError
      >
    >
  >,
  Expected extends AnyResult = never,
  Then = never,
  Tag = never,
  ArmThen = never,
  Seen = never,
>(
  result: R & Timing<Then, Tag> & Inferring<Seen, Seen>,
  arms: A &
    Known<Written, TagsOf<ErrOf<Settled<R, Then>>>, ErrOf<Settled<R, Then>>> &
    Inferring<ArmThen, Record<Written, Step<ArmThen> | undefined>>,
): Hinted<
  Timed<Then, Tag, RecoveredNow<R, A, ArmThen>, Recovered<Awaited<R>, A, Awaited<Returned<A>>>>,
  Given<Expected>
>;

type Allowed<R> = R | AllowedPromise<R>;
type Given<R> = R | PromiseLike<R>;
