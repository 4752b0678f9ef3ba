// Tools that run source files one by one: Node with `register`, and Jest's other transformers.
const { root } = require('../support/babel');
const { Sandbox, TARBALL, documented } = require('./support/sandbox');

const TOOLS = 'tsx@4.23.16 ts-jest@29.4.15 @swc/jest@0.2.39 @swc/core@1 jest@30 @types/jest@30 typescript@5.9';
const app = Sandbox.project('shared');
beforeAll(() => app.succeed(`npm install --save-dev "${TARBALL}" ${TOOLS}`));

/** A program of two files, whose sixth line throws. */
function program(extension, isModule) {
  const imports = (names, from) =>
    isModule ? `import { ${names} } from '${from}';` : `const { ${names} } = require('${from}');`;
  const typed = (type) => (extension.endsWith('ts') ? `: ${type}` : '');
  return {
    [`door.${extension}`]: `${imports('partialEnum', 'partial-enum/macro')}
      ${isModule ? 'export ' : ''}const Door${typed('Door.Factory')} = partialEnum\`Open(number), Shut\`;
      ${isModule ? '' : 'exports.Door = Door;'}`,
    [`main.${extension}`]: `${imports('match, Ok, orReturn, tryBlock', 'partial-enum/macro')}
${imports('Door', `./door.${extension}`)}
const pass = (door${typed('Door')}) => tryBlock(function* () {
  return Ok(match(yield* orReturn(Ok(door)), { Open: (width) => width,
    Shut: () => {
      throw new Error('shut');
} })); });
console.log(pass(Door.Open(2)).value, ${isModule ? "''" : "require('node:fs').readFileSync(__filename, 'utf8').slice(0, 13)"});
pass(Door.Shut);`,
  };
}

const REGISTER = '--import partial-enum/register';
const TSX = [`--import tsx ${REGISTER}`, `${REGISTER} --import tsx`, `../node_modules/.bin/tsx ${REGISTER}`];
const ANY_NODE = [
  ['mjs', 'commonjs', true, REGISTER],
  ['js', 'module', true, REGISTER],
  ['cjs', 'module', false, REGISTER],
  ['js', 'commonjs', false, '--require partial-enum/register'],
  ...TSX.flatMap((flags) => [
    ['ts', 'module', true, flags],
    ['ts', 'commonjs', true, flags],
    ['cts', 'module', false, flags],
  ]),
];
const STRIPPING = [
  ['ts', 'module', true, REGISTER],
  ['cts', 'module', false, REGISTER],
];

describe.each([
  [20, ANY_NODE],
  [24, [...ANY_NODE, ...STRIPPING]],
])('register on Node %i', (major, cases) => {
  const runtime = new Sandbox();
  const node = `"${runtime.path('node_modules/node/bin/node')}"`;
  beforeAll(() => runtime.succeed(`npm install node@${major}`));

  test.each(cases)('.%s in a %s package (ES syntax: %s), with %s', async (extension, type, isModule, flags) => {
    await app.succeed('rm -rf run');
    const files = { ...program(extension, isModule), 'package.json': JSON.stringify({ type }) };
    app.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`run/${name}`, text])));
    const run = () => app.fail(`cd run && ${node} ${flags} main.${extension}`);
    const log = await run();
    expect(log).toContain(isModule ? '2 \n' : '2 const { match\n');
    expect(log).toMatch(new RegExp(`Error: shut\n +at pass .*run/main\\.${extension}:6:13`));
    expect(app.files('run').filter((name) => name.includes('door.enum.gen.'))).toHaveLength(1);

    const refused = await app.withEdit(`run/door.${extension}`, 'Shut', 'Shut(!)', run);
    expect(refused).toContain(`main.${extension}:9:11: error: \`Shut\` is disabled`);
  });
});

