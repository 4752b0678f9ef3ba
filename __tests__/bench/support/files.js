// The files that build costs are measured on, and the way that they are timed.
const fs = require('node:fs');
const path = require('node:path');
const { cache } = require('@babel/traverse').default;
const { enumFile, plainCode, useFile } = require('./sources');
const { bestOf, project, root } = require('./tools');

const example = (name) => fs.readFileSync(path.join(root, 'examples/socket', name), 'utf8');
const IMPORTS = `import path from 'node:path';
import { ok } from 'neverthrow';
import { limits, clamp } from './limits.js';
export const widest = (file: string) => ok(clamp(path.basename(file).length, limits.width));
`;

const WITH_MACROS = {
  'errors.ts': ['the socket example: errors.ts', example('errors.ts')],
  'client.ts': ['the socket example: client.ts', example('client.ts')],
  'errors0.ts': ['an enum of 200 variants', enumFile(0, 200)],
  'sparse.ts': ['30 functions, 3 with macros', useFile(1, 1) + plainCode(27)],
  'dense.ts': ['60 functions, all macros', useFile(1, 20)],
};
const WITHOUT = {
  'alone.ts': ['no macro, 30 functions', plainCode(30)],
  'plain.ts': ['no macro, 30 functions, 3 imports', IMPORTS + plainCode(30)],
  'small.ts': ['no macro, 5 functions, 3 imports', IMPORTS + plainCode(5)],
};

function sampleProject(more = {}) {
  const samples = Object.entries({ ...WITH_MACROS, ...WITHOUT }).map(([name, [, text]]) => [name, text]);
  return project({
    ...Object.fromEntries(samples),
    'errors1.ts': enumFile(1),
    'limits.ts': 'export const limits = { width: 80 };\nexport const clamp = (a: number, b: number) => Math.min(a, b);',
    'package.json': '{}',
    ...more,
  });
}

/**
 * Jobs are `[text, work]`, and take turns of 100 ms, long enough for each to collect its own garbage. Before each run,
 * and off the clock, the text is edited and saved, so no cache knows it. Gives each job's best mean, in milliseconds.
 */
function race(file, jobs) {
  let edits = 0;
  const turn =
    ([source, work]) =>
    () => {
      // Otherwise Babel's table of paths grows through many turns, and one of them pays to rebuild it.
      cache.clear();
      let [spent, runs] = [0, 0];
      for (; runs < 4 || spent < 100; runs++) {
        const text = `${source}\n// ${edits++}\n`;
        fs.writeFileSync(file, text);
        const start = performance.now();
        work(text);
        spent += performance.now() - start;
      }
      return spent / runs;
    };
  const saved = fs.readFileSync(file);
  const best = bestOf(Number(process.env.TURNS ?? 25), jobs.map(turn));
  fs.writeFileSync(file, saved);
  return best;
}

module.exports = { WITH_MACROS, WITHOUT, sampleProject, race };
