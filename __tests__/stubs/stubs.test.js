// Where stubs go, when they are written, and what is never touched. Their types are proved in types.test.js.
const fs = require('node:fs');
const { load, transform } = require('../support/babel');
const { Project, VERSIONS } = require('../support/project');

const IMPORT = "import { partialEnum } from 'partial-enum/macro';\n";
const TS = `${IMPORT}export const E: E.Factory = partialEnum\`A(string), B\`;\n`;
const JS = `${IMPORT}/** @type {E.Factory} */\nexport const E = partialEnum\`A(string), B\`;\n`;
const stubs = (project) => project.files().filter((name) => name.includes('.enum.gen.'));

test.each([
  ['e.ts', {}, 'e.enum.gen.ts'],
  ['e.tsx', {}, 'e.enum.gen.ts'],
  ['e.mts', {}, 'e.enum.gen.mts'],
  ['e.js', {}, 'e.enum.gen.d.ts'],
  ['e.mjs', {}, 'e.enum.gen.d.ts'],
  ['e.test.ts', {}, 'e.test.enum.gen.ts'],
  ["it's 100%.ts", {}, "it's 100%.enum.gen.ts"],
  ['e.ts', { stubs: 'd.ts' }, 'e.enum.gen.d.ts'],
  ['e.js', { stubs: 'ts' }, 'e.enum.gen.ts'],
  ['src/__tests__/api/e.ts', {}, 'src/__tests__.api.e.enum.gen.ts'],
  ['pages/[id]/index.tsx', {}, 'pages.[id].index.enum.gen.ts'],
  ['src/pages/e.ts', {}, 'src/pages/e.enum.gen.ts'],
])('%s with %j gets %s, with the same bytes from the macro, the plugin and the CLI', (name, options, stub) => {
  const project = new Project({
    [name]: /ts/.test(name.split('.').at(-1)) ? TS : JS,
    'package.json': JSON.stringify({ babelMacros: { partialEnum: options } }),
  });
  const texts = [
    () => project.transform(name),
    () => project.transform(name, { entry: 'plugin', host: 8 }),
    () => project.cli('generate'),
  ].map((write) => {
    write();
    expect(stubs(project)).toEqual([stub]);
    const text = project.read(stub);
    project.remove(stub);
    return text;
  });
  expect(new Set(texts).size).toBe(1);
  expect(texts[0]).not.toContain("'partial-enum");
});

test('src/pages holds routes in a Next project', () => {
  const project = new Project({ 'package.json': '{ "dependencies": { "next": "16" } }', 'src/pages/e.tsx': TS });
  project.transform('src/pages/e.tsx');
  expect(stubs(project)).toEqual(['src/pages.e.enum.gen.ts']);
});

test('several enums and several imports give one whole stub, and an enum in a function gives none', () => {
  const project = new Project({
    'e.ts': `${TS}import { partialEnum as again } from 'partial-enum/macro';\nconst F = again\`C\`;\nfunction f() { const Inner = again\`D\`; }`,
    'inner.ts': `${IMPORT}function f() { const Inner = partialEnum\`D\`; }`,
  });
  project.transform('e.ts');
  project.transform('inner.ts');
  expect(stubs(project)).toEqual(['e.enum.gen.ts']);
  expect(project.read('e.enum.gen.ts').match(/namespace \w+/g)).toEqual(['namespace E', 'namespace F']);
});

test('a stub is written only on change, and removed with its last enum', () => {
  const project = new Project({ 'e.ts': TS });
  const identity = () => {
    project.transform('e.ts');
    const { ino, mtimeMs } = fs.statSync(project.path('e.enum.gen.ts'));
    return [ino, mtimeMs];
  };
  const first = identity();
  expect(identity()).toEqual(first);
  project.write({ 'e.ts': TS.replace('B`', 'C`') });
  expect(identity()[0]).not.toBe(first[0]);
  expect(project.read('e.enum.gen.ts')).toContain("'C'");

  project.write({ 'e.ts': TS.replace('B`', 'A`') });
  expect(project.errors('e.ts')).toContain('Duplicate');
  expect(project.read('e.enum.gen.ts')).toContain("'C'");

  project.write({ 'e.ts': IMPORT });
  project.transform('e.ts');
  expect(project.files()).toEqual(['e.ts', 'package.json']);
});

