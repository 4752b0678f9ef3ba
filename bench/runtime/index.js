// Compiled code beside hand-written code and other libraries, each in a process of its own.
const assert = require('node:assert');
const path = require('node:path');
const { ratio, table, target } = require('../support/report');
const { bestOf, expand, node, project } = require('../support/tools');

const CASES = { ...require('./results'), ...require('./matches') };
const TO_OUTRUN = {
  'chain, sync': 'neverthrow safeTry',
  'match, 5 variants': 'ts-pattern',
  'match, 50 variants': 'ts-pattern',
};

module.exports = function runtime() {
  for (const [title, contenders] of Object.entries(CASES)) {
    const names = Object.keys(contenders);
    const folder = project(
      Object.fromEntries(
        names.map((name) => [`${name}.js`, name === 'partial-enum' ? expand(contenders[name]) : contenders[name]]),
      ),
    );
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
    target(`${title}, of by hand`, ours / byHand, { atMost: 1.1 });
    const rival = TO_OUTRUN[title];
    if (rival) target(`${title}, times faster than ${rival}`, best[names.indexOf(rival)] / ours, { atLeast: 50 });
  }
};
