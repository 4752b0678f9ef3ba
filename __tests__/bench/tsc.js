// A whole `tsc` run on an enum with matches, beside a hand-written union with `switch`, and ts-pattern.
const path = require('node:path');
const { ratio, table, target } = require('./support/report');
const { CLI, bestOf, node, project, root, times } = require('./support/tools');

const VERSIONS = { 4.9: 'typescript-4.9', 5.9: 'typescript', 7: 'typescript-7' };
const MATCHES = 10;
const PATIENCE_MS = 30_000;

const payload = (at) => ['number', 'string', '{ id: number; note: string }'][at % 3];
const read = (at, value) => [value, `${value}.length`, `${value}.id`][at % 3];

/** Each match is over another subset: the whole enum but one variant. */
function programs(count) {
  const functions = (make) =>
    times(MATCHES, (off) => make(off, (arm) => times(count, (at) => (at === off ? '' : arm(at)))));
  const union = `export type E = ${times(count, (at) => `| { tag: 'V${at}'; value: ${payload(at)} }`)};
    export const E = { ${times(count, (at) => `V${at}: (value: ${payload(at)}) => ({ tag: 'V${at}' as const, value }),`)} };`;
  const head = (off) => `export function f${off}(e: Exclude<E, { tag: 'V${off}' }>): number`;
  return [
    `${union} ${functions((off, arms) => `${head(off)} { switch (e.tag) { ${arms((at) => `case 'V${at}': return ${read(at, 'e.value')};`)} } }`)}`,
    `import { match, partialEnum } from 'partial-enum/macro';
    export const E: E.Factory = partialEnum\`${times(count, (at) => `V${at}(${payload(at)})`)}\`;
    ${functions((off, arms) => `export function f${off}(e: E.Without<'V${off}'>): number { return match(e, { ${arms((at) => `V${at}: (value) => ${read(at, 'value')},`)} }); }`)}`,
    `import { match } from 'ts-pattern'; ${union}
    ${functions((off, arms) => `${head(off)} { return match(e) ${arms((at) => `.with({ tag: 'V${at}' }, ({ value }) => ${read(at, 'value')})`)}.exhaustive(); }`)}`,
  ];
}

/** The same subsets as a Result's error, with the variants taken in pairs that have one payload. */
function withPatterns(count) {
  const [union, ours] = programs(count).map((text) => text.slice(0, text.indexOf('export function')));
  const groups = (off) =>
    Array.from({ length: count }, (_, at) => [at, at + 3])
      .filter(([at]) => at % 6 < 3)
      .map((pair) => pair.filter((at) => at < count && at !== off))
      .filter((pair) => pair.length > 0);
  const functions = (type, body) =>
    times(
      MATCHES,
      (off) =>
        `export function f${off}(r: { tag: 'Ok'; value: number } | { tag: 'Err'; value: ${type(off)} }): number { ${body(groups(off))} }`,
    );
  return [
    union +
      functions(
        (off) => `Exclude<E, { tag: 'V${off}' }>`,
        (pairs) =>
          `if (r.tag === 'Ok') return r.value; const e = r.value; switch (e.tag) { ${pairs.map((pair) => `${pair.map((at) => `case 'V${at}':`).join(' ')} return ${read(pair[0], 'e.value')};`).join('\n')} }`,
      ),
    ours +
      functions(
        (off) => `E.Without<'V${off}'>`,
        (pairs) =>
          `return match(r, { Ok: (value) => value, ${pairs.map((pair) => `'Err(${pair.map((at) => `V${at}`).join(' | ')})': (value) => ${read(pair[0], 'value')},`).join('\n')} });`,
      ),
  ];
}

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: [],
};

