// Babel with the macro, its checks and its stub, beside the same config on the file already expanded.
const path = require('node:path');
const { transformSync } = require('@babel/core');
const { WITH_MACROS, WITHOUT, race, sampleProject } = require('./support/files');
const { ratio, table, target } = require('./support/report');
const { CLI, node, root } = require('./support/tools');

const TYPESCRIPT = require.resolve('@babel/preset-typescript');
const PIPELINES = {
  'preset-typescript alone': [TYPESCRIPT],
  'preset-env and preset-typescript': [[require.resolve('@babel/preset-env'), { targets: 'defaults' }], TYPESCRIPT],
};
const MACROS = [require.resolve('babel-plugin-macros')];
const PLUGIN = [path.join(root, 'babel.js')];

module.exports = function babel() {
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
