/** The types of `partial-enum/macro`. Nothing here exists at run time, and all of it must suit TypeScript 4.9. */
export { orReturn, tryBlock } from './block.js';
export { tryAsync, tryCatch, trySync } from './catching.js';
export { all, allErrors, andThen, mapErr, mapOk, tap, tapErr, unwrap, unwrapErr, unwrapOr } from './combinators.js';
export { partialEnum, type AnyFactory } from './enum.js';
export * from './nameable.js';
export { match, recover, type Unhandled } from './match.js';
export { Err, isErr, isOk, Ok, type AnyError, type AnyResult, type ErrOf, type OkOf, type Result } from './result.js';
export { absurd, implement, intoErr, intoOk, type Impl, type IsUninhabited } from './uninhabited.js';
export { matchOn, matchValue, type Only, type Without } from './union.js';
