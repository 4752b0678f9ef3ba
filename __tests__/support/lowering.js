// Runs a fixture of fixtures/lowering.js under several settings.
const { load, fromBabel8 } = require('./babel');

const { compare } = load('./differential');

const JSX = { runtime: 'classic', pragma: 'h', pragmaFrag: 'Infinity' };
const react = {
  7: [load('@babel/preset-react'), { ...JSX, useSpread: true }],
  8: [fromBabel8('@babel/preset-react').default, JSX],
};

function settingsFor({ filename }, extra = {}) {
  const jsx = (host) => (filename?.endsWith('x') ? [react[host]] : []);
  return { filename, syntaxPresets: jsx(7), ...extra, presets: [...(extra.presets ?? []), ...jsx(extra.host ?? 7)] };
}

/** Declares a test for each `[title, settings]`. */
function testModes(fixture, modes) {
  test.each(modes)('also under %s', async (_, extra) => {
    // Babel's ES5 form of a hand-written async function fails on these too: two labels on one loop, `continue` in `finally`.
    const isBeyondBabel = extra.lowersSyntax && ['labels', 'finally overrides'].includes(fixture.name);
    const program = isBeyondBabel ? fixture.program.replace(/function mainAsync.*/, '') : fixture.program;
    const code = await compare(program, settingsFor(fixture, extra), { maxFaults: 40 });
    expect(code.includes('__fixtureCoverage__')).toBe('before' in extra || 'after' in extra);
  });
}

module.exports = { settingsFor, testModes };
