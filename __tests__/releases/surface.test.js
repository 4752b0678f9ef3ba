// What has been released. These lists may grow, and nothing may leave them.
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { core, load, root } = require('../support/babel');
const { readPage } = require('../support/manual');
const { Project } = require('../support/project');
const { RELEASES, declarationsOf } = require('../support/releases');

const words = (text) => text.trim().split(/\s+/);
const MACROS =
  words(`partialEnum Ok Err isOk isErr match tryBlock orReturn recover intoOk intoErr absurd mapOk mapErr andThen
  unwrap unwrapOr all tryCatch implement matchOn matchValue trySync tryAsync tap tapErr unwrapErr allErrors chain`);
const TYPES = words(
  'Result Impl IsUninhabited AnyFactory AnyResult AnyError OkOf ErrOf Only Without Unhandled Chain AsyncChain',
);
// The declaration files of users' libraries may name these.
const HELPER_TYPES = words(`
  Alternatives$ AnyValue$ ArmResults$ Arms$ AwaitedIfAsync$ CallbackProbe$ CheckedKey$ ContextualPromise$ Empty$
  FailureMark$ HasPatterns$ HintedBy$ InferOnly$ InheritedOnly$ IsRestAlone$ KeyMistake$ ListProbe$ LooseResult$
  MatchResult$ MemberArms$ Missing$ MissingArms$ Named$ NamedTwice$ NoMissingArms$ NoMissingValues$ NoUndefinedArms$
  NoUnknownArms$ NoUnknownValues$ NotAResult$ OnlyIfWritten$ Paths$ PatternArms$ PatternHint$ PatternKey$ PayloadAt$
  PayloadOf$ PromiseHint$ PromiseProbe$ RecoverArms$ Remaining$ Rest$ RestArm$ ResultArgument$ ResultOf$
  ResultOrPromise$ Several$ SharedCases$ StepResult$ SuspectKeys$ SyncOrAsync$ SyncPart$ Tagged$ TagsOf$ UnknownArm$
  UnlessFailed$ UnlessUnknown$ ValueArms$ AnyProbe$ IfAny$ Uninferred$`);
const BUNDLERS = words('vite esbuild rollup rolldown webpack rspack bun');
const IMPORT = `import { ${MACROS} } from 'partial-enum/macro';\n`;
const ENUM = `${IMPORT}export const E: E.Factory = partialEnum\`A(string), B(number), C(!)\`;\n`;
const template = (text) => `${ENUM}partialEnum\`${text}\`;`;

describe('the entries', () => {
  const project = new Project({ 'a.mjs': `${IMPORT}console.log(Ok(1).tag);` });
  const require = load('node:module').createRequire(project.path('a.js'));

  test('export what they did', () => {
    expect(Object.keys(require('partial-enum/macro'))).toEqual(expect.arrayContaining([...MACROS, 'isBabelMacro']));
    for (const name of ['', '/babel']) expect(typeof require(`partial-enum${name}`)).toBe('function');
    for (const name of ['next', 'jest'])
      expect(typeof require(`partial-enum/${name}`).withPartialEnum).toBe('function');
    const { rules, configs } = require('partial-enum/eslint');
    expect([...Object.keys(rules), ...Object.keys(configs)]).toEqual(
      expect.arrayContaining(words('check notes must-use-result recommended')),
    );
    expect(require('partial-enum/helpers')._Ok(1)).toEqual({ tag: 'Ok', value: 1 });
    expect(Object.keys(require('partial-enum/package.json').bin)).toContain('partial-enum');
  });

  test.each(BUNDLERS)('partial-enum/%s makes a plugin from the options', (name) => {
    const plugin = require(`partial-enum/${name}`)({ stubs: false, stubDir: 'types', helpers: 'inline' });
    const hook = { webpack: 'apply', rspack: 'apply', esbuild: 'setup', bun: 'setup' }[name] ?? 'transform';
    expect([plugin].flat().some((each) => each[hook])).toBe(true);
  });

  test('partial-enum/register compiles what Node loads', () => {
    const args = ['--import', 'partial-enum/register', 'a.mjs'];
    expect(spawnSync(process.execPath, args, { cwd: project.root, encoding: 'utf8' }).stdout).toBe('Ok\n');
  });

  test.each(RELEASES)('of release %s resolve, and have their types', async (release) => {
    const { exports, typesVersions } = JSON.parse(declarationsOf(release)['package.json']);
    const names = Object.keys(exports).map((name) => `partial-enum${name.slice(1)}`);
    for (const name of names) expect(require.resolve(name).startsWith(root)).toBe(true);
    const typed = ['macro', 'babel', 'next', ...Object.keys(typesVersions?.['*'] ?? {})];
    const user = new Project({
      'a.ts': typed.map((name) => `export type ${name} = typeof import('partial-enum/${name}');`).join('\n'),
    });
    expect(await user.tsc('5.9', { module: 'commonjs', moduleResolution: 'node' })).toEqual([]);
    expect(await user.tsc('7')).toEqual([]);
  });

  test.each(words('macro helpers babel next'))('%s.js is there for a tool that does not read `exports`', (name) => {
    expect(require.resolve(`partial-enum/${name}`)).toBe(path.join(root, `${name}.js`));
  });
});

