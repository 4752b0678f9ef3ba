// The stub of an enum that is made from one in another file: it is never lost, and is the same on every machine.
const { spawnSync } = require('node:child_process');
const { CLI, Project } = require('../support/project');

const IMPORT = "import { partialEnum } from 'partial-enum/macro';\n";
const PARENT = `${IMPORT}export const E: E.Factory = partialEnum\`A(string), B\`;\n`;
const child = (from) =>
  `${IMPORT}import { E } from '${from}';\nexport const F: F.Factory = partialEnum\`...\${E}, C\`;\n`;
const STUB = 'child.enum.gen.ts';
const isExact = (project) => project.read(STUB).includes('export interface Factory');

describe('while the parent cannot be read', () => {
  const start = (from = './barrel.js') => {
    const files = {
      'e.ts': PARENT,
      'barrel.ts': "export * from './e.js'; export * from 'lib';",
      'child.ts': child(from),
    };
    const project = new Project({
      ...files,
      'node_modules/lib/index.js': '',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    });
    project.cli('generate');
    expect(isExact(project)).toBe(true);
    return project;
  };

  test.each([
    ['it has a syntax error', (project) => project.write({ 'e.ts': `${PARENT}}` })],
    ['a barrel has one', (project) => project.write({ 'barrel.ts': 'export * from' })],
    ['its template has a mistake', (project) => project.write({ 'e.ts': PARENT.replace('A(', 'A((') })],
    ['it is empty, in the middle of a save', (project) => project.write({ 'e.ts': '' })],
    ['it has lost its import of the macro', (project) => project.write({ 'e.ts': PARENT.replace(IMPORT, '') })],
    ['it is gone', (project) => project.remove('e.ts')],
    ['the tsconfig with its alias is broken', (project) => project.write({ 'tsconfig.json': '{' }), '@/e'],
  ])('because %s, the stub is kept', (_, spoil, ...from) => {
    const project = start(...from);
    const good = project.read(STUB);
    spoil(project);
    expect(project.errors('child.ts')).toBeUndefined();
    project.cli('generate');
    expect(project.read(STUB)).toBe(good);
  });

  test.each(['./barrel.js', '@/e'])(
    'because the resolver has no binary, the stub is kept, and the CLI says why: %s',
    (from) => {
      const project = start(from);
      project.write({
        'no-binary.cjs': `require.cache[${JSON.stringify(require.resolve('oxc-resolver'))}] = { loaded: true, get exports() { throw new Error(); } };`,
      });
      const { status, stderr } = spawnSync(process.execPath, ['-r', './no-binary.cjs', CLI, 'generate'], {
        cwd: project.root,
        encoding: 'utf8',
      });
      expect([status, stderr, isExact(project)]).toEqual([0, expect.stringContaining('is kept as it is'), true]);
    },
  );

  test('a stub that is not there yet waits for it', () => {
    const project = new Project({ 'e.ts': `${PARENT}}`, 'child.ts': child('./e.js') });
    project.transform('child.ts');
    expect(project.cli('generate', 'child.ts')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is not written'),
    });
    expect(project.has(STUB)).toBe(false);
  });

  test.each([
    ['in a package', 'node_modules/lib/index.js', 'lib'],
    ['beside it', 'built.js', './built.js'],
  ])('because it is now compiled, %s, the stub turns opaque', (_, name, from) => {
    const project = start();
    project.write({ [name]: project.transform('e.ts').code, 'child.ts': child(from) });
    project.transform('child.ts');
    expect(isExact(project)).toBe(false);
  });
});

describe('a stub holds no path that depends on the machine', () => {
  const GENERIC = `${IMPORT}import type {} from './e.enum.gen.js';\nexport interface Base { id: 1 }
    export const E: E.Factory = partialEnum\`enum E<T extends Base = Base> { A(T), B }\`;`;
  const USE = "import { F } from './child.js'; const f: F = F.A({ id: 1 });\nF.A(1);";

  test.each([
    ['pnpm', 'node_modules/.pnpm/errs@1.0.0/node_modules/errs'],
    ['a workspace', 'packages/errs'],
    ['npm', undefined],
  ])('for a source package behind a barrel, under %s', async (_, home) => {
    const files = {
      'package.json': '{ "name": "errs", "type": "module", "exports": "./index.ts" }',
      'index.ts': "export { E as Errs, type Base } from './e.js';",
      'e.ts': GENERIC,
    };
    const source = new Project(files);
    source.cli('generate');
    const project = new Project({
      'package.json': '{ "type": "module" }',
      'barrel.ts': "export { Errs as E } from 'errs';",
      'child.ts': child('./barrel.js'),
      'use.ts': USE,
      ...Object.fromEntries(
        source.files().map((name) => [`${home ?? 'node_modules/errs'}/${name}`, source.read(name)]),
      ),
    });
    if (home) project.link('node_modules/errs', project.path(home));
    project.transform('child.ts');
    expect(project.read(STUB).match(/^import .*/gm)).toEqual(["import type { Base, Errs as E } from 'errs';"]);
    expect(project.cli('check', 'child.ts').stdout).toContain('all clean');
    expect((await project.tsc('5.9')).map(({ file, line }) => [file, line])).toEqual([['use.ts', 2]]);
  });

  test('for a project, or a folder in it, that is reached by a link', () => {
    const elsewhere = new Project({ 'e.ts': PARENT });
    const project = new Project({
      'near.ts': PARENT,
      'child.ts': child('./shared/e.js'),
      'other.ts': child('./near.js'),
    });
    project.link('shared', elsewhere.root);
    elsewhere.link('deep/app', project.root);
    const imports = () => [STUB, 'other.enum.gen.ts'].map((name) => /^import .*/m.exec(project.read(name))[0]);
    const expected = ["import type { E } from './shared/e.js';", "import type { E } from './near.js';"];
    for (const name of ['child.ts', 'other.ts']) elsewhere.transform(`deep/app/${name}`);
    expect(imports()).toEqual(expected);
    expect(project.cli('generate', 'child.ts', 'other.ts').stdout).toBe('Stubs are up to date.\n');
  });
});
