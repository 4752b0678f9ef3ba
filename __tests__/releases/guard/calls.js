// Calls of every macro, over kinds of argument. Most are nonsense, which no release accepts. The rest are programs to keep.
const fc = require('fast-check');

/** What the calls may name, besides the macros. Every release exports the types that it uses. */
const PRELUDE = `
type Fault = { tag: 'A'; value: number } | { tag: 'B' };
type Action = { type: 'A'; n: number } | { type: 'B' };
type Outcome = Result<number, Fault>;
interface Trait { on(event: string): void; off(event: never): void }
declare const Fault: { tags: readonly ['A', 'B']; A: (value: number) => { tag: 'A'; value: number }; B: { tag: 'B' } };
declare const anyValue: any, unknownValue: unknown, neverValue: never, union: 1 | 'a' | undefined, text: string;
declare const result: Outcome, other: Result<string, 'late'>, promise: Promise<Outcome>, fault: Fault, action: Action;
declare function make<T>(): T;
declare function fail<T = never>(): T;
declare function same<T>(value: T): T;
declare function box<T>(value: T): { box: T };
declare function lift<T>(value: T): Promise<Result<T, never>>;
declare function overloaded(value: string): Result<string, never>;
declare function overloaded(value: number): Result<number, never>;
declare function wrap<A extends unknown[], B>(f: (...args: A) => B): (...args: A) => B;
declare function flow<A extends unknown[], B, C>(f: (...args: A) => B, g: (b: B) => C): (...args: A) => C;`;

/** A call that names `$T` stands in a generic function, with that type parameter and a parameter `$t` of that type. */
const GENERICS = {
  T: { constraint: 'unknown', argument: 'text' },
  R: { constraint: 'AnyResult', argument: 'result' },
  P: { constraint: 'Promise<AnyResult>', argument: 'promise' },
  V: { constraint: 'Fault', argument: 'fault' },
  W: { constraint: 'Action', argument: 'action' },
  K: { constraint: "'A' | 'B'", argument: 'action.type' },
  Q: { constraint: 'Promise<$T>', argument: 'Promise.resolve(text)' },
  F: { constraint: '(value: any) => Outcome', argument: '() => result' },
};

/** Splits at each semicolon that is not inside braces. */
const list = (text) => text.trim().split(/;\s*(?![^{}]*\})/);
const EXTREMES = list('anyValue; unknownValue; neverValue; fail()');

