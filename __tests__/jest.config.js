// `npm test`. The folders that it leaves out have configs of their own.
module.exports = {
  rootDir: __dirname,
  testEnvironment: '<rootDir>/support/environment.js',
  testSequencer: '<rootDir>/support/sequencer.js',
  testMatch: ['<rootDir>/**/*.test.js'],
  testPathIgnorePatterns: ['/node_modules/', '<rootDir>/(toolchains|frameworks|vscode)/'],
  // The tests are plain CommonJS, and run the built package.
  transform: {},
  testTimeout: 120_000,
  maxWorkers: '100%',
};
