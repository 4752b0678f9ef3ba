/** Types that steer what `tsc` infers and reports. */

/**
 * Always `Actual`, while `Expected` is inferred from where the call stands. Without that, a literal or a tuple that a callback
 * returns is widened, and does not fit the caller's annotation. `Tested` must be a type that is never generic.
 */
export type HintedBy<Actual, Expected, Tested = Expected> = [Tested] extends [unknown] ? Actual : Expected;

/** Always `unknown`, while `Parameter` is inferred by way of `Shape`. So the shape infers, and refuses no argument. */
export type InferOnly<Parameter, Shape> = [Parameter] extends [unknown] ? unknown : Shape;

/**
 * Infers `Flag` as `any` from an argument of type `any`, and as `boolean` from any other. `tsc` infers nothing else from such an
 * argument, so a signature has to say what it then gives. A test of the argument's own type would get no answer in generic code.
 */
export type AnyProbe<Flag> = InferOnly<Flag, Flag | { isPrototypeOf(value: never): Flag }>;
export type IfAny<Flag, Then, Else> = 0 extends 1 & Flag ? Then : Else;

/** Always `T`, but nothing is inferred from it. It is `T` itself once `Tested` is known. TypeScript 4.9 has no `NoInfer`. */
export type Uninferred<T, Tested = T> = [T][Tested extends unknown ? 0 : never];

/** Any value. Unlike `unknown`, it does not swallow the other members of a union. */
export type AnyValue = NonNullable<unknown> | null | undefined | void;

/** `unknown` and `any` would swallow the rest of a union. */
export type UnlessUnknown<T> = unknown extends T ? never : T;

declare const failed: unique symbol;

/** Part of a constraint. A type parameter has this key only once `tsc` has given up, and taken the constraint for it. */
export interface FailureMark {
  [failed]?: never;
}

/**
 * The last parameters of an overload that is only for written type arguments. Once `Inferred` is inferred, no call fits, so a
 * mistake is reported once, and not as "No overload matches".
 */
export type OnlyIfWritten<Inferred> = [Inferred] extends [never] ? [] : [writeTheTypeArguments: never];
