// Compiles src/ into a fresh dist/. `tsc` is named by path because three installed versions compete for the bin link.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { bundleCore } = require('./bundle');
const { readHelpers, writeLibrary, writeModules } = require('./helpers');
const { writeRootFiles } = require('./root-files');
const { writeUnconfigured } = require('./unconfigured');

const root = path.join(__dirname, '..');
fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
const helpers = readHelpers();
writeLibrary(helpers);
try {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', root], { stdio: 'inherit' });
} catch {
  process.exit(1);
}
bundleCore();
writeModules(helpers);
writeRootFiles();
writeUnconfigured();
fs.chmodSync(path.join(root, 'dist/entries/cli/main.js'), 0o755);