function measure(title, make) {
  const rows = [20, 100, 500].flatMap((count) => {
    const folders = make(count).map((text) =>
      project({ 'main.ts': text, 'tsconfig.json': JSON.stringify({ compilerOptions }) }),
    );
    node([CLI, 'generate'], { cwd: folders[1] });
    return Object.keys(VERSIONS)
      .sort()
      .map((version) => {
        const compiler = path.join(root, 'node_modules', VERSIONS[version], 'bin/tsc');
        const time = (cwd, timeout) => () => node([compiler], { cwd, timeout }).time;
        const [byHand, ours] = bestOf(3, [time(folders[0]), time(folders[1])]);
        target(`tsc ${version} on ${count} variants, ${title}`, ours / byHand, { atMost: 2 });
        let peer;
        try {
          // ts-pattern needs TypeScript 5.
          peer = version === '4.9' || !folders[2] ? '' : ratio(time(folders[2], PATIENCE_MS)() / byHand);
        } catch (error) {
          peer = /error TS\d+|RangeError/.exec(error.message)?.[0] ?? `over ${PATIENCE_MS / 1000} s`;
        }
        return [`${count} variants, tsc ${version}`, byHand.toFixed(0), ratio(ours / byHand), peer];
      });
  });
  table(`tsc: one enum and ${MATCHES} matches, ${title}`, ['', 'by hand, ms', 'partial-enum', 'ts-pattern'], rows);
}

/** 100 async pipelines of four steps, each with types of its own: with neverthrow, as nested calls, and as a chain. */
function pipelines() {
  const program = (head, later, pipeline) =>
    `${head}\n${times(
      100,
      (at) => `interface In${at} { id${at}: number } interface Out${at} { sum: number; id${at}: string }
      declare function load${at}(): ${later(`In${at}, { tag: 'Load${at}' }`)};
      declare function price${at}(input: In${at}): ${later(`Out${at}, { tag: 'Price${at}' }`)};
      declare function check${at}(out: Out${at}): Result<Out${at}, { tag: 'Check' }>;
      export const run${at} = () => ${pipeline(at)};`,
    )}`;
  const ours = "import { andThen, chain, mapErr, mapOk, type Result } from 'partial-enum/macro';";
  const promised = (types) => `Promise<Result<${types}>>`;
  const steps = (at, map) =>
    `.andThen((x) => price${at}(x)).andThen(check${at}).${map}((x) => x.sum).mapErr((e) => e.tag)`;
  return {
    neverthrow: program(
      "import type { Result, ResultAsync } from 'neverthrow';",
      (types) => `ResultAsync<${types}>`,
      (at) => `load${at}()${steps(at, 'map')}`,
    ),
    'nested calls': program(
      ours,
      promised,
      (at) =>
        `mapErr(mapOk(andThen(andThen(load${at}(), (x) => price${at}(x)), check${at}), (x) => x.sum), (e) => e.tag)`,
    ),
    chain: program(ours, promised, (at) => `chain(load${at}())${steps(at, 'mapOk')}.done()`),
  };
}

function countInstantiations() {
  const programs = pipelines();
  const folders = Object.values(programs).map((text) =>
    project({ 'main.ts': text, 'tsconfig.json': JSON.stringify({ compilerOptions }) }),
  );
  const rows = Object.keys(VERSIONS)
    .sort()
    .map((version) => {
      const compiler = path.join(root, 'node_modules', VERSIONS[version], 'bin/tsc');
      const [theirs, nested, chained] = folders.map((cwd) =>
        Number(/Instantiations:\s+(\d+)/.exec(node([compiler, '--extendedDiagnostics'], { cwd }).stdout)[1]),
      );
      target(`tsc ${version}, instantiations of a chain, of neverthrow's`, chained / theirs, { atMost: 2 });
      return [`tsc ${version}`, theirs, ratio(nested / theirs), ratio(chained / theirs)];
    });
  table('tsc: instantiations for 100 async pipelines of four steps', ['', ...Object.keys(programs)], rows);
}

module.exports = function tsc() {
  countInstantiations();
  measure('plain keys', programs);
  measure('nested patterns', withPatterns);
};