describe.each(["'ts-jest'", "'@swc/jest'"])('Jest with %s', (name) => {
  const jest = 'npx jest --cacheDirectory node_modules/.cache';
  beforeAll(async () => {
    app.write({
      'jest.config.js': documented(name),
      '.swcrc': JSON.stringify({
        jsc: { parser: { syntax: 'typescript', tsx: true }, transform: { react: { pragma: 'h' } } },
      }),
      'src/view.test.ts': `/// <reference types="jest" />
/// <reference path="./jsx.d.ts" />
import { Ok, orReturn, tryBlock } from 'partial-enum/macro';
import { Fault, Light } from './light';
import { view } from './view';
test('shows', () => expect([view(Light.Red), view(Light.Blinking({ hertz: 2 }))]).toEqual(['<b>stop</b>', '2 Hz']));
test('awaits', () => expect(tryBlock(async function* () { return Ok(yield* orReturn(Ok(1))); })).resolves.toEqual(Ok(1)));
test('throws', () => void view(Light.Broken(new Fault('dark'))));`,
    });
    await app.succeed('npx partial-enum generate');
  });

  test('runs the tests, shows the line that throws, and leaves the stubs as they are', async () => {
    const log = await app.fail(jest);
    expect(log).toContain('1 failed, 2 passed, 3 total');
    expect(log).toMatch(/> 12 \| +throw new Error/);
    expect(await app.succeed('npx partial-enum check src')).toContain('all clean');
  });

  test('covers the source', async () => {
    const log = await app.fail(
      `${jest} --coverage --testNamePattern 'shows|nothing' --coverageThreshold '{"global":{"lines":100}}'`,
    );
    expect(log).toMatch(/view\.tsx .*\| (?:8-)?12(?:-13)? *\n/);
  });

  test('fails on a mistake', async () => {
    expect(await app.withEdit('src/view.tsx', 'Red:', 'Off:', () => app.fail(jest))).toMatch(/view\.tsx:9:5/);
  });
});

test('Jest takes a config from another folder, with `<rootDir>` and inline projects', async () => {
  const transform = "transform: { '\\\\.ts$': '<rootDir>/strip.js' }";
  const config = (body) => `module.exports = require('partial-enum/jest').withPartialEnum({ ${body} });`;
  app.write({
    'pkg/strip.js': "module.exports = require('@swc/jest');",
    'pkg/a.test.ts': "import { Ok } from 'partial-enum/macro';\ntest('a', () => expect(Ok(1).tag).toBe('Ok'));",
    'pkg/jest.config.js': config(transform),
    'pkg/configs/projects.js': config(
      `rootDir: '..', projects: [{ rootDir: require('node:path').dirname(__dirname), ${transform} }]`,
    ),
  });
  for (const name of ['jest.config.js', 'configs/projects.js'])
    expect(await app.succeed(`npx jest --no-cache -c pkg/${name}`)).toContain('1 passed, 1 total');
  app.remove('pkg');
});

test('ts-node takes `register` with --transpile-only', async () => {
  await app.succeed('npm install --save-dev ts-node@10');
  app.write({ 't.ts': "import { Ok, unwrap } from 'partial-enum/macro';\nconsole.log(unwrap(Ok('fine' as string)));" });
  const options = `--skipProject -O '{"module":"commonjs","moduleResolution":"node10","target":"es2022"}'`;
  expect(await app.succeed(`npx ts-node --transpile-only ${options} -r partial-enum/register t.ts; rm t.ts`)).toBe(
    'fine\n',
  );
});

test('what tsc emits throws, unless it is expanded or run with `register`', async () => {
  const tsc = `node "${root}/node_modules/typescript/bin/tsc" --module commonjs --moduleResolution node10 --outDir out`;
  expect(await app.fail(`rm -f src/*.test.ts; ${tsc} && node out/main.js`)).toContain('partial-enum expand --out-dir');
  for (const command of [
    'node --import partial-enum/register out/main.js',
    'npx partial-enum expand out --out-dir copy >&2 && node copy/main.js',
  ])
    expect(await app.succeed(command)).toContain('<b>stop</b> 4 Hz');
});
