// Work that must grow in step with the input. It is counted here, and timed by `npm run bench -- scaling`.
const { core, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const { Compiler } = core('compiler');
const { NodeHost } = core('node/host');
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** How often planning the stubs asks the compiler's cache for a file, where each enum takes its parent through one barrel. */
function lookupsThroughBarrel(count) {
  const child = (at) =>
    `${IMPORT} import { Base } from './index.js'; export const E${at}: E${at}.Factory = partialEnum\`\${Base} only A\`;`;
  const names = times(count, (at) => `e${at}`);
  const project = new Project({
    ...Object.fromEntries(names.map((name, at) => [`${name}.ts`, child(at)])),
    'base.ts': `${IMPORT} export const Base: Base.Factory = partialEnum\`A, B\`;`,
    'index.ts': [...names, 'base'].map((name) => `export * from './${name}.js';`).join('\n'),
  });
  const compiler = new Compiler(new NodeHost());
  const spies = ['read', 'resolve', 'moduleAt'].map((name) => jest.spyOn(compiler.files, name));
  const { changes, problems } = compiler.planStubs(
    names.map((name) => project.path(`${name}.ts`)),
    [],
  );
  expect([changes.length, problems]).toEqual([count, []]);
  return spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
}

test('four times the files behind one barrel take four times the lookups', () => {
  expect(lookupsThroughBarrel(200) / lookupsThroughBarrel(50)).toBeLessThan(4.2);
});

test('of 5,000 imports, only those in use are followed', () => {
  const imports = times(5000, (at) => `import { n${at} } from './m${at}.js';`).join('\n');
  const text = `${imports}\n${times(5000, (at) => `n${at}();`).join('')} n4999.B;`;
  const project = new Project({ 'm4999.ts': `${IMPORT} export const n4999 = partialEnum\`A, B(!)\`;`, 'use.ts': text });
  expect(core('shortcuts').importsInUse(text)).toEqual(['./m4999.js']);
  expect(project.errors('use.ts', { entry: 'plugin' })).toContain('`B` is disabled');
});

test('under Babel, what one file costs does not grow with the project behind its imports', () => {
  const readsWith = (count) => {
    const link = (at) => [`m${at}.js`, `export const own = {}; export * from './m${at + 1}.js';`];
    const text = "import { own } from './m0.js'; own.A;";
    const project = new Project({ ...Object.fromEntries(times(count, link)), 'use.js': text });
    const host = new NodeHost();
    const read = jest.spyOn(host, 'read');
    const { program } = require('@babel/parser').parse(text, { sourceType: 'module' });
    expect(new Compiler(host).transform({ path: project.path('use.js'), text }, program).errors).toEqual([]);
    return read.mock.calls.length;
  };
  expect(readsWith(600)).toBe(readsWith(300));
});
