/**
 * `call`, `apply` and `bind` of a combinator. The standard methods see only its signature for a plain Result, and would
 * refuse a Promise, so each gains an overload that takes one. The plain form is repeated before it, because `tsc` tries
 * the overloads that fit exactly first.
 */
import type { Outcome } from './later.js';
import type { AnyResult } from './result.js';

/** Its methods follow the project's `strictBindCallApply`, which those of `CallableFunction` would not. */
type Standard = () => void;

/** The parameter after the Result, if there is one. */
type Rest<F> = F extends (result: never, ...rest: infer List) => unknown ? List : never;
type AsyncRest<F> = Rest<F> extends [(value: infer V) => AnyResult] ? [next: (value: V) => Outcome] : Rest<F>;

type Plain<F> = F extends (...args: never) => infer R ? R : never;
type Either<F> = Plain<F> | Promise<Plain<F>>;

export declare const call: Standard['call'] & {
  <F>(this: F, self: unknown, result: AnyResult, ...rest: Rest<F>): Plain<F>;
  <F>(this: F, self: unknown, result: Outcome, ...rest: AsyncRest<F>): Either<F>;
};

export declare const apply: Standard['apply'] & {
  <F>(this: F, self: unknown, args: [AnyResult, ...Rest<F>]): Plain<F>;
  <F>(this: F, self: unknown, args: [Outcome, ...AsyncRest<F>]): Either<F>;
};

export declare const bind: Standard['bind'] & {
  <F>(this: F, self: unknown, result: AnyResult): (...rest: Rest<F>) => Plain<F>;
  <F>(this: F, self: unknown, result: Outcome): (...rest: AsyncRest<F>) => Either<F>;
  <F>(this: F, self: unknown, result: AnyResult, ...rest: Rest<F>): () => Plain<F>;
  <F>(this: F, self: unknown, result: Outcome, ...rest: AsyncRest<F>): () => Either<F>;
};
