// The fixtures of lowering.test.js, with preset-env or istanbul in the same Babel pass.
const fixtures = require('../fixtures/lowering');
const { load } = require('../support/babel');
const { testModes } = require('../support/lowering');

const istanbul = [
  load('babel-plugin-istanbul'),
  { cwd: '/virtual', exclude: [], extension: false, coverageVariable: '__fixtureCoverage__' },
];
const es5 = [load('@babel/preset-env'), { targets: 'ie 11', modules: false }];

describe.each(fixtures)('$name', (fixture) =>
  testModes(fixture, [
    ['preset-env down to ES5', { presets: [es5], lowersSyntax: true }],
    ['istanbul before the macro', { before: [istanbul] }],
    ['istanbul after the macro', { after: [istanbul] }],
  ]),
);
