// The recipes for frameworks. They install a good deal from the registry, and so are not part of `.ci/run`.
module.exports = { ...require('./jest.toolchains.config.js'), testMatch: ['<rootDir>/__tests__/frameworks/*.test.js'] };
