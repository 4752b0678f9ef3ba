/** One signature serves a list and an object. Overloads would not do: `lists.map(all)` needs just one. */
import type { InferOnly } from './inference.js';
import type { ErrOf, LooseResult, OkOf, Result } from './result.js';

/** Infers `Length` as a number from a list, and as something else from any other object. */
export interface ListProbe<Length> {
  length?: Length;
  toString(): Length;
}

/** Where nothing is inferred, as in `Parameters<typeof all>`, `Length` is `unknown`, and the signature is that for a list. */
type IfList<Length, List, Keyed> = unknown extends Length ? List : [Length] extends [number] ? List : Keyed;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only with `any` does an interface fit an index signature
type ObjectOfResults<Results> = object & { [key: string]: any; [index: number]: any } & {
  [K in keyof Results]-?: LooseResult;
};

type Members<Results> = Results extends unknown ? Results[keyof Results] : never;

/** Nothing is inferred from an `any`, which is taken for a list. */
// prettier-ignore
type OkValues<Results, Length> =
  [Length] extends [never] ? (0 extends 1 & Results ? unknown[] : { -readonly [K in keyof Results]: OkOf<Results[K]> })
  : { -readonly [K in keyof Results]: OkOf<Results[K]> };

/**
 * All the Ok values of a list or an object, or the first Err. A tuple keeps its types.
 *
 * @example
 * const both = all([parseName(a), parseAge(b)]); // Result<[string, number], NameError | AgeError>
 * const user = all({ name: parseName(a), age: parseAge(b) }); // Result<{ name: string; age: number }, ...>
 */
export declare function all<
  Results extends
    | readonly LooseResult[]
    | []
    | ((ObjectOfResults<Results> | Record<string | number, LooseResult>) & IfList<Length, never, unknown>),
  Length = never,
>(
  results: Results & InferOnly<Length, ListProbe<Length>>,
): Result<OkValues<Results, Length>, ErrOf<IfList<Length, Results[number], Members<Results>>>>;

/**
 * All the Ok values of a list or an object, or an Err of every error, in order. A tuple keeps its types.
 *
 * @example
 * const form = allErrors([parseName(a), parseAge(b)]); // Result<[string, number], (NameError | AgeError)[]>
 */
export declare function allErrors<
  Results extends
    | readonly LooseResult[]
    | []
    | ((ObjectOfResults<Results> | Record<string | number, LooseResult>) & IfList<Length, never, unknown>),
  Length = never,
>(
  results: Results & InferOnly<Length, ListProbe<Length>>,
): Result<OkValues<Results, Length>, ErrOf<IfList<Length, Results[number], Members<Results>>>[]>;
