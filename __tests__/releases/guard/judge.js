// Asks a real `tsc` what it makes of calls, with the declarations of a release or of the current package.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../../support/babel');
const { Project } = require('../../support/project');
const { declarationsOf } = require('../../support/releases');
const { PRELUDE } = require('./calls');

/** `kindsOf(value)` has a type that lists where the value's own type is `any`, `never` or `unknown`, as in `.Ok:never`. */
const PROBE = `
type Kinds<T, At extends string> =
  0 extends 1 & T ? \`\${At}:any\` : [T] extends [never] ? \`\${At}:never\` : unknown extends T ? \`\${At}:unknown\`
  : At extends \`.\${string}.\${string}.\${string}\` ? never
  : Sides<Extract<T, { tag: 'Ok' | 'Err' }>, At> | Parts<T, At>;
type Side<R, Tag> = R extends { tag: Tag; value: infer Value } ? Value : never;
type Sides<R, At extends string> =
  [R] extends [never] ? never : Kinds<Side<R, 'Ok'>, \`\${At}.Ok\`> | Kinds<Side<R, 'Err'>, \`\${At}.Err\`>;
type Parts<T, At extends string> =
  T extends readonly (infer Item)[] ? Kinds<Item, \`\${At}.item\`>
  : T extends { box: infer Boxed } ? Kinds<Boxed, \`\${At}.box\`>
  : T extends PromiseLike<infer Value> ? Kinds<Value, \`\${At}.then\`>
  : never;
declare function kindsOf<T>(value: T): Kinds<Awaited<T>, ''> | 'end';`;

/** The files of a package that `tsc` reads. `release` is a number, or `current`. */
function packageOf(release) {
  if (release !== 'current') return declarationsOf(release);
  const api = fs.readdirSync(path.join(root, 'dist/api')).map((name) => `dist/api/${name}`);
  const names = ['package.json', 'macro.d.ts', 'macro.d.mts', ...api];
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]));
}

/** The package is copied in. Through a link, `tsc` would name its inner files by relative paths. */
function projectWith(release, files) {
  const installed = Object.entries(packageOf(release)).map(([name, text]) => [
    `node_modules/partial-enum/${name}`,
    text,
  ]);
  return new Project({ ...Object.fromEntries(installed), ...files }, { link: false });
}

/** The resolution `node` ignores `exports`, and so lets `tsc` name the package's inner files. TypeScript 7 has dropped it. */
const optionsFor = (version) => ({
  module: 'esnext',
  moduleResolution: version === '7' ? 'bundler' : 'node',
  noErrorTruncation: true,
});

/** Files of this many calls let TypeScript 7 check on every core. */
const PER_FILE = 200;

/** Checks `linesOf` each call, and gives the errors on each of those lines. */
async function errorsOf(release, version, calls, linesOf, options) {
  if (calls.length === 0) return { byCall: [] };
  const index = packageOf(release)['dist/api/index.d.ts'];
  const macros = [...index.matchAll(/(?<=[{,] )\w+(?=,| })/g)].join(', ');
  const head = `import { ${macros}, type AnyResult, type Result } from 'partial-enum/macro';${PRELUDE}${PROBE}`.split(
    '\n',
  );
  const files = {};
  const errors = new Map();
  const byCall = calls.map((call, at) => {
    const file = `calls${Math.floor(at / PER_FILE)}.ts`;
    const lines = (files[file] ??= [...head]);
    return linesOf(call).map((line) => {
      const place = `${file}:${lines.push(line.replace(/\bit\b/, `it${at}`))}`;
      return errors.set(place, []).get(place);
    });
  });
  const project = projectWith(
    release,
    Object.fromEntries(Object.entries(files).map(([name, lines]) => [name, lines.join('\n')])),
  );
  for (const { file, line, text } of await project.tsc(version, { ...optionsFor(version), ...options })) {
    if (!errors.has(`${file}:${line}`)) throw new Error(`An error outside the calls: ${text}`);
    // After a syntax error `tsc` checks no types, and would seem to accept every other call.
    if (/ TS1\d{3}:/.test(text) && !text.includes('TS1360')) throw new Error(`A call does not parse: ${text}`);
    errors.get(`${file}:${line}`).push(text.replace(/^\S+ /, ''));
  }
  return { byCall, project };
}

/** For each call, `{ error }` if it is refused, and otherwise `{ kinds }`. */
async function verdictsOf(release, version, calls) {
  // TypeScript 7 has no API, so a type is read from the error of assigning it.
  const linesOf = ({ text, value }) => [text, ...(value ? [`kindsOf(${value}) satisfies 0;`] : [])];
  const { byCall } = await errorsOf(release, version, calls, linesOf);
  return byCall.map(([[error], probe]) => {
    if (error) return { error };
    const kinds = [...new Set(probe?.join().match(/(?<=")[\w.]*:(?:any|never|unknown)(?=")/g))];
    return { kinds: kinds.sort() };
  });
}

/** For each call the error of exporting it with declarations on, if there is one, and the declaration files. */
async function emit(release, version, calls) {
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: 'out' };
  const { byCall, project } = await errorsOf(release, version, calls, ({ text }) => [`export ${text}`], options);
  const names = project?.has('out') ? project.files('out') : [];
  return {
    errors: byCall.map(([[error]]) => error),
    files: Object.fromEntries(names.map((name) => [name, withoutGiants(project.read(name))])),
  };
}

/** The second release spelt out some generic types in 200 kB each, which `tsc` never finishes reading. */
function withoutGiants(declarations) {
  return declarations
    .split(/^(?=export )/m)
    .filter(({ length }) => length < 20_000)
    .join('');
}

/** The errors in declaration files, where this version of the package is installed. */
async function errorsInDeclarations(release, version, files) {
  if (Object.keys(files).length === 0) return [];
  const options = { ...optionsFor(version), skipLibCheck: false, skipDefaultLibCheck: true };
  const errors = await projectWith(release, files).tsc(version, options);
  return errors.map(({ text }) => text.replace(/^\S+ /, '').replace(/"[^"]*node_modules\//g, '"'));
}

module.exports = { emit, errorsInDeclarations, verdictsOf };
