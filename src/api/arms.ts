/**
 * The arms that `match` and `recover` allow, and those that they demand. Their keys, `Written`, are inferred apart from their
 * type: `tsc` types the arms' parameters before it knows that, and `_` and patterns depend on the other keys.
 */
import type {
  CheckedKey,
  InheritedOnly,
  Missing,
  MissingArms,
  Paths,
  PatternKey,
  PayloadAt,
  PayloadOf,
  Remaining,
  SuspectKeys,
  Tagged,
  UnknownArm,
} from './pattern.js';
import type { IsUninhabited } from './uninhabited.js';

// Whether any key is a pattern. If none is, the types below take a branch that is cheaper, and that works in more generic code.
export type HasPatterns<Written> = [Extract<Written, PatternKey>] extends [never] ? false : true;

/** With `_` alone, the variants need not be known, so the error or the factory may be a type parameter. */
export type IsRestAlone<Written> = [Written, '_'] extends ['_', Written] ? true : false;

export type Rest<V, Written> = V extends { tag: Exclude<Written, '_'> } ? never : V;

/**
 * The arm `_`, which gets what the `Written` arms leave. A generic function, as in `_: Err`, is instantiated only if
 * `tsc` sees just one type for it. So this stands outside every condition, and the other arms give that key `unknown`.
 */
export type RestArm<V, Written, R, WithPlainArms = V> = {
  _?: (value: HasPatterns<Written> extends true ? Remaining<V, Paths<Written>> : Rest<WithPlainArms, Written>) => R;
};

/** The other arms that may be written for the variants `V`. */
export type Arms<V extends Tagged, Written extends PropertyKey, R> =
  HasPatterns<Written> extends true
    ? PatternArms<V, Written, R>
    : TagArms<
        V,
        R,
        Extract<InheritedOnly<Written>, V['tag']>,
        string extends V['tag'] ? Exclude<Written, '_'> : never
      > &
        PatternHint<Written, R>;

// An error prints this by name, and would otherwise list every arm.
type TagArms<V extends Tagged, R, Skipped, ForOpenTag extends PropertyKey> = {
  [M in V as string extends M['tag'] ? ForOpenTag : Exclude<M['tag'], Skipped>]?: (payload: PayloadOf<M>) => R;
};

/**
 * Keeps the literals that a pattern's arm returns from widening. `tsc` reads that arm before it has inferred `Written`,
 * which until then is any key.
 */
export type PatternHint<Written, R> = symbol extends Written
  ? { [pattern: PatternKey]: (payload: never) => R }
  : unknown;

/**
 * `tsc` instantiates a generic function in an arm, as in `Read: Ok`, only if it finds the arm's key in the constraint of these
 * keys. A nested condition may have no constraint, so `& string` gives it one.
 */
export type PatternArms<V extends Tagged, Written extends PropertyKey, R, Tag extends string = V['tag']> = {
  [K in Written | ((string extends Tag ? never : Exclude<Tag, InheritedOnly<Written>>) & string)]?: K extends '_'
    ? unknown
    : (payload: PayloadAt<V, Paths<K>, Paths<Written>>) => R;
};

/** The tags of the variants that have values. */
type Needed<V> = V extends Tagged ? (IsUninhabited<V> extends true ? never : V['tag']) : never;

// In a declaration file, the entry for every `number` has to fit that for every `string`.
type EachKeyKnown<Written extends PropertyKey, Tag, V> = {
  [K in Written]: HasPatterns<Written> extends true
    ? CheckedKey<V, Written, K>
    : K extends '_' | Tag
      ? unknown
      : UnknownArm<number extends K ? string : K>;
};

// Refuses an arm that names no variant. `tsc` infers `Written` from the last branch, which is slow, but checks correct arms
// against an earlier one.
export type NoUnknownArms<Written extends PropertyKey, Tag, V> = [Written] extends [Tag | '_']
  ? unknown
  : [HasPatterns<Written> extends true ? SuspectKeys<V, Exclude<Written, '_'>> : Written] extends [never]
    ? unknown
    : EachKeyKnown<Written, Tag, V>;

export type NoMissingArms<V extends Tagged, Written, Tag = V['tag']> = '_' extends Written
  ? unknown
  : [Tag] extends [Written]
    ? unknown
    : HasPatterns<Written> extends true
      ? [Tag] extends [Paths<Written>]
        ? unknown
        : MissingArms<Missing<V, Paths<Written>>>
      : MissingArms<Needed<Rest<V, Written>>>;
