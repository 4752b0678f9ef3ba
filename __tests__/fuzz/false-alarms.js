// The long mode of the comparison with tsc: npm run test:checks -- [programs] [seed] [TypeScript version]
const { holdAgainstTsc } = require('../support/narrowing');

const [count = 10_000, seed = 2, version] = process.argv.slice(2);
holdAgainstTsc(Number(count), Number(seed), version).then(({ correct, wrong, caught, falseAlarms }) => {
  for (const found of falseAlarms.slice(0, 20)) console.error(`${found}\n`);
  console.log(`tsc accepts ${correct} programs, and the build refuses ${falseAlarms.length} of those.`);
  console.log(`tsc refuses ${wrong}, and the build refuses ${caught} of those.`);
  process.exitCode = falseAlarms.length > 0 ? 1 : 0;
});
