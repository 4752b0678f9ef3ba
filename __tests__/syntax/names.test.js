// TypeScript's own kinds of name, beside the macros'. Each program runs as `tsc` compiles it with plain functions.
const { compile, core, evaluate, load, run, IMPORT } = require('../support/babel');
const { assertBindingsKept } = nativeRequire('./bindings');
const reference = require('../support/reference');

const ts = load('typescript');
const { Compiler } = core('compiler');
const compiler = new Compiler({ read() {}, resolve() {}, config: () => ({ options: { stubs: false } }) });
const viaTsc = (text) =>
  evaluate(
    ts.transpileModule(text, {
      compilerOptions: { module: 'commonjs', target: 'es2022', experimentalDecorators: true },
    }).outputText,
    {
      'partial-enum/macro': reference,
    },
  ).got;
const OK = (value) => ({ tag: 'Ok', value });

describe.each([
  ['enum Mask { Ok = 1, Err = 2, Any = Ok | Err } export const got = Mask.Any;', 3],
  [
    'enum K { _subject = 5, undefined = 6, B = match(Ok(1), { Ok: (n) => n + n }) + _subject, C = Ok().value ?? 1 } export const got = [K.B, K.C];',
    [7, 1],
  ],
  ['namespace Http { export const Ok = 200 } import Fine = Http.Ok; export const got = Fine;', 200],
  [
    'namespace Api { export namespace Ok { export type Body = string } export const done = Ok(2) } export const got = Api.done;',
    OK(2),
  ],
  [
    'namespace Api.Ok { export const code = 200, same = Ok.code } export const got = [Api.Ok.same, Ok(1)];',
    [200, OK(1)],
  ],
  [
    'type Ok = 1; interface Err {} namespace match { export type A = 1 } export const got = match(Ok(1), { Ok });',
    OK(1),
  ],
  ['enum A { Ok = 4 } enum A { B = Ok + 1 } export const got = A.B;', 5, 'tsc'],
  ['namespace N { export const Ok = 1 } namespace N { export const b = Ok + 1 } export const got = N.b;', 2, 'tsc'],
  ['namespace N.Ok { export const a = 1 } namespace N { export const b = Ok.a } export const got = N.b;', 1, 'tsc'],
  ["import * as m from 'partial-enum/macro'; import good = m.Ok; export const got = good(1);", OK(1), 'tsc'],
])('%s', (body, expected, only) => {
  const text = `${IMPORT}\n${body}`;

  test('means what it does to tsc', () => {
    expect(viaTsc(text)).toEqual(expected);
    expect(viaTsc(compiler.compile({ path: '/a.ts', text }).code)).toEqual(expected);
    assertBindingsKept(text, '/a.ts');
  });

  // Babel's own transform does not merge declarations.
  if (only) return;
  test.each([
    ['macro', 7],
    ['plugin', 7],
    ['plugin', 8],
  ])('and under the %s on Babel %i', (entry, host) => {
    expect(run(text, { filename: '/virtual/a.ts', entry, host }).got).toEqual(expected);
  });
});

test('the assertion about bindings can fail', () => {
  const { Names } = core('expand/names');
  const local = jest.spyOn(Names.prototype, 'local').mockImplementation((hint) => `_${hint}`);
  const text = `${IMPORT} const _subject = 1; export const f = () => match(g(), { A: () => _subject, B: () => 2 });`;
  expect(() => assertBindingsKept(text)).toThrow('has another binding than it had');
  local.mockRestore();
});

test('in a script, a function in a block hides a macro from the whole function around it', () => {
  const text =
    "const { Ok } = require('partial-enum/macro'); function f() { { function Ok() { return 'own'; } } return Ok(1); } exports.got = [f(), Ok(1)];";
  expect(evaluate(compile(text, { babel: { sourceType: 'script' } })).got).toEqual(['own', OK(1)]);
});

test.each(['m() {}', 'static m() {}', 'get m() { return 1; }', 'm = 1;'])(
  'a block can propagate from the decorator of `%s`',
  (member) => {
    const text = `${IMPORT} export const got = [Ok('/'), Err(1)].map((r) => tryBlock(function* () {
    const seen = []; const route = (path) => () => void seen.push(path);
    class A { @route(yield* orReturn(r)) ${member} }
    return Ok(seen);
  }));`;
    expect(viaTsc(compiler.compile({ path: '/a.ts', text }).code)).toEqual([OK(['/']), { tag: 'Err', value: 1 }]);
  },
);

describe('a file stays a module, and strict, when our import was all that made it one', () => {
  const sourceType = (code) => load('@babel/parser').parse(code, { sourceType: 'unambiguous' }).program.sourceType;
  test.each([
    ['a.ts', `${IMPORT} const r = Ok(1);`],
    ['a.ts', "import type { Result } from 'partial-enum/macro'; let r: Result<1, 1>;"],
    ['a.ts', `${IMPORT} import type { A } from './a.js'; const r: A = Ok(1);`],
    ['a.js', `${IMPORT} const r = Ok(1);`],
  ])('%s: %s', (name, text) => {
    for (const entry of ['macro', 'plugin'])
      expect(sourceType(compile(text, { filename: `/virtual/${name}`, entry }))).toBe('module');
    expect(ts.isExternalModule(ts.createSourceFile(name, compiler.compile({ path: `/${name}`, text }).code, 99))).toBe(
      true,
    );
  });

  test('one that goes on to use CommonJS keeps that', () => {
    expect(evaluate(compile(`${IMPORT} module.exports = Ok((function () { return this; })());`))).toEqual(
      OK(undefined),
    );
  });

  test('a script stays a script', () => {
    expect(sourceType(compile("const { Ok } = require('partial-enum/macro'); Ok(1);"))).toBe('script');
  });
});
