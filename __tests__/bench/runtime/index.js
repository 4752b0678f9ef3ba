// Compiled code beside hand-written code and other libraries, each in a process of its own. `CASE=text` picks cases.
const assert = require('node:assert');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { ratio, table, target } = require('../support/report');
const { bestOf, expand, node, project, root } = require('../support/tools');

const CASES = {
  ...require('./results'),
  ...require('./matches'),
  ...require('./patterns'),
  ...require('./parsers').cases,
  ...require('./wire'),
};
/** How many times faster than each peer we mean to be. */
const TO_OUTRUN = { 'neverthrow safeTry': 50, 'ts-pattern': 50, 'neverthrow ResultAsync': 1, zod: 3 };

const SHARED = 'partial-enum, shared helpers';
const CHAIN = 'partial-enum, as a chain';

/** Shared helpers are always bundled. That makes a `var` of each top-level `const`, which is slower, so they are compared with this. */
const BUNDLED = 'by hand, bundled';

function bundled(contents) {
  return buildSync({ stdin: { contents, resolveDir: root }, bundle: true, format: 'esm', write: false }).outputFiles[0]
    .text;
}

module.exports = function runtime() {
  for (const [title, contenders] of Object.entries(CASES)) {
    if (!title.includes(process.env.CASE ?? '')) continue;
    const ownCode = contenders['partial-enum'];
    const sources = { ...contenders, 'partial-enum': expand(ownCode) };
    if (sources[CHAIN]) sources[CHAIN] = expand(sources[CHAIN]);
    const sharing = expand(ownCode, 'shared');
    if (sharing !== sources['partial-enum']) {
      sources[SHARED] = bundled(sharing);
      sources[BUNDLED] = bundled(sources['by hand']);
    }
    const names = Object.keys(sources);
    const folder = project(Object.fromEntries(names.map((name) => [`${name}.js`, sources[name]])));
    let expected;
    const measure = (name) => () => {
      const { stdout } = node([path.join(__dirname, 'measure.mjs'), path.join(folder, `${name}.js`)]);
      const { time, answers } = JSON.parse(stdout);
      assert.deepStrictEqual(answers, (expected ??= answers), `${name} gives other answers in ${title}`);
      return time;
    };
    const best = bestOf(5, names.map(measure));
    const [byHand, ours] = best;
    table(
      `Run time: ${title}`,
      ['', 'ns a call', 'of by hand', 'of ours'],
      names.map((name, index) => [
        name,
        best[index].toFixed(1),
        ratio(best[index] / byHand),
        ratio(best[index] / ours),
      ]),
    );
    // The plain `then` of the hand-written chain neither checks for a Result nor awaits a callback.
    for (const name of names.filter((each) => each.startsWith('partial-enum') && title !== 'combinators, async'))
      target(
        `${title}, ${name}, of by hand`,
        best[names.indexOf(name)] / (name === SHARED ? best[names.indexOf(BUNDLED)] : byHand),
        {
          atMost: title.startsWith('flat') ? 1.3 : title.startsWith('parse') ? 1.2 : 1.1,
        },
      );
    if (sources[CHAIN])
      target(`${title}, a chain, of the nested calls`, best[names.indexOf(CHAIN)] / ours, { atMost: 1.1 });
    for (const rival of names.filter((name) => TO_OUTRUN[name] && title !== 'propagation, async'))
      target(`${title}, times faster than ${rival}`, best[names.indexOf(rival)] / ours, { atLeast: TO_OUTRUN[rival] });
  }
};
