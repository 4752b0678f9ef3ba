// An editor's buffers over a Project. A place is a file and a snippet of its text, with ‸ for the cursor.
const fs = require('node:fs');
const path = require('node:path');
const { Server } = require('./server');
const { simulating } = require('./volumes');

async function eventually(check) {
  for (let tries = 0; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries > 300) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

class Editor {
  /** With a `volume` of support/volumes.js, the server sees the project there. */
  constructor(project, typescript, volume, flags = []) {
    this.project = project;
    this.root = volume?.[0].replaceAll('\\', '/') ?? project.root;
    this.server = new Server(
      project.root,
      typescript,
      ['--logFile', project.path('node_modules/server.log'), '--logVerbosity', 'normal', ...flags],
      volume && simulating(project, volume),
    );
    this.buffers = new Map();
    this.server.tell('configure', {
      preferences: { providePrefixAndSuffixTextForRename: true, includeCompletionsForModuleExports: true },
    });
  }

  /** What the plugin has caught and logged. */
  get failures() {
    return this.project.read('node_modules/server.log').match(/partial-enum failed.*(?:\n +at .*){0,6}/g) ?? [];
  }

  /** A file as the server knows it. */
  pathOf(name) {
    return `${this.root}/${name}`;
  }

  text(name) {
    return this.buffers.get(name) ?? this.project.read(name);
  }

  open(name) {
    if (!this.buffers.has(name)) this.set(name, this.project.read(name));
    return this.pathOf(name);
  }

  set(name, text) {
    this.buffers.set(name, text);
    this.server.tell('open', { file: this.pathOf(name), fileContent: text });
  }

  type(name, from, to) {
    if (!this.text(name).includes(from)) throw new Error(`${name} does not contain ${from}`);
    this.set(
      name,
      this.text(name).replace(from, () => to),
    );
  }

  save() {
    this.project.write(Object.fromEntries(this.buffers));
  }

  at(name, snippet) {
    const start = this.text(name).indexOf(snippet.replace('‸', ''));
    if (start < 0) throw new Error(`${name} does not contain ${snippet}`);
    const lines = this.text(name)
      .slice(0, start + snippet.indexOf('‸'))
      .split('\n');
    return { file: this.open(name), line: lines.length, offset: lines.at(-1).length + 1 };
  }

  ask(command, name, snippet, more) {
    return this.server.ask(command, { ...(snippet ? this.at(name, snippet) : { file: this.open(name) }), ...more });
  }

  nameOf(file) {
    if (!file.startsWith(this.root)) throw new Error(`The server has respelt ${this.root} in ${file}`);
    return file.slice(this.root.length + 1);
  }

  offsetOf(name, { line, offset }) {
    return this.text(name)
      .split('\n')
      .slice(0, line - 1)
      .reduce((sum, text) => sum + text.length + 1, offset - 1);
  }

  slice(name, { start, end }) {
    return this.text(name).slice(this.offsetOf(name, start), this.offsetOf(name, end));
  }

  /** `file:line word` */
  describe({ file, ...span }) {
    return `${this.nameOf(file)}:${span.start.line} ${this.slice(this.nameOf(file), span)}`;
  }

  async errors(name, kind = 'semantic') {
    const found = await this.ask(`${kind}DiagnosticsSync`, name);
    return found.map((each) => ({ ...each, word: this.slice(name, each) }));
  }

  apply(changes) {
    for (const { fileName, textChanges } of changes) {
      const name = this.nameOf(fileName);
      const edits = textChanges.map(({ start, end, newText }) => [
        this.offsetOf(name, start),
        this.offsetOf(name, end),
        newText,
      ]);
      const sorted = edits.sort(([a], [b]) => b - a);
      this.set(
        name,
        sorted.reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), this.text(name)),
      );
    }
  }

  async rename(name, snippet, to) {
    const { info, locs } = await this.ask('rename', name, snippet);
    if (!info.canRename) throw new Error(info.localizedErrorMessage);
    const change = ({ prefixText = '', suffixText = '', ...span }) => ({
      ...span,
      newText: prefixText + to + suffixText,
    });
    this.apply(locs.map(({ file, locs }) => ({ fileName: file, textChanges: locs.map(change) })));
  }

  fixes(name, { start, end, code }) {
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    return this.ask('getCodeFixes', name, undefined, { ...range, errorCodes: [code] });
  }

  /** Asks before the move, as an LSP client does, or after it, as VS Code does. */
  async move(from, to, when) {
    const [oldFilePath, newFilePath] = [from, to].map((name) => this.pathOf(name));
    const ask = async () => {
      this.apply(await this.server.ask('getEditsForFileRename', { oldFilePath, newFilePath }));
      this.save();
    };
    if (when === 'before') await ask();
    for (const name of this.buffers.keys()) this.server.tell('close', { file: this.pathOf(name) });
    this.buffers.clear();
    const target = this.project.path(to);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.renameSync(this.project.path(from), target);
    const [name] = fs.statSync(target).isFile()
      ? [to]
      : this.project.files(to).filter((file) => !file.includes('.gen.'));
    await eventually(async () => expect((await this.ask('projectInfo', name)).configFileName).toMatch(/tsconfig/));
    if (when === 'after') await ask();
  }
}

module.exports = { Editor, eventually };
