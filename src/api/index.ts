/** The types of `partial-enum/macro`. Nothing here exists at run time, and all of it must suit TypeScript 4.9. */
export { all, allErrors } from './all.js';
export { orReturn, tryBlock } from './block.js';
export { tryAsync, tryCatch, trySync } from './catching.js';
export { chain, type AsyncChain, type Chain } from './chain.js';
export { andThen, mapErr, mapOk, tap, tapErr, unwrap, unwrapErr, unwrapOr } from './combinators.js';
export { partialEnum, type AnyFactory } from './enum.js';
export * from './nameable.js';
export { match } from './match.js';
export { recover, type Unhandled } from './recover.js';
export { Err, isErr, isOk, Ok, type AnyError, type AnyResult, type ErrOf, type OkOf, type Result } from './result.js';
export { absurd, implement, intoErr, intoOk, type Impl, type IsUninhabited } from './uninhabited.js';
export { matchOn, matchValue, type Only, type Without } from './union.js';
