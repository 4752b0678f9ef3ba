// From an edit to its diagnostics in a real tsserver, with the plugin and without.
const fs = require('node:fs');
const path = require('node:path');
const { Server } = require('../support/server');
const { ratio, table, target } = require('./support/report');
const { codebase } = require('./support/sources');
const { CLI, node, project } = require('./support/tools');

const EDITS = 40;
/** The file, and the text before which a character is typed and then deleted. */
const CASES = {
  'a file that uses an enum': ['src/part0/use1.ts', 'too slow'],
  'a comment in a template': ['src/part0/errors0.ts', 'peer hung up'],
  "a payload's field in a template": ['src/part0/errors0.ts', 'from: number'],
};

function start(typescript, plugins) {
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022'], types: [], skipLibCheck: true, plugins };
  const folder = project({ ...codebase(500), 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  node([CLI, 'generate'], { cwd: folder });
  return { folder, server: new Server(folder, typescript) };
}

/** One edit, and then what an editor asks of the file and of another that is open. */
async function edit({ folder, server }, [name, before], turn) {
  const [file, other] = [name, 'src/part0/use2.ts'].map((each) => path.join(folder, each));
  const lines = fs.readFileSync(file, 'utf8').split(before)[0].split('\n');
  const [line, offset] = [lines.length, lines.at(-1).length + 1];
  if (turn === 0) for (const each of [file, other]) server.tell('open', { file: each });
  const begun = performance.now();
  const isTyping = turn % 2 === 0;
  server.tell('change', {
    file,
    line,
    offset,
    endLine: line,
    endOffset: offset + (isTyping ? 0 : 1),
    insertString: isTyping ? 'x' : '',
  });
  for (const each of [file, other])
    for (const kind of ['syntactic', 'semantic', 'suggestion'])
      await server.ask(`${kind}DiagnosticsSync`, { file: each });
  return performance.now() - begun;
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

module.exports = async function editor() {
  const rows = [];
  for (const [version, typescript] of Object.entries({ 4.9: 'typescript-4.9', 5.9: 'typescript' })) {
    const both = [start(typescript, []), start(typescript, [{ name: 'partial-enum' }])];
    for (const [title, change] of Object.entries(CASES)) {
      const times = [[], []];
      for (let turn = 0; turn < 2 * EDITS; turn++)
        for (const [index, side] of both.entries()) times[index].push(await edit(side, change, turn));
      // The first half warms both up.
      const [without, withPlugin] = times.map((all) => median(all.slice(EDITS)));
      target(`tsserver ${version}, ${title}`, withPlugin / without, { atMost: 1.15 });
      rows.push([`${version}, ${title}`, without.toFixed(0), ratio(withPlugin / without)]);
    }
    for (const { server } of both) server.close();
  }
  table('tsserver: from an edit to its diagnostics, in 500 files', ['', 'without, ms', 'with the plugin'], rows);
};
