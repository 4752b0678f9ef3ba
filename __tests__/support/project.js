// A project in a temporary folder, with this package linked into its node_modules.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { root, core, load, transform, evaluate } = require('./babel');
const { runTsc } = load('./tsc');

const CLI = path.join(root, 'dist/entries/cli/main.js');
const TYPESCRIPTS = { 4.9: 'typescript-4.9', 5.9: 'typescript', 7: 'typescript-7' };

const made = [];
const cleanUp = () => made.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true }));
if (globalThis.afterAll) afterAll(cleanUp);
else process.on('exit', cleanUp);

class Project {
  constructor(files = {}, { link = true } = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'enum-test-')));
    made.push(this.root);
    this.write({ 'package.json': '{}', ...files });
    if (link) this.link('node_modules/partial-enum', root);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name), 'junction');
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  /** Every file outside node_modules. */
  files(directory = '') {
    return fs
      .readdirSync(this.path(directory), { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules')
      .flatMap((entry) =>
        entry.isDirectory() ? this.files(path.join(directory, entry.name)) : path.join(directory, entry.name),
      )
      .sort();
  }

  /** The text of each of those files, by its name. */
  contents() {
    return Object.fromEntries(this.files().map((name) => [name, this.read(name)]));
  }

  transform(name, settings) {
    return transform(this.read(name), { filename: this.path(name), options: {}, ...settings });
  }

  /** The build's error message for a file, with paths from the project's root; undefined if it compiles. */
  errors(name, settings) {
    try {
      this.transform(name, settings);
      return undefined;
    } catch (error) {
      return error.message.replaceAll(this.root + path.sep, '');
    }
  }

  /** What `check` finds in a file, but for the state of its stub. */
  diagnose(name) {
    const { Compiler } = core('compiler');
    const { NodeHost } = core('node/host');
    this.compiler ??= new Compiler(new NodeHost());
    this.compiler.changed();
    return this.compiler.diagnose(this.path(name));
  }

  /** Compiles and runs a file and, in turn, the files that it imports. */
  run(name, settings, loaded = new Map()) {
    if (!loaded.has(name)) {
      const find = (specifier) => {
        const stem = path.join(path.dirname(name), specifier).replace(/\.js$/, '');
        return ['.ts', '.js'].map((extension) => stem + extension).find((file) => this.has(file));
      };
      const modules = new Proxy(
        {},
        {
          has: (_, specifier) => !!find(specifier),
          get: (_, specifier) => this.run(find(specifier), settings, loaded),
        },
      );
      loaded.set(name, evaluate(this.transform(name, { ...settings, commonjs: true }).code, modules));
    }
    return loaded.get(name);
  }

  cli(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    return { status, stdout, stderr };
  }

  /** The errors of a real `tsc`, as `{ file, line, text }`. */
  async tsc(version, compilerOptions = {}) {
    const config = `tsconfig.${made.length}.${(this.runs = (this.runs ?? 0) + 1)}.json`;
    const defaults = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      lib: ['es2022'],
      module: 'nodenext',
      types: [],
      skipLibCheck: true,
    };
    this.write({ [config]: JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions } }) });
    const output = await runTsc(TYPESCRIPTS[version], this.path(config));
    return output
      .split(/\n(?=\S)/)
      .filter((text) => text.trim())
      .map((text) => {
        const [, file, line] = /^(.+?)\((\d+),\d+\)/.exec(text) ?? [];
        return { file, line: Number(line), text };
      });
  }
}

module.exports = { Project, CLI, VERSIONS: Object.keys(TYPESCRIPTS).sort() };
