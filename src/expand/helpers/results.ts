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

  // `side` is the tag whose value goes to the callback, and `finish` gets what that gives, once it is awaited.
  later: `function _later(promise, helper, argument, side, finish) {
    if (typeof promise?.then !== "function") _notResult(promise, helper);
    return Promise.resolve(promise).then(result => {
      if (result?.tag !== "Ok" && result?.tag !== "Err") _notResult(result);
      if (result.tag !== side) return helper(result, argument);
      const value = argument(result.value);
      return typeof value?.then === "function" ? Promise.resolve(value).then(late => finish(late, result)) : finish(value, result);
    });
  }`,

  mapOk: `function _mapOk(result, map) {
    if (result?.tag === "Ok") return { tag: "Ok", value: map(result.value) };
    return result?.tag === "Err" ? result : _later(result, _mapOk, map, "Ok", _Ok);
  }`,

  mapErr: `function _mapErr(result, map) {
    if (result?.tag === "Err") return { tag: "Err", value: map(result.value) };
    return result?.tag === "Ok" ? result : _later(result, _mapErr, map, "Err", _Err);
  }`,

  andThen: `function _andThen(result, next) {
    if (result?.tag === "Ok") return next(result.value);
    return result?.tag === "Err" ? result : _later(result, _andThen, next);
  }`,

  // For a `recover` whose arms are compiled into one function.
  orElse: `function _orElse(result, handle) {
    if (result?.tag === "Err") return handle(result);
    return result?.tag === "Ok" ? result : _later(result, _orElse, handle);
  }`,

  tap: `function _tap(result, effect) {
    if (result?.tag === "Ok") effect(result.value);
    else if (result?.tag !== "Err") return _later(result, _tap, effect, "Ok", (ignored, same) => same);
    return result;
  }`,

  tapErr: `function _tapErr(result, effect) {
    if (result?.tag === "Err") effect(result.value);
    else if (result?.tag !== "Ok") return _later(result, _tapErr, effect, "Err", (ignored, same) => same);
    return result;
  }`,

  unwrap: `function _unwrap(result) {
    if (result?.tag === "Ok") return result.value;
    if (result?.tag !== "Err") return _later(result, _unwrap);
    throw _atCall(new Error("Called unwrap on an Err: " + _describe(result.value), { cause: result.value }), _unwrap);
  }`,

  unwrapErr: `function _unwrapErr(result) {
    if (result?.tag === "Err") return result.value;
    if (result?.tag !== "Ok") return _later(result, _unwrapErr);
    throw _atCall(new Error("Called unwrapErr on an Ok: " + _describe(result.value), { cause: result.value }), _unwrapErr);
  }`,

  // The depth ends a variant that holds itself.
  describe: `function _describe(value, depth = 8) {
    if (typeof value?.tag !== "string" || depth === 0) return _show(value);
    if (value.value !== undefined) return value.tag + "(" + _describe(value.value, depth - 1) + ")";
    return Object.keys(value).every(key => key === "tag" || key === "value") ? value.tag : _show(value);
  }`,

  unwrapOr: `function _unwrapOr(result, fallback) {
    if (result?.tag === "Ok") return result.value;
    return result?.tag === "Err" ? fallback : _later(result, _unwrapOr, fallback);
  }`,

  all: `function _all(results) {
    const values = [];
    for (const result of results) {
      if (result?.tag !== "Ok") return result?.tag === "Err" ? result : _notResult(result, _all);
      values.push(result.value);
    }
    return { tag: "Ok", value: values };
  }`,

  allErrors: `function _allErrors(results) {
    const values = [];
    const errors = [];
    for (const result of results) {
      if (result?.tag === "Ok") values.push(result.value);
      else if (result?.tag === "Err") errors.push(result.value);
      else _notResult(result, _allErrors);
    }
    return errors.length === 0 ? { tag: "Ok", value: values } : { tag: "Err", value: errors };
  }`,

  trySync: `function _trySync(action, wrap) {
    try {
      return { tag: "Ok", value: action() };
    } catch (thrown) {
      return { tag: "Err", value: wrap(thrown) };
    }
  }`,

  tryAsync: `function _tryAsync(source, wrap) {
    let promise;
    try {
      promise = Promise.resolve(typeof source === "function" && typeof source.then !== "function" ? source() : source);
    } catch (thrown) {
      promise = Promise.reject(thrown);
    }
    return promise.then(_Ok, thrown => ({ tag: "Err", value: wrap(thrown) }));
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

  // The stack starts at the user's call. A helper has no place in the source, so a code frame could not show it.
  atCall: `function _atCall(error, helper) {
    Error.captureStackTrace?.(error, helper);
    return error;
  }`,

  // An Ok passes through for the sake of the drivers below. Lowered blocks call this only after their own test fails.
  propagate: `function _propagate(result, wrap) {
    if (result?.tag === "Err") return wrap === undefined ? result : { tag: "Err", value: wrap(result.value) };
    return result?.tag === "Ok" ? result : _notResult(result, _propagate);
  }`,

  notResult: `function _notResult(value, helper = _notResult) {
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