test('each macro and type can be imported, by the build and by tsc', async () => {
  const project = new Project({
    'a.ts': `import { ${[...MACROS, ...TYPES, ...HELPER_TYPES]} } from 'partial-enum/macro';`,
  });
  expect([project.errors('a.ts'), await project.tsc('7')]).toEqual([undefined, []]);
});

test('these lists lack nothing that the package has', () => {
  const exported = require('node:fs')
    .readFileSync(path.join(root, 'dist/api/nameable.d.ts'), 'utf8')
    .match(/(?<= as )\w+\$/g);
  const { IMPORTABLE, TYPES: types } = core('macros');
  const entries = Object.keys(require('../../package.json').exports).map((name) => name.slice(2));
  expect([IMPORTABLE, types, exported, entries, core('codes').CODES].map((list) => new Set(list))).toEqual(
    [
      MACROS,
      TYPES,
      HELPER_TYPES,
      ['', ...BUNDLERS, ...words('macro macro.js helpers babel next register jest eslint package.json')],
      [...Object.keys(CODES), ...OTHER_CODES],
    ].map((list) => new Set(list)),
  );
});

test("the manual's table has every code, and no other", () => {
  const [table] = /(?<=^## Codes\n)[^]*?(?=^## )/m.exec(readPage('docs/checks.md'));
  const listed = [...table.matchAll(/^\| (`[^|]+)\|/gm)].flatMap(([, cell]) => cell.match(/(?<=`)[\w-]+(?=`)/g));
  expect(listed.sort()).toEqual([...core('codes').CODES].sort());
});

test('the options `stubDir` and `helpers`, in the config and as flags', () => {
  const files = { 'a.ts': ENUM };
  const configured = new Project({
    ...files,
    'package.json': JSON.stringify({ babelMacros: { partialEnum: { stubDir: 'types', helpers: 'shared' } } }),
  });
  for (const [project, stubFlags, helperFlags] of [
    [configured, [], []],
    [new Project(files), ['--stub-dir', 'types'], ['--helpers', 'shared']],
  ]) {
    project.cli('generate', ...stubFlags);
    expect(project.files('types')).toEqual([expect.stringMatching(/a\.enum\.gen\.ts$/)]);
    expect(project.cli('expand', 'a.ts', ...helperFlags).stdout).toContain('partial-enum/helpers');
  }
});

test.each([
  ['ts', ['a.enum.gen.ts']],
  ['d.ts', ['a.enum.gen.d.ts']],
  [false, []],
])('the option `stubs: %j`, in each place where it can be set', (stubs, written) => {
  const config = { partialEnum: { stubs } };
  const ways = [
    [{}, (project) => project.transform('a.ts', { options: { stubs } })],
    [{}, (project) => project.transform('a.ts', { entry: 'plugin', options: { stubs } })],
    [{}, (project) => project.cli('generate', '--stubs', String(stubs))],
    ...Object.entries({
      'package.json': JSON.stringify({ babelMacros: config }),
      '.babel-plugin-macrosrc': JSON.stringify(config),
      '.babel-plugin-macrosrc.json': JSON.stringify(config),
      '.babel-plugin-macrosrc.yaml': `partialEnum:\n  stubs: ${stubs}`,
      '.babel-plugin-macrosrc.yml': `partialEnum:\n  stubs: ${stubs}`,
      '.babel-plugin-macrosrc.js': `module.exports = ${JSON.stringify(config)};`,
      'babel-plugin-macros.config.js': `module.exports = ${JSON.stringify(config)};`,
    }).map(([name, text]) => [
      { [name]: text },
      (project) => project.transform('a.ts', { options: { stubs: stubs ? false : 'ts' } }),
    ]),
  ];
  for (const [files, build] of ways) {
    const project = new Project({ 'a.ts': ENUM, ...files });
    build(project);
    expect(project.files().filter((name) => name.includes('.gen.'))).toEqual(written);
  }
});

test('the commands and their flags', () => {
  const project = new Project({ 'a.ts': '', 'src/noted.js': `${IMPORT}tryBlock(function* () { return 1; });` });
  const lines = [
    'generate',
    'generate . --stubs ts',
    'check',
    'check a.ts --json --stubs d.ts',
    'check a.ts --strict --stub-dir types',
    'expand a.ts',
    'expand a.ts --helpers inline',
    'expand src --out-dir out',
    '--help',
    '-h',
    '--version',
    '-v',
  ];
  expect(lines.map((line) => [line, project.cli(...words(line)).status])).toEqual(lines.map((line) => [line, 0]));
  expect(project.cli('check', 'src', '--strict').status).toBe(1);
  // The flags are read before the paths, so this shows that they are known without starting a watch.
  for (const line of ['generate --watch', 'generate -w', 'expand --out-dir out --watch'])
    expect(project.cli(...words(line), 'absent').stderr).toContain('no file or folder');
});

const CODES = {
  'lossy-payload': template('#[derive(Serialize)] A(Date | string)'),
  arguments: `${ENUM}E.A();`,
  'bad-attribute': template('#[default] A(1)'),
  'bad-generics': template('enum G<T, T> { A }'),
  'bad-import': template("import { a } from 'a'; A"),
  'bad-message': template('#[error("{")] A'),
  'bad-pattern': `${ENUM}match(E, e, { 'A(': f, _: f });`,
  'bad-payload': template('A()'),
  'blocked-stub': ENUM,
  chain: `${IMPORT}chain(r);`,
  cycle: `${IMPORT}const A = partialEnum\`...\${A}\`;`,
  'declared-later': `${IMPORT}const A = partialEnum\`...\${B}\`, B = partialEnum\`X\`;`,
  'disabled-return': `${ENUM}(): E.B => E.A('');`,
  'disabled-variant': `${ENUM}E.C;`,
  'duplicate-arm': `${ENUM}match(E, e, { _: f, _: f });`,
  'duplicate-variant': template('A, A'),
  encoding: template('#[error("\uFFFD")] A'),
  'flag-count': template('${E}<_>'),
  'inline-driver': `${IMPORT}tryBlock(function* () { switch (1) { case yield* orReturn(r): } });`,
  limit: template(`A(${'['.repeat(70)}${']'.repeat(70)})`),
  'macro-use': `${IMPORT}f(tryBlock);`,
  'merge-clash': template('...${E}, A'),
  'missing-annotation': ENUM.replace(': E.Factory', ''),
  'missing-arm': `${ENUM}(e: E) => match(e, {});`,
  'missing-derive': `${ENUM}E.debug;`,
  'missing-stub': ENUM,
  'not-a-class': `import { J as K } from './a';\nexport interface J {}\n${template('A(${K})')}`,
  'not-a-function': `${IMPORT}match(e, { A: 1 });`,
  'not-a-result': `${IMPORT}tryBlock(function* () { return 1; });`,
  'not-an-enum': `${IMPORT}class K {} partialEnum\`...\${K}\`;`,
  option: ENUM,
  'orphaned-stub': '',
  payload: `${ENUM}E.A(1);`,
  'reserved-name': template('tags'),
  'shadowed-global': `${ENUM}let globalThis, Object;`,
  'stale-stub': ENUM,
  'stray-interpolation': template('A, ${1}'),
  syntax: `${ENUM}}`,
  'template-syntax': template('A B'),
  'try-block': `${IMPORT}tryBlock(f);`,
  'unchecked-payload': template('#[derive(Deserialize)] A(() => void)'),
  'unclosed-bracket': template('A(string'),
  'unexported-payload': `interface At {}\n${ENUM.replace('string', 'At')}`,
  'unfollowed-enum': template('...${Unknown}'),
  'unimported-stub': ENUM,
  'unknown-attribute': template('#[what] A'),
  'unknown-derive': template('#[derive(What)] A'),
  'unknown-field': template('#[error("{x}")] A'),
  'unknown-flag': template('${E}<What, _>'),
  'unknown-type': ENUM.replace('number', 'u32'),
  'unknown-variant': `${ENUM}E.Z;`,
  'untyped-enum': `${ENUM}export type E = 1;`,
  'withheld-stub': `${IMPORT}import { P } from './absent';\nexport const E: E.Factory = partialEnum\`...\${P}\`;`,
  'wrapper-type': ENUM.replace('string', 'String'),
  'wrong-slot': template('${E}<number, _>'),
};
/** The codes that `check` does not give for a file. */
const OTHER_CODES = words('contested-stub internal no-files plugin-order unreadable unwritable-output unwritable-stub');

describe('check --json', () => {
  const HEADER = '// Generated by partial-enum from a.ts. Commit this file, and do not edit it.\n';
  const project = new Project({
    ...Object.fromEntries(Object.entries(CODES).map(([code, text]) => [`${code}/a.ts`, text])),
    'blocked-stub/a.enum.gen.ts': '// mine',
    'option/.babel-plugin-macrosrc': '{ "partialEnum": { "what": 1 } }',
    'orphaned-stub/a.enum.gen.ts': HEADER,
    'stale-stub/a.enum.gen.ts': HEADER,
    'unimported-stub/tsconfig.json': '{ "compilerOptions": { "composite": true } }',
  });
  let report;
  beforeAll(() => (report = JSON.parse(project.cli('check', '--json').stdout)));

  test.each(Object.keys(CODES))('has the code %s', (code) => {
    expect(report.diagnostics.filter(({ file }) => file.startsWith(`${code}/`)).map((found) => found.code)).toContain(
      code,
    );
  });

  test('has its fields and severities', () => {
    const [text, count] = [expect.any(String), expect.any(Number)];
    const place = { file: text, line: count, column: count, endLine: count, endColumn: count, message: text };
    expect(report.files).toBe(Object.keys(CODES).length);
    expect(report.diagnostics.find(({ code }) => code === 'disabled-variant')).toMatchObject({
      ...place,
      fix: text,
      related: place,
    });
    expect(new Set(report.diagnostics.map(({ severity }) => severity))).toEqual(new Set(['error', 'warning', 'note']));
  });

  test('has a code for paths that hold no source', () => {
    expect(JSON.parse(new Project().cli('check', '--json').stdout).diagnostics).toMatchObject([{ code: 'no-files' }]);
  });

  test('has codes for a file that cannot be read, and for a bug of ours', () => {
    const { Compiler } = core('compiler');
    const host = {
      read: (file) => (file === '/a.ts' ? "import { E } from './e'; E.A;" : undefined),
      resolve: () => null.bug,
    };
    expect(['/b.ts', '/a.ts'].map((file) => new Compiler(host).diagnose(file)[0].code)).toEqual([
      'unreadable',
      'internal',
    ]);
  });
});
