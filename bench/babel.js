// Babel with the macro, its checks and its stub, beside Babel on the same file already expanded.
const fs = require('node:fs');
const path = require('node:path');
const { ratio, table, target } = require('./support/report');
const { enumFile, useFile } = require('./support/sources');
const { CLI, bestOf, node, project, root } = require('./support/tools');

const example = (name) => fs.readFileSync(path.join(root, 'examples/socket', name), 'utf8');

module.exports = function babel() {
  const folder = project({
    'errors.ts': example('errors.ts'),
    'client.ts': example('client.ts'),
    'errors0.ts': enumFile(0),
    'errors1.ts': enumFile(1, 200),
    'small.ts': useFile(0, 1),
    'large.ts': useFile(0, 50),
  });
  const files = {
    'the socket example: errors.ts': 'errors.ts',
    'the socket example: client.ts': 'client.ts',
    'an enum of 5 variants': 'errors0.ts',
    'an enum of 200 variants': 'errors1.ts',
    '3 functions, all macros': 'small.ts',
    '150 functions, all macros': 'large.ts',
  };
  const rows = Object.entries(files).map(([title, name]) => {
    const [source, expanded] = [path.join(folder, name), path.join(folder, `expanded-${name}`)];
    fs.writeFileSync(expanded, node([CLI, 'expand', source]).stdout);
    const time = (entry, file) => () =>
      Number(node([require.resolve('./support/transform'), entry, file, '1200']).stdout);
    const [plain, macro, plugin] = bestOf(3, [time('none', expanded), time('macro', source), time('plugin', source)]);
    target(`Babel with the macro, ${title}`, macro / plain, { atMost: 1.5 });
    return [title, plain.toFixed(2), ratio(macro / plain), ratio(plugin / plain)];
  });
  table('Babel with the TypeScript preset', ['', 'expanded, ms', 'macro', 'plugin'], rows);
};
