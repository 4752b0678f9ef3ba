// The extension in a real VS Code. It installs code-server from the registry, and so is not part of `.ci/run`.
module.exports = { ...require('../toolchains/jest.config.js'), testMatch: ['<rootDir>/vscode/*.test.js'] };
