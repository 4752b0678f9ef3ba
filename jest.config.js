module.exports = {
  testEnvironment: '<rootDir>/__tests__/support/environment.js',
  testSequencer: '<rootDir>/__tests__/support/sequencer.js',
  roots: ['<rootDir>/__tests__'],
  testMatch: ['<rootDir>/__tests__/*.test.js'],
  // The tests are plain CommonJS, and run the built package.
  transform: {},
  testTimeout: 120_000,
  maxWorkers: '100%',
};
