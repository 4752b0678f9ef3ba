// Writes what `partial-enum/macro` resolves to in a tool that has no plugin. `exports` in package.json picks one of these by
// the tool's conditions. A runtime gets functions that throw. A bundler gets a module that fails the build, and since it prints
// only the path of that module, the path is the message. `node-addons` marks a runtime, but Bun's bundler sets it as well.
const fs = require('node:fs');
const path = require('node:path');
const { transpile } = require('./helpers');

const root = path.join(__dirname, '..');
const ADVICE = 'add-the-plugin-as-in/docs/setup.md';

function writeUnconfigured() {
  const names = require('../dist/core.js').macros.IMPORTABLE;
  const source = fs.readFileSync(path.join(root, 'src/entries/unconfigured.ts'), 'utf8');
  const thrower = transpile(source, 'es2020').replace('export ', '');
  const files = {
    'entries/unconfigured.mjs': `${thrower}export { ${names.map((name) => `unconfigured as ${name}`).join(', ')} };\n`,
    'entries/unconfigured.js': `'use strict';\n${thrower}${names.map((name) => `exports.${name} = unconfigured;\n`).join('')}`,
    // Only the import of a macro fails, and not `import { type Result }`. Vite and Nitro never keep a `.jsx` file external.
    [`macro-was-not-compiled/${ADVICE}.jsx`]: 'export {};\n',
    'macro-was-not-compiled/add-the-plugin-as-in/package.json': '{ "type": "module" }\n',
    // webpack only warns of a missing export, so a loader looks at the imports.
    'macro-was-not-compiled/webpack.mjs':
      "export * from '../entries/unconfigured-loader.js!../entries/unconfigured.mjs';\n",
    // For a `require` and for Metro, where no export is checked.
    'macro-was-not-compiled/always.mjs': `export * from './partial-enum-macro-was-not-compiled/${ADVICE}';\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, 'dist', name)), { recursive: true });
    fs.writeFileSync(path.join(root, 'dist', name), text);
  }
}

module.exports = { writeUnconfigured };
