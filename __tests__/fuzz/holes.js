// The long mode of the search for holes in the types: npm run test:holes -- [programs] [seed] [TypeScript version]
const { findHoles } = require('../support/soundness');

const [count = 10_000, seed = 2, version] = process.argv.slice(2);
findHoles(Number(count), Number(seed), version).then(({ accepted, checked, holes }) => {
  for (const hole of holes.slice(0, 20)) console.error(`${hole}\n`);
  console.log(`tsc accepts ${accepted} matches, whose arms were given ${checked} arguments. Holes: ${holes.length}.`);
  process.exitCode = holes.length > 0 ? 1 : 0;
});
