// The run-time helpers: inlined and shared. toolchains/support/shared-helpers.js has them in real bundlers.
const vm = require('node:vm');
const { compile, core, evaluate, failure, load, run, IMPORT } = require('../support/babel');
const { expandText } = require('../support/bindings');
const { Project } = require('../support/project');

const { GLOBALS, sharedModule } = core('expand/helpers');
const SHARED = { stubs: false, helpers: 'shared' };
const MODULES = { 'partial-enum/helpers': load('../../helpers.js') };
const CHAIN = 'export const load = (get) => unwrap(mapOk(andThen(tryAsync(get, String), (n) => Ok(n)), (n) => n + 1));';

test('a helper names only other helpers, and globals that the compiler can reach when they are shadowed', () => {
  const { globals } = core('syntax/binder').bind(core('syntax/parse').parseSource({ text: sharedModule() }).program);
  expect([...globals].sort()).toEqual([...GLOBALS].sort());
});

test('the shared modules keep to ES2018, and hold every helper in both formats', () => {
  const [{ text }] = load('esbuild').buildSync({
    stdin: { contents: "export * from 'partial-enum/helpers';", resolveDir: new Project().root },
    bundle: true,
    format: 'cjs',
    write: false,
  }).outputFiles;
  const names = sharedModule()
    .match(/(?<=^export (?:async )?function )\w+/gm)
    .sort();
  expect([evaluate(text), MODULES['partial-enum/helpers']].map((all) => Object.keys(all).sort())).toEqual([
    names,
    names,
  ]);
  expect(() => load('espree').parse(text, { ecmaVersion: 2018 })).not.toThrow();
});

test('an async chain of four macros brings six helpers', () => {
  expect(
    compile(`${IMPORT} ${CHAIN}`)
      .match(/(?<=^function )\w+/gm)
      .sort(),
  ).toEqual(['_describe', '_fail', '_later', '_step', '_tryAsync', '_unwrap']);
});

describe.each([
  ['the macro', (text, filename) => compile(text, { options: SHARED, filename })],
  ['the plugin', (text, filename) => compile(text, { options: SHARED, entry: 'plugin', filename })],
  ['the text path', (text, filename) => expandText(text, filename, { overrides: SHARED })],
])('with shared helpers, %s', (_, expand) => {
  const exportsOf = (code, modules) =>
    evaluate(compile(code, { entry: null, commonjs: true }), { ...MODULES, ...modules });

  test('imports them, under names that the file does not use', async () => {
    const code = expand(`${IMPORT} const _step = 1, Promise = 2; ${CHAIN}`);
    expect([code.match(/partial-enum\/\w+/g), code.includes('function')]).toEqual([['partial-enum/helpers'], false]);
    expect(await exportsOf(code).load(() => 1)).toBe(2);
  });

  test('imports nothing where no helper is called', () => {
    expect(expand(`${IMPORT} export const one = Ok(1);`)).not.toContain('import');
  });

  test('keeps directives and pragmas on top, and its import before all others', () => {
    const code = expand(`'use client';\n/** @jsx h */\nimport h from './h.js'\n${IMPORT}\n${CHAIN}`);
    expect(code).toMatch(
      /^'use client';\s+\/\*\* @jsx h \*\/\nimport \{.*\} from "partial-enum\/helpers";\nimport h from '\.\/h\.js'/,
    );
  });

  test('serves a function that a cycle calls before its file has run', () => {
    const code = expand(`import './cycle.js'; ${IMPORT} export function early() { return unwrap(Ok(1)); }`);
    const [module, seen] = [{}, []];
    const require = (name) => (name === './cycle.js' ? seen.push(module.early()) : MODULES[name]);
    new Function('exports', 'require', compile(code, { entry: null, commonjs: true }))(module, require);
    expect(seen).toEqual([1]);
  });

  test.each([
    "const { Ok, unwrap } = require('partial-enum/macro');",
    "import { Ok, unwrap } from 'partial-enum/macro';",
  ])('leaves CommonJS its own: %s', (head) => {
    expect(evaluate(expand(`${head} module.exports = unwrap(Ok(1));`))).toBe(1);
  });
});

test('`expand` takes the option from its flag, or else from the config', () => {
  const project = new Project({
    'package.json': '{ "babelMacros": { "partialEnum": { "helpers": "shared" } } }',
    'a.js': `${IMPORT} ${CHAIN}`,
  });
  expect(project.cli('expand', 'a.js').stdout).toContain('partial-enum/helpers');
  expect(project.cli('expand', 'a.js', '--helpers', 'inline').stdout).toContain('function _step');
  expect(project.cli('expand', 'a.js', '--helpers', 'all')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('inline or shared'),
  });
});

test('a wrong value of the option is a located error', () => {
  expect(failure(`${IMPORT} Ok();`, { options: { helpers: true } })).toMatch(
    /input\.js:1:1: error: .*`helpers` cannot be true[^]*Use 'inline' or 'shared'/,
  );
});

describe("unwrap's message shows", () => {
  const { thrower } = run(`${IMPORT} export const thrower = (error) => () => unwrap(Err(error));`);
  const cyclic = (made) => Object.assign(made, { value: made });
  test.each([
    ['nothing', undefined, 'undefined'],
    ['a symbol', Symbol('s'), 'Symbol(s)'],
    ['a variant with no payload', { tag: 'Done', value: undefined }, 'Done'],
    ['an object that only has a tag among its fields', { tag: 'div', id: 1 }, '{"tag":"div","id":1}'],
    ['an error of another realm', { tag: 'Io', value: vm.runInNewContext("new Error('gone')") }, 'Io(gone)'],
    ['an object with a text of its own', new URL('file:///a'), 'file:///a'],
    ['a list of objects', [{ a: 1 }], '[{"a":1}]'],
    ['an object with no prototype', Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
    ['an object that JSON refuses', { size: 1n }, '[object Object]'],
    ['an object with a field named stack', { stack: [1] }, '{"stack":[1]}'],
    ['a variant that holds itself', cyclic({ tag: 'A' }), `${'A('.repeat(8)}[object Object]${')'.repeat(8)}`],
  ])('%s', (_, error, text) => {
    expect(thrower(error)).toThrow(expect.objectContaining({ message: `Called unwrap on an Err: ${text}` }));
  });
});