/** The kinds of argument for each sort of parameter. The first is the ordinary one. */
const KINDS = {
  value: [...list("1; 'a'; union; [1, 'a']; { kind: 'a' }; Promise.resolve(1); result; same; $t"), ...EXTREMES],
  result: [
    ...list(`result; Ok(1); Err(fault); make<Outcome | typeof other>(); make<Result<any, any>>(); make<AnyResult>();
      make<Result<never, never>>(); make<Result<Promise<number>, Fault>>(); promise; make<PromiseLike<Outcome>>(); make<Outcome | Promise<Outcome>>();
      make<Promise<any>>(); make<Promise<never>>(); $r; $p; make<Result<$T, Fault>>(); make<Result<number, $V>>(); make<Result<number, Fault | $T>>();
      make<Promise<Result<$T, Fault>>>()`),
    ...EXTREMES,
  ],
  callback: [
    ...list(`(x) => Ok(x); (x) => x; () => 'a'; () => union; () => anyValue; () => unknownValue; () => neverValue;
      () => fail(); () => other; () => promise; async (x) => x; async (x) => Ok(x); () => (text ? result : promise);
      Ok; Err; same; box; lift; overloaded; String; () => $t; () => $r; $f; anyValue; neverValue`),
  ],
  source: [
    ...list(`() => 1; Promise.resolve(1); make<PromiseLike<1>>(); make<Promise<any>>(); make<Promise<unknown>>();
      make<Promise<never>>(); make<Promise<1> | Promise<'a'>>(); make<Promise<1> | (() => 1)>(); make<Promise<$T>>(); $p; $q;
      new Promise((resolve) => resolve(1)); () => 'a'; () => union; () => anyValue; () => unknownValue; () => neverValue;
      () => fail(); async () => 1; async () => anyValue; () => (text ? 1 : Promise.resolve(1)); () => $t; async () => $t;
      () => $p; make; make<{ (): 1; (n: 1): 2 }>()`),
    ...EXTREMES,
  ],
  wrapper: list("String; () => 'a'; (x) => x; () => fault; same; box; overloaded; () => anyValue; () => $t; anyValue"),
  results: [
    ...list(`[result, other]; []; [result, anyValue]; [neverValue]; [Ok(1), Err('a')] as const; [promise]; [$r, result];
      make<Outcome[]>(); make<readonly Outcome[]>(); make<any[]>(); make<never[]>(); make<$R[]>();
      make<Result<$T, Fault>[]>(); make<Outcome[] | [typeof other]>(); { box: result }; { box: anyValue }; { box: $r };
      make<Record<string, Outcome>>()`),
    ...EXTREMES,
  ],
  variant: [
    ...list(`fault; Fault.A(1); make<Fault | { tag: 'C'; value: never }>(); make<{ tag: string; value: number }>();
      make<{ tag: 'A' | 'B'; value: any }>(); make<{ tag: 'A'; value: $T } | { tag: 'B' }>(); make<Fault | $V>(); $v`),
    ...EXTREMES,
  ],
  member: [
    ...list(`action; make<Action | undefined>(); make<{ type: string }>(); make<{ type: 'A' | 'B'; n: any }>();
      make<{ type: 'A'; n: $T } | { type: 'B' }>(); make<{ type: $K }>(); make<Action | $W>(); $w`),
    ...EXTREMES,
  ],
  primitive: [
    ...list("action.type; 'A'; text; make<'A' | 'B' | undefined>(); make<'A' | 1>(); make<'A' | $K>(); $k"),
    ...EXTREMES,
  ],
  name: list('Error; Fault; anyValue; neverValue; same; $f'),
  trait: [...list('{ on() {} }; { on: same }; { on: overloaded }; make<Trait>(); $t'), ...EXTREMES],
};

const PLAIN = list("number; 'a'; unknown; Promise<number>; Outcome; $T");
const RESULTS = list(`Outcome; Result<number, never>; Result<'a', 'a' | Fault>; Promise<Outcome>;
  Outcome | Promise<Outcome>; Result<$T, Fault>`);
const CAUGHT = list(
  "Result<number, string>; Result<'a', 'a'>; Promise<Result<number, string>>; Promise<Result<'a', 'a'>>; Promise<Result<$T, string>>",
);
const LISTS = list('Result<unknown[], unknown>; Result<number[], Fault | Fault[]>');
const ARMS = list(
  "{ A: #callback, B: () => Ok(0) }; { A: () => Ok(0), _: #callback }; { 'A | B': #callback }; { _: #callback }",
);

const FUNCTIONS = list(`Ok; Err; isOk; isErr; match; recover; intoOk; intoErr; absurd; mapOk; mapErr; andThen; unwrap;
  unwrapOr; all; tryCatch; implement; matchOn; matchValue; trySync; tryAsync; tap; tapErr; unwrapErr; allErrors`);

