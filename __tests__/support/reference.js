// The macros written once more, as the plain functions and real generators that the manual describes.
// Compiled code has to behave exactly like this.
'use strict';

const Ok = (value) => ({ tag: 'Ok', value });
const Err = (value) => ({ tag: 'Err', value });

function hasArm(arms, tag) {
  if (typeof tag !== 'string' || tag === '_') return false;
  for (let holder = arms; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    if (Object.hasOwn(holder, tag)) return holder[tag] !== undefined && (holder === arms || tag !== 'constructor');
  }
  return false;
}

function match(...args) {
  const [value, arms] = args.length >= 3 ? args.slice(1) : args;
  if (hasArm(arms, value.tag)) return arms[value.tag](value.value);
  if (arms._) return arms._(value);
  throw new Error(`No arm for the tag ${String(value.tag)}`);
}

function recover(result, arms) {
  if (result.tag !== 'Err') return result;
  const error = result.value;
  if (hasArm(arms, error?.tag)) return arms[error.tag](error.value);
  return arms._ ? arms._(error) : result;
}

function assertResult(result) {
  if (result?.tag !== 'Ok' && result?.tag !== 'Err') throw new TypeError('not a Result');
}

function orReturn(result, wrap) {
  assertResult(result);
  const step =
    result.tag === 'Ok'
      ? { done: true, value: result.value }
      : { done: false, value: wrap ? Err(wrap(result.value)) : result };
  // With its own async iterator, an async block does not await a payload that is a Promise.
  return {
    [Symbol.iterator]: () => ({ next: () => step }),
    [Symbol.asyncIterator]: () => ({ next: async () => step }),
  };
}

function tryBlock(...args) {
  const block = args.at(-1).call(args.length === 2 ? args[0] : undefined);
  if (Symbol.asyncIterator in block) {
    return (async () => {
      let step = await block.next();
      while (!step.done) step = await block.return(step.value);
      return step.value;
    })();
  }
  let step = block.next();
  while (!step.done) step = block.return(step.value);
  return step.value;
}

module.exports = {
  Ok,
  Err,
  match,
  recover,
  orReturn,
  tryBlock,
  isOk: (result) => result.tag === 'Ok',
  isErr: (result) => result.tag === 'Err',
  intoOk: (result) => result.value,
  intoErr: (result) => result.value,
  implement: (object) => object,
  mapOk: (result, map) => (result.tag === 'Ok' ? Ok(map(result.value)) : result),
  mapErr: (result, map) => (result.tag === 'Err' ? Err(map(result.value)) : result),
  andThen: (result, next) => (result.tag === 'Ok' ? next(result.value) : result),
  unwrapOr: (result, fallback) => (result.tag === 'Ok' ? result.value : fallback),
  absurd(value) {
    throw new Error('unreachable', { cause: value });
  },
  unwrap(result) {
    if (result.tag === 'Ok') return result.value;
    throw new Error('an Err', { cause: result.value });
  },
  all(results) {
    const values = [];
    for (const result of results) {
      assertResult(result);
      if (result.tag === 'Err') return result;
      values.push(result.value);
    }
    return Ok(values);
  },
  tryCatch(action, wrap) {
    let value;
    try {
      value = action();
    } catch (thrown) {
      return Err(wrap(thrown));
    }
    return typeof value?.then === 'function'
      ? Promise.resolve(value).then(Ok, (thrown) => Err(wrap(thrown)))
      : Ok(value);
  },
};
