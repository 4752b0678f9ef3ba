// Files that never import the macro are passed over by their text. That must never hide a mistake.
const fc = require('fast-check');
const { core, load, root, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const { Session } = core('entries/bundlers/session');
const FILES = {
  'e.ts': `${IMPORT}\nexport const E: E.Factory = partialEnum\`A, B(!)\`;\nexport default E;`,
  'barrel.ts': "export * from './cycle.js';",
  'cycle.ts': "export * from './barrel.js';\nexport { E } from './e.js';",
  'alias.ts': "import { E } from './e.js';\nexport const F = E;",
  'tools.ts': 'export function call() {}\nexport const limits = { width: 1 };',
};
const bundle = (project, name, session = new Session({ stubs: false })) =>
  session.transform(project.path(name), project.read(name));

test.each([
  "import { E } from './e.js'; E.B;",
  "import { E } from './barrel.js'; E.B;",
  "import { F } from './alias.js'; F.B;",
  "import { E as $ } from /* here */ './e.js'; $.B;",
  'import D from"./e.js"; D\n.B;',
  "import * as all from './barrel.js'; all.E.B;",
  "import { E } from './e.js'; const G = E; G.B;",
  "import { E } from './e.js'; const { B } = E;",
  "import { call } from './tools.js'; import { E } from './e.js'; call(E.B);",
  "import type { E } from './e.js'; type T = E.Only<'B'>;",
  "import { E } from './e.js'; const G = E, H = 1; G.B;",
  "import { E as call } from './e.js'; use(call, 1); (call).B;",
  "import D, { E, } from './e.js'; use(1, E); D.B;",
  "const { E } = require(\n'./e.js'); E.B;",
])('%j is refused', (text) => {
  const project = new Project({ ...FILES, 'use.ts': text });
  const expected = project.diagnose('use.ts').map(({ message }) => message);
  expect(expected).toEqual([expect.stringContaining('`B`')]);
  expect(bundle(project, 'use.ts').errors.map(({ message }) => message)).toEqual(expected);
  expect(project.errors('use.ts', { entry: 'plugin' })).toContain(expected[0]);
});

test.each([
  ["export type Small = E.Only<'A' | 'C'>;", "import type { Small } from './m.js'; export const f = (): Small => E.D;"],
  ['export const Same: E.Factory = E;', "import { Same } from './m.js'; Same.B;"],
])('the importers of a file with only %j are checked', (line, use) => {
  const project = new Project({
    'e.ts': `${IMPORT}\nexport const E: E.Factory = partialEnum\`A, B(!), C, D\`;`,
    'm.ts': `import { E } from './e.js';\n${line}`,
    'use.ts': `${use.includes('E.D') ? "import { E } from './e.js'; " : ''}${use}`,
  });
  expect(project.errors('use.ts', { entry: 'plugin' })).toMatch(/disable/);
  expect(bundle(project, 'use.ts').errors).toHaveLength(1);
  expect(project.cli('check', 'use.ts').status).toBe(1);
});

describe('every verdict is the same with the shortcuts and without them', () => {
  const ROOT = `import { partialEnum, type Result } from 'partial-enum/macro';
export const X: X.Factory = partialEnum\`A, B(!), C\`;`;
  /** A comment that makes each test on the text say yes. */
  const DEFEAT = "\n// partialEnum 'partial-enum/macro'\n";
  /** Ways to take `X` from the file `@`, and what it is then called. */
  const TAKE = [
    ["import { X } from '@';", 'X'],
    ["import { X as Y } from '@';", 'Y'],
    ['import{X as $y,}from"@"', '$y'],
    ["import { /* from 'a' */ X as Y } from /* b */ '@';", 'Y'],
    ["import { X as \\u0059 } from '@';", 'Y'],
    ["import { X as é } from '@';", 'é'],
    ["import { 'X' as Y } from '@';", 'Y'],
    ["import type { X as Y } from '@';", 'Y'],
    ["import { type X as Y } from '@';", 'Y'],
    ["import * as all from '@';", 'all.X'],
    ["import all = require('@');", 'all.X'],
    ["const { X: Y } = require('@');", 'Y'],
    ['const all = require(`@`);', 'all.X'],
    ["import { X as Z } from '@'; const Y = Z;", 'Y'],
    ["import { X as Z } from '@'; const Y = (Z as typeof Z)!;", 'Y'],
    ["import * as all from '@'; const { X: Y } = all;", 'Y'],
    ["import * as all from '@'; import Y = all.X;", 'Y'],
    ['', "import('@').X"],
    ['', "require('@').X"],
  ];
  /** Ways to export `#` as `X`. */
  const GIVE = [
    'export const X = #;',
    'export const X: #.Factory = #;',
    'export const other = 1, X = (0, #);',
    'export const X = /* same */ # satisfies object;',
    'export const X = <typeof #>#;',
    'export const { X } = { X: # };',
    'const kept = #; export { kept as X };',
    'export type X = #;',
    "export type X = #.Only<'A'>;",
    "export type X<T = 1> =\n  | #.Without<'C'>;",
    'export declare const X: #.Factory;',
    'export import X = #;',
    'exports.X = #;',
    'module.exports = { X: # };',
    'export function X() { return #; }',
    'export class Other {} export const X = #;',
  ];
  const PASS = [
    "export * from '@';",
    "export { X } from '@';",
    "export type { X } from '@';",
    "module.exports = require('@');",
  ];
  const USE = [
    '#.B;',
    'call(#.B);',
    '#.A();',
    '#\n  .Z;',
    '#?.B;',
    'const { B } = #;',
    "type T = #.Only<'B'>;",
    'export const f = (): # => First.C;',
    'export function g(): # { return First.C; }',
    'export const h = (): Promise<#> => Promise.resolve(First.C);',
    '#.A;',
  ];
  const around = (lines) =>
    fc
      .tuple(fc.constantFrom(...TAKE), fc.constantFrom(...lines))
      .map(([[take, name], line]) => `${take}\n${line.replaceAll('#', () => name)}`);
  const projects = fc.tuple(
    fc.array(fc.oneof(around(GIVE), around(GIVE), fc.constantFrom(...PASS)), { maxLength: 2 }),
    around(USE),
  );

  function verdicts(project, folder, files) {
    project.write(Object.fromEntries(files.map((text, at) => [`${folder}/m${at}.ts`, text])));
    const name = `${folder}/m${files.length - 1}.ts`;
    const session = new Session({ stubs: false });
    const said = (found) =>
      found.filter(({ code }) => code !== 'syntax').map(({ code, span }) => `${code}:${span.start.index}`);
    const file = project.path(name);
    return {
      bundler: said(session.transform(file, project.read(name))?.errors ?? []),
      check: said(session.compiler.mayConcern(file) ? session.compiler.diagnose(file) : []),
      babel: project.errors(name, { entry: 'plugin' })?.match(/:\d+:\d+: error: .*/g) ?? [],
    };
  }

  test('on random chains of files', () => {
    const project = new Project();
    let [runs, refused] = [0, 0];
    fc.assert(
      fc.property(projects, ([between, use]) => {
        const last = use.includes('First') ? `import { X as First } from './m0.js'; ${use}` : use;
        const files = [ROOT, ...between, last].map((text, at) => text.replaceAll('@', `./m${at - 1}.js`));
        const quick = verdicts(project, `quick${++runs}`, files);
        expect(quick).toEqual(
          verdicts(
            project,
            `slow${runs}`,
            files.map((text) => text + DEFEAT),
          ),
        );
        if (quick.bundler.length > 0) refused++;
      }),
      { seed: 1, numRuns: 500 },
    );
    expect(refused).toBeGreaterThan(40);
  });
});

test('a file that leads to no enum is not parsed, and is checked once it does', () => {
  const project = new Project({ ...FILES, 'use.ts': "import { limits } from './tools.js'; limits.B;" });
  const session = new Session({ stubs: false });
  const parse = jest.spyOn(session.compiler.files, 'source');
  expect(bundle(project, 'use.ts', session)).toMatchObject({
    errors: [],
    isExpanded: false,
    dependencies: new Set([project.path('tools.ts')]),
  });
  expect(parse).not.toHaveBeenCalled();
  project.write({ 'tools.ts': "export { E as limits } from './e.js';" });
  session.start(false);
  expect(bundle(project, 'use.ts', session).errors).toHaveLength(1);
});

describe('the Babel plugin passes over a file that leads to no enum', () => {
  const USE = "import * as all from './outer.js'; all.limits.B;";
  const ALIAS = "export { E as limits } from './e.js';";
  const start = (files) => {
    const project = new Project({ ...FILES, 'outer.ts': "export * from './inner.js';", 'use.ts': USE, ...files });
    expect(project.errors('use.ts', { entry: 'plugin' })).toBeUndefined();
    return project;
  };

  test.each([
    ['edited', { 'inner.ts': 'export const limits = {};' }, (project) => project.write({ 'inner.ts': ALIAS })],
    ['made', {}, (project) => project.write({ 'inner.ts': ALIAS })],
    [
      'replaced',
      { 'inner.js': 'export const limits = {};' },
      (project) => (project.remove('inner.js'), project.write({ 'inner.ts': ALIAS })),
    ],
  ])('until a file on the way is %s', (_, files, change) => {
    const project = start(files);
    change(project);
    expect(project.errors('use.ts', { entry: 'plugin' })).toContain('`B` is disabled');
  });
});

test('a file that was parsed for its exports is not parsed again to be compiled, but only once', () => {
  const project = new Project({ ...FILES, 'use.ts': "import { E } from './e.js'; E.A;" });
  const session = new Session({ stubs: false });
  bundle(project, 'use.ts', session);
  expect([...session.compiler.files.spares.keys()]).toEqual([project.path('e.ts')]);
  const [first, second] = [0, 1].map(() => bundle(project, 'e.ts', session).code);
  expect([session.compiler.files.spares.size, second]).toEqual([0, first]);
});

test('printing keeps the parentheses that V8 needs, also far from any macro', () => {
  const project = new Project({ 'a.js': `${IMPORT} Ok(1); let x; result = Array.of({ a: 1 }, ([x] = [2]));` });
  const scope = {};
  load('node:vm').runInNewContext(bundle(project, 'a.js').code.replace('export {};', ''), scope);
  expect(JSON.stringify(scope.result)).toBe('[{"a":1},[2]]');
});

test('a file that does not parse is left to the bundler, unless it imports the macro', () => {
  const project = new Project({ ...FILES, 'a.ts': "import { E } from './e.js'; E.;", 'b.ts': `${IMPORT} Ok(;` });
  expect([bundle(project, 'a.ts').errors, bundle(project, 'b.ts').errors]).toMatchObject([[], [{ code: 'syntax' }]]);
});

test('one instance of the Babel plugin gives each file its own dependencies', async () => {
  const project = new Project({
    ...FILES,
    'a.js': "import { E } from './e.js'; E.A;",
    'b.js': "import { limits } from './tools.js'; limits.width;",
  });
  const plugins = [load(`${root}/babel.js`)];
  const transform = (name) =>
    load('@babel/core').transformFileAsync(project.path(name), { plugins, configFile: false, babelrc: false });
  const results = await Promise.all(['a.js', 'b.js', 'a.js'].map(transform));
  expect(results.map(({ externalDependencies }) => [...externalDependencies])).toEqual(
    ['e.ts', 'tools.ts', 'e.ts'].map((name) => [project.path(name)]),
  );
});

test('the Babel plugin does not trust a tree that another has had first', () => {
  const project = new Project({ ...FILES, 'use.ts': `${IMPORT} import { E } from './e.js'; Ok(1); E.B;` });
  const dropsLast = () => ({ visitor: {}, pre: (file) => void file.path.node.body.pop() });
  expect(project.errors('use.ts', { entry: 'plugin', before: [dropsLast] })).toContain('`B` is disabled');
});
