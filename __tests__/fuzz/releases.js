// Holds every generated call against every release: npm run test:releases -- [TypeScript versions]
const { CALLS } = require('../releases/guard/calls');
const { findBreaks } = require('../releases/guard/compare');
const { EXCEPTIONS } = require('../releases/guard/exceptions');
const { VERSIONS } = require('../support/project');

/** So many calls at a time keep TypeScript within Node's heap. */
const BATCH = 4000;

async function main(versions) {
  for (const version of versions) {
    const [total, needed] = [{ compared: 0, breaks: 0 }, new Set()];
    for (let start = 0; start < CALLS.length; start += BATCH) {
      if (process.stderr.isTTY) process.stderr.write(`${start} of ${CALLS.length}\r`);
      const calls = CALLS.slice(start, start + BATCH);
      const { compared, breaks, excepted } = await findBreaks(calls, version, { declarations: true });
      for (const found of breaks) console.error(found);
      for (const exception of excepted) needed.add(exception);
      total.compared += compared;
      total.breaks += breaks.length;
    }
    console.log(
      `TypeScript ${version}: a release accepted ${total.compared} of ${CALLS.length} calls. Breaks: ${total.breaks}. ` +
        `Exceptions needed: ${needed.size} of ${EXCEPTIONS.length}.`,
    );
    if (total.breaks > 0) process.exitCode = 1;
  }
}

main(process.argv.length > 2 ? process.argv.slice(2) : VERSIONS);
