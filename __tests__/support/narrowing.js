// Random programs that narrow a match's subject in many ways, to hold the checks against `tsc`. The builder knows which
// variants are left, and mostly writes arms for just those. `tsc` alone says which programs are correct.
const fc = require('fast-check');
const { IMPORT } = require('./babel');
const { Project } = require('./project');

const TAGS = ['Idle', 'Loading', 'Done', 'Failed'];
const GUARD_NAMES = ['isLoggedIn', 'isSignedIn', 'track', 'check', 'logState', 'ok'];

const SUPPORT = {
  'package.json': '{ "type": "module" }',
  'globals.d.ts': `type Nothing = never; type Something = { id: 1 };
    declare const currentDone: import('./states.js').S.Done; declare var currentAny: import('./states.js').S;`,
  'states.ts': `${IMPORT}
    export class Fault extends Error { code = 1; }
    export class Absurd { declare reason: never; }
    export interface Stuck { reason: Nothing }
    export const S: S.Factory = partialEnum\`Idle, Loading, Done(number), Failed(\${Fault})\`;
    export const Busy: Busy.Factory = partialEnum\`\${S} without Idle\`;
    export const Odd: Odd.Factory = partialEnum\`enum Odd<T> { Idle, Loading(T), Done(Nothing), Failed(Stuck), A(\${Absurd}), B(Exclude<1, 1>), C(Something) }\`;
    export type Settled = S.Only<'Done' | 'Failed'>;
    export type Pick1<K extends S.Tag> = S.Only<K>;`,
  'guards.ts': `import type { S } from './states.js';
    ${GUARD_NAMES.map((name) => `export declare function ${name}<K extends S.Tag>(s: S, ...tags: K[]): s is S.Only<K>;`).join('\n')}
    export declare function report<K extends S.Tag>(s: S, ...tags: K[]): asserts s is S.Only<K>;
    export declare function holds(condition: unknown): asserts condition;
    export declare const debug: { print: <K extends S.Tag>(s: S, ...tags: K[]) => asserts s is S.Only<K> };
    export declare function make<T>(): T;`,
};
const HEAD = `${IMPORT} import type { Result } from 'partial-enum/macro';
import { S, Busy, Odd, Fault, type Settled, type Pick1 } from './states.js';
import { ${GUARD_NAMES}, report, holds, debug, make } from './guards.js';
`;

class Builder {
  constructor(choices) {
    this.choices = choices;
    this.at = 0;
  }

  pick(options) {
    const option = options[(this.choices[this.at++] ?? 0) % options.length];
    return typeof option === 'function' ? option() : option;
  }

  some(tags) {
    const kept = tags.filter(() => this.pick([true, false]));
    return kept.length > 0 ? kept : tags.slice(0, 1);
  }

  /** A type that has just these variants. */
  type(tags) {
    const union = (list) => list.map((tag) => `'${tag}'`).join(' | ') || 'never';
    const others = TAGS.filter((tag) => !tags.includes(tag));
    return this.pick([
      others.length === 0 ? 'S' : `S.Only<${union(tags)}>`,
      `S.Without<${union(others)}>`,
      `S<${TAGS.map((tag) => (tags.includes(tag) ? "'_'" : this.pick(['never', 'never', 'Nothing'])))}>`,
      tags.map((tag) => `S.${tag}`).join(' | '),
      `Extract<S, { tag: ${union(tags)} }>`,
      `Pick1<${union(tags)}>`,
      `S & { tag: ${union(tags)} }`,
      tags.includes('Idle') ? `S.Only<${union(tags)}>` : `Busy.Only<${union(tags)}>`,
      tags.join() === 'Done,Failed' ? 'Settled' : `S.Only<${union(tags)}>`,
    ]);
  }

  /** Now and then an arm is left out, which `tsc` should refuse. */
  match(subject, tags, name = 'S') {
    const arms = this.pick([tags, tags, tags, tags, () => tags.slice(1)]).map((tag) => `${tag}: () => 1`);
    return `match(${this.pick(['', `${name}, `])}${subject}, { ${arms.join(', ')} })`;
  }

