// What other tools make of our output: coverage, source maps, stack traces, and plugins that read names.
const { spawnSync } = require('node:child_process');
const { stripVTControlCharacters } = require('node:util');
const { TraceMap, eachMapping } = require('@jridgewell/trace-mapping');
const { createFileCoverage } = require('istanbul-lib-coverage');
const { PRELUDE, COVERED, PARTLY_COVERED } = require('../fixtures/coverage');
const { compile, evaluate, failure, load, run, transform, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

describe.each([
  ['macro', 'after', 7],
  ['macro', 'before', 7],
  ['plugin', 'before', 7],
  ['plugin', 'after', 8],
])('coverage, with the %s and istanbul listed %s it, on Babel %i', (entry, order, host) => {
  /** The source text at which each count of zero starts. */
  function uncovered(body) {
    const text = `${IMPORT}\n${PRELUDE}\n${body}`;
    const istanbul = [
      load('babel-plugin-istanbul'),
      {
        cwd: '/virtual',
        exclude: [],
        coverageVariable: 'counts',
        coverageGlobalScope: 'sink',
        coverageGlobalScopeFunc: false,
      },
    ];
    const sink = {};
    evaluate(compile(text, { entry, host, [order]: [istanbul], commonjs: true }), {}, { sink });
    const { s, f, b, statementMap, fnMap, branchMap } = createFileCoverage(Object.values(sink.counts)[0]);
    const places = [
      ...Object.keys(s).map((key) => [s[key], statementMap[key]]),
      ...Object.keys(f).map((key) => [f[key], fnMap[key].loc]),
      ...Object.keys(b).flatMap((key) => b[key].map((count, index) => [count, branchMap[key].locations[index]])),
    ];
    return places
      .filter(([count]) => count === 0)
      .map(([, { start }]) => text.split('\n')[start.line - 1]?.slice(start.column) ?? 'nowhere');
  }

  test.each(COVERED)('is full once all that the user wrote has run: %s', (body) => expect(uncovered(body)).toEqual([]));

  test.each(PARTLY_COVERED)('misses just what did not: %s', (body) => {
    const starts = uncovered(body);
    expect(starts.length).toBeGreaterThan(0);
    for (const start of starts) expect(start).toMatch(/^[^,;]*never/);
  });
});

test('the hints for coverage are not printed', () => {
  expect(compile(`${IMPORT} export const f = (r) => [unwrapOr(r, 0), match(r, { Ok })];`)).not.toContain('istanbul');
});

test.each([7, 8])('a helper maps to no line of the source, on Babel %i', (host) => {
  const text = `${IMPORT}\nexport const E = partialEnum\`#[derive(Debug)] A\`;\nexport const n = unwrap(match(r, arms)); // the end\n`;
  for (const babel of [{}, { comments: false }, { retainLines: true }]) {
    const { code, map } = transform(text, { host, babel: { sourceMaps: true, ...babel } });
    const before = code.slice(0, code.indexOf('function _')).split('\n');
    const mapped = [];
    eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, source }) => {
      const isHelper =
        generatedLine > before.length || (generatedLine === before.length && generatedColumn >= before.at(-1).length);
      if (source !== null) mapped.push(isHelper);
    });
    expect([mapped.includes(false), mapped.includes(true)]).toEqual([true, false]);
  }
});

test.each([
  "unwrap(Err('x'))",
  'absurd(1)',
  "match({ tag: 'B' }, { A: () => 1 })",
  "match({ tag: 'B' }, { ...{} })",
  "match({}, { tag: 'B' }, { ...{} })",
  'all([1])',
  'unwrapErr(Ok(1))',
  'mapOk({}, String)',
  '[matchValue(1, { 2: () => 1 })]',
  'matchValue(1, { ...{} })',
  'tryBlock(function* () { yield* orReturn(1); })',
  'partialEnum`${other} only A`',
  'partialEnum`${other}<_>`',
  'partialEnum`${opaque} only Z`',
  'partialEnum`...${opaque}, A(1)`',
  'partialEnum`A(${Date})`.from(1)',
])('the stack of what %s throws starts at the call', (call) => {
  const { thrower } = run(
    `${IMPORT} export function thrower(other, opaque = [partialEnum\`A\`][0]) { return ${call}; }`,
  );
  expect(thrower).toThrow(expect.objectContaining({ stack: expect.stringMatching(/^\w*Error: .*\n +at thrower /) }));
});

test("Jest's code frame shows the call", () => {
  const project = new Project({
    'package.json': JSON.stringify({
      babel: { plugins: ['partial-enum/babel', require.resolve('@babel/plugin-transform-modules-commonjs')] },
      jest: {},
    }),
    'a.test.js': `${IMPORT}\ntest('a', () => {\n  unwrap(Err('x'));\n});\n${'\n'.repeat(30)}test('b', () => {});\n`,
  });
  const { stderr } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), '--no-cache'], {
    cwd: project.root,
    encoding: 'utf8',
  });
  expect(stripVTControlCharacters(stderr)).toMatch(/> 3 \| +unwrap\(Err\('x'\)\);/);
});

