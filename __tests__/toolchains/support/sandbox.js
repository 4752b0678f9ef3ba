// A folder outside the checkout, with the packed tarball where the examples' package.json files look for it.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const { root } = require('../../support/babel');
const { blocksOf } = require('../../support/manual');
const { Project } = require('../../support/project');
const { eventually, start } = require('./shell');

const TARBALL = process.env.PARTIAL_ENUM_TARBALL;
/** What running an example inside the checkout leaves behind. */
const LEFTOVER = /^(?:node_modules|dist|build|\.next|package-lock\.json|.*\.tgz|.*\.tsbuildinfo)$/;

class Sandbox extends Project {
  constructor(files) {
    super(files, { link: false });
  }

  /** A copy of examples/`name`. */
  static example(name) {
    const sandbox = new Sandbox();
    sandbox.remove('package.json');
    fs.copyFileSync(TARBALL, sandbox.path(path.basename(TARBALL)));
    sandbox.root = sandbox.path(`examples/${name}`);
    fs.cpSync(path.join(root, 'examples', name), sandbox.root, {
      recursive: true,
      filter: (file) => !LEFTOVER.test(path.basename(file)),
    });
    return sandbox;
  }

  /** A copy of projects/`name`. */
  static project(name) {
    const sandbox = new Sandbox();
    fs.cpSync(path.join(__dirname, '../projects', name), sandbox.root, { recursive: true });
    return sandbox;
  }

  /** The exit status and all the output of a shell command. */
  attempt(line, env) {
    return start(line, this.root, env).ended;
  }

  /** The output of a shell command that has to succeed. */
  async succeed(line, env) {
    const { status, output } = await this.attempt(line, env);
    if (status !== 0) throw new Error(`\`${line}\` exited with ${status}:\n${output}`);
    return output;
  }

  /** The output of a shell command that has to fail. */
  async fail(line, env) {
    const { status, output } = await this.attempt(line, env);
    if (status === 0) throw new Error(`\`${line}\` should have failed:\n${output}`);
    return output;
  }

  /** Starts a server, and waits for it to print its address. */
  async serve(line) {
    const server = start(line, this.root, { NODE_OPTIONS: `--require "${require.resolve('./offline.js')}"` });
    const address = /http:\/\/127\.0\.0\.1:[1-9]\d*(?=\D)/;
    await eventually(() => server.hasEnded() || expect(server.output()).toMatch(address));
    expect(server.output()).toMatch(address);
    return { ...server, url: address.exec(server.output())[0] };
  }

  /** Replaces text in a file, and gives a function that undoes that. */
  edit(name, from, to) {
    const text = this.read(name);
    if (!text.includes(from)) throw new Error(`${name} does not contain ${from}`);
    this.write({ [name]: text.replace(from, () => to) });
    return () => this.write({ [name]: text });
  }

  /** What `action` gives while a file is edited. */
  async withEdit(name, from, to, action) {
    const undo = this.edit(name, from, to);
    try {
      return await action();
    } finally {
      // Vite's watcher drops a change that follows another within 50 ms.
      await setTimeout(100);
      undo();
    }
  }

  /** All the JavaScript in a folder, as one text. */
  scripts(directory) {
    const names = this.files(directory).filter((name) => name.endsWith('.js'));
    if (names.length === 0) throw new Error(`${directory} holds no JavaScript`);
    return names.map((name) => this.read(name)).join('\n');
  }
}

/** The first block of docs/setup.md that holds `text`, so that the manual's configs are the ones tested. */
function documented(text) {
  const block = blocksOf('docs/setup.md').find((candidate) => candidate.text.includes(text));
  if (!block) throw new Error(`docs/setup.md has no block with ${text}`);
  return block.text;
}

module.exports = { Sandbox, TARBALL, documented };
