// `npm run bench -- [suite...]`. Every figure is a ratio within one run. The exit code is 1 if a target is missed.
const os = require('node:os');
const { missed } = require('./support/report');

const SUITES = ['runtime', 'size', 'babel', 'check', 'scaling', 'tsc'];

async function main(names) {
  const unknown = names.find((name) => !SUITES.includes(name));
  if (unknown) throw new Error(`There is no suite \`${unknown}\`. Use any of: ${SUITES.join(', ')}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const name of names.length > 0 ? names : SUITES) await require(`./${name}`)();
  console.log(missed.length > 0 ? `\nMissed:\n${missed.join('\n')}` : '\nEvery target holds.');
  process.exitCode = missed.length > 0 ? 1 : 0;
}

main(process.argv.slice(2));