describe('a macro that reads names sees those that the user wrote', () => {
  // As Lingui does: a variable gives a placeholder its name, and anything else is a number.
  const MACRO = `module.exports = require(${JSON.stringify(require.resolve('babel-plugin-macros'))}).createMacro(({ references, babel: { types } }) => {
    const hooked = (references.useText ?? []).flatMap((hook) => {
      const { referencePaths } = hook.scope.getBinding('t');
      hook.getStatementParent().remove();
      return referencePaths;
    });
    for (const { parentPath } of [...(references.t ?? []), ...hooked]) {
      const [first] = parentPath.node.arguments ?? parentPath.node.quasi.expressions;
      parentPath.replaceWith(types.stringLiteral((first.expressions?.[0] ?? first).name ?? '0'));
    }
  });`;
  const project = new Project({ 'text.macro.js': MACRO });
  test.each([
    'export const got = () => [mapErr(Err(1), (reason) => t`Failed: ${reason}`).value];',
    'export const got = () => [match(Err({ reason: 1 }), { Err: ({ reason }) => t`Failed: ${reason}` })];',
    'export const got = (reason) => [match(Err(1), { Err: (reason) => t(reason) })];',
    'export const got = () => { const { t } = useText(); return [mapErr(Err(1), (reason) => t(`Failed: ${reason}`)).value]; };',
    'export const got = (reason) => { const { t } = useText(); reason = 1; return tryBlock(function* () { return [t`${reason} ${yield* orReturn(Ok())}`]; }); };',
    'const early = [mapErr(Err(1), (reason) => t`Failed: ${reason}`).value]; export const got = () => early;',
  ])('%s', (body) => {
    project.write({ 'a.js': `${IMPORT} import { t, useText } from './text.macro'; ${body}` });
    const others = [load('babel-plugin-macros'), load('@babel/plugin-transform-modules-commonjs')];
    for (const plugins of [others, [...others, 'partial-enum/babel']])
      expect(evaluate(project.transform('a.js', { babel: { plugins, cwd: project.root } }).code).got()).toEqual([
        'reason',
      ]);
  });
});

describe('the plugin expands before other plugins visit', () => {
  test('so the React Compiler memoises a component with a block, even when it is listed first', () => {
    const text = `${IMPORT} export function View({ r }) {
      const sum = tryBlock(function* () { return Ok((yield* orReturn(r)) + 1); });
      return <p>{unwrapOr(sum, 0)}</p>;
    }`;
    const isMemoised = (settings) =>
      compile(text, { ...settings, babel: { parserOpts: { plugins: ['jsx'] } } }).includes('react/compiler-runtime');
    const compiler = [load('babel-plugin-react-compiler')];
    expect(isMemoised({ entry: 'plugin', before: compiler })).toBe(true);
    // What the manual says of the macro.
    expect([isMemoised({ after: compiler }), isMemoised({ before: compiler })]).toEqual([true, false]);
  });

  const text = `${IMPORT}\nexport const f = (r) =>\n  tryBlock(async function* () { return Ok(yield* orReturn(await r)); });`;
  const inPreset = (plugin) => ({
    entry: null,
    presets: [{ plugins: [plugin] }, [load('@babel/preset-env'), { targets: 'safari 11' }]],
  });

  test('so a preset that lowers async generators may come first', async () => {
    const { f } = evaluate(compile(text, inPreset([load('../../babel.js'), { stubs: false }])));
    expect(await f(Promise.resolve({ tag: 'Ok', value: 1 }))).toEqual({ tag: 'Ok', value: 1 });
  });

  test('and the macro, which cannot, names the order as the cause', () => {
    const message = failure(
      text,
      inPreset([load('babel-plugin-macros'), { resolvePath: () => require.resolve('../../macro.js') }]),
    );
    expect(message).toMatch(/input\.js:3:\d+: error: .*the order of the two is wrong[^]*partial-enum\/babel/);
  });
});

describe('every function has a position, as Metro demands in a hook of its own', () => {
  test.each([
    'partialEnum`#[derive(Debug, Deserialize)] #[error("{0}")] A(string), B { source: ${Error}, list: number[] }`',
    '(a = match(v, { A() { return 1; } })) => a',
    '(r) => [recover(r(), { A: () => Ok(1) }), recover(r, { A: () => this })]',
    '(r) => [tryBlock(function* () { return r; }), tryAsync(r, String)]',
  ])('%s', (code) => {
    const seen = [];
    const pre = ({ path }) =>
      path.traverse({ Function: ({ node }) => void seen.push(!!node.loc?.start && !!node.loc.end) });
    compile(`${IMPORT} export const made = ${code};`, { entry: 'plugin', after: [() => ({ pre, visitor: {} })] });
    expect(new Set(seen)).toEqual(new Set([true]));
  });
});
