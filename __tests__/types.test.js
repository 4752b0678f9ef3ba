// Runs real `tsc` on fixtures/types. There, `// error: text` demands an error containing that text in the lines up to
// the next blank line or marker. Any other error fails the test.
const fs = require('node:fs');
const path = require('node:path');
const { Project } = require('./support/project');

const folder = path.join(__dirname, 'fixtures/types');
const sources = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
);

function expectations() {
  return Object.entries(sources).flatMap(([file, text]) => {
    const lines = text.split('\n');
    return lines.flatMap((line, index) => {
      const wanted = /^\s*\/\/ error: (.+)/.exec(line)?.[1];
      const end = lines.findIndex((later, at) => at > index && /^\s*(?:$|\/\/ error:)/.test(later));
      return wanted ? { file, from: index + 1, to: end, wanted } : [];
    });
  });
}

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
  const wanted = expectations();
  const covers = ({ file, from, to }, error) => error.file === file && error.line > from && error.line <= to;
  const problems = [
    ...errors.filter((error) => !wanted.some((expectation) => covers(expectation, error))).map(({ text }) => text),
    ...wanted.flatMap((expectation) => {
      const found = errors.filter((error) => covers(expectation, error)).map(({ text }) => text);
      const { file, from, wanted: text } = expectation;
      return found.join('\n').includes(text)
        ? []
        : `${file}:${from} should fail with "${text}", but got: ${found.join('\n') || 'nothing'}`;
    }),
  ];
  expect(wanted.length).toBeGreaterThan(50);
  expect(problems).toEqual([]);
});
