const fixtures = require('./fixtures/lowering');
const { compile, load, fromBabel8 } = require('./support/babel');
const { compare, expandShorthand, IMPORTS } = nativeRequire('./differential');

const JSX = { runtime: 'classic', pragma: 'h', pragmaFrag: 'Infinity' };
const react = {
  7: [load('@babel/preset-react'), { ...JSX, useSpread: true }],
  8: [fromBabel8('@babel/preset-react').default, JSX],
};
const istanbul = [
  load('babel-plugin-istanbul'),
  { cwd: '/virtual', exclude: [], extension: false, coverageVariable: '__fixtureCoverage__' },
];
const es5 = [load('@babel/preset-env'), { targets: 'ie 11', modules: false }];

function settingsFor({ filename }, extra = {}) {
  const jsx = (host) => (filename?.endsWith('x') ? [react[host]] : []);
  return { filename, syntaxPresets: jsx(7), ...extra, presets: [...(extra.presets ?? []), ...jsx(extra.host ?? 7)] };
}

const MODES = [
  ['Babel 8', { host: 8 }],
  ['a tool that takes text', { asText: true }],
  ['a tool that takes text and measures coverage', { asText: true, coverageHints: true }],
  ['preset-env down to ES5', { presets: [es5], lowersSyntax: true }],
  ['istanbul before the macro', { before: [istanbul] }],
  ['istanbul after the macro', { after: [istanbul] }],
  ['parentheses kept as nodes', { babel: { parserOpts: { createParenthesizedExpressions: true } } }],
];

describe.each(fixtures)('$name', (fixture) => {
  test('behaves as the plain functions do, failing at each step in turn', async () => {
    const code = await compare(fixture.program, settingsFor(fixture));
    if (fixture.isLowered) expect(code).not.toMatch(/function\s*\*|\byield\b/);
    if (fixture.isDriven) expect(code).toMatch(/_drive\(/);
    const source = `${IMPORTS}\n${expandShorthand(fixture.program)}`;
    expect(compile(source, settingsFor(fixture, { entry: 'plugin' }))).toBe(compile(source, settingsFor(fixture)));
  });

  test.each(MODES)('also under %s', async (_, extra) => {
    // Babel's ES5 form of a hand-written async function fails on these too: two labels on one loop, `continue` in `finally`.
    const isBeyondBabel = extra.lowersSyntax && ['labels', 'finally overrides'].includes(fixture.name);
    const program = isBeyondBabel ? fixture.program.replace(/function mainAsync.*/, '') : fixture.program;
    const code = await compare(program, settingsFor(fixture, extra), { maxFaults: 40 });
    expect(code.includes('__fixtureCoverage__')).toBe('before' in extra || 'after' in extra);
  });
});
