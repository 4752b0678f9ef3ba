// Compiles, type-checks and runs the manual's samples. The samples of one page form one project.
const fs = require('node:fs');
const path = require('node:path');
const { compile, load, root } = require('./support/babel');
const { PAGES, blocksOf, readPage } = require('./support/manual');
const { mismatches } = require('./support/markers');
const { Project } = require('./support/project');

const isProgram = ({ language, text, file = '' }) =>
  /^[jt]s$/.test(language) && !/^\/\/ compiled/.test(text) && !/config/.test(file);
const samplesOf = (page) =>
  Object.fromEntries(
    blocksOf(page)
      .filter(isProgram)
      .map(({ language, text, file }, index) => [file ?? `sample${index}.${language}`, text]),
  );

// toolchains/guide.test.js follows the guide in a real app.
const WITH_SAMPLES = PAGES.filter((page) => page !== 'docs/guide.md' && blocksOf(page).some(isProgram));

test.concurrent.each(WITH_SAMPLES)('the samples of %s', async (page) => {
  const samples = samplesOf(page);
  const project = new Project({ ...samples, 'package.json': '{ "type": "module" }' });
  for (const peer of ['neverthrow', 'ts-pattern', 'zod', 'hono', '@hono/standard-validator'])
    project.link(`node_modules/${peer}`, path.join(root, 'node_modules', peer));
  for (const name of Object.keys(samples)) project.transform(name);
  expect(mismatches(samples, await project.tsc('7', { lib: ['es2022', 'dom'], allowJs: true, checkJs: true }))).toEqual(
    [],
  );

  for (const [name, text] of Object.entries(samples)) {
    const asserting = text.replace(/^(.+); \/\/ => (.+)$/gm, 'assert.deepStrictEqual($1, $2);');
    project.write({ [name]: `import assert from 'node:assert';\n${asserting}` });
    project.write({ [name.replace(/\.ts$/, '.js')]: project.transform(name).code });
  }
  for (const name of Object.keys(samples)) {
    const { status, stderr } = load('child_process').spawnSync(
      process.execPath,
      [project.path(name.replace(/\.ts$/, '.js'))],
      { encoding: 'utf8' },
    );
    expect({ name, status, stderr }).toEqual({ name, status: 0, stderr: '' });
  }
});

test("the README's compiled output is what its sample compiles to", () => {
  const [source, , shown] = blocksOf('README.md');
  const bare = (text) => text.replace(/\/\/.*|[\s()]/g, '').replaceAll('"', "'");
  expect(shown.text).toMatch(/^\/\/ compiled/);
  expect(bare(compile(source.text, { filename: '/virtual/main.ts' }))).toContain(bare(shown.text));
});

test.each(PAGES)('the links, JSON and config files of %s are sound', (page) => {
  const anchors = (text) =>
    [...text.matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const isBroken = ([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(root, target)) || (anchor && !anchors(readPage(target)).includes(anchor));
  };
  expect(
    [...readPage(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link),
  ).toEqual([]);
  for (const { language, text, file } of blocksOf(page)) {
    if (language === 'json') expect(() => JSON.parse(text)).not.toThrow();
    else if (/^[jt]s$/.test(language))
      expect(() => compile(text, { filename: `/virtual/${file ?? 'a.ts'}`, entry: null })).not.toThrow();
  }
});
