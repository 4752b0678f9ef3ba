// The packed package in real projects, and the editor plugin in real servers. These tests install from the registry, and need `chromium` on PATH.
module.exports = {
  ...require('../jest.config.js'),
  testMatch: ['<rootDir>/toolchains/*.test.js'],
  testPathIgnorePatterns: [],
  globalSetup: '<rootDir>/toolchains/support/setup.js',
  globalTeardown: '<rootDir>/toolchains/support/teardown.js',
  testTimeout: 900_000,
  verbose: true,
};
