// Compiled code against the plain functions. toolchains/lowering.test.js does the same with other plugins around ours.
const fixtures = require('../fixtures/lowering');
const { compile } = require('../support/babel');
const { settingsFor, testModes } = require('../support/lowering');
const { compare, expandShorthand, IMPORTS } = nativeRequire('./differential');

const MODES = [
  ['Babel 8', { host: 8 }],
  ['a tool that takes text', { asText: true }],
  ['a tool that takes text and measures coverage', { asText: true, coverageHints: true }],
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

  testModes(fixture, MODES);
});