test('a file without the header is never replaced or deleted', () => {
  const mine = { 'e.enum.gen.ts': '// mine', 'e.enum.gen.d.ts': '// mine', 'gone.enum.gen.ts': '// mine' };
  const project = new Project({ 'e.ts': TS, ...mine });
  expect(project.errors('e.ts')).toBeUndefined();
  expect(project.cli('generate')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('e.enum.gen.ts is not a generated file'),
  });
  for (const name of Object.keys(mine)) expect(project.read(name)).toBe('// mine');
});

test("one source does not take another's stub, unless that source is gone", () => {
  const project = new Project({ 'e.ts': TS, 'e.tsx': TS.replace('B`', 'C`') });
  project.transform('e.ts');
  project.transform('e.tsx');
  expect(project.read('e.enum.gen.ts')).toContain("'B'");
  expect(project.cli('check').stdout).toContain('is already the stub of e.ts');
  project.remove('e.ts');
  expect(project.cli('generate').status).toBe(0);
  expect(project.read('e.enum.gen.ts')).toContain("'C'");
});

test('nothing is written in node_modules, with stubs off, or for a file that is no module', () => {
  const project = new Project({ 'node_modules/lib/e.ts': TS, 'e.ts': TS, 'page.vue': JS });
  project.transform('node_modules/lib/e.ts');
  project.transform('e.ts', { options: { stubs: false } });
  project.transform('page.vue');
  expect([project.has('node_modules/lib/e.enum.gen.ts'), stubs(project)]).toEqual([false, []]);
});

test('a folder that cannot be written does not fail the build', () => {
  const project = new Project({ 'e.ts': TS, 'taken.ts': TS, 'taken.enum.gen.ts/file': '' });
  expect(project.errors('e.ts', { filename: project.path('missing/e.ts') })).toBeUndefined();
  expect(project.errors('e.ts', { filename: project.path('e.ts/e.ts') })).toBeUndefined();
  expect(project.errors('taken.ts')).toBeUndefined();

  // Permissions do not stop root, so the refusal is made where the system would make it.
  const write = jest.spyOn(load('fs'), 'writeFileSync').mockImplementation(() => {
    throw new Error('EROFS');
  });
  const warn = jest.spyOn(load('process').stderr, 'write').mockReturnValue(true);
  const errors = project.errors('e.ts');
  const warnings = warn.mock.calls.flat();
  for (const spy of [write, warn]) spy.mockRestore();
  expect([errors, project.has('e.enum.gen.ts')]).toEqual([undefined, false]);
  expect(warnings).toEqual([expect.stringContaining('warning: Cannot update e.enum.gen.ts: EROFS')]);
});

test('a stub keeps the imports that an earlier tool stripped from the code', () => {
  const project = new Project({ 'e.ts': `import type { Id } from './id.js';\n${TS.replace('string', 'Id')}` });
  project.transform('e.ts', { before: [load('@babel/plugin-transform-typescript')] });
  expect(project.read('e.enum.gen.ts')).toContain("import type { Id } from './id.js';");
  expect(project.cli('check').status).toBe(0);
});

test('a part of a file, under a query, does not take the rest out of its stub', () => {
  const project = new Project({ 'e.ts': TS });
  const babel = { parserOpts: { plugins: ['typescript'] } };
  transform(IMPORT, { filename: `${project.path('e.ts')}?split=1`, options: {}, babel });
  expect([project.files(), project.cli('check').status]).toEqual([['e.enum.gen.ts', 'e.ts', 'package.json'], 0]);
});

