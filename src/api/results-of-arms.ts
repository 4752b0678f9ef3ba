/** What the arms of any kind of match give. */
/* eslint-disable @typescript-eslint/no-explicit-any */
import type { Several } from './pattern.js';

// This runs once per arm. With a rest parameter, `tsc` would build a tuple type each time.
export type ResultOf<Arm> = Arm extends (payload: never) => infer R ? R : never;

/** What any of the arms returns. */
export type ArmResults<A> = A extends unknown ? ResultOf<A[keyof A]> : never;

/** The same, less each member that is a subtype of another, as `?:` would give. */
type Reduced<A> = [A[keyof A] | (() => never)] extends [(payload: never) => infer R] ? R : never;
type KeysOfEach<T> = T extends unknown ? [keyof T] : never;

type Objects<T> = T extends readonly unknown[] ? never : T extends object ? T : never;
type HasThisMethod<T> = T extends unknown ? { [K in keyof T]-?: DeclaresThis<T[K]> }[keyof T] : never;
type DeclaresThis<F> = F extends unknown ? (unknown extends ThisParameterType<F> ? never : true) : never;

/** Properties are looked at only among several objects, since their types may depend on this very match. */
// prettier-ignore
type AnyIfUncallable<A, Candidates> =
  [Several<Candidates>] extends [never] ? never
  : [HasThisMethod<Candidates>] extends [never] ? never
  : [KeysOfEach<Candidates>] extends [KeysOfEach<Reduced<A>>] ? any
  : never;

/**
 * The reduced union only where the whole one has a method that cannot be called. Any other may have a member that code narrows
 * to. Asking about `A` as well keeps `tsc` from settling the condition here, where everything is generic.
 */
type Callable<A, All> = { arms: A; any: AnyIfUncallable<A, Objects<All>> } extends { arms: object; any: never }
  ? All
  : Reduced<A>;

/** `A` has the symbol of `FailureMark` only where the call has failed. The result is then `any`, which causes no second error. */
export type UnlessFailed<A, Written, T> = { keys: keyof A & symbol } extends { keys: Written } ? T : any;

export type MatchResult<A, Written> = UnlessFailed<A, Written, A extends unknown ? Callable<A, ArmResults<A>> : never>;

/** An arm that is written must be there. */
export type NoUndefinedArms<Written extends PropertyKey> = { [K in Written]: NonNullable<unknown> };
