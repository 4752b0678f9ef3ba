const { spawn, spawnSync } = require('node:child_process');
const { IMPORT } = require('../support/babel');
const { CLI, Project } = require('../support/project');

const ENUM = `${IMPORT}\nexport const E: E.Factory = partialEnum\`A, B(!)\`;\n`;
const stubs = (project) => project.files().filter((name) => name.includes('.enum.gen.'));
const findings = (project, ...args) => {
  const { status, stdout } = project.cli('check', '--json', ...args);
  return [status, ...JSON.parse(stdout).diagnostics.map(({ file, severity, code }) => `${file} ${severity} ${code}`)];
};

describe('usage', () => {
  const project = new Project({ 'a.ts': '', 'notes.txt': '', 'folder/b.ts': '' });

  test('--help and --version', () => {
    expect(project.cli('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/generate[^]*check[^]*expand/),
    });
    expect(project.cli('--version')).toMatchObject({ status: 0, stdout: `${require('../../package.json').version}\n` });
  });

  test.each([
    [[], 'Name a command'],
    [['chekc'], 'Did you mean `check`?'],
    [['check', '--jsno'], 'Did you mean `--json`?'],
    [['check', '--watch'], 'has no option `--watch`'],
    [['check', 'absent'], 'There is no file or folder `absent`'],
    [['check', 'notes.txt'], 'is not a JavaScript or TypeScript source file'],
    [['generate', '--stubs', 'yes'], 'Use ts, d.ts or false'],
    [['expand'], 'takes one readable file'],
    [['expand', 'folder'], 'takes one readable file'],
  ])('%j exits with 2', (args, text) => {
    expect(project.cli(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
  });
});

describe('generate', () => {
  test('honours .gitignore at every level, and skips node_modules', () => {
    const sources = [
      'a.ts',
      'out/a.ts',
      'src/a.ts',
      'src/a.tmp.ts',
      'src/keep.tmp.ts',
      'src/local/a.ts',
      'node_modules/x/a.ts',
    ];
    const project = new Project({
      '.gitignore': '/out\r\n*.tmp.ts\r\n',
      'src/.gitignore': '!keep.tmp.ts\nlocal/',
      ...Object.fromEntries(sources.map((name) => [name, ENUM])),
    });
    project.link('src/loop', project.root);
    expect(project.cli('generate', 'src').stdout).toBe('Wrote src/a.enum.gen.ts\nWrote src/keep.tmp.enum.gen.ts\n');
    expect(project.cli('generate').stdout).toBe('Wrote a.enum.gen.ts\n');
    expect(project.cli('generate', 'out', 'node_modules/x').stdout).toBe('Wrote out/a.enum.gen.ts\n');
    expect(project.cli('generate')).toMatchObject({ status: 0, stdout: 'Stubs are up to date.\n' });
  });

  test('skips just what git ignores', () => {
    const names =
      'logs/a src/Logs/a src/logs/a build/a pkg/build/a pkg/build/tmp/a pkg/build/b.tmp pkg/[x]/a [x]/a gen/kept gen/a local/a mine/a';
    const project = new Project({
      '.gitignore': 'logs\nbuild/\ntmp\n*.tmp.ts\n\\[x]\ngen/\nnode_modules\n',
      'pkg/.gitignore': '!build/\n!\\[x]\n',
      ...Object.fromEntries(names.split(' ').map((name) => [`${name}.ts`, 'a b'])),
    });
    const git = (...args) => spawnSync('git', args, { cwd: project.root, encoding: 'utf8' }).stdout;
    const checked = () => JSON.parse(project.cli('check', '--json').stdout).diagnostics.map(({ file }) => file);
    const listed = () =>
      git('ls-files', '--cached', '--others', '--exclude-standard', '*.ts').trim().split('\n').sort();
    expect(checked()).toEqual(['local/a.ts', 'mine/a.ts', 'pkg/[x]/a.ts', 'pkg/build/a.ts', 'src/Logs/a.ts']);
    git('init');
    git('add', '--force', 'gen/kept.ts');
    git('config', 'core.excludesFile', project.path('personal'));
    project.write({ '.git/info/exclude': 'local', personal: 'mine' });
    for (const ignoresCase of ['false', 'true']) {
      git('config', 'core.ignoreCase', ignoresCase);
      expect(checked()).toEqual(listed());
    }
    expect(listed()).toEqual(['gen/kept.ts', 'pkg/[x]/a.ts', 'pkg/build/a.ts']);
  });

  test('removes orphans, but not the stub of a file that is only broken', () => {
    const project = new Project({ 'deleted.ts': ENUM, 'emptied.ts': ENUM, 'syntax.ts': ENUM, 'template.ts': ENUM });
    project.cli('generate');
    project.remove('deleted.ts');
    project.write({
      'emptied.ts': '',
      'syntax.ts': `${ENUM}}`,
      'template.ts': ENUM.replace('A,', 'A, A,'),
      'z.ts': ENUM,
    });
    const { status, stderr } = project.cli('generate');
    expect([status, stderr.match(/^\S+: error/gm)]).toEqual([1, ['syntax.ts:3:1: error', 'template.ts:2:44: error']]);
    expect(stubs(project)).toEqual(['syntax.enum.gen.ts', 'template.enum.gen.ts', 'z.enum.gen.ts']);
  });

  test('leaves the stubs in build output, and all stubs where they are switched off', () => {
    const project = new Project({ 'e.ts': ENUM, '.gitignore': 'out/*\n*.enum.gen.ts' });
    project.cli('generate');
    const stub = project.read('e.enum.gen.ts');
    const built = project.transform('e.ts').code;
    project.write({
      'dist/e.js': built,
      'dist/e.enum.gen.d.ts': stub,
      'types/e.d.ts': '',
      'types/e.enum.gen.d.ts': stub,
      'out/e.enum.gen.ts': stub,
      'off/e.enum.gen.ts': stub,
      'off/package.json': '{ "babelMacros": { "partialEnum": { "stubs": false } } }',
      'copy.enum.gen.ts': stub,
    });
    expect(project.cli('generate').stdout).toBe('Removed copy.enum.gen.ts\n');
  });

  test('says when a stub is the weaker kind, as its parent is out of sight', () => {
    const project = new Project({ 'a.ts': `${IMPORT} import { E } from 'absent'; const F = partialEnum\`...\${E}\`;` });
    expect(project.cli('generate').stdout).toMatch(/^Wrote a\.enum\.gen\.ts\n.*`E`, whose template was not found\n$/);
  });

  test('follows the `stubs` option from a flag or the macro config', () => {
    const project = new Project({ 'a.ts': ENUM });
    project.cli('generate', '--stubs', 'false');
    expect(stubs(project)).toEqual([]);
    project.cli('generate');
    project.write({ '.babel-plugin-macrosrc.json': '{ "partialEnum": { "stubs": "d.ts" } }' });
    project.cli('generate');
    expect(stubs(project)).toEqual(['a.enum.gen.d.ts']);
    project.write({ '.babel-plugin-macrosrc.json': '{ "partialEnum": ' });
    expect(project.cli('generate')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The macro config does not load'),
    });
  });

  test('reads UTF-16, decorators, JSX and Flow with no config', () => {
    const untyped = ENUM.replace(': E.Factory', '');
    const project = new Project({
      'wide.ts': Buffer.from(`\uFEFF${ENUM}`, 'utf16le'),
      'legacy.ts': `${ENUM}@a class A { constructor(@b c: 1) {} } <any>1;`,
      'modern.tsx': `${ENUM}export @a class A { @b accessor c = <p />; }`,
      'flow.js': `${untyped}const a: ?string = <p />;`,
    });
    expect(project.cli('generate').status).toBe(0);
    expect(stubs(project)).toHaveLength(4);
  });

  test('--watch follows edits, parents, new files, deletions and .gitignore, and outlives a broken file', async () => {
    const child = `${IMPORT} import { E } from '../parent'; export const F = partialEnum\`...\${E}\`;`;
    const project = new Project({
      'parent.ts': ENUM,
      'src/child.ts': child,
      '.gitignore': 'above',
      'src/.gitignore': 'inside',
      'src/above/a.ts': '',
      'src/inside/a.ts': '',
    });
    const watcher = spawn(process.execPath, [CLI, 'generate', 'src', '--watch'], { cwd: project.root });
    const exited = new Promise((resolve) => watcher.on('exit', resolve));
    let output = '';
    for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (text) => (output += text));
    // The edit is repeated, since a watcher takes a moment to attach to a new path.
    const after = async (edit, isDone) => {
      for (let turn = 0; !isDone(); turn++) {
        if (turn > 1200) throw new Error(`the watcher did not react:\n${output}`);
        if (turn % 20 === 0) edit();
        await new Promise((resolve) => setTimeout(resolve, 25));
      }
    };
    try {
      await after(Object, () => output.includes('Watching'));
      await after(
        () => project.write({ 'src/new/broken.ts': `${ENUM}}` }),
        () => output.includes('does not parse'),
      );
      await after(
        () => project.write({ 'parent.ts': ENUM.replace('A,', 'A, Added,') }),
        () => project.read('src/child.enum.gen.ts').includes('Added'),
      );
      await after(
        () => project.write({ 'src/new/broken.ts': ENUM }),
        () => project.has('src/new/broken.enum.gen.ts'),
      );
      for (const [rules, folder] of [
        ['src/.gitignore', 'inside'],
        ['.gitignore', 'above'],
      ]) {
        project.write({ [rules]: '' });
        for (const tag of ['First', 'Second']) {
          const stub = `src/${folder}/a.enum.gen.ts`;
          await after(
            () => project.write({ [`src/${folder}/a.ts`]: ENUM.replace('A,', `${tag},`) }),
            () => project.has(stub) && project.read(stub).includes(tag),
          );
        }
      }
      project.remove('src/child.ts');
      await after(Object, () => !project.has('src/child.enum.gen.ts'));
      await after(
        () => project.write({ 'src/.babel-plugin-macrosrc': '{ "partialEnum": { "stubs": "d.ts" } }' }),
        () => project.has('src/new/broken.enum.gen.d.ts'),
      );
      project.remove('src');
      await new Promise((resolve) => setTimeout(resolve, 600));
      for (const name of ['back', 'again']) {
        await after(
          () => project.write({ [`src/${name}.ts`]: ENUM }),
          () => project.has(`src/${name}.enum.gen.ts`),
        );
      }
    } finally {
      watcher.kill('SIGINT');
    }
    expect(await exited).toBe(0);
  });
});

