/** Throwing errors, and putting values into their messages. */
import type { Given, Helper } from './types.js';

/** Makes the stack start at the user's call of `helper`. A helper has no place in the source for a code frame to show. */
export function atCall(error: Error, helper: Helper): Error {
  Error.captureStackTrace?.(error, helper);
  return error;
}

/** The same as throwing `atCall` of a new error, in fewer bytes where that error has a cause. */
export function fail(
  create: (message: string, options: ErrorOptions) => Error,
  message: string,
  cause: unknown,
  helper: Helper,
): never {
  const error = create(message, { cause });
  Error.captureStackTrace?.(error, helper);
  throw error;
}

/** Every file with a `?:` for a match has this helper, so it depends on no other. */
export function noArm(tag: unknown, helper: Helper = noArm): never {
  const error = new Error('No arm for ' + String(tag));
  Error.captureStackTrace?.(error, helper);
  throw error;
}

export function absurd(value: unknown): never {
  fail(Error, 'Reached code that the types rule out (absurd)', value, absurd);
}

export function notResult(value: Given, helper: Helper): never {
  const found = typeof value?.then === 'function' ? 'a Promise; is an await missing?' : typeof value;
  fail(TypeError, 'Expected a Result, but got ' + found, value, helper);
}

/** The second test knows errors of another realm, such as Node's own inside Jest. */
export function isError(value: unknown): value is Error {
  return (
    value instanceof Error ||
    (Object.prototype.toString.call(value) === '[object Error]' && !(Symbol.toStringTag in (value as object)))
  );
}

/** A payload in an `#[error]` message. An object with no prototype cannot be turned into text, nor can an array that holds one. */
export function show(value: unknown): string {
  if (isError(value)) return value.message;
  try {
    const text = String(value);
    if (typeof value !== 'object' || !text.includes('[object Object]')) return text;
  } catch {
    // JSON is tried next.
  }
  try {
    return JSON.stringify(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** A value in the message of `unwrap`: a variant as `Tag(payload)`, an error by its message, and plain data as JSON. */
export function describe(value: (Given & Partial<Error>) | undefined, depth = 8): string {
  // The depth ends a variant that holds itself. What `toError` gives has a tag, and is still an error.
  if (depth && typeof value?.tag === 'string' && !value.stack) {
    if (value.value !== undefined) return value.tag + '(' + describe(value.value!, depth - 1) + ')';
    if (Object.values(value)[1] === undefined) return value.tag;
  }
  let text = '[object Object]';
  try {
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- an object that has no text of its own is dealt with below
    text = (value?.stack && value.message) ?? String(value);
  } catch {
    // `String` throws for an object with no prototype.
  }
  try {
    return /\[object O/.test(text) ? JSON.stringify(value) : text;
  } catch {
    return text;
  }
}
