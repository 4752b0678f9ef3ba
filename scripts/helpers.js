// Derives every form of the run-time helpers from src/helpers: the text that the compiler injects, and `partial-enum/helpers`.
const fs = require('node:fs');
const path = require('node:path');
const { generate } = require('@babel/generator');
const { parse } = require('@babel/parser');
const traverse = require('@babel/traverse').default;
const t = require('@babel/types');
const ts = require('typescript');

const root = path.join(__dirname, '..');
const transpile = (text, target) =>
  ts.transpileModule(text, { compilerOptions: { target, module: 'esnext', removeComments: true } }).outputText;

/** By name, each helper's JavaScript and the helpers that it calls. In that text a helper's name has a `_` before it. */
function readHelpers() {
  const folder = path.join(root, 'src/helpers');
  const helpers = {};
  for (const file of [...fs.readdirSync(folder).sort(), '../parse/runtime.ts']) {
    const tree = parse(transpile(fs.readFileSync(path.join(folder, file), 'utf8'), 'es2022'), { sourceType: 'module' });
    traverse(tree, {
      // The output has double quotes.
      StringLiteral: ({ node }) => void delete node.extra,
      FunctionDeclaration: {
        exit(declaration) {
          const { id } = declaration.node;
          const top = declaration.scope.getProgramParent();
          const needs = new Set();
          declaration.traverse({
            ReferencedIdentifier(reference) {
              const { name } = reference.node;
              const binding = reference.scope.getBinding(name);
              if (binding?.scope !== top) return;
              if (binding.kind === 'const') return void reference.replaceWith(t.cloneNode(binding.path.node.init));
              if (name !== id.name) needs.add(name);
              reference.node.name = `_${name}`;
              if (reference.parent.shorthand) reference.parent.shorthand = false;
            },
          });
          const { code } = generate({ ...declaration.node, id: t.identifier(`_${id.name}`) });
          helpers[id.name] = { code, needs: [...needs] };
        },
      },
    });
  }
  return helpers;
}

/** The compiler imports this, so it is written before the compiler is built. */
function writeLibrary(helpers) {
  fs.writeFileSync(path.join(root, 'src/expand/helpers.json'), JSON.stringify(helpers));
}

/** Most projects do not compile what is in node_modules, so these keep to ES2018. */
function writeModules(helpers) {
  const folder = path.join(root, 'dist/helpers');
  fs.mkdirSync(path.join(folder, 'each'), { recursive: true });
  const write = (name, lines) => fs.writeFileSync(path.join(folder, name), `${lines.join('\n')}\n`);
  const entries = Object.entries(helpers).map(([name, { code, needs }]) => ({
    name,
    needs,
    code: transpile(code, 'es2018'),
  }));
  write(
    'index.mjs',
    entries.map(({ code }) => `export ${code}`),
  );
  write('index.js', ["'use strict';", ...entries.map(({ name, code }) => `${code}exports._${name} = _${name};`)]);

  // For webpack, which then gives a chunk only the helpers that it needs. A project's rules apply to these files. With the
  // extension `.js` and no `type`, they are taken for scripts, and still work if a loader makes CommonJS of them.
  write('each/package.json', ['{ "sideEffects": false }']);
  for (const { name, needs, code } of entries)
    write(`each/${name}.js`, [...needs.map((other) => `import { _${other} } from './${other}.js';`), `export ${code}`]);
}

module.exports = { readHelpers, writeLibrary, writeModules, transpile };
