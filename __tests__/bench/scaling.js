// Ten times the input. What an empty input costs is taken off both sides, so that start-up cannot hide a bad curve.
const { ratio, table, target } = require('./support/report');
const { codebase, enumFile, useFile } = require('./support/sources');
const { CLI, bestOf, node, project, times } = require('./support/tools');

const HEAD = `import { match, Ok, orReturn, tryBlock } from 'partial-enum/macro'; import { Failure0 } from './errors0.js';`;
const withEnum = (use, variants) => ({ 'errors0.ts': enumFile(0, variants), 'use.ts': use });

const variants = (count) =>
  withEnum(
    `${HEAD}
    export const all = [${times(count, (at) => `Failure0.Other${at}('')`, ',')}];
    export const f = (e: Failure0) => match(e, { ${times(count, (at) => `Other${at}: (text) => text + ${at},`)} _: () => '' });`,
    count + 4,
  );
const calls = (count) => withEnum(useFile(0, count / 10));
const inOneBlock = (count) =>
  withEnum(`${HEAD} export const f = (e: Failure0, g) => tryBlock(function* () {
    ${times(count / 2, (at) => `const v${at} = match(e, { Read(x) { return x; }, _: () => ${at} }) + (yield* orReturn(g(e)));`)}
    return Ok();
  });`);

const behindBarrel = (count) => {
  const child = (at) => `import { partialEnum } from 'partial-enum/macro'; import { Failure0 } from './index.js';
    export const E${at}: E${at}.Factory = partialEnum\`\${Failure0} only Read\`;`;
  const children = Array.from({ length: count }, (_, at) => [`e${at}.ts`, child(at)]);
  const index = `${times(count, (at) => `export * from './e${at}.js';`)} export * from './errors0.js';`;
  return { ...withEnum(HEAD), ...Object.fromEntries(children), 'index.ts': index };
};
const imports = (count) =>
  withEnum(`${times(count, (at) => `import { n${at} } from './errors0.js';`)} ${times(count, (at) => `n${at}();`)}`);

const CASES = [
  ['check: files', codebase, 500, ['check']],
  ['check: files behind one barrel', behindBarrel, 250, ['check']],
  ['check: imports in one file', imports, 5000, ['check']],
  ['check: variants', variants, 900, ['check']],
  ['check: macro calls', calls, 2000, ['check']],
  ['expand: variants', variants, 900, ['expand', 'errors0.ts']],
  ['expand: arms', variants, 900, ['expand', 'use.ts']],
  ['expand: macro calls', calls, 2000, ['expand', 'use.ts']],
  ['expand: macro calls in one block', inOneBlock, 500, ['expand', 'use.ts']],
];

function cost(files, args) {
  const cwd = project(files);
  node([CLI, 'generate'], { cwd });
  let memory = Infinity;
  const [time] = bestOf(3, [
    () => {
      const run = node(['-r', require.resolve('./support/usage'), CLI, ...args], { cwd });
      memory = Math.min(memory, Number(run.stdout.split('\n').at(-1)));
      return run.time;
    },
  ]);
  return { time, memory };
}

module.exports = function scaling() {
  const rows = CASES.map(([title, make, count, args]) => {
    const [empty, small, large] = [withEnum(HEAD), make(count), make(count * 10)].map((files) => cost(files, args));
    const [time, memory] = ['time', 'memory'].map((key) => (large[key] - empty[key]) / (small[key] - empty[key]));
    target(`${title}, time`, time, { atMost: 12 });
    target(`${title}, memory`, memory, { atMost: 12 });
    return [title, `${count} to ${count * 10}`, large.time.toFixed(0), ratio(time), ratio(memory)];
  });
  table('Ten times the input', ['', 'size', 'larger, ms', 'time', 'memory'], rows);
};
