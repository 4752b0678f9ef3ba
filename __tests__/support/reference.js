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

/** The paths of a pattern, by recursive descent. Undefined for a key that is none. */
function parse(key) {
  const tokens = key.split(/( \| |[()])/).filter((token) => token !== '');
  const alternatives = () => {
    const paths = [];
    do {
      const tag = tokens.shift();
      if (tag === undefined || [' | ', '(', ')'].includes(tag)) throw new SyntaxError(key);
      if (tokens[0] !== '(') paths.push([tag]);
      else {
        tokens.shift();
        paths.push(...alternatives().map((inner) => [tag, ...inner]));
        if (tokens.shift() !== ')') throw new SyntaxError(key);
      }
    } while (tokens[0] === ' | ' && tokens.shift());
    return paths;
  };
  try {
    const paths = alternatives();
    return tokens.length === 0 ? paths : undefined;
  } catch {
    return undefined;
  }
}

const flat = (key) => (key.split(' | ').every(Boolean) ? key.split(' | ') : [key]).map((tag) => [tag]);

/** The arm with the longest path that the value has, and the variant at the end of that path. */
function choose(value, arms, pathsOf) {
  const keys = [];
  for (let holder = arms; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder))
    keys.push(...Object.getOwnPropertyNames(holder));
  const follow = (variant, [tag, ...rest]) =>
    variant?.tag !== tag ? undefined : rest.length === 0 ? variant : follow(variant.value, rest);
  return [
    ...(hasArm(arms, value?.tag) ? [{ key: value.tag, path: [value.tag] }] : []),
    ...keys
      .filter((key) => /\(| \| /.test(key) && arms[key] !== undefined)
      .flatMap((key) => pathsOf(key).map((path) => ({ key, path }))),
  ]
    .map((found) => ({ ...found, variant: follow(value, found.path) }))
    .filter(({ variant }) => variant)
    .sort((a, b) => b.path.length - a.path.length)[0];
}

const nested = (key) => parse(key) ?? flat(key);

function match(...args) {
  const [value, arms] = args.length >= 3 ? args.slice(1) : args;
  const { tag } = value;
  const found = choose(value, arms, nested);
  if (found) return arms[found.key](found.variant.value);
  if (arms._) return arms._(value);
  throw new Error(`No arm for the tag ${String(tag)}`);
}

function byText(value, text, arms) {
  const key = choose({ tag: text }, arms, flat)?.key ?? '_';
  if (arms[key] === undefined) throw new Error(`No arm for ${text}`);
  return arms[key](value);
}

const isResult = (value) => value?.tag === 'Ok' || value?.tag === 'Err';

/** `now` takes a plain Result. With a Promise, `later` takes what that gives, and may await. */
const combinator =
  (now, later = now) =>
  (result, argument) => {
    if (isResult(result)) return now(result, argument);
    if (typeof result?.then !== 'function') assertResult(result);
    return (async () => {
      const settled = await result;
      assertResult(settled);
      return later(settled, argument);
    })();
  };

const mapping = (tag) =>
  combinator(
    (result, map) => (result.tag === tag ? { tag, value: map(result.value) } : result),
    async (result, map) => (result.tag === tag ? { tag, value: await map(result.value) } : result),
  );

const tapping = (tag) =>
  combinator(
    (result, effect) => (result.tag === tag && effect(result.value), result),
    async (result, effect) => (result.tag === tag && (await effect(result.value)), result),
  );

const unwrapping = (tag) =>
  combinator((result) => {
    if (result.tag === tag) return result.value;
    throw new Error('the other side', { cause: result.value });
  });

const recover = combinator((result, arms) => {
  if (result.tag !== 'Err') return result;
  const found = choose(result.value, arms, nested);
  if (found) return arms[found.key](found.variant.value);
  return arms._ ? arms._(result.value) : result;
});

function assertResult(result) {
  if (!isResult(result)) throw new TypeError('not a Result');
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

/** Extends a function of a list of Results to an object of them. */
const gathering = (ofList) => (results) => {
  if (results?.[Symbol.iterator]) return ofList(results);
  if (typeof results !== 'object' || results === null || typeof results.then === 'function')
    throw new TypeError('not Results');
  const keys = Reflect.ownKeys(results).filter((key) => Object.getOwnPropertyDescriptor(results, key).enumerable);
  const gathered = ofList(keys.map((key) => results[key]));
  return gathered.tag === 'Err' ? gathered : Ok(Object.fromEntries(keys.map((key, at) => [key, gathered.value[at]])));
};

/** Here a chain is a real object. */
function chain(result) {
  const methods = (names, finish) =>
    Object.fromEntries(names.map((name) => [name, (...args) => finish(module.exports[name](result, ...args))]));
  return {
    ...methods(['mapOk', 'mapErr', 'andThen', 'recover', 'tap', 'tapErr'], chain),
    ...methods(['unwrap', 'unwrapErr', 'unwrapOr'], (value) => value),
    async: () => chain(Promise.resolve(result)),
    done: () => result,
  };
}

module.exports = {
  chain,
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
  matchOn: (value, key, arms) => byText(value, String(value?.[key]), arms),
  matchValue: (value, arms) => byText(value, String(value), arms),
  mapOk: mapping('Ok'),
  mapErr: mapping('Err'),
  tap: tapping('Ok'),
  tapErr: tapping('Err'),
  unwrap: unwrapping('Ok'),
  unwrapErr: unwrapping('Err'),
  andThen: combinator((result, next) => (result.tag === 'Ok' ? next(result.value) : result)),
  unwrapOr: combinator((result, fallback) => (result.tag === 'Ok' ? result.value : fallback)),
  absurd(value) {
    throw new Error('unreachable', { cause: value });
  },
  all: gathering((results) => {
    const values = [];
    for (const result of results) {
      assertResult(result);
      if (result.tag === 'Err') return result;
      values.push(result.value);
    }
    return Ok(values);
  }),
  allErrors: gathering((results) => {
    const list = [...results];
    list.forEach(assertResult);
    const side = (tag) => list.filter((result) => result.tag === tag).map(({ value }) => value);
    return side('Err').length > 0 ? Err(side('Err')) : Ok(side('Ok'));
  }),
  trySync(action, wrap) {
    try {
      return Ok(action());
    } catch (thrown) {
      return Err(wrap(thrown));
    }
  },
  async tryAsync(source, wrap) {
    try {
      return Ok(await (typeof source === 'function' ? source() : source));
    } catch (thrown) {
      await 0;
      return Err(wrap(thrown));
    }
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
