// Construction and a three-step chain, as each library's own documentation writes them.
// A module exports `step`, which is timed, and `answer`, which turns its result into something comparable.

const BY_HAND = {
  head: '',
  ok: (value) => `{ tag: 'Ok', value: ${value} }`,
  err: (tag, value) => `{ tag: 'Err', value: { tag: '${tag}', value: ${value} } }`,
  answer: `r.tag === 'Ok' ? r.value : r.value.tag + r.value.value`,
};
const OURS = {
  head: `import { Err, Ok, andThen, chain, mapOk, orReturn, partialEnum, tryBlock } from 'partial-enum/macro';
    export const Failure = partialEnum\`Connect(number), Read(number), Decode(number)\`;`,
  ok: (value) => `Ok(${value})`,
  err: (tag, value) => `Err(Failure.${tag}(${value}))`,
  answer: BY_HAND.answer,
};
const NEVERTHROW = {
  head: `import { err, ok, ResultAsync, safeTry } from 'neverthrow';`,
  ok: (value) => `ok(${value})`,
  err: (tag, value) => `err({ tag: '${tag}', value: ${value} })`,
  answer: 'r.isOk() ? r.value : r.error.tag + r.error.value',
};
const EFFECT = {
  head: `import * as Effect from 'effect/Effect'; import * as Result from 'effect/Result';`,
  ok: (value) => `Result.succeed(${value})`,
  err: (tag, value) => `Result.fail({ _tag: '${tag}', value: ${value} })`,
  answer: 'Result.isSuccess(r) ? r.success : r.failure._tag + r.failure.value',
};
const BETTER_RESULT = {
  head: `import { Result } from 'better-result';`,
  ok: (value) => `Result.ok(${value})`,
  err: (tag, value) => `Result.err({ tag: '${tag}', value: ${value} })`,
  answer: NEVERTHROW.answer,
};

const construct = ({ head, ok, err, answer }) => `${head}
  export const step = (n) => n < 500 ? ${ok('n')} : n < 750 ? ${err('Read', 'n')} : ${err('Decode', 'n')};
  export const answer = (r) => ${answer};`;

/** About a quarter of the calls fail, at one step or another. */
const chain = ({ head, ok, err, answer }, prefix, step) => `${head}
  ${prefix} function connect(n) { return n % 11 === 0 ? ${err('Connect', 'n')} : ${ok('n + 1')}; }
  ${prefix} function read(n) { return n % 13 === 0 ? ${err('Read', 'n')} : ${ok('n * 2')}; }
  ${prefix} function decode(n) { return n % 7 === 0 ? ${err('Decode', 'n')} : ${ok('n - 3')}; }
  export const step = ${step};
  export const answer = (r) => ${answer};`;

const yielding = (operand, { ok }) => `{
  const a = yield* ${operand('connect(n)')};
  const b = yield* ${operand('read(a)')};
  const c = yield* ${operand('decode(b)')};
  return ${ok('a + c')};
}`;

const checking = (wait) => `{
  const a = ${wait} connect(n);
  if (a.tag === 'Err') return a;
  const b = ${wait} read(a.value);
  if (b.tag === 'Err') return b;
  const c = ${wait} decode(b.value);
  if (c.tag === 'Err') return c;
  return { tag: 'Ok', value: a.value + c.value };
}`;

const chaining = (operand) =>
  `(n) => ${operand('connect(n)')}.andThen((a) => ${operand('read(a)')}.andThen((b) => ${operand('decode(b)')}).map((c) => a + c))`;
const asResultAsync = (call) => `new ResultAsync(${call})`;
const asEffect = (call) => `Effect.flatMap(Effect.promise(() => ${call}), Effect.fromResult)`;

const COMBINED = '(n) => mapOk(andThen(andThen(connect(n), (a) => read(a)), (b) => decode(b)), (c) => c + n)';
const CHAINED = '(n) => chain(connect(n)).andThen((a) => read(a)).andThen((b) => decode(b)).mapOk((c) => c + n).done()';
const boxed = (first, operand) =>
  `(n) => ${first}.andThen((a) => ${operand('read(a)')}).andThen((b) => ${operand('decode(b)')}).map((c) => c + n)`;

module.exports = {
  construction: {
    'by hand': construct(BY_HAND),
    'partial-enum': construct(OURS),
    neverthrow: construct(NEVERTHROW),
    Effect: construct(EFFECT),
    'better-result': construct(BETTER_RESULT),
  },
  'propagation, sync': {
    'by hand': chain(BY_HAND, '', `(n) => ${checking('')}`),
    'partial-enum': chain(OURS, '', `(n) => tryBlock(function* () ${yielding((call) => `orReturn(${call})`, OURS)})`),
    'neverthrow safeTry': chain(NEVERTHROW, '', `(n) => safeTry(function* () ${yielding(String, NEVERTHROW)})`),
    'neverthrow andThen': chain(NEVERTHROW, '', chaining(String)),
    Effect: chain(EFFECT, '', `(n) => Result.gen(function* () ${yielding(String, { ok: String })})`),
    'better-result': chain(BETTER_RESULT, '', `(n) => Result.gen(function* () ${yielding(String, BETTER_RESULT)})`),
  },
  'combinators, sync': {
    'by hand': chain(
      BY_HAND,
      '',
      `(n) => { const a = connect(n), b = a.tag === 'Ok' ? read(a.value) : a, c = b.tag === 'Ok' ? decode(b.value) : b;
        return c.tag === 'Ok' ? { tag: 'Ok', value: c.value + n } : c; }`,
    ),
    'partial-enum': chain(OURS, '', COMBINED),
    'partial-enum, as a chain': chain(OURS, '', CHAINED),
    neverthrow: chain(NEVERTHROW, '', boxed('connect(n)', String)),
  },
  'combinators, async': {
    'by hand': chain(
      BY_HAND,
      'async',
      `(n) => connect(n).then((a) => (a.tag === 'Ok' ? read(a.value) : a)).then((b) => (b.tag === 'Ok' ? decode(b.value) : b))
        .then((c) => (c.tag === 'Ok' ? { tag: 'Ok', value: c.value + n } : c))`,
    ),
    'partial-enum': chain(OURS, 'async', COMBINED),
    'partial-enum, as a chain': chain(OURS, 'async', CHAINED),
    'neverthrow ResultAsync': chain(NEVERTHROW, 'async', boxed(asResultAsync('connect(n)'), asResultAsync)),
  },
  'propagation, async': {
    'by hand': chain(BY_HAND, 'async', `async (n) => ${checking('await')}`),
    'partial-enum': chain(
      OURS,
      'async',
      `(n) => tryBlock(async function* () ${yielding((call) => `orReturn(await ${call})`, OURS)})`,
    ),
    'neverthrow safeTry': chain(
      NEVERTHROW,
      'async',
      `(n) => safeTry(async function* () ${yielding((call) => `await ${call}`, NEVERTHROW)})`,
    ),
    'neverthrow andThen': chain(NEVERTHROW, 'async', chaining(asResultAsync)),
    Effect: chain(
      EFFECT,
      'async',
      `(n) => Effect.runPromise(Effect.result(Effect.gen(function* () ${yielding(asEffect, { ok: String })})))`,
    ),
    'better-result': chain(
      BETTER_RESULT,
      'async',
      `(n) => Result.gen(async function* () ${yielding((call) => `Result.await(${call})`, BETTER_RESULT)})`,
    ),
  },
};
