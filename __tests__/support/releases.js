// fixtures/releases/<number> holds the type fixtures, examples and stubs of a release, and fixtures/declarations/<number> its
// public declaration files and entries, exactly as it had them. Each name there ends in `.txt`, so that no formatter, linter or
// `generate` changes the file.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./babel');
const { mismatches } = require('./markers');
const { Project } = require('./project');

const fixtures = path.join(__dirname, '../fixtures');
const RELEASES = fs.readdirSync(path.join(fixtures, 'releases')).sort();

/** The files of a frozen folder by their real names, in order. */
function frozen(folder) {
  const names = fs
    .readdirSync(path.join(fixtures, folder), { recursive: true })
    .filter((name) => name.endsWith('.txt'));
  return Object.fromEntries(
    names
      .map((name) => name.replaceAll(path.sep, '/'))
      .sort()
      .map((name) => [name.slice(0, -'.txt'.length), fs.readFileSync(path.join(fixtures, folder, name), 'utf8')]),
  );
}

const filesOf = (release) => frozen(`releases/${release}`);
const declarationsOf = (release) => frozen(`declarations/${release}`);

const isScript = (name) => /\.[jt]sx?$/.test(name);
const isStub = (name) => name.includes('.enum.gen.');

/** The packages that one example imports from another, and the file that stands for each. */
const SIBLINGS = {
  'example-jobs': 'examples/library/jobs/src/index',
  '@example/shapes': 'examples/library/workspace/shapes/src/index',
};

/** Errors that are no fault of the package. A frozen file is never edited, so what stops holding is listed here. */
const EXCEPTIONS = [
  // This example imports `./divide.ts` with its extension, which TypeScript allows from version 5.
  { version: '4.9', error: /^\w+\/[23]\/examples\/vite\// },
  // A `tryBlock` that returns a number is still refused, in fewer words.
  { error: /types\/results\.ts:\d+ should fail with "Type 'number' is not assignable", but got: .*NotAResult<number>/ },
  // TypeScript 4.9 gives these errors their last line, which the marker quotes, only in the first copy of the file.
  { version: '4.9', error: /types\/results\.ts:1(?:31|36|40) should fail with .* but got: \S+ error TS2345/ },
];

/**
 * One project that holds the chosen scripts of every release twice: in `released/` with the stubs of their time, and in
 * `regenerated/` for `generate` to update. So one `tsc` process checks them all.
 */
class Releases extends Project {
  constructor(isChosen, copies = ['released', 'regenerated']) {
    super({ 'package.json': '{ "type": "module" }' });
    this.sources = {};
    for (const release of RELEASES) {
      const files = Object.entries(filesOf(release)).filter(([name]) => isScript(name) && isChosen(name));
      for (const copy of copies.map((name) => `${name}/${release}`)) {
        for (const [name, text] of files) this.sources[`${copy}/${name}`] = text;
        for (const [name, entry] of Object.entries(SIBLINGS))
          this.write({
            [`${copy}/node_modules/${name}/index.d.ts`]: `export * from '${'../'.repeat(name.split('/').length + 1)}${entry}';`,
          });
      }
    }
    this.write(this.sources);
    this.link('node_modules/@types/node', path.join(root, 'node_modules/@types/node'));
  }

  /** Where `tsc` differs from the `// error:` markers. */
  async mismatches(version, options) {
    const errors = await this.tsc(version, {
      module: 'esnext',
      ...(version === '4.9'
        ? { moduleResolution: 'node' }
        : { moduleResolution: 'bundler', allowImportingTsExtensions: true }),
      esModuleInterop: true,
      types: ['node'],
      isolatedModules: true,
      allowJs: true,
      checkJs: true,
      ...options,
    });
    const isExcepted = (text) =>
      EXCEPTIONS.some((each) => (each.version ?? version) === version && each.error.test(text));
    return mismatches(this.sources, errors).filter((text) => !isExcepted(text));
  }
}

module.exports = { RELEASES, Releases, declarationsOf, filesOf, isScript, isStub };