  /** Statements that narrow `s` from `tags`, and end in a match. */
  body(s, tags, depth) {
    if (depth <= 0 || tags.length === 0) return `return ${this.match(s, tags)};`;
    const kept = this.some(tags);
    const dropped = tags.filter((tag) => !kept.includes(tag));
    const list = kept.map((tag) => `'${tag}'`).join(', ');
    const then = (subject = s, left = kept) => this.body(subject, left, depth - 1);
    const compare = (tag) => `(${kept.map((name) => `${tag} === '${name}'`).join(' || ')})`;
    const test = () =>
      this.pick([
        compare(`${s}.tag`),
        compare(`${s}['tag']`),
        compare(`${s}?.tag`),
        `S.is(${s}, ${list})`,
        () => `${this.pick(GUARD_NAMES)}(${s}, ${list})`,
      ]);
    const name = `v${depth}`;
    return this.pick([
      () => then(s, tags),
      () => `if (${test()}) { ${then()} } return 0;`,
      () => `if (!${test()}) ${this.pick(['return 0;', 'throw 0;'])} ${then()}`,
      () => `while (${test()}) { ${then()} } return 0;`,
      () => `return ${this.pick([() => `${test()} &&`, () => `!${test()} ||`])} ${this.match(s, kept)};`,
      () => `return ${test()} ? ${this.match(s, kept)} : ${dropped.length > 0 ? this.match(s, dropped) : 0};`,
      () =>
        `${this.pick([`report(${s}, ${list})`, `debug.print(${s}, ${list})`, () => `holds(${test()})`])}; ${then()}`,
      () => `switch (${s}.tag) { ${kept.map((tag) => `case '${tag}':`).join(' ')} { ${then()} } } return 0;`,
      () =>
        `switch (${s}.tag) { ${dropped.map((tag) => `case '${tag}': return 0;`).join(' ')} default: { ${then()} } }`,
      () => `switch (true) { case ${test()}: { ${then()} } } return 0;`,
      () => `const ${name} = ${test()}; if (${name}) { ${then()} } return 0;`,
      () => `const { tag: ${name} } = ${s}; if (${compare(name)}) { ${then()} } return 0;`,
      () =>
        `if ('value' in ${s}) return 0; ${then(
          s,
          tags.filter((tag) => /Idle|Loading/.test(tag)),
        )}`,
      () => `const ${name}${this.pick(['', ': S'])} = ${s}; ${then(name, tags)}`,
      () => `let ${name}: S = ${s}; ${name} = make<${this.type(kept)}>(); ${then(name)}`,
      () => `${s} = make<${this.type(kept)}>(); ${then()}`,
      () =>
        `return [${s}].filter((x): x is ${this.type(kept)} & typeof x => true).map((${name}) => { ${then(name)} });`,
      () => `return [${s}].flatMap((x) => (${compare('x.tag')} ? [x] : [])).map(function (${name}) { ${then(name)} });`,
      () => `for (const ${name} of [${s}].filter((x) => ${compare('x.tag')})) { ${then(name)} } return 0;`,
      () =>
        `return match(${s}, { ${dropped.map((tag) => `${tag}: () => 0,`).join(' ')} _: (${name}) => { ${then(name)} } });`,
      () => `return ${this.match(`${s} as ${this.type(kept)}`, kept)};`,
      () => `for (;; ${this.match(s, kept)}) if (!${test()}) return 0;`,
      () => `return () => { ${then(s, tags)} };`,
    ]);
  }

