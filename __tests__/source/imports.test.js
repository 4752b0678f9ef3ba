// Every way to import the macro, through both entries and both Babels.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { compile, evaluate, failure, load, root, run, transform, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const M = "'partial-enum/macro'";
const OK = { tag: 'Ok', value: 1 };

describe.each([
  ['macro', 7],
  ['macro', 8],
  ['plugin', 7],
  ['plugin', 8],
])('the %s on Babel %i', (entry, host) => {
  const settings = { entry, host };
  const typescript = { ...settings, filename: '/virtual/input.ts' };

  test.each([
    ['a name', `import { Ok } from ${M}; export const r = Ok(1);`],
    ['a rename', `import { Ok as good } from ${M}; export const r = good(1);`],
    ['one name twice', `import { Ok, Ok as good } from ${M}; export const r = good(Ok(1).value);`],
    ['a string name', `import { 'Ok' as good } from ${M}; export const r = good(1);`],
    ['two statements', `import { Ok } from ${M}; import { unwrap } from ${M}; export const r = Ok(unwrap(Ok(1)));`],
    ['an import below its use', `export const r = Ok(1); import { Ok } from ${M};`],
    ['no names', `import ${M}; import {} from ${M}; export const r = { tag: 'Ok', value: 1 };`],
    ['a namespace after a name', `import { Err } from ${M}; import * as m from ${M}; export const r = m.Ok(1);`],
    ['require', `const { Ok, Err: bad } = require(${M}), one = 1; exports.r = Ok(bad(one).value);`],
    ['require as a whole', `const m = require(${M}); const { unwrap } = m; exports.r = m['Ok'](unwrap(m.Ok(1)));`],
    ['require in a function', `function f() { const { Ok } = require(${M}); return Ok(1); } exports.r = f();`],
    ['a re-export of the local name', `import { Ok } from ${M}; export { Ok }; export const r = exports.Ok(1);`],
  ])('%s', (_, code) => {
    for (const filename of /^import|^export/.test(code)
      ? ['a.js', 'a.mjs', 'a.ts', 'a.tsx']
      : ['a.js', 'a.cjs', 'a.ts']) {
      expect(run(code, { ...settings, filename: `/virtual/${filename}` }).r).toEqual(OK);
    }
  });

  test('types leave nothing behind', () => {
    const code = `import type { Impl } from ${M};
      import { Ok, Result, type IsUninhabited, partialEnum } from ${M};
      export type { Impl }; export { Result }; export type { AnyFactory } from ${M};
      type Make = typeof Ok; interface X extends Impl<{}> {} class Y implements Impl<{}> {} type P = typeof partialEnum;
      export const r: Result<number, IsUninhabited<1>> = Ok<number>(1);`;
    expect(run(code, typescript)).toEqual({ r: OK });
    expect(compile(`import type { Result } from ${M}; export let r: Result<1, 2>;`, typescript)).toBe('export let r;');
  });

  test('imports that only generated code uses survive the TypeScript preset', () => {
    const code = `${IMPORT} import { A } from 'a'; import { B } from 'b'; import { C } from 'c'; import { d } from 'd';
      export const E = partialEnum\`X(\${A}), ...\${B}\`;
      export const f = (v: unknown) => match(C, v, { X: () => d });`;
    const loaded = compile(code, typescript).match(/(?<=(?:from|import) ['"])\w(?=['"])/g);
    expect([...new Set(loaded)]).toEqual([...'abcd']);
  });

  test('directives, a hashbang and leading comments stay first', () => {
    const code = compile(
      `#!/usr/bin/env node\n'use client';\n/** @license X */\n${IMPORT}\nexport const f = (v) => { 'use server'; return [match(v(), { A: (a) => a + a })]; };`,
      settings,
    );
    expect(code).toMatch(
      /^#!.*\n'use client';\s+\/\*\* @license X \*\/\s+export const f = v => \{\s+'use server';\s+let /,
    );
  });

  test.each([
    [`import partialEnum from ${M};`, 'has no default export', 'by name'],
    [`import { mach } from ${M};`, 'There is no macro `mach`', 'Did you mean `match`?'],
    [`import { Ok } from ${M}; export { Err } from ${M};`, 'cannot be re-exported', 'in each file'],
    [`import { Ok } from ${M}; export * from ${M};`, 'cannot be re-exported', 'in each file'],
    [`const m = require(${M}); console.log(m);`, 'is not a value', 'by name'],
    [`let { Ok } = require(${M}); Ok = 1;`, 'cannot be assigned to', 'another variable'],
    [`const m = require(${M}); [m.Ok] = [1];`, 'cannot be assigned to', 'another variable'],
    [`const m = require(${M}); delete m.Ok;`, 'cannot be assigned to', 'another variable'],
    [`import { partialEnum } from ${M}; partialEnum('A');`, 'is syntax, not a function', 'partialEnum`Name'],
    [`import { tryBlock } from ${M}; [].map(tryBlock);`, 'cannot be passed as a value', 'tryBlock(function* ()'],
    [`import { orReturn } from ${M}; export { orReturn };`, 'cannot be passed as a value', 'yield* orReturn(result)'],
    [`import { Result } from ${M}; Result.Ok(1);`, 'used as a value', 'by name'],
  ])('gives advice for %s', (code, cause, fix) => {
    expect(failure(code, settings)).toMatch(/input\.js:1:\d+: error: /);
    expect(failure(code, settings)).toContain(cause);
    expect(failure(code, settings).split('fix:')[1]).toContain(fix);
  });

  test('a missing filename does not fail the build, or hide a mistake', () => {
    expect(
      run(`${IMPORT} export const E = partialEnum\`A\`;`, { ...settings, filename: null, options: {} }).E.tags,
    ).toEqual(['A']);
    expect(failure(`${IMPORT}\npartialEnum\`A, A\`;`, { ...settings, filename: null })).toContain('unknown file:2:16');
  });

  test("Babel's scopes are right afterwards", () => {
    const seen = {};
    const spy = () => ({
      visitor: {
        ReferencedIdentifier(reference) {
          seen[reference.node.name] = reference.scope
            .getBinding(reference.node.name)
            ?.referencePaths.some(({ node }) => node === reference.node);
        },
      },
    });
    compile(
      `${IMPORT} export const f = (r) => tryBlock(function* () { return Ok(match(yield* orReturn(r()), { A: (a) => a + a })); });`,
      { ...settings, after: [spy] },
    );
    expect(seen).toMatchObject({ r: true, _result: true, _subject: true, a: true, _propagate: true, _noArm: true });
  });
});

test('the plugin takes a namespace import, which babel-plugin-macros cannot', () => {
  const code = `import * as m from ${M}; export const E = m.partialEnum\`A\`;
    export const r: m.Result<1, 2> = m.tryBlock(function* () { return m.Ok(yield* m.orReturn([1].map(m.Ok)[0])); });`;
  expect(run(code, { entry: 'plugin', filename: '/virtual/a.ts' })).toMatchObject({ r: OK, E: { tags: ['A'] } });
});

test('the macro can be imported by a relative path', () => {
  expect(
    run("import { Ok } from './macro.js'; export const r = Ok(1);", { filename: path.join(root, 'a.js') }).r,
  ).toEqual(OK);
});

test('both entries at once compile a file once', () => {
  const code = `${IMPORT} export const E = partialEnum\`A\`, r = unwrap(Ok(E.A));`;
  const plugin = [load(path.join(root, 'babel.js')), { stubs: false }];
  expect(compile(code, { before: [plugin] })).toBe(compile(code));
  expect(compile(code, { after: [plugin] })).toBe(compile(code));
});

test('other macros in the file still expand', () => {
  const project = new Project({
    'two.macro.js': `module.exports = require(${JSON.stringify(require.resolve('babel-plugin-macros'))}).createMacro(
      ({ references, babel }) => references.two.forEach((path) => path.replaceWith(babel.types.numericLiteral(2))));`,
    'imported.js': `${IMPORT} import { two } from './two.macro'; export const f = () => match(Ok(two), { Ok: (n) => n * two });`,
    'required.js': `${IMPORT} export function f() { const { two } = require('./two.macro'); return match(Ok(two), { Ok: (n) => n * two }); }`,
  });
  const babel = { plugins: [load('babel-plugin-macros'), load('@babel/plugin-transform-modules-commonjs')] };
  for (const name of ['imported.js', 'required.js'])
    expect(evaluate(project.transform(name, { babel }).code).f()).toBe(4);
});

describe('code that another tool reads keeps its shape', () => {
  const MATCH = 'match(v, { A(a) { return a; } })';
  const block = (body) => `tryBlock(function* () { return ${body}; })`;

  test.each([
    [`useState(${MATCH})`, 'useState(('],
    [`React.useMemo(g, [${MATCH}])`, 'React.useMemo(g, ['],
    [`css\`a${'$'}{${MATCH}}\``, 'css`a'],
    [block('t`a${yield* orReturn(v)}`'), 't`a'],
    [block('plural(g(), yield* orReturn(v))'), 'plural(g(), '],
    [block("new Worker(new URL('./w.js', import.meta.url), yield* orReturn(v))"), "new Worker(new URL('./w.js'"],
    [
      block('import(/* webpackIgnore: true */ yield* orReturn(v))'),
      /import\(\s*\/\* webpackIgnore: true \*\/\s*v\.value/,
    ],
    [`import(/* webpackIgnore: true */ ${MATCH})`, /import\(\s*\/\* webpackIgnore: true \*\/\s*_matched/],
  ])('%s', (expression, kept) => {
    const imports =
      "import React, { useState } from 'react'; import { css } from 'css'; import { t, plural } from 'text/macro';";
    const code = `${IMPORT} ${imports} export function f(v) { return ${expression}; }`;
    expect(compile(code, { entry: 'plugin' })).toMatch(kept);
  });

  test("Jest's hoisting accepts macros in a mock factory", () => {
    const code = `${IMPORT} jest.mock('./e', () => ({ E: partialEnum\`A\`, all: [1].map(Ok) }));`;
    let made;
    const output = compile(code, { after: [load('babel-plugin-jest-hoist')], commonjs: true });
    evaluate(output, { '@jest/globals': { jest: { mock: (_, factory) => (made = factory()) } } });
    expect([made.E.A, made.all]).toEqual([{ tag: 'A' }, [OK]]);
  });
});

describe.each(['before', 'after'])('with the React Compiler %s the macro', (order) => {
  const code = `${IMPORT} import { useState } from 'react';
    const State = partialEnum\`Idle, Done { count: number }\`;
    export function View({ count }) {
      const [state] = useState(count ? State.Done({ count }) : State.Idle);
      const doubled = mapOk(Ok(count), (n) => n + n);
      const label = match(state, { Idle: () => 'idle', Done({ count }) { if (count > 1) return 'many'; return 'one'; } });
      return <p onClick={() => label}>{label}{match(doubled, { Ok: (n) => <b>{n}</b>, Err: () => null })}</p>;
    }`;

  test.each(['macro', 'plugin'])('the %s gives a component that is memoised and right', (entry) => {
    const presets = [[load('@babel/preset-react'), { runtime: 'automatic' }]];
    const output = compile(code, { entry, [order]: [load('babel-plugin-react-compiler')], presets, commonjs: true });
    const jsx = (type, { children }) => [type, children];
    const sizes = [];
    const { View } = evaluate(output, {
      react: { useState: (value) => [value] },
      'react/jsx-runtime': { jsx, jsxs: jsx },
      'react/compiler-runtime': {
        c: (size) => (sizes.push(size), Array(size).fill(Symbol.for('react.memo_cache_sentinel'))),
      },
    });
    expect([0, 2].map((count) => View({ count }))).toEqual([
      ['p', ['idle', ['b', 0]]],
      ['p', ['many', ['b', 4]]],
    ]);
    expect(sizes).toHaveLength(2);
  });
});

test.each([7, 8])('the plugin declares the files that its checks read, on Babel %i', (host) => {
  const project = new Project({
    'e.js': `${IMPORT} export const E = partialEnum\`A\`;`,
    'barrel.js': "export * from './e.js';",
    'use.js': "import { E } from './barrel.js'; E.A;",
    'other.js': 'export const n = 1;',
  });
  const dependencies = (name) => [
    ...transform(project.read(name), { entry: 'plugin', host, filename: project.path(name) }).externalDependencies,
  ];
  expect(dependencies('use.js')).toEqual([project.path('barrel.js'), project.path('e.js')]);
  expect(dependencies('other.js')).toEqual([]);
});

test.each([7, 8])('a macro is found wherever the syntax allows an expression, on Babel %i', (host) => {
  const code = `${IMPORT}
    @d(Ok(1)) class A extends g(Ok(1)) {
      @d(Ok(1)) field = Ok(1);
      static { Ok(1); }
      [Ok(1).tag]() {}
      constructor(@d(Ok(1)) private a = Ok(1), @d(Ok(1)) public b: 1) { super(); }
      @d(Ok(1)) m(@d(Ok(1)) a, @d(Ok(1)) { c }, @d(Ok(1)) e = 1) {}
    }
    enum E { A = Ok(1).value }
    namespace N { export const a = Ok(1); }
    import(Ok(1).tag, Ok(1));
    export default <any>Ok(1);`;
  const parserOpts = { plugins: ['typescript', 'decorators-legacy'] };
  const output = compile(code, { host, filename: '/virtual/input.ts', babel: { presets: [], parserOpts } });
  expect(output).not.toContain('Ok(');
  expect(output.match(/tag: "Ok"/g)).toHaveLength(code.match(/Ok\(1\)/g).length);
});

test('in the text path, an exported macro keeps the name that it is exported by', () => {
  const project = new Project({
    'a.mjs': `import { Ok, Err, isOk } from ${M}; const own = 1;
      export { Ok, /* kept */ Err as Bad, own, isOk as 'is ok', Err as default };`,
    'use.mjs': "import * as a from './out.mjs'; console.log(Object.keys(a).join(), a.Ok(1).tag, a.Bad(1).tag);",
  });
  project.write({ 'out.mjs': project.cli('expand', 'a.mjs').stdout });
  expect(execFileSync(process.execPath, [project.path('use.mjs')], { encoding: 'utf8' })).toBe(
    'Bad,Ok,default,is ok,own Ok Err\n',
  );
});
