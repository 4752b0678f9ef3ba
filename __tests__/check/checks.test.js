// The static checks, with no tsc. `»` marks where an error must point, and `›` a note. Code with no `»` must compile.
const { failure, load, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const ERRORS = `${IMPORT} import type { Result } from 'partial-enum/macro';
export class ConnectError extends Error {}
export class ReadError extends Error {}
export class SlowRead extends ReadError {}
export interface DecodeError { offset: number }
export type Impossible = never;
export const AppError = partialEnum\`
  Connect(\${ConnectError}),
  Read(\${ReadError}),
  Decode(DecodeError),
  Timeout,
  Gone(!),
\`;
export const Narrow = partialEnum\`\${AppError} without Connect\`;
export const Other = partialEnum\`Connect(string), Pair(number, number), Done(void), Slow(SlowRead), Read(ReadError)\`;
export class Stalled extends SlowRead {}
export interface Stuck { reason: Impossible }
export type Nothing = void;
export type Fallible<T> = Result<T, AppError<never>>;
export const More = partialEnum\`Read(ReadError), Stalled(Stalled), Stuck(Stuck), Quiet(Nothing), Base(Event), Custom(CustomEvent)\`;
export const Keyed = partialEnum\`enum Keyed<T extends string> { Key(T) }\`, Counted = partialEnum\`enum Counted<T extends number> { Count(T) }\`;
export declare function load(): Result<1, AppError>;
export const Custom = partialEnum\`enum Custom<T = never> { Plain, Own(T), Loose(string|void) }\`;
export const Full = partialEnum\`A('never' | 'daily'), B(never[]), C(AppError.Without<'Connect'>), D(Other<never>), E(() => never)\`;
export const Void = partialEnum\`\`;
export const Rare = partialEnum\`enum Rare<T> { Real, A(Void), B(number, never), C(Impossible), D(T) }\`;
`;
const HEAD = `${IMPORT} import type { Result } from 'partial-enum/macro';
import { AppError, Narrow, Other, Rare, More, Custom, Full, load as loadAll, Keyed, Counted, ConnectError, ReadError, SlowRead, Stalled, type DecodeError, type Fallible } from './errors.js';\n`;
const STEPS = `${IMPORT} import type { AppError, Fallible } from './errors.js'; import type { Result } from 'partial-enum/macro';
export const connect = async (): Promise<Result<1, AppError.Only<'Connect'>>> => Ok(1);
export function read(): Fallible<1> {}`;
const project = new Project({ 'errors.ts': ERRORS, 'steps.ts': STEPS });

const ADVICE = ['missing-annotation', 'untyped-enum', 'unknown-type', 'unfollowed-enum'];

function checkIn(name, head, marked, ...texts) {
  const code = head + marked.replace(/[»›]/g, '');
  project.write({ [name]: code });
  const marks = [...marked.matchAll(/[»›]/g)].map(({ 0: mark, index }, earlier) => ({
    severity: mark === '»' ? 'error' : 'note',
    from: code.slice(head.length + index - earlier),
  }));
  const found = project.diagnose(name).filter(({ code }) => !ADVICE.includes(code));
  expect(found.map(({ severity, span }) => ({ severity, from: code.slice(span.start.index) }))).toEqual(marks);

  const message = project.errors(name, { options: { stubs: false }, babel: name.endsWith('.jsx') ? FLOW : {} });
  expect(message === undefined ? 0 : message.match(/:\d+:\d+: error/g)?.length).toBe(marked.split('»').length - 1);
  for (const text of texts) expect(message ?? found.map(({ message, fix }) => message + fix).join()).toContain(text);
}
const FLOW = { parserOpts: { plugins: ['flow', 'jsx'] } };
const check = (...entry) => checkIn('use.ts', HEAD, ...entry);
const each = (cases) => test.each(cases.map((entry) => [entry].flat()))('%s', (...entry) => check(...entry));

describe('flags in a template', () => {
  each([
    [
      'partialEnum`${AppError} without »Conect`',
      'has no variant `Conect`',
      'Did you mean `Connect`?',
      '`AppError` is declared at errors.ts:7:14',
    ],
    [
      'partialEnum`${AppError}<!, »ReadEror, _, _>`',
      'Unknown flag `ReadEror`',
      'Did you mean `ReadError`?',
      '`Read` is declared at errors.ts:9:3',
    ],
    ['partialEnum`${AppError}»<!, _>`', 'takes 4 flags, but 2 are given', '`Connect`, `Read`, `Decode`, `Timeout`'],
    [
      'partialEnum`${AppError}<»ReadError, !, _, _>`',
      '`ReadError` is the payload of `Read`, but this is the slot of `Connect`',
    ],
    ['partialEnum`${Narrow} only »Connect`', 'cannot be enabled again', '`Connect` is disabled at errors.ts:14:55'],
    ['partialEnum`${Narrow}<»ConnectError, _, _>`', 'cannot be enabled again'],
    ['partialEnum`${AppError} only »Gone`', '`Gone` is disabled at errors.ts:12:3'],
    ['partialEnum`...${Narrow}, ...»${Other}`', 'two different variants named `Read`', 'declared at errors.ts:9:3'],
    ['partialEnum`...${AppError}, »Timeout`', 'two different variants named `Timeout`'],
    ['partialEnum`...${AppError}, »Timeout(!)`', '`without Timeout`'],
    ['partialEnum`...${AppError}, »from`', "clashes with the factory's own member"],
    ['const A = partialEnum`...»${B}, X`, B = partialEnum`»${A} only X`;', 'in a cycle: A -> B -> A'],
    ['const A = partialEnum`»${A} only X`;', 'in a cycle: A -> A'],
    ['const A = partialEnum`»${B} only X`; const B = partialEnum`X`;', 'used before it is declared'],
    ['const E = partialEnum`#[error("{offset} »{ofset}")] A(DecodeError)`', 'Did you mean `offset`?'],
    ['partialEnum`...${Keyed}, ...»${Counted}`', 'constrain `T` differently'],
    'partialEnum`enum Both<T extends never> { ...${Keyed}, ...${Counted} }`',
    'partialEnum`#[derive(Copy)] #[error("{length}")] A(string)`',
    'partialEnum`...${Narrow}, ...${AppError}`',
    'partialEnum`...${Narrow}, Connect(number), Gone`',
    'partialEnum`${AppError}<${ConnectError}, errors.ReadError, never, void>`',
    'function f() { return partialEnum`${Later} only X`; } const Later = partialEnum`X`;',
    'function f(AppError) { return partialEnum`${AppError} only Anything`; }',
  ]);
});

describe('uses of a factory', () => {
  each([
    ['Narrow.»Connect(e)', '`Connect` is disabled in `Narrow`', '`Connect` is disabled at errors.ts:14:55'],
    ['AppError.»Raed(e)', 'Did you mean `Read`?'],
    ['list.map(Narrow.»Connect); AppError.»Gone; const { Read, »Connect } = Narrow;'],
    ["Narrow.is(e, 'Read', »'Connect', »'Raed')", 'cannot be tested for'],
    [
      '»AppError.Timeout()',
      'is a unit variant',
      'Write `AppError.Timeout` without parentheses',
      'declared at errors.ts:11:3',
    ],
    [
      '»Other.Pair(1); »AppError.Read(); »AppError.Read(a, b, ...c)',
      'takes 2 arguments, but 1 is given',
      '`Other.Pair(number, number)`',
    ],
    ["»new AppError.Read('x'); »new AppError.Timeout;", 'is a plain function, and not a class'],
    ['AppError.Decode({ ›ofset: 1 })', 'Did you mean `offset`?'],
    [
      'AppError.Decode(›3); AppError.Decode(›{}); Other.Pair(1, ›"2"); Other.Connect(›[])',
      'and this is a number',
      'needs `offset`',
    ],
    'AppError.Decode({ ...at }); AppError.Decode(3 as any); AppError.Decode({ offset }); Other.Connect(`a`); Rare.D(1)',
    "import type { Maybe } from 'absent'; const E = partialEnum`A(Maybe), B(Nothing | string), C(Exclude<1, 2>)`; export type Nothing = void; E.A(); E.B(); E.C();",
    ['AppError.»debug(e)', 'Add `#[derive(Debug)]`'],
    [
      'const E = partialEnum`#[derive(Default)] #[default] A, B`, F = partialEnum`${E} only B`; E.default(); F.»default()',
      'variant is disabled',
    ],
    ['const Alias = Narrow; function f() { const Local = partialEnum`${Alias} only Read`; Local.»Decode(1); }'],
    'Other.Done(); Other.Pair(...pair); AppError.from(e); AppError.tags.length; AppError.hasOwnProperty("x"); Narrow.is(e, tag)',
    "Narrow['Connect'](e); Narrow[Connect](e); (Narrow as any).Connect(e); other.Narrow.Connect(e)",
    'typeof Narrow.Connect; Narrow.Connect === undefined; Narrow.Connect?.(e); if (Narrow.Connect) {}; const { Connect = null } = Narrow;',
    'function f(Narrow) { Narrow.Connect(e); } { const AppError = x; AppError.Y(); } try {} catch (Other) { Other.Z; } (class Rare { m() { Rare.Z; } })',
    'let E = partialEnum`A`; E = other; E.B;',
    "'Nope' in Narrow ? Narrow.Nope : Narrow.»Other",
    "const a = Narrow as any, b: any = Narrow; a.Connect; b.Connect; Narrow.is(e, 'Gone' as any); More.Quiet(); Custom.Loose();",
    '// @ts-expect-error\nNarrow.Connect(e);\n/* @ts-ignore */\nNarrow.Gone;\nNarrow.»Gone;',
    '// @ts-expect-error\n\n// why\nlog(\n  Narrow.Connect(e));',
    '((Narrow as any)!).Connect(e); (<any>Narrow).Connect(e); /** @type {any} */ (Narrow).Connect(e);',
  ]);
});

describe('flags written as types', () => {
  each([
    [
      'let e: AppError<never, »DecodeError>;',
      '`DecodeError` is the payload of `Decode`, but this is the slot of `Read`',
    ],
    ['let e: AppError<never, ›ReadEror>;', 'Did you mean `ReadError`?'],
    ['let e: »Narrow<never, ReadError, never, never>;', 'takes 3 flags, but 4 are given'],
    ['let e: Narrow<»ConnectError>;', 'cannot be enabled again'],
    ["type A = AppError.Only<'Read' | »'Dcode'>; type B = AppError.Without<»'Gone'>;", 'Did you mean `Decode`?'],
    ["let e: Narrow.Only<»'Connect'>, f: Narrow.»Connect;", '`Connect` is disabled at errors.ts:14:55'],
    ["let e: Rare.Only<string, »'Z'>;"],
    ["import { ConnectError as Down } from './errors.js'; let e: AppError<Down, »Down>;"],
    "let a: AppError<ConnectError, ReadError, DecodeError, void>, b: AppError<never>, c: AppError<'_', ›Mine>, d: Rare<string, void>;",
    ['let e: AppError.›Raed, f: AppError.›AddedByUser;', 'Did you mean `Read`?'],
    "declare module './errors.js' { namespace AppError { type Reed = 1 } } let e: AppError.Reed;",
    'const E = partialEnum`Read, default`; namespace E { export type Reed = 1 } let e: E.Reed, f: E.default_;',
    'interface A { x: 1 } interface B { x: 1; y: 1 } export { A, B }; const E = partialEnum`P(A), Q(B)`; let e: E<B, »A>;',
    'export type Id = string; const E = partialEnum`P(Id), Q(string), R(number)`; let e: E<string, Id, »Id>;',
    "import type { ReadError as ConnectError2 } from './elsewhere.js'; let e: AppError<ConnectError2>;",
    'let e: Other<never, never, never, never, SlowRead>, f: More<Stalled, never, never, never, CustomEvent>;',
    'function f<DecodeError, K>(a: AppError<never, DecodeError>, b: AppError.Only<K>) {}',
    'function f() { type AppError<A, B, C, D, E> = A; let e: AppError<1, 2, 3, 4, 5>; } function g<Narrow>(e: Narrow) {}',
  ]);
});

describe('a return annotation', () => {
  const R = "Result<number, AppError.Without<'Connect'>>";
  each([
    [
      'function f(): AppError<never> { return »AppError.Connect(e); }',
      'can return `Connect`',
      '`Connect` is disabled at use.ts:3:24',
    ],
    [`const f = (): ${R} => (a ? Ok(1) : Err(»AppError.Connect(e)));`],
    [`class A { async m(): Promise<${R}> { if (a) { return Err(»AppError.Connect(e)); } } }`],
    [`function f(): Promise<${R}> { return Promise.resolve(Err(»AppError.Connect(e))); }`],
    ["function f(): Result<1, AppError.Only<'Read'> | AppError.Decode> { return Err(»AppError.Timeout); }"],
    ['function f(): Result<1, Narrow> { return Err(»AppError.Connect(e)); }', 'disabled at errors.ts:14:55'],
    [
      `import * as steps from './steps.js'; const f = (r: Result<1, AppError>): Promise<${R}> => tryBlock(async function* () { yield* orReturn(await »steps.connect()); yield* orReturn(steps.read()); yield* orReturn(»r); return »loadAll(); });`,
    ],
    `function f(r: Result<1, AppError>): ${R} { if (isOk(r)) return tryBlock(function* () { return Ok(yield* orReturn(r)); }); }`,
    [`function f(): ${R} { const e = »AppError.Connect(x); return Err(e); }`],
    `function f(): ${R} { const r = loadAll(); if (isOk(r)) return tryBlock(function* () { return r; }); const a = b, b = a; return Err(b); }`,
    ['function f(): Fallible<1> { return Err(»AppError.Connect(e)); }', 'disabled at errors.ts:'],
    ['function f(): Result<1, AppError.Read | string> { return Err(»AppError.Timeout); }'],
    ['function f(): Result<1, never> { return Err(»Narrow.Timeout); }'],
    [
      `type Mine<T> = Result<T, AppError<never>>; function f(): Mine<1> | undefined { return Err(»AppError.Connect(e)); }`,
    ],
    [
      `function f(): ${R} { return tryBlock(function* () { yield* orReturn(r, »AppError.Connect); yield* orReturn(r, (e) => »AppError.Connect(e)); return Err(»AppError.Connect(e)); }); }`,
    ],
    [
      `const f = (): Promise<${R}> => tryBlock(async function* () { yield* orReturn(Err(»AppError.Connect(e))); return Ok(1); });`,
    ],
    [
      `const f = (): ${R} => match(v, { A: () => Err(»AppError.Connect(e)), B() { return mapErr(r, »AppError.Connect); } });`,
    ],
    [
      `function g(): Result<1, AppError> {} function f(): ${R} { return tryBlock(function* () { return Ok(yield* orReturn(»g())); }); }`,
    ],
    `function f(): ${R} { const g = () => { return Err(AppError.Connect(e)); }; log(Err(AppError.Connect(e))); return Err(AppError.Read(e)); }`,
    `function f(): ${R} { return recover(Err(AppError.Connect(e)), { Connect: () => Ok(1) }); }`,
    `function f(): ${R} { return tryBlock(function* () { return Ok(yield* orReturn(Err(AppError.Connect(e)), AppError.Read)); }); }`,
    `function f(): ${R} { const inner = tryBlock(function* () { return Err(AppError.Connect(e)); }); return Err(AppError.Connect(e)) as any; }`,
    `function f(Err): ${R} { return Err(AppError.Connect(e)); }`,
    "function f(): Result<AppError, AppError<never> | AppError.Only<'Connect'>> { return a ? Ok(AppError.Connect(e)) : Err(AppError.Connect(e)); }",
    'function f(): Result<1, AppError<never> | Mine> { return Err(AppError.Connect(e)); }',
    'function g<C>(): Result<1, AppError<C>> {} function f(): Result<1, Narrow> { return g(); }',
    'function g(): Result<1, AppError>; function g(n: 1): Result<1, never>; function g(): Result<1, AppError> {} function f(): Result<1, Narrow> { return g(1); }',
  ]);
});

describe('the names of arms', () => {
  each([
    ['match(Narrow, e, { Read: f, »Read: f, _: f })', 'Duplicate arm `Read`'],
    ['match(Narrow, e, { »Raed: f, _: f })', 'Did you mean `Read`?'],
    ['match(Narrow, e, { »Connect: f, _: f })', 'cannot be matched', 'disabled at errors.ts:14:55'],
    ['(e: AppError<never>) => match(e, { »Connect: f, _: f })', 'this arm can never run', 'disabled at use.ts:3:14'],
    ['(r: Fallible<1>) => match(r, { Ok: f, »Error: f })', 'Did you mean `Err`?'],
    'const e: Narrow = load(); log(e); match(e, { »Raed: f, _: f }); declare function g(): Narrow; match(g(), { »X: f, _: f });',
    '(list: Narrow[], r: Fallible<1>) => [list.map((e) => match(e, { »X: f, _: f })), match(r, { Ok: f, Err: (e) => match(e, { »X: f, _: f }) })]',
    'match(Narrow, e, { ...arms }); match(Narrow, e, { [key]: f }); match(Narrow, e, arms); match(e, { Anything: f }); match(Unknown, e, {})',
    "const Alias = Narrow; type Alias = { tag: 'Other' }; (e: Alias) => match(e, { Other: f })",
  ]);
});

describe('patterns', () => {
  const JOB = 'export const Job = partialEnum`Store(Narrow), Late(number), Stop`;';
  each([
    [
      "(r: Fallible<1>) => match(r, { 'Err(Decode | »Raed)': f, _: f })",
      '`AppError` has no variant `Raed`',
      'Did you mean `Read`?',
    ],
    ["(r: Fallible<1>) => match(r, { 'Err(»Connect)': f, _: f })", 'is disabled in the type of this value'],
    ["match(Narrow, e, { 'Read | »Connect': f, _: f })", 'cannot be matched'],
    [
      `${JOB} (r: Result<1, Job>) => match(r, { 'Err(Store(»Connect) | Late(»X) | Stop(»Y))': f, '»Er(Late)': f, _: f })`,
      'The payload of `Err(Late)` has no variants',
    ],
    `${JOB} match(Job, job, { 'Store(»Raed | »Gone)': f, _: f })`,
    "declare function g(): Promise<Fallible<1>>; recover(g(), { 'Read | »Raed': f, ›Other: f })",
    "(e: Narrow) => matchOn(e, 'tag', { 'Read | »Raed': f, _: f })",
    "(r: Result<1, Mine>) => match(r, { Ok: f, 'Err(Anything(At | All))': f }); match(v, { 'Any(Thing)': f }); match(Custom, c, { 'Own(Any)': f, _: f })",

    "import type { Only, Without as Less } from 'partial-enum/macro'; (e: Only<AppError, 'Read' | 'Timeout'>) => match(e, { 'Read | »Connect': f, _: f }); (e: Less<Only<AppError, 'Read' | 'Timeout'>, 'Read'>) => match(e, { Timeout: f }); (e: Less<AppError, Some>) => match(e, { Read: f }); (e: Only<AppError, 'x', 'value'>) => match(e, { Read: f })",
    ["match(r, { 'Err»(Read': f })", 'is never closed'],
    [
      "match(r, { 'Err(»)': f, 'Ok(A)»)': f, 'Err(A)»B': f, 'Err(A | »)': f })",
      'A variant is missing',
      'closes nothing',
      'can follow a pattern',
    ],
    [
      "match(Narrow, e, { 'Read »| ': f, 'Read»|Decode': f, '»(Read)': f, _: f })",
      'nothing on one side',
      'needs one space on each side',
    ],
    ["(r: Fallible<1>) => match(r, { 'Err(»_)': f, 'Err(» Read)': f, _: f })", 'no part of a pattern'],
    "match(v, { 'A›|B': f, 'url›(': f }); match(v, { '||': f, '( | )': f, 'user.created': f }); matchValue(v, { '404›|410': f, 'f(': f, ' x': f, '||': f, 'Err(a) ›| ': f }); matchOn(v, 'type', { 'todo/a›  | todo/b': f })",

    [
      "match(v, { 'A | B': f, »A: f }); match(v, { 'Err(A | B)': f, 'Ok | Err(»B)': f }); recover(r, { 'A | »A': f })",
      'Duplicate arm `Err(B)`',
    ],
    "matchValue(v, { 200: f, '204 | ›200': f }); matchOn(v, 'k', { a: f, »a: f, [K.A]: f, [»K.A]: f })",
    "(v: number, s: string, t: 'a' | 'b') => [matchValue(v, { 1: f, '2 | »1': f }), matchValue(s, { a: f, '»a | b': f }), matchValue(t, { a: f, '»a | b': f })]",
    "type Name = 'string' | 'string | null'; (t: Name, o: { k: Name } | { k: 1 }, v: { tag: Name }) => [matchValue(t, { string: f, 'string | null': f }), matchOn(o, 'k', { 'string | null': f, string: f, 1: f }), match(v, { string: f, 'string | null': f })]",
    "(e?: Narrow.Timeout) => [matchOn(e, 'tag', { Timeout: f, 'null | undefined': f }), match(e, { Timeout: f, »undefined: f })]",
    "match(v, { 'Err(A)': f, 'Err(A(B))': f, Err: f, 'Ok(A)': f })",

    ["(r: Fallible<1>) => match(r, »{ Ok: f, 'Err(Read | Timeout)': f })", 'is missing an arm for `Err(Decode)`'],
    [`${JOB} (job: Job) => match(job, »{ 'Store(Read) | Late': f })`, '`Store(Decode)`, `Store(Timeout)`, `Stop`'],
    "(r: Fallible<1>) => { log(r); match(r, ›{ Ok: f, 'Err(Read)': f }); }",
    "(r: Fallible<1>) => match(r, { 'Ok | Err(Read | Timeout)': f, 'Err(Decode)': f }); (e: Narrow) => match(e, { 'Read | Decode | Timeout': f })",
  ]);
});

describe('a missing arm fails the build where syntax proves that the variant can occur', () => {
  each([
    [
      '(e: Narrow) => match(e, »{ Read: f })',
      'is missing arms for `Decode`, `Timeout`',
      '`Decode` is declared at errors.ts:10:3',
    ],
    "(e: AppError.Only<'Read' | 'Decode'>) => match(AppError, e, »{ Read: f })",
    ['(e: Rare<string>) => match(e, »{ Real: f })', 'missing an arm for `D`'],
    ['(e: Full) => match(e, »{})', '`A`, `B`, `C`, `D`, `E`'],
    '(e: Narrow) => match(e, »{ Read: f } as const)',
    '(e: Custom<Date>) => match(e, »{ Plain: f, Loose: f })',
    '(e: AppError<never, ReadError>) => list.map(() => match(e, »{ Read: f }))',
    'list.map((e: Narrow | undefined) => match(e!, »{ Read: f }))',
    ['(r: Fallible<1>) => match(r, »{ Ok: f })', 'missing an arm for `Err`'],
    '({ state }: { state: Narrow }) => match(state, »{ Read: f })',
    'interface Props { job: { state: Narrow; id: 1 } } (p: Props) => [p.job.id, match(Narrow, p.job.state, »{ Read: f })]',
    'type Box<T> = { item: T }; class K { m(box: Box<Narrow>) { match(box.item, »{ Read: f }); } }',
    'match(Narrow.Timeout, »{ Read: f }); match(Narrow, Narrow.Read(e), »{ Timeout: f }); match(Err(1), »{ Ok: f })',
  ]);
});

describe('a missing arm is a note where it is only likely', () => {
  each([
    ['match(Narrow, e, ›{ Read: f })', 'may be missing arms for `Decode`, `Timeout`'],
    'function g(e) { match(Narrow, e, ›{ Read: f }); }',
    '(e: any) => match(Narrow, e, ›{ Read: f })',
    '(e: Narrow) => { log(e); match(e, ›{ Read: f }); }',
    "(e: Narrow) => { if (e.tag === 'Timeout') return; match(e, ›{ Read: f }); }",
    'const e: Narrow = load(); match(e, ›{ Read: f, Decode: f });',
    'declare function g(): Narrow; const e = g(); match(Narrow, e, ›{ Read: f }); match(g(), ›{ Read: f });',
    '(list: Narrow[]) => list.map((e) => match(e, ›{ Read: f })); (list: readonly Narrow[]) => { for (const e of list) match(e, ›{ Read: f }); }',
    '(r: Fallible<1>) => match(r, { Ok: f, Err: (e) => match(e, ›{ Read: f }) })',
    '(r: Result<1, string>) => match(r, ›{ Ok: f })',
    '(r: Mine) => match(r.value as Narrow, ›{ Read: f })',
    'type P = { s: Narrow; isLate(): this is { s: Narrow.Timeout } }; (p: P) => p.isLate() && match(p.s, ›{ Timeout: f })',
    'type P = { s: Narrow }; (p: P) => { p.s = Narrow.Timeout; match(p.s, ›{ Timeout: f }); }',
    'const first = await Promise.race([read, decode]); match(Narrow, first, ›{ Read: f, Decode: f });',
    'const b = ((e) => match(Narrow, e, ›{ Read: f })) satisfies (e: Narrow.Read) => number;',
  ]);

  test.each(['isLoggedIn', 'isSignedIn', 'assertLive', 'track', 'console.log'])(
    'whatever the guard is called: %s',
    (name) =>
      check(
        `(e: Narrow) => (${name}(e) ? match(e, ›{ Read: f, Decode: f }) : 0); (e: Narrow) => { ${name}(e); match(e, ›{ Read: f }); }`,
      ),
  );
});

describe('no arm is asked for', () => {
  each([
    "(e: AppError.Only<'Read'>) => [match(e, { Read: f }), match(AppError, e, { Read: f }), match(AppError, e, { Connect: f, Read: f })]",
    '(r: Result<1, Narrow.Read>) => match(r, { Ok: f, Err: (e) => match(Narrow, e, { Read: f }) })',
    'type M<T> = Custom<T>; (e: M<never>) => match(e, { Plain: f, Loose: f })',
    'const V = partialEnum`A, B(Exclude<1, 1>), C(Narrow.Only<never>), D(Ambient), E({ a: 1 } & { a: 2 })`; (e: V) => match(e, { A: f })',
    'export class Never { reason: never } const V = partialEnum`A, B(${Never}), C([1, ...never[], never])`; (e: V) => match(e, { A: f })',
    '(a: Result<1, never>, b: Result<1, AppError<never, never, never, never>>, c: Fallible<1>) => [match(a, { Ok: f }), match(b, { Ok: f }), isOk(c) && match(c, { Ok: f })]',
    "(a: Custom, b: Custom<[never]>, c: Custom<Mine['e']>) => [match(a, { Plain: f, Loose: f }), match(b, { Plain: f, Loose: f }), match(c, { Plain: f, Loose: f })]",
    "type Props = { state: Narrow }; (p: Props) => p.state.tag === 'Read' && match(p.state, { Read: f }); ({ state }: Props) => state.tag === 'Read' && match(state, { Read: f })",
    '({ state }: { state: Narrow.Read; other: Narrow }, p: { state: Narrow } | { state: Narrow.Read }) => [match(Narrow, state, { Read: f }), match(Narrow, p.state, { Read: f })]',
    "declare function g(): AppError.Only<'Read'>; match(Narrow, g(), { Read: f });",
    '(e: More) => match(e, { Read: f, Stalled: f, Quiet: f, Base: f, Custom: f })',
    '(e: Rare<never>) => match(e, { Real: f })',
    "(e: Narrow) => { if (e.tag === 'Timeout') return; match(e, { Read: f, Decode: f }); }",
    "(e: Narrow) => { switch (e.tag) { case 'Read': case 'Decode': return match(e, { Read: f, Decode: f }); } }",
    "(e: Narrow) => Narrow.is(e, 'Read') && match(e, { Read: f })",
    '<C,>(e: AppError<C>, m: Mine) => [match(e, { Read: f }), match(AppError, m, { Read: f })]',
    '(e: Narrow) => match(e, { Raed: f } as any); match(e, { A: 1 } as never)',
    'match(Narrow, Narrow.Timeout, { Timeout: f }); match(Ok(1), { Ok: f });',
    '(e: Narrow) =>\n// @ts-expect-error\nmatch(e, { Read: f })',
  ]);
});

describe('an inner match needs no arm for what an outer one took', () => {
  const R = "declare const r: Result<1, AppError.Only<'Read' | 'Decode' | 'Timeout'>>;";
  each([
    `${R} match(r, { Ok: f, 'Err(Read | Timeout)': f, Err: (e) => match(e, { Decode: f }) })`,
    [`${R} match(r, { Ok: f, 'Err(Read)': f, Err: (e) => match(e, ›{ Decode: f }) })`, 'an arm for `Timeout`.'],
    '(e) => match(Narrow, e, { Read: f, _: (rest) => match(Narrow, rest, { Decode: f, _(last) { const same = last; match(Narrow, same, { Timeout: f }); } }) })',
    ['(e) => match(Narrow, e, { Read: f, _: (rest) => match(Narrow, rest, ›{ Decode: f }) })', 'an arm for `Timeout`.'],
    'recover(r, { Read: f, _: (rest) => match(Narrow, rest, { Decode: f, Timeout: f }) })',
    'chain(r).recover({ Read: f }).mapOk(f).mapErr((e) => match(Narrow, e, { Decode: f, Timeout: f })).done()',
    "matchOn(e, 'tag', { 'Read | Decode': (some) => match(Narrow, some, { Read: f, Decode: f }), _: f })",
  ]);
});

describe('a chain', () => {
  const R = "Result<number, AppError.Without<'Connect'>>";
  each([
    ['const c = »chain(r).mapOk(f);', 'This chain has no end', 'Add `.done()`'],
    'await »chain(r).async(); »chain(r); chain(r)?.»done(); f(»chain(r).tap(f)); o[»chain(r)];',
    [
      'chain(r).»map(f).done(); chain(r).»adnThen(f); chain(r).»then(f);',
      'Write `.mapOk`',
      'Write `.andThen`',
      'Add `.done()`',
    ],
    [
      'chain(r).»done; chain(r)[»step](f).done(); chain(r).»mapOk.call(null, f);',
      'has to be called',
      'cannot be computed',
    ],
    [
      '»chain().done(); »chain(a, b).done(); »chain(...a).done(); chain(r).done(»1); list.map(»chain);',
      'takes one Result',
      'is syntax',
    ],
    ['›chain(r).mapOk().done(); chain(r).unwrap();', '`mapOk` takes 1 argument, but 0 are given', 'mapOk(map)'],
    ["chain(loadAll()).async().recover({ '»Raed | Decode': f, Timeout: ›1 }).done();", 'Did you mean `Read`?'],
    `(): ${R} => chain(»loadAll()).mapOk(f).tap(f).done(); (): Promise<${R}> => chain(r).async().andThen(() => Err(»AppError.Connect(e))).done();`,
    `(): ${R} => chain(r).recover({ Read: () => Err(»AppError.Connect(e)) }).done(); (): ${R} => chain(r).mapErr(»AppError.Connect).done();`,
    `(): ${R} => chain(loadAll()).recover({ Connect: f }).done(); (): ${R} => chain(loadAll()).mapErr(f).done(); (): ${R} => chain(loadAll()).unwrap();`,
    '(chain) => chain(r).mapOk(f); o.chain(r).mapOk(f);',
  ]);
});

describe('in JavaScript', () => {
  const inFile = (name) => (marked) =>
    checkIn(name, `${IMPORT} export const E = partialEnum\`A, B(Undeclared)\`;\n`, marked);
  test.each([
    'export function g(e) { return match(E, e, »{ A: f }); }',
    'const g = ({ state }) => match(E, state, »{ A: f }); g(x); export { g };',
    'exports.g = (props) => match(E, props.job.state, »{ A: f });',
    'class K { m(e) { match(E, e, »{ A: f }); } n() { this.m(x); } }',
    'function g(e) { match(E, e, »{ A: f }); } g.title = 1; module.exports = { g };',
    '/** @param {E} e */ function g(e) { match(e, »{ A: f }); } list.map(g);',
    'list.map((/** @type {E} */ e) => match(e, »{ A: f }));',
    '/** Says why. \n @param e the error */ function g(e) { match(E, e, »{ A: f }); }',

    "const soft = list.filter((e) => e.tag !== 'B'); soft.map((e) => match(E, e, ›{ A: f }));",
    ...['soft.map(g)', 'match(r, { Ok: f, Err: g })', 'soft.map(f ?? g)', 'soft.map(g.bind(null))'].map(
      (use) => `const g = (e) => match(E, e, ›{ A: f }); ${use};`,
    ),
    'class K { show = (e) => match(E, e, ›{ A: f }); m() { soft.map(this.show); } }',
    '({ Err: (e) => match(E, e, ›{ A: f }), m(e) { match(E, e, ›{ A: f }); } });',
    '(r) => { if (r.kind === 1) match(E, r.value, ›{ A: f }); }',
    '(e = E.A) => match(E, e, ›{ A: f });',
    'class K { m() { match(E, this.s, ›{ A: f }); } }',
    'function g(e) { arguments[0] = E.A; match(E, e, ›{ A: f }); }',
    '// @ts-check\n(r) => match(E, r.value, { A: f })',

    '/** @type {E} */\nconst next = match(r, { Ok: (event) => match(event, { Click: () => E.A }), Err: () => E.A });',
    '/** @type {(e: E.A) => void} */\nconst g = (e) => match(E, e, { A: f });',
    '/** @type {E} */\nconst a = E.A, b = other(); match(b, { Click: f });',
    '/** @param {E.Only<"A">} e */ export function g(e) { match(E, e, { A: f }); }',
    '/** @param {{ s: E.Only<"A"> }} p */ const g = ({ s }) => match(E, s, { A: f })',
    '(e) => match(E, /** @type {E.A} */ (e), { A: f })',
    '(e) => { assert(E.is(e, "A")); match(E, e, { A: f }); }',
  ])('%j', inFile('use.js'));

  test.each([
    '(E: any).Z; ((E: any)).Z(); const F: any = E; F.Z; E.»Z;',
    '(e: Some) => match(E, e, { A: f }); (e) => match(E, (e: Some), { A: f });',
  ])('with Flow, %j', inFile('use.jsx'));
});

describe('a mistake that needs no types is an error where the code can only throw, and else a note', () => {
  each([
    ['match(»Narrow, { Read() {} })', 'This match has no subject', 'match(Narrow, value, arms)'],
    'match(›Narrow, { _() {} })',
    ['»match({}); »unwrap(); ›mapOk(r); match(...pair)', '`match` takes 2 arguments, but 1 is given'],
    [
      "match(e, { Idle: ›'text', Done: f, Other: undefined }); recover(r, { A: ›{} }); match(e, { A: ›Narrow.Timeout, _: f })",
      'has to be a function',
    ],
    "match(e, { Idle: »'text', Done: »1 })",
    ['match(e, { A: f, ›A: f })', 'Duplicate arm `A`'],
    ['match(Ok(1), { »ok, »err })', 'Did you mean `Ok`?', 'Did you mean `Err`?'],
    'match(Ok(1), { Ok: f, ›err })',
    ['tryBlock(function* () { if (a) ›return; return b ? ›5 : ›{ id: 1 }; })', 'has to return a Result'],
    [
      '›tryBlock(function* () { log(yield* orReturn(r)); }); ›tryBlock(function* () { if (a) return Ok(); })',
      'can end without',
    ],
    "tryBlock(function* () { if (a) return { tag: 'Ok', value: 1 }; fail(); }); tryBlock(function* () { for (;;) yield* orReturn(r); })",
    'tryBlock(function* () { switch (a) { case 1: return r; } }); tryBlock(function* () { try { return r; } finally { log(); } })',
  ]);
});

test('`@ts-nocheck` silences all but what cannot be expanded', () => {
  const body = `${HEAD}Narrow.Connect(e); (e: Narrow) => match(e, {});`;
  for (const head of ['// @ts-nocheck\n', '#!/bin/node\n/* licence */\n// @ts-nocheck: legacy\n'])
    checkIn('use.ts', head + body, 'partialEnum`A, »A`');
  checkIn('use.ts', HEAD, '\n// @ts-nocheck\nNarrow.»Connect(e);');
});

describe('the errors are the same whatever ran first', () => {
  const SOURCE = `${HEAD}export const c = (errors: Narrow.Only<'Read'>[]) => errors.map((e) => match(Narrow, e, { Read: () => 1 }));
    export function View({ e }: { e: Narrow.Read }) { return [match(Narrow, e, { Read: () => 1 })]; }
    export function useWrong(e: Narrow) { useState(); return [match(e, { Read: () => 1 }), (Narrow as any).Connect]; }`;
  const places = (message) => message.match(/use\.tsx:\d+:\d+: error.*/g);
  const stripped = (text) => load('esbuild').transformSync(text, { loader: 'tsx' }).code;
  const compileText = (text, settings) => failure(text, { filename: project.path('use.tsx'), ...settings });
  beforeAll(() => project.write({ 'use.tsx': SOURCE }));

  test.each([
    ['nothing', SOURCE, {}],
    ['the React Compiler', SOURCE, { before: [load('babel-plugin-react-compiler')] }],
    [
      "Babel's TypeScript transform",
      SOURCE,
      { before: [[load('@babel/plugin-transform-typescript'), { isTSX: true }]] },
    ],
    ['a parser that keeps parentheses', SOURCE, { babel: { parserOpts: { createParenthesizedExpressions: true } } }],
    ['esbuild', stripped(SOURCE), {}],
    [
      'a bundler that adds a query',
      SOURCE,
      { filename: `${project.path('use.tsx')}?v=1`, babel: { parserOpts: { plugins: ['typescript'] } } },
    ],
  ])('%s', (_, text, settings) => {
    for (const entry of ['macro', 'plugin'])
      expect(places(compileText(text, { ...settings, entry }))).toEqual([
        'use.tsx:5:72: error: This match on `Narrow` is missing arms for `Decode`, `Timeout`.',
      ]);
  });
});

describe('following imports', () => {
  const ENUM = `${IMPORT} export const E = partialEnum\`A, B(!)\`;`;
  const flagged = (files, use, name = 'src/use.ts', prepare) => {
    const made = new Project({ 'src/e.ts': ENUM, ...files, [name]: `${use}\nE.A; E.B;` });
    prepare?.(made);
    return made.errors(name, { entry: 'plugin' })?.match(/: error: .*/g);
  };

  test.each([
    ['no extension', {}, "import { E } from './e';"],
    ['.js for .ts', {}, "import { E } from './e.js';"],
    ['.ts', {}, "import { E } from './e.ts';"],
    ['a folder', { 'src/all/index.tsx': "export * from '../e';" }, "import { E } from './all';"],
    [
      'renames',
      { 'src/a.ts': "export { E as F } from './e';", 'src/b.js': "import { F as G } from './a'; export { G as H };" },
      "import { H as E } from './b';",
    ],
    ['a default export', { 'src/a.ts': "import { E } from './e';\nexport default E" }, "import E from './a';"],
    [
      'a default template',
      { 'src/a.mjs': ENUM.replace('export const E =', 'export default') },
      "import E from './a.mjs';",
    ],
    [
      'an exported alias',
      { 'src/a.ts': "import * as all from './e'; export const F = all.E;" },
      "import { F as E } from './a';",
    ],
    [
      'namespaces',
      { 'src/a.ts': "export * as inner from './e';" },
      "import * as outer from './a'; const { E } = outer.inner;",
    ],
    [
      'an export * cycle',
      {
        'src/a.ts': "export * from './b';",
        'src/b.ts': "export * from './a'; export * from 'absent'; export * from './e';",
      },
      "import { E } from './a';",
    ],
    [
      'CommonJS',
      {
        'src/a.cjs':
          "const { partialEnum } = require('partial-enum/macro'); const E = partialEnum`A, B(!)`; module.exports = { E };",
      },
      "const { E } = require('./a.cjs');",
    ],
    ['module.exports as a whole', { 'src/a.js': "module.exports = require('./e').E;" }, "import E from './a';"],
    [
      'tsconfig paths',
      {
        'base.json': '{ // comment\n "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, }',
        'tsconfig.json': '{ "extends": "./base.json" }',
      },
      "import { E } from '@/e';",
    ],
    ['a broken tsconfig', { 'tsconfig.json': '{ "extends": "./absent.json" ' }, "import { E } from './e';"],
    ['package imports', { 'package.json': '{ "imports": { "#e": "./src/e.ts" } }' }, "import { E } from '#e';"],
  ])('%s', (_, files, use) => expect(flagged(files, use)).toEqual([expect.stringContaining('`B` is disabled in')]));

  test('a symlinked workspace package', () => {
    const files = {
      'packages/lib/package.json': '{ "name": "lib", "exports": "./index.js" }',
      'packages/lib/index.js': ENUM,
    };
    expect(
      flagged(files, "import { E } from 'lib';", 'src/use.ts', (made) =>
        made.link('node_modules/lib', made.path('packages/lib')),
      ),
    ).toHaveLength(1);
  });

  test.each([
    ['a missing file', {}, "import { E } from './absent';"],
    [
      'a missing export',
      { 'src/a.ts': "export * from './b';", 'src/b.ts': "export * from './a';" },
      "import { E } from './a';",
    ],
    [
      'a cycle of names',
      { 'src/a.ts': "export { E } from './b';", 'src/b.ts': "export { E } from './a';" },
      "import { E } from './a';",
    ],
    [
      'an export that hides a star',
      { 'src/a.ts': "export * from './e'; export const E = {};" },
      "import { E } from './a';",
    ],
    ['a file that does not parse', { 'src/e.ts': `${ENUM} }` }, "import { E } from './e';"],
    ['a broken template', { 'src/e.ts': ENUM.replace('A,', 'A A') }, "import { E } from './e';"],
    [
      'a variable that changes',
      { 'src/e.ts': `${ENUM.replace('const', 'let')} E = other;` },
      "import { E } from './e';",
    ],
    [
      'another partialEnum',
      { 'src/e.ts': "import { partialEnum } from './mine'; const E = partialEnum`A`; export { E };" },
      "import { E } from './e';",
    ],
  ])('stays silent on %s', (_, files, use) => expect(flagged(files, use)).toBeUndefined());

  test('a cycle across files is reported in each', () => {
    const made = new Project({
      'a.ts': `${IMPORT} import { B } from './b'; export const A = partialEnum\`...\${B}\`;`,
      'b.ts': `${IMPORT} import { A } from './a'; export const B = partialEnum\`...\${A}\`;`,
    });
    expect([made.errors('a.ts'), made.errors('b.ts')]).toEqual([
      expect.stringContaining('A -> B -> A'),
      expect.stringContaining('B -> A -> B'),
    ]);
    expect(made.cli('check').stdout.match(/in a cycle/g)).toHaveLength(2);
  });

  test('one process sees each edit, and never runs the other file', () => {
    const made = new Project({ 'use.ts': `${IMPORT} import { E } from './e'; E.B;` });
    expect(made.errors('use.ts')).toBeUndefined();
    made.write({ 'e.ts': `${ENUM} throw process.exit(1);` });
    expect(made.errors('use.ts')).toContain('`B` is disabled');
    made.write({ 'e.ts': `${ENUM.replace('!', '1')} throw process.exit(1);` });
    expect(made.errors('use.ts')).toBeUndefined();
  });

  test("a file's output is the same bytes whatever its imports hold", () => {
    const made = new Project({
      'use.ts': `${IMPORT} import { E, K } from './e';
        export const F = partialEnum\`\${E} only A\`, G = partialEnum\`#[derive(Debug)] ...\${E}<_, !>, Own(\${K})\`;
        export const f = (e: E) => match(E, e, { A: () => E.A, _: () => G.Own(new K()) });`,
    });
    const parents = [
      'A, B',
      '#[derive(Ord, Hash)] #[error("{0}")] A(${Error}), Z(number, number)',
      'enum X<T> { A { t: T }, Y }',
      'A A',
    ];
    const outputs = [
      undefined,
      '} syntax error',
      'export const E = 1;',
      ...parents.map((body) => `${IMPORT} export class K {} export const E = partialEnum\`${body}\`;`),
    ].map((text) => {
      if (text) made.write({ 'e.ts': text });
      return made.transform('use.ts').code;
    });
    expect(new Set(outputs).size).toBe(1);
  });
});

test('a chain with `?.` is told about that, and not about its end', () => {
  for (const code of ['chain(r)?.mapOk(f).done()', 'chain(r).mapOk?.(f).done()', 'chain(r).mapOk(f)?.done()'])
    expect(failure(`${IMPORT} ${code};`).match(/error: .*/g)).toEqual([expect.stringContaining('with `?.`')]);
});
