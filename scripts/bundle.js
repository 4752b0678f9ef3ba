// Joins the core's modules into dist/core.js, since loading a hundred files is a good part of a small build. The entries and
// the editor stay as `tsc` wrote them. Each module that they import from the core leaves a file of one line in its place.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const [src, dist] = ['src', 'dist'].map((name) => path.join(__dirname, '..', name));
const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => path.extname(name))
    .sort();

/** Entries test a file with shortcuts.ts before they load the core. */
const STAYS_APART = /^(?:entries|editor|api)\/|^shortcuts\./;

function bundleCore() {
  const modules = filesIn(src)
    .filter((name) => name.endsWith('.ts') && !STAYS_APART.test(name) && !name.startsWith('helpers/'))
    .map((name) => name.slice(0, -3));
  const [{ text }] = buildSync({
    stdin: {
      contents: modules.map((name) => `export * as '${name}' from './${name}.js';`).join('\n'),
      resolveDir: src,
    },
    absWorkingDir: src,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    write: false,
  }).outputFiles;
  // For each `import * as t`, esbuild would resolve @babel/types again and copy its thousand exports into an object of getters.
  const code = `'use strict';\nconst babelTypes = require('@babel/types');\n${text.replace(/__toESM\(require\("@babel\/types"\)\)|require\("@babel\/types"\)/g, 'babelTypes')}`;

  const written = filesIn(dist);
  const used = reachable(
    written.filter((name) => STAYS_APART.test(name) && name.endsWith('.js')),
    '.js',
    (name) => STAYS_APART.test(name),
  );
  const types = reachable(
    written.filter((name) => PUBLIC_TYPES.test(name)),
    '.d.ts',
    () => true,
  );
  for (const name of written) {
    const file = path.join(dist, name);
    if (!used.has(name) && !types.has(name)) fs.rmSync(file);
    else if (used.has(name) && !STAYS_APART.test(name)) {
      const up = '../'.repeat(name.split('/').length - 1) || './';
      fs.writeFileSync(file, `module.exports = require('${up}core.js')['${name.slice(0, -3)}'];\n`);
    }
  }
  fs.writeFileSync(path.join(dist, 'core.js'), code);
}

const PUBLIC_TYPES =
  /^(?:api\/.*|options|entries\/(?:bundlers\/(?:vite|esbuild|rollup|rolldown|webpack|rspack|bun)|editor|register\/index|jest\/config|lint\/index))\.d\.ts$/;

/** These files of dist/, and those that they import. Only a file that passes `isOpened` is read for more. */
function reachable(names, extension, isOpened) {
  const found = new Set(names);
  for (const name of found) {
    const text = isOpened(name) ? fs.readFileSync(path.join(dist, name), 'utf8') : '';
    for (const [, stem] of text.matchAll(/(?:from |require\(|import\()['"](\.[^'"]*)\.js['"]/g))
      found.add(path.posix.join(name, '..', stem) + extension);
  }
  return found;
}

module.exports = { bundleCore };
