// Babel with the macro, its checks and its stub, beside the same config on the file already expanded.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('@babel/core');
const { cache } = require('@babel/traverse').default;
const { ratio, table, target } = require('./support/report');
const { enumFile, plainCode, useFile } = require('./support/sources');
const { CLI, bestOf, node, project, root } = require('./support/tools');

const TYPESCRIPT = require.resolve('@babel/preset-typescript');
const PIPELINES = {
  'preset-env and preset-typescript': [[require.resolve('@babel/preset-env'), { targets: 'defaults' }], TYPESCRIPT],
  'preset-typescript alone': [TYPESCRIPT],
};
const MACROS = [require.resolve('babel-plugin-macros')];
const PLUGIN = [path.join(root, 'babel.js')];

/** The jobs take turns of 150 ms, long enough for each to collect its own garbage. Gives each one's best mean. */
function race(jobs) {
  const turn = (job) => () => {
    // Otherwise Babel's table of paths grows through many turns, and one of them pays to rebuild it.
    cache.clear();
    const start = performance.now();
    let runs = 0;
    for (; runs < 4 || performance.now() < start + 150; runs++) job();
    return (performance.now() - start) / runs;
  };
  return bestOf(12, jobs.map(turn));
}

module.exports = function babel() {
  const example = (name) => fs.readFileSync(path.join(root, 'examples/socket', name), 'utf8');
  const files = {
    'errors.ts': ['the socket example: errors.ts', example('errors.ts')],
    'client.ts': ['the socket example: client.ts', example('client.ts')],
    'errors0.ts': ['an enum of 200 variants', enumFile(0, 200)],
    'sparse.ts': ['30 functions, 3 with macros', useFile(0, 1) + plainCode(27)],
    'dense.ts': ['60 functions, all macros', useFile(0, 20)],
  };
  const folder = project({
    ...Object.fromEntries(Object.entries(files).map(([name, [, text]]) => [name, text])),
    'package.json': '{}',
    'idle.macro.js': `module.exports = require(${JSON.stringify(MACROS[0])}).createMacro(() => {});`,
  });

  for (const [pipeline, presets] of Object.entries(PIPELINES)) {
    const rows = Object.entries(files).map(([name, [title, source]]) => {
      const filename = path.join(folder, name);
      const expanded = node([CLI, 'expand', filename]).stdout;
      const job = (code, plugins) => () => {
        const output = transformSync(code, { filename, configFile: false, babelrc: false, plugins, presets });
        if (/\/macro|\.macro/.test(output.code)) throw new Error(`${name} was not expanded`);
      };
      const [plain, macro, idle, bare, plugin] = race([
        job(expanded, MACROS),
        job(source, MACROS),
        job(`import { idle } from './idle.macro';\n${expanded}`, MACROS),
        job(expanded, []),
        job(source, PLUGIN),
      ]);
      target(`Babel with the macro and ${pipeline}, ${title}`, macro / plain, { atMost: 1.5 });
      return [title, plain.toFixed(1), ratio(macro / plain), ratio(idle / plain), ratio(plugin / bare)];
    });
    table(`Babel with ${pipeline}`, ['', 'expanded, ms', 'macro', 'a macro that does nothing', 'plugin'], rows);
  }
};
