// The long mode of the random-program test: npm run test:fuzz -- [programs] [seed]
const fc = require('fast-check');
const { compare } = require('../support/differential');
const { programs } = require('../support/programs');

const [numRuns = 50_000, seed = 2] = process.argv.slice(2).map(Number);
let done = 0;
let isShrinking = false;
const property = fc.asyncProperty(programs, async ({ text, settings }) => {
  await compare(text, settings, { maxFaults: 24, junk: 'stranger' }).catch((error) => {
    // Shrinking can take many minutes, so the first failure is shown at once.
    if (!isShrinking) console.error(error.stack);
    isShrinking = true;
    throw error;
  });
  if (!isShrinking && ++done % 1000 === 0) console.log(`${done} programs`);
});
fc.assert(property, { seed, numRuns, unbiased: true, includeErrorInReport: true }).then(
  () => console.log(`${numRuns} programs with seed ${seed}: no difference`),
  (error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
