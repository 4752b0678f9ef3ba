// Gives tests Node's own `require`, relative to this folder. Code runs several times faster outside Jest's sandbox and is
// shared between suites, Babel 8 loads only there, and the package is then loaded as a user's build would load it.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.nativeRequire = require;
  }
};
