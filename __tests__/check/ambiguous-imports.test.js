// An import that a bundler may resolve to one of several files proves nothing about the enum behind it.
const { IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const enumFile = (variants) => `${IMPORT}\nexport const A: A.Factory = partialEnum\`${variants}\`;`;
const [WEB, SERVER] = [enumFile('Offline, Failed'), enumFile('Failed, Full')];
const uses = (specifier) => ({
  'use.ts': `${IMPORT} import { A } from '${specifier}';
    export const offline = A.Offline, text = (a: A) => match(A, a, { Offline: () => 1, Failed: () => 2 });`,
  'subset.ts': `${IMPORT} import { A } from '${specifier}'; export const B: B.Factory = partialEnum\`\${A} only Offline\`;`,
});
const manifest = (fields) => ({ 'package.json': JSON.stringify(fields), 'web.ts': WEB, 'srv.ts': SERVER });
const imports = (target) => manifest({ imports: { '#err': target } });

describe.each([
  ['conditions', '#err', imports({ browser: './web.ts', node: './srv.ts' })],
  ["a condition of the project's own", '#err', imports({ kiosk: './web.ts', default: './srv.ts' })],
  ['nested conditions', '#err', imports({ worker: { development: { import: './web.ts' } }, default: './srv.ts' })],
  ['a default', '#err', imports({ node: './srv.ts', default: './web.ts' })],
  [
    "the package's exports",
    'app/err',
    manifest({ name: 'app', exports: { './*': { browser: './web.ts', default: './srv.ts' } } }),
  ],
  ['the browser field', './srv.ts', manifest({ browser: { './srv.ts': './web.ts' } })],
  ['a suffix', './err', { 'err.web.ts': WEB, 'err.ts': SERVER }],
  ['a suffix of an index', './err', { 'err/index.tv.tsx': WEB, 'err/index.ts': SERVER }],
  ['a suffix beside a folder', './err', { 'err.web.ts': WEB, 'err/index.ts': SERVER }],
  ['a suffix behind a barrel', './all.js', { 'all.ts': "export * from './err';", 'err.ios.ts': WEB, 'err.ts': SERVER }],
])('with %s', (_, specifier, files) => {
  const project = new Project({ ...files, ...uses(specifier) });
  test.each(['use.ts', 'subset.ts'])('%s builds', (name) => {
    expect(project.errors(name)).toBeUndefined();
    expect(project.diagnose(name).filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

test.each([
  [
    'conditions that lead to one file',
    '#err',
    imports({ types: './srv.d.ts', browser: './srv.ts', default: './srv.ts' }),
  ],
  [
    'a neighbour that does not export the enum',
    './err',
    { 'err.test.ts': "export * from './b';", 'b.ts': 'export const B = 1;', 'err.ts': SERVER },
  ],
  ['a file that is named in full', './err.ts', { 'err.web.ts': WEB, 'err.ts': SERVER }],
])('with %s, a mistake is still an error', (_, specifier, files) => {
  const project = new Project({ ...files, ...uses(specifier) });
  for (const name of ['use.ts', 'subset.ts']) expect(project.errors(name)).toContain('Offline');
});

test('a mistake that needs no such import is still an error', () => {
  const project = new Project({
    'err.web.ts': WEB,
    'err.ts': SERVER,
    'use.ts': `${uses('./err')['use.ts']}\nexport const C: C.Factory = partialEnum\`On\`; C.Off;`,
  });
  expect(project.errors('use.ts')).toMatch(/1 error from[^]*`Off`/);
});

describe('a CommonJS export that something else may replace fails no build', () => {
  const ENUM = "const { partialEnum } = require('partial-enum/macro'); exports.E = partialEnum`A`;";
  const errorsWith = (text) =>
    new Project({ 'e.cjs': ENUM, 'm.cjs': text, 'use.cjs': "const { E } = require('./m.cjs'); E.Z;" }).errors(
      'use.cjs',
      {
        entry: 'plugin',
      },
    );

  test.each([
    "module.exports = { E: require('./e.cjs').E, ...other };",
    "module.exports = { E: require('./e.cjs').E, [name]: other };",
    "module.exports = { E: require('./e.cjs').E, get E() { return other; } };",
    "module.exports = require('./e.cjs'); if (flag) module.exports = other;",
    "module.exports = require('./e.cjs'); module.exports = { E: other };",
    "exports.E = require('./e.cjs').E; function swap() { exports.E = other; }",
  ])('%s', (text) => expect(errorsWith(text)).toBeUndefined());

  test.each([
    "module.exports = { ...other, E: require('./e.cjs').E, f() {} };",
    "exports.E = require('./e.cjs').E; if (flag) exports.F = other;",
  ])('but %s is followed', (text) => expect(errorsWith(text)).toContain('`Z`'));
});
