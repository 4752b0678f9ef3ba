// What has been released. These lists may grow, and nothing may leave them.
const path = require('node:path');
const { core, load, root } = require('../support/babel');
const { Project } = require('../support/project');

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
  UnlessFailed$ UnlessUnknown$ ValueArms$`);
const IMPORT = `import { ${MACROS} } from 'partial-enum/macro';\n`;
const ENUM = `${IMPORT}export const E: E.Factory = partialEnum\`A(string), B(number), C(!)\`;\n`;
const template = (text) => `${ENUM}partialEnum\`${text}\`;`;

test('the entries, and what each exports', () => {
  const project = new Project({ 'a.js': '' });
  const require = load('node:module').createRequire(project.path('a.js'));
  expect(Object.keys(require('partial-enum/macro'))).toEqual(expect.arrayContaining([...MACROS, 'isBabelMacro']));
  expect([typeof require('partial-enum/babel'), typeof require('partial-enum/next').withPartialEnum]).toEqual([
    'function',
    'function',
  ]);
  expect(Object.keys(require('partial-enum/package.json').bin)).toContain('partial-enum');
  // For tools that do not read `exports`.
  for (const name of ['macro', 'babel', 'next'])
    expect(require.resolve(`partial-enum/${name}`)).toBe(path.join(root, `${name}.js`));
});

test('each macro and type can be imported, by the build and by tsc', async () => {
  const project = new Project({
    'a.ts': `import { ${[...MACROS, ...TYPES, ...HELPER_TYPES]} } from 'partial-enum/macro';`,
  });
  expect([project.errors('a.ts'), await project.tsc('7')]).toEqual([undefined, []]);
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
  const project = new Project({ 'a.ts': '' });
  const lines = [
    'generate',
    'generate . --stubs ts',
    'check',
    'check a.ts --json --stubs d.ts',
    'expand a.ts',
    '--help',
    '-h',
    '--version',
    '-v',
  ];
  expect(lines.map((line) => [line, project.cli(...words(line)).status])).toEqual(lines.map((line) => [line, 0]));
  // The flags are read before the paths, so this shows that they are known without starting a watch.
  for (const flag of ['--watch', '-w'])
    expect(project.cli('generate', flag, 'absent').stderr).toContain('no file or folder');
});

const CODES = {
  arguments: `${ENUM}E.A();`,
  'bad-attribute': template('#[default] A(1)'),
  'bad-generics': template('enum G<T, T> { A }'),
  'bad-import': template("import { a } from 'a'; A"),
  'bad-message': template('#[error("{")] A'),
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
  'not-an-enum': `${IMPORT}class K {} partialEnum\`...\${K}\`;`,
  option: ENUM,
  'orphaned-stub': '',
  'reserved-name': template('tags'),
  'shadowed-global': `${ENUM}let globalThis, Object;`,
  'stale-stub': ENUM,
  'stray-interpolation': template('A, ${1}'),
  syntax: `${ENUM}}`,
  'template-syntax': template('A B'),
  'try-block': `${IMPORT}tryBlock(f);`,
  'unclosed-bracket': template('A(string'),
  'unexported-payload': `interface At {}\n${ENUM.replace('string', 'At')}`,
  'unfollowed-enum': template('...${Unknown}'),
  'unknown-attribute': template('#[what] A'),
  'unknown-derive': template('#[derive(What)] A'),
  'unknown-field': template('#[error("{x}")] A'),
  'unknown-flag': template('${E}<What, _>'),
  'unknown-variant': `${ENUM}E.Z;`,
  'untyped-enum': `${ENUM}export type E = 1;`,
  'wrong-slot': template('${E}<number, _>'),
};

describe('check --json', () => {
  const HEADER = '// Generated by partial-enum from a.ts. Commit this file, and do not edit it.\n';
  const project = new Project({
    ...Object.fromEntries(Object.entries(CODES).map(([code, text]) => [`${code}/a.ts`, text])),
    'blocked-stub/a.enum.gen.ts': '// mine',
    'option/.babel-plugin-macrosrc': '{ "partialEnum": { "what": 1 } }',
    'orphaned-stub/a.enum.gen.ts': HEADER,
    'stale-stub/a.enum.gen.ts': HEADER,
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