describe('check', () => {
  test('reports stubs that are missing, stale or orphaned, and writes nothing', () => {
    const project = new Project({ 'crlf.ts': ENUM, 'orphan.ts': ENUM, 'stale.ts': ENUM });
    project.cli('generate');
    expect(project.cli('check')).toMatchObject({ status: 0, stdout: 'Checked 3 files: all clean.\n' });
    project.remove('orphan.ts');
    project.write({
      'missing.ts': ENUM,
      'stale.ts': ENUM.replace('A,', 'Z,'),
      'crlf.enum.gen.ts': project.read('crlf.enum.gen.ts').replaceAll('\n', '\r\n'),
    });
    const before = project.files().map((name) => [name, project.read(name)]);
    expect(findings(project)).toEqual([
      1,
      'missing.ts warning missing-stub',
      'orphan.enum.gen.ts warning orphaned-stub',
      'stale.ts warning stale-stub',
    ]);
    expect(project.files().map((name) => [name, project.read(name)])).toEqual(before);
  });

  test('checks files that never import the macro, and gives each finding in JSON', () => {
    const project = new Project({ 'e.ts': ENUM, 'src/use.js': "import { E } from '../e';\nE.B;" });
    expect(JSON.parse(project.cli('check', 'src', '--json').stdout)).toEqual({
      files: 1,
      diagnostics: [
        {
          ...{
            file: 'src/use.js',
            line: 2,
            column: 3,
            endLine: 2,
            endColumn: 4,
            offset: 28,
            endOffset: 29,
            severity: 'error',
            code: 'disabled-variant',
          },
          message: '`B` is disabled in `E`, so it cannot be constructed.',
          fix: 'Remove it, or use an enum in which `B` is live.',
          related: {
            ...{ file: 'e.ts', line: 2, column: 44, endLine: 2, endColumn: 45, message: '`B` is disabled' },
            ...{ offset: ENUM.indexOf('B(!)'), endOffset: ENUM.indexOf('(!)') },
          },
        },
      ],
    });
  });

  test('asks for the annotation in TypeScript only', () => {
    const bare = ENUM.replace(': E.Factory', '');
    const project = new Project({ 'a.ts': bare, 'b.js': bare });
    project.cli('generate');
    expect(findings(project)).toEqual([1, 'a.ts warning missing-annotation']);
    expect(findings(project, '--stubs', 'false')).toEqual([0]);
  });

  test('points out an enum whose type cannot reach its users', () => {
    const project = new Project({
      'default.ts': `${ENUM.replace('export ', '')}export default E;`,
      'both.ts': `${ENUM}export default E;`,
      'own.ts': `${ENUM}export type E = 1;`,
      'inner.ts': `${IMPORT} namespace N { export const E = partialEnum\`A\`; }`,
    });
    project.cli('generate');
    expect(findings(project)).toEqual([
      1,
      'default.ts warning untyped-enum',
      'inner.ts note untyped-enum',
      'own.ts warning untyped-enum',
    ]);
  });

  test('names a file that is not UTF-8, rather than garbling its templates', () => {
    const saved = (body) => Buffer.from(`${IMPORT} partialEnum\`${body}\`;`, 'latin1');
    const project = new Project({ 'name.js': saved('Größe'), 'text.js': saved('#[error("zu groß")] Big') });
    expect(findings(project)).toEqual([1, 'name.js error template-syntax', 'text.js warning encoding']);
    expect(project.cli('check').stdout.match(/Save the file as UTF-8/g)).toHaveLength(2);
  });

  test('notes do not fail it', () => {
    const project = new Project({
      'a.js': `${IMPORT} import { E } from 'absent';
        export const f = () => [partialEnum\`\${E} only A\`, match(E, 1, {})];
        tryBlock(function* () { switch (1) { case yield* orReturn(f()): } });`,
      'dialect.js': 'a |> b(%)',
    });
    expect(findings(project)).toEqual([
      0,
      'a.js note unfollowed-enum',
      'a.js note unfollowed-enum',
      'a.js note inline-driver',
      'dialect.js note syntax',
    ]);
    expect(project.cli('check').stdout).toContain('stands in a `case` label');
  });

  test('--strict fails on a note', () => {
    const project = new Project({
      'e.ts': ENUM,
      'a.js': `${IMPORT} import { E } from './e'; list.map((e) => match(E, e, {}));`,
    });
    project.cli('generate');
    expect([findings(project), findings(project, '--strict')]).toEqual(
      [0, 1].map((status) => [status, 'a.js note missing-arm']),
    );
    expect(findings(project, '--strict', 'e.ts')).toEqual([0]);
  });

  test('finding no source file is not clean', () => {
    const project = new Project({ '.gitignore': '*.ts', 'a.ts': ENUM });
    expect(findings(project)).toEqual([1, '. warning no-files']);
    expect(project.cli('generate').stdout).toBe('Found no source file.\n');
  });

  test('finds a payload whose type is neither declared nor imported', () => {
    const uses = (type) => `${IMPORT}\nexport const E: E.Factory = partialEnum\`Denied(${type})\`;\n`;
    const project = new Project({
      'user.ts': 'export interface User {} export interface Ambient {} export class Response {}',
      'namesakes.ts': 'export interface Session {} export interface Device {}',
      'node_modules/@types/kiosk/index.d.ts': 'interface Session {} declare module "kiosk" { interface User {} }',
      'node_modules/@types/usb/index.d.ts': 'export interface User {} declare global { class Device {} }',
      'installed.ts': uses('Session, Device'),
      'types/script.d.ts': 'interface Ambient {}',
      'types/module.ts': 'declare global { namespace App { type Id = 1 } } export {};',
      'lost.ts': uses('User'),
      'nowhere.ts': uses('Usre[]'),
      'fine.ts': uses(
        'Ambient, App.Id, Response, Record<string, Buffer>, NodeJS.ErrnoException, HTMLElement, typeof Math',
      ),
    });
    project.cli('generate');
    expect(findings(project)).toEqual([1, 'lost.ts warning unknown-type', 'nowhere.ts note unknown-type']);
    expect(JSON.parse(project.cli('check', 'lost.ts', '--json').stdout).diagnostics[0].edits).toEqual([
      { offset: 0, endOffset: 0, text: "import type { User } from './user.js';\n" },
    ]);
  });

  test('asks a composite project to import its stub, which the projects that reference it need', () => {
    const options = { strict: true, module: 'nodenext', types: [], skipLibCheck: true, outDir: 'out' };
    const project = new Project({
      '.gitignore': 'out',
      'base.json': JSON.stringify({ compilerOptions: { ...options, outDir: undefined, composite: true } }),
      'lib/tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.lib.json" }] }',
      'lib/tsconfig.lib.json':
        '{ "extends": "../base.json", "compilerOptions": { "outDir": "out" }, "include": ["src"] }',
      'lib/src/e.ts': ENUM,
      'lib/script.ts': ENUM,
      'vite/tsconfig.json': '{ "compilerOptions": { "composite": true, "noEmit": true } }',
      'vite/e.ts': ENUM,
      'app/tsconfig.json': JSON.stringify({
        compilerOptions: options,
        references: [{ path: '../lib/tsconfig.lib.json' }],
      }),
      'app/use.ts': "import { E } from '../lib/src/e.js'; E.A.tag satisfies 'Other';",
    });
    const build = () =>
      spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-b', 'app'], {
        cwd: project.root,
        encoding: 'utf8',
      }).stdout;
    project.cli('generate');
    expect([findings(project), build()]).toEqual([[1, 'lib/src/e.ts warning unimported-stub'], '']);
    const [{ offset, text }] = JSON.parse(project.cli('check', '--json').stdout).diagnostics[0].edits;
    project.write({ 'lib/src/e.ts': ENUM.slice(0, offset) + text + ENUM.slice(offset) });
    expect([findings(project), build()]).toEqual([[0], expect.stringContaining(`'"A"' does not satisfy`)]);
  });

  test('uses colour and shows progress only on a terminal', () => {
    // Makes the streams terminals if asked, and the clock run fast enough for any run to be long.
    const preload = `if (process.env.TTY) process.stdout.isTTY = process.stderr.isTTY = true; let now = 0; performance.now = () => (now += 1000);`;
    const project = new Project({ 'e.ts': ENUM, 'preload.cjs': preload });
    const run = (env) =>
      spawnSync(process.execPath, ['-r', './preload.cjs', CLI, 'check'], { cwd: project.root, encoding: 'utf8', env });
    expect(run({ TTY: '1' })).toMatchObject({
      stdout: expect.stringContaining('\u001B[33m'),
      stderr: expect.stringContaining('Checking 1/2 files'),
    });
    expect(run({ TTY: '1', NO_COLOR: '1' }).stdout).not.toContain('\u001B');
    expect(run({ CI: 'true' })).toMatchObject({ stdout: expect.not.stringContaining('\u001B'), stderr: '' });
  });
});

test('expand prints what the macro makes of a file, and writes nothing', () => {
  const project = new Project({ 'e.ts': ENUM, 'bad.ts': `${ENUM}E.B;` });
  const babel = { presets: [], parserOpts: { plugins: ['typescript'] } };
  expect(project.cli('expand', 'e.ts')).toEqual({
    status: 0,
    stderr: '',
    stdout: `\n${project.transform('e.ts', { options: { stubs: false }, babel }).code}\n`,
  });
  expect(project.cli('expand', 'bad.ts')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('bad.ts:3:3: error'),
  });
  expect(stubs(project)).toEqual([]);
});
