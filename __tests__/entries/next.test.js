// `withPartialEnum` and its loader, with no Next. toolchains/next.test.js runs them in the real one.
const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { Project } = require('../support/project');

const { withPartialEnum } = nativeRequire('../../next.js');
const LOADER = require.resolve('../../dist/entries/next/loader.js');
const webpackRules = (config) => config.webpack({ module: { rules: ['swc'] } }, {}).module.rules;
const [[GLOB, [RULE]]] = Object.entries(withPartialEnum().turbopack.rules);

describe('withPartialEnum', () => {
  test('adds the loader for both bundlers', () => {
    expect(RULE.loaders).toEqual([LOADER]);
    expect(RULE.condition.content.test('import { Ok } from "partial-enum/macro"')).toBe(true);
    expect(RULE.condition.content.test('// partial-enum/macro is not used here')).toBe(false);

    const [swc, ours] = webpackRules(withPartialEnum());
    expect([swc, ours]).toEqual(['swc', { test: expect.anything(), enforce: 'pre', loader: LOADER }]);
    const names = ['a.js', 'a.jsx', 'a.mjs', 'a.cjs', 'a.ts', 'a.tsx', 'a.mts', 'a.cts'];
    expect([...names, 'a.json', 'a.css'].filter((name) => ours.test.test(name))).toEqual(names);
    expect(GLOB).toBe(`*.{${names.map((name) => name.slice(2))}}`);
  });

  test("keeps the user's settings and Turbopack rules, and does not change their object", () => {
    const svg = { loaders: ['svg-loader'], as: '*.js' };
    const given = Object.freeze({
      basePath: '/shop',
      turbopack: Object.freeze({ root: '/repo', rules: Object.freeze({ '*.svg': svg }) }),
    });
    const config = withPartialEnum(given);
    expect(config).toMatchObject({ basePath: '/shop', turbopack: { root: '/repo' } });
    expect(Object.entries(config.turbopack.rules)).toEqual([
      [GLOB, [RULE]],
      ['*.svg', svg],
    ]);
  });

  test.each([
    [{ loaders: ['theirs'] }, [{ loaders: ['theirs'] }]],
    [
      ['one', 'two'],
      ['one', 'two'],
    ],
  ])("goes before the user's rule %j for the same glob", (theirs, kept) => {
    expect(withPartialEnum({ turbopack: { rules: { [GLOB]: theirs } } }).turbopack.rules).toEqual({
      [GLOB]: [RULE, ...kept],
    });
  });

  test("calls the user's webpack function, and extends what it returns", () => {
    const webpack = jest.fn(() => ({ module: { rules: ['theirs'] } }));
    const [given, context] = [{ name: 'client' }, { dev: true }];
    expect(withPartialEnum({ webpack }).webpack(given, context).module.rules).toEqual([
      'theirs',
      expect.objectContaining({ loader: LOADER }),
    ]);
    expect(webpack.mock.calls).toEqual([[given, context]]);
  });

  test('leaves it to Next to report a webpack function that returns nothing', () => {
    expect(withPartialEnum({ webpack() {} }).webpack({}, {})).toBeUndefined();
  });

  test('takes a function, an async function and a promise', async () => {
    const make = (phase, { defaultConfig }) => ({ env: { phase, ...defaultConfig } });
    const args = ['build', { defaultConfig: { a: 'b' } }];
    for (const config of [
      withPartialEnum(make)(...args),
      await withPartialEnum(async (...given) => make(...given))(...args),
      await withPartialEnum(Promise.resolve(make(...args))),
    ]) {
      expect(config).toMatchObject({ env: { phase: 'build', a: 'b' }, turbopack: { rules: { [GLOB]: [RULE] } } });
      expect(webpackRules(config)).toHaveLength(2);
    }
  });
});

describe('the loader', () => {
  const LIGHT = `import { partialEnum } from 'partial-enum/macro';
export const Light: Light.Factory = partialEnum\`Red, Green, Off(!)\`;`;
  const view = (arms) => `'use client';
import { match } from 'partial-enum/macro';
import { Light } from './light';

export const View = (light: Light) => <b>{match(Light, light, { ${arms} })}</b>;`;
  const ARMS = 'Red: () => stop(), Green: () => go()';

  function run(project, name, { sourceMap = false, given = [] } = {}) {
    const outcome = { dependencies: [] };
    const context = {
      resourcePath: project.path(name),
      sourceMap,
      addDependency: (file) => outcome.dependencies.push(file),
      callback: (error, code, map, meta) => Object.assign(outcome, { error, code, map, meta }),
    };
    nativeRequire(LOADER).default.call(context, project.read(name), ...given);
    return outcome;
  }

  test('expands the macro, and leaves the directive, types and JSX', () => {
    const project = new Project({ 'light.ts': LIGHT, 'view.tsx': view(ARMS) });
    const { error, code, map, dependencies } = run(project, 'view.tsx');
    expect({ error, map, dependencies }).toEqual({ error: null, dependencies: [project.path('light.ts')] });
    expect(code).toMatch(/^'use client';[^]*light: Light[^]*<b>/);
    expect(code).not.toMatch(/partial-enum|match\(/);
  });

  test('maps its output to the source', () => {
    const project = new Project({ 'light.ts': LIGHT, 'view.tsx': view(ARMS) });
    const { code, map } = run(project, 'view.tsx', { sourceMap: true });
    const placeOfGo = (text) => {
      const lines = text.slice(0, text.indexOf('go()')).split('\n');
      return { line: lines.length, column: lines.at(-1).length };
    };
    expect(originalPositionFor(new TraceMap(map), placeOfGo(code))).toMatchObject({
      source: project.path('view.tsx'),
      ...placeOfGo(view(ARMS)),
    });
    expect(map.sourcesContent).toEqual([view(ARMS)]);
  });

  test('fails with the diagnostic and no stack, and still watches the files that it read', () => {
    const project = new Project({ 'light.ts': LIGHT, 'view.tsx': view('Red: () => 1') });
    const { error, code, dependencies } = run(project, 'view.tsx');
    expect(error.message).toMatch(/^1 error from partial-enum\n\n.*view\.tsx:5:\d+: error: .*`Green`/);
    expect(error.stack).not.toContain('loader.js');
    expect({ code, dependencies }).toEqual({ dependencies: [project.path('light.ts')] });
  });

  test('passes any other file through unparsed, with its map', () => {
    const given = [{ version: 3 }, { ast: true }];
    expect(run(new Project({ 'a.js': 'not ( JavaScript' }), 'a.js', { given })).toEqual({
      error: null,
      code: 'not ( JavaScript',
      map: given[0],
      meta: given[1],
      dependencies: [],
    });
  });

  test.each([
    [{}, 'light.enum.gen.ts'],
    [{ babelMacros: { partialEnum: { stubs: 'd.ts' } } }, 'light.enum.gen.d.ts'],
  ])('with the package.json %j, writes %s', (manifest, stub) => {
    const project = new Project({ 'light.ts': LIGHT, 'package.json': JSON.stringify(manifest) });
    run(project, 'light.ts');
    expect(project.files()).toEqual([stub, 'light.ts', 'package.json']);
  });
});
