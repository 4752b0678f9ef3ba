// Runs real `tsc` on fixtures/types, whose `// error:` markers say what must fail.
const fs = require('node:fs');
const path = require('node:path');
const { mismatches } = require('./support/markers');
const { Project } = require('./support/project');

const folder = path.join(__dirname, 'fixtures/types');
const sources = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
);

const STRICT = { noUnusedLocals: true, isolatedModules: true };
const VERBATIM = { ...STRICT, verbatimModuleSyntax: true };
const PRESERVED = { ...STRICT, preserveValueImports: true };
const project = new Project({ ...sources, 'package.json': '{ "type": "module" }' });

beforeAll(() => expect(project.cli('generate')).toMatchObject({ status: 0, stderr: '' }));

test.concurrent.each([
  ['4.9', 'node', { ...PRESERVED, module: 'esnext' }],
  ['4.9', 'nodenext', { ...PRESERVED, skipLibCheck: false, exactOptionalPropertyTypes: true }],
  ['5.9', 'node', { ...VERBATIM, module: 'esnext' }],
  ['5.9', 'bundler', { ...VERBATIM, module: 'esnext', noUncheckedIndexedAccess: true }],
  ['5.9', 'nodenext', { ...VERBATIM, skipLibCheck: false }],
  ['7', 'bundler', { ...VERBATIM, module: 'esnext', exactOptionalPropertyTypes: true }],
  ['7', 'nodenext', { ...VERBATIM, skipLibCheck: false }],
])('tsc %s with %s resolution accepts and refuses what it should', async (version, moduleResolution, options) => {
  const errors = await project.tsc(version, { ...options, moduleResolution });
  expect(mismatches(sources, errors)).toEqual([]);
  expect(errors.length).toBeGreaterThan(50);
});
