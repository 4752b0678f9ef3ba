// The static checks, with no tsc. `»` marks where an error must point; code with no mark must compile.
const { IMPORT } = require('./support/babel');
const { Project } = require('./support/project');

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

function check(marked, ...texts) {
  project.write({ 'use.ts': HEAD + marked.replaceAll('»', '') });
  const message = project.errors('use.ts', { options: { stubs: false } });
  const marks = [...marked.matchAll(/»/g)].map(({ index }, earlier) => `use.ts:3:${index - earlier + 1}`);
  if (marks.length === 0) expect(message).toBeUndefined();
  expect(message?.match(/use\.ts:\d+:\d+(?=: error)/g) ?? []).toEqual(marks);
  for (const text of texts) expect(message).toContain(text);
}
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
    "const a = Narrow as any, b: any = Narrow; a.Connect; b.Connect; Narrow.is(e, 'Gone' as any); More.Quiet(); Custom.Loose();",
    '// @ts-expect-error\nNarrow.Connect(e);\n/* @ts-ignore */\nNarrow.Gone;',
  ]);
});

describe('flags written as types', () => {
  each([
    [
      'let e: AppError<never, »DecodeError>;',
      '`DecodeError` is the payload of `Decode`, but this is the slot of `Read`',
    ],
    ['let e: AppError<never, »ReadEror>;', 'Did you mean `ReadError`?'],
    ['let e: »Narrow<never, ReadError, never, never>;', 'takes 3 flags, but 4 are given'],
    ['let e: Narrow<»ConnectError>;', 'cannot be enabled again'],
    ["type A = AppError.Only<'Read' | »'Dcode'>; type B = AppError.Without<»'Gone'>;", 'Did you mean `Decode`?'],
    ["let e: Narrow.Only<»'Connect'>, f: Narrow.»Connect;", '`Connect` is disabled at errors.ts:14:55'],
    ["let e: Rare.Only<string, »'Z'>;"],
    ["import { ConnectError as Down } from './errors.js'; let e: AppError<Down, »Down>;"],
    "let a: AppError<ConnectError, ReadError, DecodeError, void>, b: AppError<never>, c: AppError<'_', Mine>, d: Rare<string, void>;",
    ['let e: AppError.»Raed, f: AppError.AddedByUser;', 'Did you mean `Read`?'],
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

describe('the arms of a match', () => {
  each([
    [
      'match(Narrow, e, »{ Read: f })',
      'missing arms for `Decode`, `Timeout`',
      '`Decode` is declared at errors.ts:10:3',
    ],
    ['match(Narrow, e, { Read: f, »Read: f, _: f })', 'Duplicate arm `Read`'],
    ['match(Narrow, e, { »Raed: f, _: f })', 'Did you mean `Read`?'],
    ['match(Narrow, e, { »Connect: f, _: f })', 'cannot be matched', 'disabled at errors.ts:14:55'],
    [
      "(e: AppError.Only<'Read' | 'Decode'>) => { console.log(e); return match(e, »{ Read: f }); }",
      'missing an arm for `Decode`',
    ],
    ['(e: AppError<never>) => match(e, { »Connect: f, _: f })', 'this arm can never run', 'disabled at use.ts:3:14'],
    ['const e: Narrow = load(); match(e, »{ Read: f, Decode: f });'],
    ['(e: Rare<string>) => match(e, »{ Real: f })', 'missing an arm for `D`'],
    "(e: AppError.Only<'Read'>) => [match(e, { Read: f }), match(AppError, e, { Read: f }), match(AppError, e, { Connect: f, Read: f })]",
    ['function f(e) { match(Narrow, e, »{ Read: f }); }'],
    ['declare function g(): Narrow; const e = g(); match(Narrow, e, »{ Read: f }); match(g(), »{ Read: f });'],
    [
      '(e: Narrow) => { if (!e) return; log(e); const a = `${e.tag}`, b = String(e), c = match(e, { _: f }); match(e, »{ Read: f }); }',
    ],
    [
      '(list: Narrow[]) => list.map((e) => match(e, »{ Read: f })); (list: readonly Narrow[]) => { for (const e of list) match(Narrow, e, »{ Read: f }); }',
    ],
    ['(r: Fallible<1>) => match(r, { Ok: f, Err: (e) => match(e, »{ Read: f }) })'],
    '(list: Narrow[]) => list.every(isRead) && list.map((e) => match(e, { Read: f })); (r: Result<1, Narrow.Read>) => match(r, { Ok: f, Err: (e) => match(Narrow, e, { Read: f }) })',
    "type M<T> = Custom<T>; (e: M<never>) => match(e, { Plain: f, Loose: f }); (e: Narrow) => { for (;; match(e, { Read: f })) if (e.tag !== 'Read') return; }",
    'const V = partialEnum`A, B(Exclude<1, 1>), C(Narrow.Only<never>)`; (e: V) => match(e, { A: f })',
    ['(e: Full) => match(e, »{})', '`A`, `B`, `C`, `D`, `E`'],
    ['<T,>(a: Custom<Date>, b: Custom<T>) => [match(a, »{ Plain: f, Loose: f }), match(b, »{ Plain: f, Loose: f })]'],
    [
      '(r: Fallible<1>) => [match(r, »{ Ok: f }), match(r, { Ok: f, »Error: f })]',
      'missing an arm for `Err`',
      'Did you mean `Err`?',
    ],
    '(a: Result<1, never>, b: Result<1, AppError<never, never, never, never>>, c: Fallible<1>) => [match(a, { Ok: f }), match(b, { Ok: f }), isOk(c) && match(c, { Ok: f })]',
    "(a: Custom, b: Custom<[never]>, c: Custom<Mine['e']>) => [match(a, { Plain: f, Loose: f }), match(b, { Plain: f, Loose: f }), match(c, { Plain: f, Loose: f })]",
    "type P = { s: Narrow }; (p: P) => { p.s = Narrow.Timeout; match(p.s, { Timeout: f }); }; (p: P) => isLate(p) && match(p.s, { Timeout: f }); (p: P) => p['s'].tag === 'Read' && match(p.s, { Read: f })",
    "(e: Narrow) => { mustRead(e); match(e, { Read: f }); }; (e: Narrow) => { const { tag } = e; if (tag === 'Read') match(e, { Read: f }); }; (e: Narrow) => 'value' in e || match(e, { Timeout: f })",
    ['({ state }: { state: Narrow }) => match(state, »{ Read: f })'],
    ['interface Props { job: { state: Narrow } } (props: Props) => match(Narrow, props.job.state, »{ Read: f })'],
    "type Props = { state: Narrow }; (p: Props) => p.state.tag === 'Read' && match(p.state, { Read: f }); ({ state }: Props) => state.tag === 'Read' && match(state, { Read: f })",
    '({ state }: { state: Narrow.Read; other: Narrow }, p: { state: Narrow } | { state: Narrow.Read }) => [match(Narrow, state, { Read: f }), match(Narrow, p.state, { Read: f })]',
    ['(r: Mine) => match(r.value as Narrow, »{ Read: f })'],
    "declare function g(): AppError.Only<'Read'>; const e: Narrow = g(); match(e, { Read: f }); match(Narrow, g(), { Read: f });",
    "import { g } from './g'; const e: Narrow = g(), { d } = g(), i = g(); [e, d, i].map((x) => match(Narrow, x, { Read: f })); match(e, { Read: f }); match(Narrow, d, { Read: f }); match(Narrow, i, { Read: f });",
    '(r: Result<1, AppError.Read>) => isErr(r) && match(AppError, r.value, { Read: f })',
    "(e: Narrow) => { if (e.tag !== 'Read') return; match(Narrow, e, { Read: f }); }",
    '(e: More) => match(e, { Read: f, Stalled: f, Quiet: f, Base: f, Custom: f })',
    '(e: Rare<never>) => match(e, { Real: f })',
    "(e: Narrow) => { if (e.tag === 'Timeout') return; match(e, { Read: f, Decode: f }); }",
    "(e: Narrow) => Narrow.is(e, 'Read') && match(e, { Read: f })",
    'const e: Narrow = Narrow.Timeout; match(e, { Timeout: f });',
    '<C,>(e: AppError<C>, m: Mine) => [match(e, { Read: f }), match(AppError, m, { Read: f })]',
    'match(Narrow, e, { ...arms }); match(Narrow, e, { [key]: f }); match(Narrow, e, arms); match(e, { Anything: f }); match(Unknown, e, {})',
  ]);
});

test.each([
  ['(r) => { if (r.tag === "Err") match(E, r.value, { A: f }); }', true],
  ['list.map((e) => { log(e); return match(E, e, { A: f }); })', true],
  ['/** @param {E} e */ function f(e) { match(E, e, { A: f }); }', true],
  ['/** @param {E.Only<"A">} e */ export function f(e) { match(E, e, { A: f }); }', false],
  ['(r) => { if (r.value.tag === "B") return; match(E, r.value, { A: f }); }', false],
  ['(e) => { assert(E.is(e, "A")); match(E, e, { A: f }); }', false],
  ['/** @param {E} e */ function f(e) { match(e, { A: f }); }', true],
  ['class K { m() { if (this.other.tag === "B") return; match(E, this.s, { A: f }); } }', true],
  ['class K { m() { if (this.s.tag === "B") return; match(E, this.s, { A: f }); } }', false],
  ['(xs, i) => { if (xs[i].tag === "B") return; match(E, xs[i], { A: f }); }', false],
  ['(r) => { if (r.value.tag === "B") return; const { value } = r; match(E, value, { A: f }); }', false],
  ['(e) => match(E, e, { B: f, _: (rest) => match(E, rest, { A: f }) })', false],
  ['(xs) => xs.filter(isA).map((x) => match(E, x, { A: f }))', false],
  ['(e) => match(E, /** @type {E.A} */ (e), { A: f })', false],
  ['/** @returns {E.Only<"A">} */ function g() {} match(E, g(), { A: f })', false],
  ['/** @param {{ s: E.Only<"A"> }} p */ const g = ({ s }) => match(E, s, { A: f })', false],
  ['match(recover(g(), { B: Ok }), { Ok: f, Err: (e) => match(E, e, { A: f }) })', false],
  ['// @ts-check\n(r) => match(E, r.value, { A: f })', false],
])('in JavaScript, %j misses an arm: %s', (code, isMissing) => {
  project.write({ 'use.js': `${IMPORT} const E = partialEnum\`A, B\`;\n${code}` });
  const message = project.errors('use.js', { options: { stubs: false } });
  expect(message).toEqual(isMissing ? expect.stringContaining('missing an arm for `B`') : undefined);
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
