// Builds and packs the package, once for all the tests.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { root } = require('../../support/babel');

module.exports = () => {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'enum-pack-'));
  execFileSync('npm', ['pack', '--pack-destination', directory], { cwd: root, encoding: 'utf8', stdio: 'pipe' });
  process.env.PARTIAL_ENUM_TARBALL = path.join(directory, fs.readdirSync(directory)[0]);
};
