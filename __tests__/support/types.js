// Runs real `tsc` on fixtures/types, whose `// error:` markers say what must fail.
const fs = require('node:fs');
const path = require('node:path');
const { mismatches } = require('./markers');
const { Project } = require('./project');

const folder = path.join(__dirname, '../fixtures/types');
const sources = Object.fromEntries(
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
);

const STRICT = { noUnusedLocals: true, isolatedModules: true };
const VERBATIM = { ...STRICT, verbatimModuleSyntax: true };
const PRESERVED = { ...STRICT, preserveValueImports: true };

/** Declares a test for each `[version, moduleResolution, options]`, and gives the project that they share. */
function testFixtures(settings) {
  const project = new Project({ ...sources, 'package.json': '{ "type": "module" }' });
  beforeAll(() => expect(project.cli('generate')).toMatchObject({ status: 0, stderr: '' }));
  test.concurrent.each(settings)(
    'tsc %s with %s resolution accepts and refuses what it should',
    async (version, moduleResolution, options) => {
      const errors = await project.tsc(version, { ...options, moduleResolution });
      expect(mismatches(sources, errors)).toEqual([]);
      expect(errors.length).toBeGreaterThan(50);
    },
  );
  return project;
}

module.exports = { PRESERVED, VERBATIM, sources, testFixtures };
