// `npm run test:fuzz` runs the same comparison at length.
const fc = require('fast-check');
const { compare } = require('./support/differential');
const { programs } = require('./support/programs');

test('random programs behave as they do on the plain functions', async () => {
  const seen = { lowered: 0, driven: 0, switched: 0 };
  const property = fc.asyncProperty(programs, async (program) => {
    const code = await compare(program, {}, { maxFaults: 12 });
    seen[code.includes('yield') ? 'driven' : 'lowered']++;
    if (/switch \(.*\.tag\)/.test(code)) seen.switched++;
  });
  await fc.assert(property, { seed: 1, numRuns: 250, unbiased: true });
  expect(seen.lowered).toBeGreaterThan(150);
  expect(seen.driven).toBeGreaterThan(0);
  expect(seen.switched).toBeGreaterThan(50);
});
