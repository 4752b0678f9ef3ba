// Lists the global names that TypeScript's own libraries and Node's types declare. Run it after upgrading either.
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const [objects, others] = [new Set(), new Set(['JSX', 'React', 'globalThis'])];
for (const lib of ['lib.esnext.full.d.ts', 'lib.webworker.d.ts']) {
  const program = ts.createProgram([require.resolve('@types/node/index.d.ts')], {
    lib: [lib, 'lib.esnext.d.ts'],
    types: [],
  });
  const { Type, Value, Namespace, Interface, Class } = ts.SymbolFlags;
  const script = program.getSourceFiles().find((file) => !ts.isExternalModule(file));
  for (const { name, flags } of program.getTypeChecker().getSymbolsInScope(script, Type | Value | Namespace)) {
    if (/^[\w$]+$/.test(name)) (flags & (Interface | Class) ? objects : others).add(name);
  }
}
const list = (names) => [...names].sort().join(' ');
const table = { objects: list(objects), others: list([...others].filter((name) => !objects.has(name))) };
fs.writeFileSync(path.join(__dirname, '../src/check/standard-types.json'), `${JSON.stringify(table, null, 2)}\n`);
