// Writes what `partial-enum/macro` resolves to in a tool that has no plugin. `exports` in package.json picks one of these by
// the tool's conditions. A runtime gets functions that throw. A bundler gets a module that fails the build, and since it prints
// only the path of that module, the path is the message. Whatever the tool, an import of types alone has to work.
//
// - `node-addons` marks a runtime. Bun's bundler sets it as well, but for a browser it does not set `node`.
// - `module-sync` marks Node under `--no-addons`. Vite also sets it, to ask whether a server build can leave us external. Node
//   reads the target as a URL and drops its query, while Vite sees a `.jsx` file, which it always bundles.
// - `import` and `require` at once mark a linter's resolver, which has to see the names of the macros.
// - No export is checked in a `require`, or by Metro, so those get the functions that throw.
const fs = require('node:fs');
const path = require('node:path');
const { transpile } = require('./helpers');

const root = path.join(__dirname, '..');
const ADVICE = 'add-the-plugin-as-in/docs/setup.md';
const throughLoader = (query) =>
  `export * from '../entries/unconfigured-loader.js${query}!../entries/unconfigured.mjs';\n`;

function writeUnconfigured() {
  const names = require('../dist/core.js').macros.IMPORTABLE;
  const source = fs.readFileSync(path.join(root, 'src/entries/unconfigured.ts'), 'utf8');
  const thrower = transpile(source, 'es2020').replace('export ', '');
  const files = {
    'entries/unconfigured.mjs': `${thrower}export { ${names.map((name) => `unconfigured as ${name}`).join(', ')} };\n`,
    'entries/unconfigured.js': `'use strict';\n${thrower}${names.map((name) => `exports.${name} = unconfigured;\n`).join('')}`,
    // Only the import of a macro fails, and not `import { type Result }`. Nitro never keeps a `.jsx` file external.
    [`macro-was-not-compiled/${ADVICE}.jsx`]: 'export {};\n',
    'macro-was-not-compiled/add-the-plugin-as-in/package.json': '{ "type": "module" }\n',
    // webpack only warns of a missing export, so a loader looks at the imports.
    'macro-was-not-compiled/webpack.mjs': throughLoader(''),
    'macro-was-not-compiled/webpack-require.mjs': throughLoader('?require'),
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, 'dist', name)), { recursive: true });
    fs.writeFileSync(path.join(root, 'dist', name), text);
  }
}

module.exports = { writeUnconfigured };
