// Starts the slowest suites first, so that no core is idle at the end. In a new clone Jest would go by the files' sizes.
const path = require('node:path');
const { default: Sequencer } = require('@jest/test-sequencer');

const SLOW = [
  'guard',
  'lowering',
  'next',
  'editor',
  'types',
  'releases',
  'cli',
  'random-programs',
  'stubs',
  'templates',
  'parse-random',
];

module.exports = class extends Sequencer {
  sort(tests) {
    const rank = (test) => SLOW.indexOf(path.basename(test.path, '.test.js')) + 1 || SLOW.length + 1;
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
};