test.each(['macro', 'plugin'])('the %s sees the option corrected, and changed, with no restart', (entry) => {
  const project = new Project({ 'e.ts': TS });
  const build = (name, text) => {
    project.write({ [name]: text });
    return project.errors('e.ts', { entry }) ?? stubs(project);
  };
  expect(build('package.json', '{ "babelMacros": { "partialEnum": { "stubs": "dts" } } }')).toContain(
    'cannot be "dts"',
  );
  expect(build('package.json', '{ "babelMacros": { "partialEnum": { "stubs": "d.ts" } } }')).toEqual([
    'e.enum.gen.d.ts',
  ]);
  expect(build('package.json', '{}')).toEqual(['e.enum.gen.ts']);
  expect(build('babel-plugin-macros.config.js', 'module.exports = {')).toMatch(
    /e\.ts:1:1: error: The macro config does not load/,
  );
  expect(build('babel-plugin-macros.config.js', "exports.partialEnum = { stubs: 'd.ts' };")).toEqual([
    'e.enum.gen.d.ts',
  ]);
});

describe.each(VERSIONS)('on tsc %s', (version) => {
  test.concurrent(
    'a payload that is misspelt or not exported is an error, even where a global has its name',
    async () => {
      const project = new Project({
        'e.ts': `${IMPORT}interface Date { mine: true }\nexport interface At { offset: number }\nclass Local {}
        export const E: E.Factory = partialEnum\`A(Date), B(Strnig), C(\${Local}), #[error("{ofset}")] D(Readonly<At>)\`;`,
        'j.js': `${IMPORT}class Local {}\n/** @type {J.Factory} */\nexport const J = partialEnum\`A(Local)\`;\nJ.A(new Local());`,
      });
      expect([project.errors('e.ts'), project.errors('j.js')]).toEqual([undefined, undefined]);
      const text = (await project.tsc(version, { allowJs: true, checkJs: true })).map((error) => error.text).join('\n');
      for (const part of [
        "declares 'Date' locally, but it is not exported",
        "declares 'Local' locally",
        "Cannot find name 'Strnig'",
        "'ofset' does not exist",
        'Export Local from j.js',
      ]) {
        expect(text).toContain(part);
      }
      expect(project.cli('check').stdout).toMatch(/e\.ts:5:\d+: warning: `Date` is not exported[^]*fix: Export `Date`/);
    },
  );

  test.concurrent(
    'stubs type JavaScript, moved files, other modules, cycles between files and hostile text',
    async () => {
      const project = new Project({
        'plain.js': JS,
        'module.mjs': JS,
        'common.cts': TS,
        'id.ts': 'export default interface Id { id: 1 }',
        '__tests__/deep/moved.ts': `import type Id from '../../id.js';\n${TS.replace('string', 'Id')}`,
        'expr.ts': `import type { Stmt } from './stmt.js';\n${IMPORT}export const Expr: Expr.Factory = partialEnum\`Do(Stmt), End\`;`,
        'stmt.ts': `import type { Expr } from './expr.js';\n${IMPORT}export const Stmt: Stmt.Factory = partialEnum\`Eval(Expr)\`;`,
        'text.ts': `${IMPORT}export const Text: Text.Factory = partialEnum\`
        /// */ export const evil = 1; /* \\\` \\\${x}
        /// @ts-expect-error
        A('\\'; }' | "\u2028" | '// x'), /** @ts-expect-error */ B\`;`,
        'node_modules/lib/package.json': '{ "name": "lib", "types": "index.d.ts" }',
        'node_modules/lib/index.js': '',
        'node_modules/lib/index.d.ts': `export declare const Lib: Lib.Factory; export type Lib<A = 1, B = 1> = ([A] extends [never] ? never : { tag: 'A' }) | { tag: 'B' };
        export declare namespace Lib { type Only<K> = Extract<Lib, { tag: K }>; type Without<K> = Exclude<Lib, { tag: K }>;
        interface Factory { A: { tag: 'A' }; B: { tag: 'B' }; debug: (value: Lib) => string } }`,
        'opaque.ts': `import { Lib } from 'lib';\n${IMPORT}
        export const Less: Less.Factory = partialEnum\`\${Lib} without A\`, Flags: Flags.Factory = partialEnum\`\${Lib}<!, _>\`;
        export const More: More.Factory = partialEnum\`...\${Less}, C(number)\`;`,
        'use.mts': [
          "import { E as A } from './plain.js'; import { E as B } from './module.mjs'; import { E as C } from './common.cjs';",
          "import { E as D } from './__tests__/deep/moved.js'; import { Expr } from './expr.js'; import { Stmt } from './stmt.js';",
          "import { Text } from './text.js'; import { Less, More, Flags } from './opaque.js';",
          "const fine: [A, B, C, D, Expr, Text, Less, Flags, More.Without<'B'>, string] = [A.B, B.A(''), C.B, D.A({ id: 1 }), Expr.Do(Stmt.Eval(Expr.End)), Text.A(\"'; }\"), Less.B, Flags.B, More.C(1), Less.debug(Less.B)];",
          'A.A(1);',
          'B.A(1);',
          'D.A({ id: 2 });',
          'Less.A;',
          'More.C("");',
        ].join('\n'),
      });
      expect(project.cli('generate').status).toBe(0);
      const errors = await project.tsc(version, { allowJs: true, checkJs: true, skipLibCheck: false });
      expect(errors.map(({ file, line, text }) => (file === 'use.mts' ? line : text))).toEqual([5, 6, 7, 8, 9]);
      expect(project.read('text.enum.gen.ts')).toContain('* *\\/ export const evil = 1; /* ` ${x}');
    },
  );

  test.concurrent('a JavaScript stub takes JSDoc types, and a misspelt one does not become any', async () => {
    const project = new Project({
      'id.ts': 'export interface Id { id: 1 }',
      'e.js': [
        `${IMPORT}/** @import { Id as Key } from './id.js' */ /** @typedef {{ next?: E }} Link */`,
        '/** @type {E.Factory} */ export const E = partialEnum`A(Key), B(Link), C(Strnig[]), D(PropertyKey)`;',
        "E.A({ id: 1 }); E.B({ next: E.D('fine') });",
        'E.A({ id: 2 });',
        'E.B({ next: 1 });',
        "E.C(['text']);",
      ].join('\n'),
    });
    project.transform('e.js');
    const errors = await project.tsc(version, { allowJs: true, checkJs: true });
    // TypeScript 4.9 knows no `@import`, but the stub does not need it to.
    expect(errors.map(({ line }) => line)).toEqual([5, 6, 7]);
    expect(errors[2].text).toContain('Cannot find the type Strnig');
  });

  test.concurrent('2,000 variants type-check', async () => {
    const tags = Array.from({ length: 2000 }, (_, index) => `V${index}`);
    const project = new Project({
      'e.ts': `${IMPORT}export const E: E.Factory = partialEnum\`${tags.map((tag) => `${tag}(number)`)}\`;\nconst a: E.Without<'V0'> = E.V1999(1);\nconst b: E<never> = E.V0(1);`,
    });
    project.transform('e.ts');
    expect((await project.tsc(version)).map(({ line }) => line)).toEqual([4]);
  });
});

test('a stub in the first published format is still recognised, and refreshed in place', () => {
  const stored = fs.readFileSync(require.resolve('../fixtures/formats/stub-1.txt'), 'utf8');
  const project = new Project({ 'e.ts': TS.replace('B`', 'B, C`'), 'e.enum.gen.ts': stored });
  expect(project.cli('generate')).toMatchObject({ status: 0, stdout: 'Wrote e.enum.gen.ts\n' });
});
