// The recipes for frameworks. They install a good deal from the registry, and so are not part of `.ci/run`.
module.exports = { ...require('../toolchains/jest.config.js'), testMatch: ['<rootDir>/frameworks/*.test.js'] };
