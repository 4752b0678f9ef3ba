// The packed package in real projects, and the editor plugin in real servers. These tests install from the registry, and need `chromium` on PATH.
module.exports = {
  ...require('./jest.config.js'),
  testMatch: ['<rootDir>/__tests__/toolchains/*.test.js'],
  globalSetup: '<rootDir>/__tests__/toolchains/support/setup.js',
  globalTeardown: '<rootDir>/__tests__/toolchains/support/teardown.js',
  testTimeout: 900_000,
  verbose: true,
};