/** Each form of call, and the annotations that it is tried under. A `#name` stands for each kind of that name. */
const FORMS = [
  ...list('Ok(#value); Err(#value); [#value].map(Ok); Promise.resolve(#value).then(Ok)').map((form) => [form, RESULTS]),
  ...list(`isOk(#result); isErr(#result); [#result].filter(isOk); [#result].find(isErr); intoOk(#result); intoErr(#result);
    unwrap(#result); unwrapErr(#result); [#result].map(unwrap); unwrapOr(#result, #value); absurd(#value);
    chain(#result).unwrap(); chain(#result).unwrapErr(); chain(#result).async().unwrapOr(#value);
    chain(#result).unwrapOr(#value)`).map((form) => [form, PLAIN]),
  ...list('mapOk; mapErr; andThen; tap; tapErr').flatMap((name) => [
    [`${name}(#result, #callback)`, RESULTS],
    [`chain(#result).${name}(#callback).done()`, []],
  ]),
  ...ARMS.flatMap((arms) => [
    [`recover(#result, ${arms})`, RESULTS.slice(1, 4)],
    [`chain(#result).recover(${arms}).done()`, []],
    [`match(#variant, ${arms})`, ['Outcome']],
    [`match(Fault, #variant, ${arms})`, ['Outcome']],
    [`matchOn(#member, 'type', ${arms})`, ['Result<Action | 0, never>']],
    [`matchValue(#primitive, ${arms})`, ["Result<'A' | 'B' | 0, never>"]],
  ]),
  ['match(#result, { Ok: #callback, Err: () => Ok(0) })', ['Outcome']],
  ["match(#result, { Ok: () => 'a', 'Err(A)': #callback, Err: () => 'a' })", ["'a'"]],
  ...list('trySync; tryAsync; tryCatch').map((name) => [`${name}(#source, #wrapper)`, CAUGHT]),
  ...list('all(#results); allErrors(#results); [#results].map(all)').map((form) => [form, LISTS]),
  ...list(`tryBlock(function* () { return #result }); tryBlock(async function* () { return #result });
    tryBlock(function* () { return Ok(yield* orReturn(#result)) }); tryBlock(text, function* () { return Ok(#value) });
    tryBlock(async function* () { return Ok(yield* orReturn(await #result, #wrapper)) })`).map((form) => [
    form,
    RESULTS,
  ]),
  ['implement<Trait>(#trait)', []],
  ['implement(#trait)', ['Trait']],
  ['partialEnum`A(${#name})`', ['typeof Fault']],
  ['partialEnum<$T>`A(${#name})`', []],
  // A macro that is passed on, or a call with its type arguments written.
  ...FUNCTIONS.flatMap((name) =>
    [`wrap(${name})`, `flow(${name}, box)`, `${name}.bind(null)`].map((form) => [form, []]),
  ),
  ...list(`Ok<number>(#value); Err<string>(#value); trySync<number, string>(#source, String);
    tryAsync<number, string>(#source, String); tryCatch<number, string>(#source, String); unwrap<Outcome>(#result);
    mapOk<Outcome, unknown>(#result, #callback); andThen<Outcome, Outcome>(result, #callback);
    all<Outcome[]>(#results); unwrapOr<Outcome, string>(result, #value)`).map((form) => [form, []]),
];

/** Each way to fill a form, with how many of its arguments are not the ordinary kind. */
function fill(form) {
  const [, name] = /#(\w+)/.exec(form) ?? [];
  if (!name) return [{ text: form, unusual: 0 }];
  return KINDS[name].flatMap((kind, index) =>
    fill(form.replace(`#${name}`, () => kind)).map(({ text, unusual }) => ({ text, unusual: unusual + (index > 0) })),
  );
}

/**
 * One line of a program. `text` declares a constant called `it`. Where that has no annotation, `value` is an expression
 * that has the type of the call.
 */
function declare(call, annotation) {
  const typed = annotation ? `: ${annotation}` : '';
  const named = (typed + call).replace('$q', '$q $T');
  const names = Object.keys(GENERICS).filter((name) => new RegExp(`\\$${name}\\b`, 'i').test(named));
  if (names.length === 0) return { text: `const it${typed} = ${call};`, value: annotation ? undefined : 'it' };
  const each = (print) => names.map((name) => print(name, GENERICS[name])).join(', ');
  const generics = each((name, { constraint }) => `$${name} extends ${constraint}`);
  const parameters = each((name) => `$${name.toLowerCase()}: $${name}`);
  return {
    text: `const it = <${generics}>(${parameters})${typed} => ${call};`,
    value: annotation ? undefined : `it(${each((_, { argument }) => argument)})`,
  };
}

const CALLS = FORMS.flatMap(([form, annotations]) =>
  fill(form).flatMap(({ text, unusual }) =>
    [undefined, ...annotations].map((annotation) => ({
      ...declare(text, annotation),
      isBasic: unusual <= 1 && !annotation,
    })),
  ),
);

/** Each kind of argument in each place beside ordinary ones, if `withBasic`, and `count` of the other calls. */
function sampleCalls(count, seed, withBasic) {
  const others = withBasic ? CALLS.filter(({ isBasic }) => !isBasic) : CALLS;
  const picks = fc.sample(fc.noBias(fc.nat(others.length - 1)), { seed, numRuns: count });
  return [...new Set([...CALLS.filter(({ isBasic }) => withBasic && isBasic), ...picks.map((at) => others[at])])];
}

module.exports = { CALLS, PRELUDE, sampleCalls };
