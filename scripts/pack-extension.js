// Packs src/entries/vscode into partial-enum.vsix, or into the file that the argument names.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '..');
const source = path.join(root, 'src/entries/vscode');

/** Lays the extension out in a folder, as VS Code installs it. tsserver takes a plugin only from node_modules. */
function layOut(folder) {
  const manifest = require(path.join(source, 'package.json'));
  const [{ name }] = manifest.contributes.typescriptServerPlugins;
  const { version } = manifest;
  const plugin = path.join(folder, 'node_modules', name);
  fs.cpSync(path.join(root, 'dist/entries/vscode/loader.js'), path.join(plugin, 'index.js'));
  fs.writeFileSync(path.join(plugin, 'package.json'), JSON.stringify({ name, version }));
  // vsce packs only the part of node_modules that the manifest depends on.
  const packed = { ...manifest, dependencies: { [name]: version } };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(packed, undefined, 2));
  fs.writeFileSync(path.join(folder, '.vscodeignore'), '');
  for (const file of ['README.md', 'template.tmLanguage.json', '../../../LICENSE'])
    fs.copyFileSync(path.join(source, file), path.join(folder, path.basename(file)));
}

if (require.main === module) {
  const target = path.resolve(process.argv[2] ?? path.join(root, 'partial-enum.vsix'));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'partial-enum-vscode-'));
  try {
    layOut(folder);
    execSync('npx --yes @vscode/vsce@3 package --allow-missing-repository --out packed.vsix', {
      cwd: folder,
      stdio: 'inherit',
    });
    fs.copyFileSync(path.join(folder, 'packed.vsix'), target);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { layOut };
