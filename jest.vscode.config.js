// The extension in a real VS Code. It installs code-server from the registry, and so is not part of `.ci/run`.
module.exports = { ...require('./jest.toolchains.config.js'), testMatch: ['<rootDir>/__tests__/vscode/*.test.js'] };
