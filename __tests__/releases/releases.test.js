// The programs of each release, against the current package. toolchains/releases.test.js has the slower type checks:
// every TypeScript with either kind of stub, and the files that need React, the DOM or a large library.
const { execFile } = require('node:child_process');
const { createHash } = require('node:crypto');
const { mismatches } = require('../support/markers');
const { Project } = require('../support/project');
const { RELEASES, Releases, declarationsOf, filesOf, isScript, isStub } = require('../support/releases');

// A new release adds a folder and a line. No line ever changes.
const CHECKSUMS = {
  1: '3f93e0d05df8137be6846ab3cea13408c7b442eeac11226c4028d4a4ffda9c3a',
  2: 'ba5fcc3bf8340154bd69805054b4313b328ec43d4e23a4dacb5f2864e3a75166',
  3: 'd5dc8a55a65b0a524942710800d6b76eebaa84c3af62d41699c9da0c80831b5c',
};
const DECLARATION_CHECKSUMS = {
  1: '22fbb8119466ecbaea61123926fc1b651786a943bfe9fcfd28edf64a9ea4010e',
  2: '40e003545971437158204b45107f0df7ce9325505d044c5f3962d608eea446b7',
  3: 'ae358cba13fdd895bbe7c3e16824d618999cf049790996fe91b2c891aa4f3a94',
};

test('no frozen file has been edited, added or removed', () => {
  const checksum = (files) => createHash('sha256').update(JSON.stringify(files)).digest('hex');
  const checksums = (read) => Object.fromEntries(RELEASES.map((release) => [release, checksum(read(release))]));
  expect([checksums(filesOf), checksums(declarationsOf)]).toEqual([CHECKSUMS, DECLARATION_CHECKSUMS]);
});

describe('the types', () => {
  const NEEDS_MORE = /^libraries\/|\.tsx$|pages\.hours|vite\/src\/main|\.(?:config|test)\.|-env\.d\.ts$/;
  const isChosen = (name) => !NEEDS_MORE.test(name);

  test.concurrent.each(['4.9', '7'])('hold on tsc %s with the released stubs', async (version) => {
    expect(await new Releases(isChosen, ['released']).mismatches(version)).toEqual([]);
  });

  test.concurrent('hold on tsc 7 with regenerated stubs', async () => {
    const project = new Releases(isChosen, ['regenerated']);
    expect(project.cli('generate', 'regenerated')).toMatchObject({ status: 0, stderr: '' });
    expect(await project.mismatches('7')).toEqual([]);
  });
});

describe.each(RELEASES)('release %s', (release) => {
  const files = filesOf(release);
  const scriptsIn = (folder) =>
    Object.keys(files).filter(
      (name) => name.startsWith(folder) && isScript(name) && !isStub(name) && !name.endsWith('.d.ts'),
    );
  const project = new Project(files);
  const built = new Project({ 'package.json': '{ "type": "module" }' }, { link: false });
  const node = (...args) =>
    new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: built.path('examples') }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, output: stdout + stderr }),
      ),
    );

  // A file that does not compile fails every test here.
  beforeAll(() => {
    project.link('examples/node_modules/@example/shapes', project.path('examples/library/workspace/shapes'));
    for (const name of scriptsIn('examples/')) {
      const { code } = project.transform(name, { options: { stubs: false } });
      built.write({ [name.replace(/\.tsx?$/, '.js')]: code.replace(/(from ['"]\..*)\.ts\b/g, '$1.js') });
    }
    for (const [name, source] of [
      ['example-jobs', 'jobs'],
      ['@example/shapes', 'workspace/shapes'],
    ]) {
      built.write({ [`examples/library/${source}/package.json`]: '{ "type": "module", "exports": "./src/index.js" }' });
      built.link(`node_modules/${name}`, built.path(`examples/library/${source}`));
    }
  });

  test.each(scriptsIn('types/'))('the build refuses nothing in %s but what is marked as an error', (name) => {
    const errors = project
      .diagnose(name)
      .filter(({ severity }) => severity === 'error')
      .map(({ span, message }) => ({ file: name, line: span.start.line, text: message }));
    // The markers quote `tsc`, which also finds mistakes that the build cannot, and reports some on another line.
    const marked = files[name].replace(/error in \d+ lines?:/g, 'error:');
    expect(mismatches({ [name]: marked }, errors).filter((text) => !text.includes(' should fail with '))).toEqual([]);
    if (errors.length === 0)
      expect(project.transform(name, { options: { stubs: false } }).code).not.toContain('partial-enum/macro');
  });

  const divide = `import('./vite/src/divide.js').then(({ divide }) =>
    console.log(divide('6', '4').value, divide('6', '0').value.tag, divide('six', '').value.tag))`;
  test.concurrent.each([
    ['handler', ['handler/main.js'], 0, /^local: click\nremote: ping\nremote: silent for 500 ms\n$/],
    ['socket, refused', ['socket/main.js', 'refused'], 69, /cannot connect: ECONNREFUSED/],
    ['socket, garbled', ['socket/main.js', 'garbled'], 65, /bad byte at 2/],
    ['socket, flaky', ['socket/main.js', 'flaky'], 0, /timed out; retrying\n[^]*received "hello"/],
    ['library', ['library/consumer/main.js'], 0, /^at 40%\ndone\ncannot advance by -1\nEnded\n$/],
    ['workspace', ['library/workspace/app/src/main.js'], 0, /^areas: 9, 10\n$/],
    ['vite', ['-e', divide], 0, /^1.5 DivisionByZero NotANumber\n$/],
  ])('the example %s runs', async (_, args, status, output) => {
    expect(await node(...args)).toEqual({ status, output: expect.stringMatching(output) });
  });
});
