/** The plain functions behind the Result macros, for uses that are not inlined. */
export const RESULT_HELPERS = {
  Ok: `function _Ok(value) { return { tag: "Ok", value }; }`,
  Err: `function _Err(value) { return { tag: "Err", value }; }`,
  isOk: `function _isOk(result) { return result.tag === "Ok"; }`,
  isErr: `function _isErr(result) { return result.tag === "Err"; }`,
  intoOk: `function _intoOk(result) { return result.value; }`,
  intoErr: `function _intoErr(result) { return result.value; }`,
  implement: `function _implement(object) { return object; }`,

  absurd: `function _absurd(value) {
    throw _atCall(new Error("Reached code that the types rule out (absurd)", { cause: value }), _absurd);
  }`,

  mapOk: `function _mapOk(result, map) {
    return result.tag === "Ok" ? { tag: "Ok", value: map(result.value) } : result;
  }`,

  mapErr: `function _mapErr(result, map) {
    return result.tag === "Err" ? { tag: "Err", value: map(result.value) } : result;
  }`,

  andThen: `function _andThen(result, next) { return result.tag === "Ok" ? next(result.value) : result; }`,

  unwrap: `function _unwrap(result) {
    if (result.tag === "Ok") return result.value;
    const tag = result.value?.tag;
    throw _atCall(new Error("Called unwrap on an Err" + (typeof tag === "string" ? ": " + tag : ""), { cause: result.value }), _unwrap);
  }`,

  unwrapOr: `function _unwrapOr(result, fallback) { return result.tag === "Ok" ? result.value : fallback; }`,

  all: `function _all(results) {
    const values = [];
    for (const result of results) {
      if (result?.tag !== "Ok") return result?.tag === "Err" ? result : _notResult(result, _all);
      values.push(result.value);
    }
    return { tag: "Ok", value: values };
  }`,

  tryCatch: `function _tryCatch(action, wrap) {
    const fail = thrown => ({ tag: "Err", value: wrap(thrown) });
    try {
      const value = action();
      if (typeof value?.then !== "function") return { tag: "Ok", value };
      return Promise.resolve(value).then(value => ({ tag: "Ok", value }), fail);
    } catch (thrown) {
      return fail(thrown);
    }
  }`,

  // Each file with a match has this one, so it does without `_atCall`.
  noArm: `function _noArm(value, helper = _noArm) {
    const error = new Error("No arm for " + String(value.tag));
    Error.captureStackTrace?.(error, helper);
    throw error;
  }`,

  // The stack starts at the user's call. A helper has no place in the source, so a code frame could not show it.
  atCall: `function _atCall(error, helper) {
    Error.captureStackTrace?.(error, helper);
    return error;
  }`,

  // Inherited arms count, as on a class instance, but not what every object inherits: data may be tagged "toString".
  hasArm: `function _hasArm(arms, tag) {
    if (typeof tag !== "string" || tag === "_" || arms[tag] === undefined) return false;
    return !(tag in Object.prototype) || Object.prototype.hasOwnProperty.call(arms, tag);
  }`,

  match: `function _match(value, arms, armsAfterEnum) {
    if (armsAfterEnum !== undefined) {
      value = arms;
      arms = armsAfterEnum;
    }
    const tag = value.tag;
    if (_hasArm(arms, tag)) return arms[tag](value.value);
    return arms._ === undefined ? _noArm(value, _match) : arms._(value);
  }`,

  recover: `function _recover(result, arms) {
    if (result.tag !== "Err") return result;
    const error = result.value;
    const tag = error?.tag;
    if (_hasArm(arms, tag)) return arms[tag](error.value);
    return arms._ === undefined ? result : arms._(error);
  }`,

  // An Ok passes through for the sake of the drivers below. Lowered blocks call this only after their own test fails.
  propagate: `function _propagate(result, wrap) {
    if (result?.tag === "Err") return wrap === undefined ? result : { tag: "Err", value: wrap(result.value) };
    return result?.tag === "Ok" ? result : _notResult(result, _propagate);
  }`,

  notResult: `function _notResult(value, helper) {
    const found = typeof value?.then === "function" ? "a Promise; is an await missing?" : typeof value;
    throw _atCall(new TypeError("Expected a Result, but got " + found, { cause: value }), helper);
  }`,

  // A finally clause may propagate too, so a return can yield again.
  drive: `function _drive(block) {
    let step = block.next();
    while (!step.done) step = step.value.tag === "Ok" ? block.next(step.value.value) : block.return(step.value);
    return step.value;
  }`,

  driveAsync: `async function _driveAsync(block) {
    let step = await block.next();
    while (!step.done) step = await (step.value.tag === "Ok" ? block.next(step.value.value) : block.return(step.value));
    return step.value;
  }`,

  // A computed key is converted where it stands, before the values to its right are evaluated.
  toKey: `function _toKey(key) { return Object(key) === key ? Reflect.ownKeys({ [key]: 0 })[0] : key; }`,
};
