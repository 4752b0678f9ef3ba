// The entries that run no Babel: each file beside only parsing and printing it, and a whole `vite build`.
const fs = require('node:fs');
const path = require('node:path');
const { generate } = require('@babel/generator');
const { parse } = require('@babel/parser');
const { WITH_MACROS, WITHOUT, race, sampleProject } = require('./support/files');
const { ratio, table, target } = require('./support/report');
const { enumFile, plainCode, useFile } = require('./support/sources');
const { CLI, bestOf, node, project, root, times } = require('./support/tools');

const entry = (name) => require(path.join(root, 'dist/entries', name));

function perFile() {
  const folder = sampleProject();
  const { transform } = entry('bundlers/rollup')();
  const context = { addWatchFile() {}, warn() {}, error: ({ message }) => fail(message), meta: {} };
  const fail = (error) => {
    if (error) throw error;
  };
  const rows = Object.entries({ ...WITH_MACROS, ...WITHOUT }).map(([name, [title, source]]) => {
    const file = path.join(folder, name);
    const loaderContext = { resourcePath: file, sourceMap: true, addDependency() {}, callback: fail };
    const works = {
      floor(text) {
        const tree = parse(text, { sourceType: 'module', plugins: ['typescript'] });
        return generate(tree, { sourceMaps: true, sourceFileName: file }, text).map;
      },
      'a bundler plugin': (text) => transform.handler.call(context, text, file),
      register: () => entry('register/source').expandedSource(file),
      'the Next loader': (text) => entry('next/loader').default.call(loaderContext, text),
    };
    const [floor, ...ours] = race(
      file,
      Object.values(works).map((work) => [source, work]),
    );
    // A template is one token to a parser, so a ratio to parsing it says nothing.
    if (source.includes('partialEnum`'))
      return [title, floor.toFixed(2), ...ours.map((time) => `${time.toFixed(1)} ms`)];
    ours.forEach((time, at) => target(`${Object.keys(works)[at + 1]}, ${title}`, time / floor, { atMost: 3 }));
    return [title, floor.toFixed(2), ...ours.map((time) => ratio(time / floor))];
  });
  table('One file, with a source map', ['', 'parse and print, ms', 'bundler', 'register', 'Next'], rows);
}

const usesFile = (index, name) => `import { ${name} as before } from './file${index}.js';
export const again = (input: never) => before(input);`;

/** 500 files. Of each 25, one declares an enum and four use it, and each of the rest imports the one before. */
function app() {
  const files = {};
  for (let index = 0; index < 500; index++) {
    const [id, place] = [Math.floor(index / 25), index % 25];
    if (place === 0) files[`src/errors${id}.ts`] = enumFile(id);
    else if (place < 5) files[`src/file${index}.ts`] = useFile(id, 3);
    else files[`src/file${index}.ts`] = `${usesFile(index - 1, place === 5 ? 'parse0' : 'longest0')}\n${plainCode(8)}`;
  }
  const names = Object.keys(files).map((name) => name.slice(4));
  const imports = times(names.length, (at) => `import * as m${at} from './${names[at]}';`);
  files['src/main.ts'] = `${imports}\nconsole.log(${times(names.length, (at) => `m${at}`, ', ')});`;
  files['index.html'] = '<script type="module" src="/src/main.ts"></script>';
  return files;
}

function wholeBuild() {
  const files = app();
  const config = "import partialEnum from 'partial-enum/vite';\nexport default { plugins: [partialEnum()] };";
  const ours = project({ ...files, 'vite.config.js': config });
  node([CLI, 'generate'], { cwd: ours });
  const { expandedSource } = entry('register/source');
  const expanded = Object.entries(files).map(([name, text]) => [
    name,
    expandedSource(path.join(ours, name))?.replace(/\/\/# sourceMappingURL.*/, '') ?? text,
  ]);
  const plain = project({ ...Object.fromEntries(expanded), 'vite.config.js': 'export default {};' });

  const vite = path.join(root, 'node_modules/vite/bin/vite.js');
  const [before, after] = bestOf(
    7,
    [plain, ours].map((cwd) => () => node([vite, 'build'], { cwd }).time),
  );
  // Only ours shares its helpers, so the bundles differ. What they print must not.
  const printed = (folder) => {
    const assets = path.join(folder, 'dist/assets');
    const stubs = 'data:text/javascript,globalThis.document={createElement:()=>({relList:{supports:()=>true}})}';
    return node(['--import', stubs, path.join(assets, fs.readdirSync(assets)[0])])
      .stdout.replace(/\[Function.*?\]/g, 'f')
      .replace(/\s/g, '');
  };
  if (printed(plain) !== printed(ours)) throw new Error('The two builds behave differently.');
  target('a cold vite build, of the app already expanded', after / before, { atMost: 2 });
  table(
    'vite build: 500 files, a fifth of them with macros',
    ['', 'ms', ''],
    [
      ['already expanded', before.toFixed(0), ''],
      ['with the plugin', after.toFixed(0), ratio(after / before)],
    ],
  );
}

module.exports = function bundlers() {
  perFile();
  wholeBuild();
};
