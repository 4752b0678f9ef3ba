// `npm run bench -- [suite...]`. Every figure is a ratio within one run. It ends by naming any target that was missed.
const os = require('node:os');
const { missed } = require('./support/report');

const SUITES = ['runtime', 'size', 'bundlers', 'watch', 'babel', 'check', 'scaling', 'tsc', 'editor'];

async function main(names) {
  const unknown = names.find((name) => !SUITES.includes(name));
  if (unknown) throw new Error(`There is no suite \`${unknown}\`. Use any of: ${SUITES.join(', ')}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const name of names.length > 0 ? names : SUITES) await require(`./${name}`)();
  console.log(missed.length > 0 ? `\nMissed:\n${missed.join('\n')}` : '\nEvery target holds.');
}

main(process.argv.slice(2));
