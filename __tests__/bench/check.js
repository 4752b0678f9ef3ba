// `partial-enum check` beside only parsing and walking the same files with Babel. Both are whole processes.
const assert = require('node:assert');
const { ratio, table, target } = require('./support/report');
const { codebase } = require('./support/sources');
const { CLI, bestOf, node, project } = require('./support/tools');

module.exports = function check() {
  const cwd = project(codebase(1000));
  node([CLI, 'generate'], { cwd });
  assert.match(node([CLI, 'check'], { cwd }).stdout, /^Checked 1,000 files: all clean/);
  const time = (args) => () => node(args, { cwd }).time;
  const [walked, checked] = bestOf(5, [time([require.resolve('./support/walk')]), time([CLI, 'check'])]);
  table(
    'check: 1,000 files and 100 enums',
    ['', 'ms', 'ratio'],
    [
      ['parse and walk', walked.toFixed(0), ratio(1)],
      ['partial-enum check', checked.toFixed(0), ratio(checked / walked)],
    ],
  );
  target('check, of parse and walk', checked / walked, { atMost: 1.5 });
};
