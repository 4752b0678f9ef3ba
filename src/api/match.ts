import type {
  Arms,
  HasPatterns,
  IsRestAlone,
  NoMissingArms,
  NoUnknownArms,
  PatternArms,
  PatternHint,
  RestArm,
} from './arms.js';
import type { AnyValue, FailureMark, HintedBy } from './inference.js';
import type { InheritedOnly, PayloadOf, Tagged } from './pattern.js';
import type { MatchResult, NoUndefinedArms } from './results-of-arms.js';

/** As a constraint, it gives the arms of a failed call a payload of type `any`, where any other would cause more errors. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type LooseVariant<Tag = string> = { tag: Tag; value?: any };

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
    : EnumArms<F, V, R, Extract<InheritedOnly<Written>, F['tags'][number]>> & PatternHint<Written, R>) &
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
  V extends LooseVariant,
  Written extends PropertyKey,
  A extends Arms<V, Written, Expected | AnyValue> &
    RestArm<V, Written, Expected | AnyValue> &
    NoUndefinedArms<Written> &
    FailureMark,
  Expected = never,
>(
  value: V,
  arms: NoMissingArms<V, Written> & A & NoUnknownArms<Written, V['tag'], V>,
): HintedBy<MatchResult<A, Written>, Expected>;
/**
 * The same, with the enum named first. That lets the macro check the arms in a build that runs no `tsc`, and lets the
 * value's type be a type parameter.
 *
 * @example
 * const label = match(Light, light, { Red: () => 'stop', _: () => 'go' });
 */
export declare function match<
  F extends Factory,
  V extends LooseVariant<F['tags'][number]>,
  Written extends PropertyKey,
  A extends NamedArms<F, V, Written, Expected | AnyValue> & NoUndefinedArms<Written> & FailureMark,
  Expected = never,
  Tag extends string = F['tags'][number],
>(
  factory: F,
  value: V & { tag: Tag },
  arms: NoMissingArms<Subject<F, V>, Written, 0 extends 1 & Tag ? F['tags'][number] : Tag> &
    A &
    NoUnknownArms<Written, F['tags'][number], Nameable<F, V, Written>>,
): HintedBy<MatchResult<A, Written>, Expected>;

// Declaration files that were emitted under an earlier release import these from here.
export { recover, type Unhandled } from './recover.js';
