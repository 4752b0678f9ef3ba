// Babel with the macro, its checks and its stub, beside the same config on the file already expanded.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('@babel/core');
const { WITH_MACROS, WITHOUT, race, sampleProject } = require('./support/files');
const { ratio, table, target } = require('./support/report');
const { CLI, bestOf, node, project, root } = require('./support/tools');

const TYPESCRIPT = require.resolve('@babel/preset-typescript');
const PIPELINES = {
  'preset-typescript alone': [TYPESCRIPT],
  'preset-env and preset-typescript': [[require.resolve('@babel/preset-env'), { targets: 'defaults' }], TYPESCRIPT],
};
const MACROS = [require.resolve('babel-plugin-macros')];
const PLUGIN = [path.join(root, 'babel.js')];

/** Each run is a new process that compiles all of a real package's sources, which have no macro. */
function realPackage() {
  const folder = project({});
  fs.cpSync(path.join(root, 'node_modules/zod/src'), path.join(folder, 'src'), { recursive: true });
  const core = path.join(folder, 'src/v4/core');
  const files = fs.readdirSync(core).flatMap((name) => (name.endsWith('.ts') ? path.join(core, name) : []));
  const rows = Object.entries(PIPELINES).map(([pipeline, presets]) => {
    const run = (plugins) => () => {
      const script = `const { transformFileSync } = require(${JSON.stringify(require.resolve('@babel/core'))});
        const options = ${JSON.stringify({ configFile: false, babelrc: false, plugins, presets })};
        const start = performance.now();
        for (const file of ${JSON.stringify(files)}) transformFileSync(file, options);
        console.log(performance.now() - start);`;
      return Number(node(['-e', script]).stdout);
    };
    const [bare, plugin] = bestOf(9, [run([]), run(PLUGIN)]);
    target(`Babel with the plugin and ${pipeline}, zod's core`, plugin / bare, { atMost: 1.1 });
    return [pipeline, bare.toFixed(0), ratio(plugin / bare)];
  });
  table(`Babel on zod's src/v4/core, ${files.length} files, cold`, ['', 'without, ms', 'plugin'], rows);
}

module.exports = function babel() {
  realPackage();
  const folder = sampleProject();
  for (const [pipeline, presets] of Object.entries(PIPELINES)) {
    const rows = Object.entries({ ...WITH_MACROS, ...WITHOUT }).map(([name, [title, source]]) => {
      const filename = path.join(folder, name);
      const job = (text, plugins) => [
        text,
        (code) => {
          const output = transformSync(code, { filename, configFile: false, babelrc: false, plugins, presets });
          if (output.code.includes('/macro')) throw new Error(`${name} was not expanded`);
        },
      ];
      const hasMacros = name in WITH_MACROS;
      const expanded = hasMacros ? node([CLI, 'expand', filename]).stdout : source;
      const [bare, plugin, plain, macro] = race(filename, [
        job(expanded, []),
        job(source, PLUGIN),
        ...(hasMacros ? [job(expanded, MACROS), job(source, MACROS)] : []),
      ]);
      target(`Babel with the plugin and ${pipeline}, ${title}`, plugin / bare, { atMost: hasMacros ? 1.5 : 1.1 });
      if (hasMacros) target(`Babel with the macro and ${pipeline}, ${title}`, macro / plain, { atMost: 1.5 });
      return [title, bare.toFixed(1), ratio(plugin / bare), hasMacros ? ratio(macro / plain) : ''];
    });
    table(`Babel with ${pipeline}`, ['', 'expanded, ms', 'plugin', 'macro'], rows);
  }
};
