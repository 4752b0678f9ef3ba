/** The plain functions behind the Result macros, for uses that are not inlined. */
import { describe, fail, notResult } from './errors.js';
import type { Callback, Given, Helper, Variant } from './types.js';

export function Ok(value: unknown): Variant {
  return { tag: 'Ok', value };
}

export function Err(value: unknown): Variant {
  return { tag: 'Err', value };
}

export function isOk(result: Variant): boolean {
  return result.tag === 'Ok';
}

export function isErr(result: Variant): boolean {
  return result.tag === 'Err';
}

export function intoOk(result: Variant): unknown {
  return result.value;
}

export function intoErr(result: Variant): unknown {
  return result.value;
}

export function implement(object: unknown): unknown {
  return object;
}

/** For a value that is no Result. If it is a Promise, `next` gets what that gives. */
export function later(promise: Given, next: (result: Given) => unknown, helper: Helper = next): Promise<unknown> {
  return typeof promise?.then === 'function'
    ? Promise.resolve(promise).then(next)
    : fail(TypeError, 'Expected a Result, but got ' + typeof promise, promise, helper);
}

/**
 * Calls `callback` with the value of a Result that has the tag `side`, and gives what that returns. With `map` it gives that
 * as a Result of the same side, and with `tap` it gives the first Result. After a Promise, those two await the callback.
 */
export function step(result: Given, side: string, callback: Callback, kind?: 'map' | 'tap', awaits?: unknown): unknown {
  const tag = result?.tag;
  if (tag !== side)
    return tag === 'Ok' || tag === 'Err'
      ? result
      : later(result, (settled) => step(settled, side, callback, kind, kind), step);
  const returned = callback(result!.value) as Given;
  const finish = (value: unknown): unknown => (kind === 'map' ? { tag, value } : kind ? result : value);
  return awaits && typeof returned?.then === 'function' ? later(returned, finish) : finish(returned);
}

export function mapOk(result: Given, map: Callback): unknown {
  return step(result, 'Ok', map, 'map');
}

export function mapErr(result: Given, map: Callback): unknown {
  return step(result, 'Err', map, 'map');
}

export function andThen(result: Given, next: Callback): unknown {
  return step(result, 'Ok', next);
}

export function tap(result: Given, effect: Callback): unknown {
  return step(result, 'Ok', effect, 'tap');
}

export function tapErr(result: Given, effect: Callback): unknown {
  return step(result, 'Err', effect, 'tap');
}

/** For a `recover` whose arms are compiled into one function, which takes the whole Result. */
export function orElse(result: Given, handle: Callback): unknown {
  if (result?.tag === 'Err') return handle(result);
  return result?.tag === 'Ok' ? result : later(result, (settled) => orElse(settled, handle), orElse);
}

export function unwrap(result: Given): unknown {
  const tag = result?.tag;
  if (tag === 'Ok') return result!.value;
  return tag === 'Err'
    ? fail(Error, 'Called unwrap on an Err: ' + describe(result!.value!), result!.value, unwrap)
    : later(result, unwrap);
}

export function unwrapErr(result: Given): unknown {
  const tag = result?.tag;
  if (tag === 'Err') return result!.value;
  return tag === 'Ok'
    ? fail(Error, 'Called unwrapErr on an Ok: ' + describe(result!.value!), result!.value, unwrapErr)
    : later(result, unwrapErr);
}

export function unwrapOr(result: Given, fallback: unknown): unknown {
  if (result?.tag === 'Ok') return result.value;
  return result?.tag === 'Err' ? fallback : later(result, (settled) => unwrapOr(settled, fallback), unwrapOr);
}

/** The Ok values of a list or an object, in the same shape. It stops at the first Err, unless it has `errors` to fill. */
export function gather(results: Given, helper: Helper, errors?: unknown[]): Variant {
  const isList = Array.isArray(results) || (results as Partial<Iterable<Given>> | undefined)?.[Symbol.iterator];
  if (!isList && (!results || typeof results !== 'object' || typeof results.then === 'function'))
    notResult(results, helper);
  const values = (isList ? [] : { ...results }) as unknown[];
  for (const item of (isList ? results : Reflect.ownKeys(values)) as unknown[]) {
    const result = (isList ? item : values[item as number]) as Given;
    if (result?.tag === 'Ok') values[isList ? values.length : (item as number)] = result.value;
    else if (result?.tag !== 'Err') notResult(result, helper);
    else if (errors) errors.push(result.value);
    else return result as Variant;
  }
  return errors?.length ? { tag: 'Err', value: errors } : { tag: 'Ok', value: values };
}

export function all(results: Given): Variant {
  return gather(results, all);
}

export function allErrors(results: Given): Variant {
  return gather(results, allErrors, []);
}

export function trySync(action: () => unknown, wrap: Callback): Variant {
  try {
    return { tag: 'Ok', value: action() };
  } catch (thrown) {
    return { tag: 'Err', value: wrap(thrown) };
  }
}

export function tryAsync(source: unknown, wrap: Callback): Promise<Variant> {
  // The constructor turns a function that throws at once into a rejection.
  return new Promise((resolve) =>
    resolve(typeof source === 'function' && !(source as Given)!.then ? (source as () => unknown)() : source),
  ).then(
    (value) => ({ tag: 'Ok', value }),
    (thrown) => ({ tag: 'Err', value: wrap(thrown) }),
  );
}

export function tryCatch(action: () => Given, wrap: Callback): Variant | Promise<Variant> {
  const caught = (thrown: unknown): Variant => ({ tag: 'Err', value: wrap(thrown) });
  try {
    const value = action();
    if (typeof value?.then !== 'function') return { tag: 'Ok', value };
    return Promise.resolve(value).then((value) => ({ tag: 'Ok', value }), caught);
  } catch (thrown) {
    return caught(thrown);
  }
}

/** What `orReturn` leaves a block with. A lowered block never passes an Ok, but `drive` needs one passed through. */
export function propagate(result: Given, wrap?: Callback): Given {
  if (result?.tag === 'Err') return wrap === undefined ? result : { tag: 'Err', value: wrap(result.value) };
  return result?.tag === 'Ok' ? result : notResult(result, propagate);
}

/** Runs a block that has stayed a generator. A `finally` clause may propagate too, so a return can yield again. */
export function drive(block: Generator<Variant, unknown>): unknown {
  let next = block.next();
  while (!next.done) next = next.value.tag === 'Ok' ? block.next(next.value.value) : block.return(next.value);
  return next.value;
}

export async function driveAsync(block: AsyncGenerator<Variant, unknown>): Promise<unknown> {
  let next = await block.next();
  while (!next.done) next = await (next.value.tag === 'Ok' ? block.next(next.value.value) : block.return(next.value));
  return next.value;
}

/** Converts a computed key where it stands, before the values to its right are evaluated. */
export function toKey(key: unknown): unknown {
  return Object(key) === key ? Reflect.ownKeys({ [key as string]: 0 })[0] : key;
}
