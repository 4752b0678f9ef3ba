// `expand --out-dir`, for tools that take no plugin.
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { eventually } = require('../support/editor');
const { CLI, Project } = require('../support/project');

const LIGHT = `import { match, partialEnum } from 'partial-enum/macro';
export const Light: Light.Factory = partialEnum\`Red, Green, Blinking(number)\`;
export function stop(light: Light.Without<'Green'>): string {
  return match(Light, light, {
    Blinking: (hertz) => hertz + ' Hz',
    Red: () => { throw new Error('red'); },
  });
}
`;
const MAIN = "import { Light, stop } from './light.js';\nstop(Light.Red);\n";
const RECORD = 'out/.partial-enum-files.json';

test('copies a tree with its macros expanded, and all else as it is', () => {
  const image = Buffer.from([0xff, 0xd8, 0, 0x80]);
  const script = `#!/usr/bin/env node\n${LIGHT}`;
  const project = new Project({
    'src/a b/light.ts': script,
    'src/main.ts': MAIN,
    'src/logo.jpg': image,
    'src/.gitignore': '*.jpg',
    'src/node_modules/x.js': '',
  });
  fs.chmodSync(project.path('src/a b/light.ts'), 0o755);
  project.link('src/loop', project.path('src'));
  expect(project.cli('expand', 'src', '--out-dir', 'out')).toMatchObject({
    status: 0,
    stdout: 'Wrote 5 files to out.\n',
  });
  expect(project.files('out')).toEqual([
    'out/.gitignore',
    RECORD,
    'out/a b/light.ts',
    'out/a b/light.ts.map',
    'out/logo.jpg',
    'out/main.ts',
  ]);
  expect([project.read('out/main.ts'), fs.readFileSync(project.path('out/logo.jpg')).equals(image)]).toEqual([
    MAIN,
    true,
  ]);
  expect(project.read('out/a b/light.ts')).toMatch(/^#!.*\n\/\/ @ts-nocheck\n[^]*switch \(light\.tag\)/);
  expect(fs.statSync(project.path('out/a b/light.ts')).mode & 0o100).toBe(0o100);

  const lines = project.read('out/a b/light.ts').split('\n');
  const line = lines.findIndex((text) => text.includes("'red'"));
  const place = { line: line + 1, column: lines[line].indexOf("'red'") };
  expect(originalPositionFor(new TraceMap(project.read('out/a b/light.ts.map')), place)).toMatchObject({
    source: '../../src/a%20b/light.ts',
    line: 7,
  });
  expect(project.cli('expand', 'src', '--out-dir', 'out').stdout).toBe('Wrote 0 files to out.\n');
});

test.each([
  ['module', { sourceMap: true }, 'src/light.ts:6'],
  ['commonjs', { inlineSourceMap: true }, 'src/light.ts:6'],
  ['module', {}, 'dist/light.js:'],
])('takes what tsc emits for a %s package with %j, and a stack trace leads back', async (type, options, place) => {
  const project = new Project({ 'package.json': JSON.stringify({ type }), 'src/light.ts': LIGHT, 'src/main.ts': MAIN });
  project.cli('generate');
  expect(await project.tsc('5.9', { noEmit: false, outDir: 'dist', rootDir: 'src', ...options })).toEqual([]);
  expect(project.cli('expand', 'dist', '--out-dir', 'deep/out')).toMatchObject({ status: 0, stderr: '' });
  project.remove('node_modules');
  const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', project.path('deep/out/main.js')], {
    encoding: 'utf8',
  });
  expect(/Error: red\n.*/.exec(stderr)?.[0]).toContain(project.path(place));
});

test('refuses a folder that overlaps its input, by whatever name', () => {
  const project = new Project({ 'src/light.ts': LIGHT, file: '' });
  project.link('link', project.path('src'));
  for (const out of ['src', 'src/out', '.', 'link/new/out', 'file'])
    expect([out, project.cli('expand', 'src', '--out-dir', out).status]).toEqual([out, 2]);
  expect(project.files('src')).toEqual(['src/light.ts']);
});

test('replaces and removes only what it wrote, and keeps the last copy of a file with a mistake', () => {
  const mine = { 'out/mine.ts': 'mine', 'out/src/taken.ts': 'mine', 'secret.txt': '' };
  const project = new Project({
    ...mine,
    'src/deep/gone.ts': LIGHT,
    'src/light.ts': LIGHT,
    'src/edited.ts': '',
    'src/taken.ts': '',
    'test/a.ts': '',
  });
  const expand = () => project.cli('expand', 'src', 'test', '--out-dir', 'out');
  expect(expand()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('taken.ts was not written by `expand`'),
  });
  const copy = project.read('out/src/light.ts');
  const empty = JSON.parse(project.read(RECORD))['test/a.ts'];
  for (const name of ['src/deep', 'src/edited.ts', 'src/taken.ts']) project.remove(name);
  project.write({
    'out/src/edited.ts': 'mine now',
    'src/light.ts': LIGHT.replace('Red:', 'Rde:'),
    [RECORD]: JSON.stringify({ ...JSON.parse(project.read(RECORD)), '../secret.txt': empty }),
  });
  expect(expand()).toMatchObject({ status: 1, stderr: expect.stringContaining('src/light.ts:6:5: error') });
  expect(project.files('out').slice(1)).toEqual(
    ['mine.ts', 'src/edited.ts', 'src/light.ts', 'src/light.ts.map', 'src/taken.ts', 'test/a.ts'].map(
      (name) => `out/${name}`,
    ),
  );
  expect([project.read('out/src/light.ts'), project.has('out/src/deep'), project.has('secret.txt')]).toEqual([
    copy,
    false,
    true,
  ]);
});

test('--watch follows edits, new folders and deletions', async () => {
  const project = new Project({ 'src/light.ts': LIGHT });
  const watcher = spawn(process.execPath, [CLI, 'expand', 'src', '--out-dir', 'out', '--watch'], { cwd: project.root });
  const exited = new Promise((resolve) => watcher.on('exit', resolve));
  try {
    await eventually(() => expect(project.has(RECORD)).toBe(true));
    project.write({ 'src/new/deep/a.txt': 'a', 'src/light.ts': 'export {};' });
    await eventually(() => expect(project.files('out').slice(1)).toEqual(['out/light.ts', 'out/new/deep/a.txt']));
    project.remove('src/new');
    await eventually(() => expect(project.has('out/new')).toBe(false));
  } finally {
    watcher.kill('SIGINT');
  }
  expect(await exited).toBe(0);
});

test('takes over a copy whose record is in the first format', () => {
  const project = new Project({
    'src/kept.txt': 'newer\n',
    'out/kept.txt': 'one\n',
    'out/gone.txt': 'two\n',
    'out/mine.txt': 'mine\n',
    [RECORD]: fs.readFileSync(require.resolve('../fixtures/formats/record-1.txt')),
  });
  expect(project.cli('expand', 'src', '--out-dir', 'out').status).toBe(0);
  expect([project.files('out'), project.read('out/kept.txt')]).toEqual([
    [RECORD, 'out/kept.txt', 'out/mine.txt'],
    'newer\n',
  ]);
});