  program() {
    const tags = this.pick([TAGS, TAGS, () => this.some(TAGS)]);
    const type = this.pick([tags === TAGS ? 'S' : () => this.type(tags), () => this.type(tags)]);
    const depth = this.pick([0, 1, 1, 2]);
    const body = (subject, left = tags) => `{ ${this.body(subject, left, depth)} }`;
    const kept = this.some(tags);
    return this.pick([
      () => `export function f(s: ${type}) ${body('s')}`,
      () => `export const f = (s: ${type}${this.pick(['', ' = make()'])}) => ${body('s')};`,
      () => `export class K { m(s: ${type}) ${body('s')} }`,
      () => `export const f = ({ s }: { s: ${type} }) => ${body('s')};`,
      () => `interface P { job: { s: ${type}; id: 1 } } export function f(p: P) { void p.job.id; ${body('p.job.s')} }`,
      () => `export class K { s = make<${type}>(); m() ${body('this.s')} }`,
      () => `export const f: (s: ${type}) => unknown = (s) => ${body('s')};`,
      () => `export const f = ((s) => ${body('s')}) satisfies (s: ${type}) => unknown;`,
      () => `export const f = (list: (${type})[]) => list.map((s) => ${body('s')});`,
      () =>
        `export const f = (list: S[]) => list.every((x): x is ${this.type(kept)} => true) && list.map((s) => ${body('s', kept)});`,
      () => `export async function f() { const s = await Promise.race([make<Promise<${type}>>()]); ${body('s')} }`,
      () => `export const f = (r: Result<1, ${type}>) => match(r, { Ok: () => 0, Err: (s) => ${body('s')} });`,
      () =>
        `export const f = (r: Result<1, ${type}>) => { if (isOk(r)) return match(r, { Ok: () => 0 }); ${body('r.value')} };`,
      () => `export function f() ${this.pick([() => body('currentDone', ['Done']), () => body('currentAny', TAGS)])}`,
      () =>
        `type P = { kind: 1; s: ${type} } | { kind: 2; s: S }; export function f({ kind, s }: P) { if (kind === 2) return 0; ${body('s')} }`,
      () =>
        `type P = { kind: 1; s: ${type} } | { kind: 2; s: S }; export function f(p: P) { if (p.kind === 2) return 0; ${body('p.s')} }`,
      () =>
        `interface P { s: S; log(): this is { s: ${type} } } export function f(p: P) { if (!p.log()) return 0; ${body('p.s')} }`,
      () =>
        `interface P { s: S } export function f<T extends P & { s: ${type} }>(p: T) { const s: ${type} = p.s; ${body('s')} }`,
      () => `export function f(...[n, s]: [1, ${type}] | [2, S]) { if (n === 2) return 0; ${body('s')} }`,
      () =>
        `export function f() { type S = ${type.replace(/\bS\b/g, "import('./states.js').S")}; return (s: S) => ${body('s')}; }`,
      () => {
        const [argument, needed] = this.pick([
          ['never', []],
          ['Nothing', []],
          ['[1, never]', []],
          ['never[]', ['Loading']],
          ['Fault', ['Loading']],
        ]);
        return `export const f = (s: Odd<${argument}>) => ${this.match('s', ['Idle', ...needed, 'C'], 'Odd')};`;
      },
    ]);
  }
}

/** Gives the programs that `tsc` accepts and the build refuses, and how many fall on each side. */
async function holdAgainstTsc(count, seed, version = '7') {
  const programs = fc.sample(fc.array(fc.nat(9999), { minLength: 60, maxLength: 60 }), {
    numRuns: count,
    seed,
    unbiased: true,
  });
  const files = Object.fromEntries(
    programs.map((choices, index) => [`p${index}.ts`, HEAD + new Builder(choices).program()]),
  );
  const project = new Project({ ...SUPPORT, ...files });
  project.cli('generate', 'states.ts');
  const errors = await project.tsc(version);
  // After one syntax error, `tsc` checks no types at all.
  const broken = errors.find(({ file, text }) => !(file in files) || /error TS1\d{3}:/.test(text));
  if (broken) throw new Error(`${broken.text}\n${files[broken.file]}`);
  const refusedByTsc = new Set(errors.map(({ file }) => file));
  const { diagnostics } = JSON.parse(project.cli('check', '--json').stdout);
  const refused = diagnostics.filter(({ severity }) => severity === 'error');
  return {
    correct: count - refusedByTsc.size,
    wrong: refusedByTsc.size,
    caught: new Set(refused.map(({ file }) => file).filter((file) => refusedByTsc.has(file))).size,
    falseAlarms: refused
      .filter(({ file }) => !refusedByTsc.has(file))
      .map(({ file, message }) => `${message}\n${files[file].slice(HEAD.length)}`),
  };
}

module.exports = { holdAgainstTsc };
