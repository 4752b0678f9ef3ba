// Paths as Windows spells them, on a simulated host. toolchains/editor.test.js runs the editor's tests on the same one.
const { spawnSync } = require('node:child_process');
const { core, root } = require('../support/babel');
const { CLI, Project } = require('../support/project');
const { VOLUMES, simulating } = require('../support/volumes');

const paths = core('paths');

test.each([
  ['c:\\app\\src\\..\\a.ts', 'C:/app/a.ts', 'C:/app'],
  ['C:/', 'C:/', 'C:/'],
  ['c:/a.ts', 'C:/a.ts', 'C:/'],
  ['\\\\?\\c:\\app\\', 'C:/app', 'C:/'],
  ['\\\\nas\\share\\app\\.\\a.ts', '//nas/share/app/a.ts', '//nas/share/app'],
  ['\\\\?\\UNC\\nas\\share\\a.ts', '//nas/share/a.ts', '//nas/share/'],
  ['//nas/share/..', '//nas/share/', '//nas/share/'],
  ['/app//src/', '/app/src', '/app'],
  ['/', '/', '/'],
])('%s has the key %s, in the folder %s', (spelling, key, folder) => {
  expect([paths.keyOf(spelling), paths.keyOf(key), paths.dirname(key)]).toEqual([key, key, folder]);
});

test('a key is handed back as the tool spells its neighbours', () => {
  expect(paths.speltLike('c:/users/App/a.ts', 'C:/Users/app/stubs/B.ts')).toBe('c:/users/App/stubs/B.ts');
  expect(paths.speltLike('\\\\nas\\share\\a.ts', '//nas/share/b.ts')).toBe('\\\\nas\\share\\b.ts');
  expect(paths.relative('C:/app', 'D:/app/a.ts')).toBe('D:/app/a.ts');
});

const IMPORT = "import { partialEnum } from 'partial-enum/macro';\n";
const FILES = {
  '.gitignore': 'ignored\n',
  'src/errors.ts': `${IMPORT}export interface At { line: number }\nexport const E: E.Factory = partialEnum\`A(At), B\`;`,
  'src/__tests__/deep/sub.ts': `${IMPORT}import { E } from '../../errors.js';\nexport const F: F.Factory = partialEnum\`\${E} only A\`;`,
  'src/use.ts': "import { E } from './errors.js';\nexport const a = E.B;",
  'ignored/a.ts': `${IMPORT}const G = partialEnum\`A\`;`,
};
const LOADER = `const { buildFile } = require(${JSON.stringify(`${root}/dist/node/build.js`)});
for (const path of process.argv.slice(2)) {
  const text = require('node:fs').readFileSync(path, 'utf8');
  const { stubs, errors } = buildFile((compiler) => compiler.compile({ path, text }));
  console.log([...stubs.map(({ kind }) => kind), ...errors.map(({ code }) => code)].join());
}`;

describe.each(Object.entries(VOLUMES))('on %s', (_, volume) => {
  const node = (project, ...args) => {
    const { execArgv, env } = simulating(project, volume);
    const { status, stdout, stderr } = spawnSync(process.execPath, [...execArgv, ...args], { env, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  };
  /** Compiles files as a loader would, each under the spelling given. */
  const build = (project, ...names) => {
    project.write({ 'node_modules/loader.js': LOADER });
    return node(project, project.path('node_modules/loader.js'), ...names.map((name) => `${volume[0]}\\${name}`))
      .output;
  };

  test.each([[{}], [{ stubDir: 'types' }]])('the stubs are the same as anywhere, and stay, with %j', (partialEnum) => {
    const files = { ...FILES, 'package.json': JSON.stringify({ babelMacros: { partialEnum } }) };
    const [project, plain] = [new Project(files), new Project(files)];
    plain.cli('generate');
    expect(node(project, CLI, 'generate').output.match(/^Wrote /gm)).toHaveLength(2);
    expect(node(project, CLI, 'generate', 'SRC', '.').output).toBe('Stubs are up to date.\n');
    expect(build(project, 'src\\errors.ts', 'SRC\\Errors.ts', 'src/__Tests__/deep/SUB.ts')).toBe('\n\n\n');
    expect(node(project, CLI, 'check')).toEqual({ status: 0, output: 'Checked 3 files: all clean.\n' });
    expect(project.contents()).toEqual(plain.contents());
  });

  test('the checks follow imports, and a stub follows its source when that is renamed or removed', () => {
    const project = new Project({ ...FILES, 'src/Use.ts': FILES['src/use.ts'].replace('E.B', 'E.Z') });
    project.remove('src/use.ts');
    expect(build(project, 'SRC\\ERRORS.ts')).toBe('missing\n');
    expect(node(project, CLI, 'check').output).toContain('src/Use.ts:2:20: error');

    for (const name of ['src/errors.ts', 'src/__tests__', 'src/Use.ts']) project.remove(name);
    project.write({ 'src/Errors.ts': FILES['src/errors.ts'] });
    expect(node(project, CLI, 'generate').output).toBe('Wrote src/Errors.enum.gen.ts\n');
    expect(project.files('src')).toEqual(['src/Errors.enum.gen.ts', 'src/Errors.ts']);
    expect(project.read('src/Errors.enum.gen.ts')).toContain("declare module './Errors.js'");
    project.remove('src/Errors.ts');
    expect(node(project, CLI, 'generate').output).toBe('Removed src/Errors.enum.gen.ts\n');
  });
});
