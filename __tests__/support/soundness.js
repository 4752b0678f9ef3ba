// Looks for holes in the types of `match`, `matchOn` and `matchValue`. Each random match that `tsc` accepts is run on values
// of its subject's type. It must not throw, and `tsc` must then accept each arm's argument as the type that it gave the arm.
const fc = require('fast-check');
const { run } = require('./babel');
const { Project } = require('./project');

const PRELUDE = `import { match, matchOn, matchValue } from 'partial-enum/macro';
enum Role { Admin = 'admin', User = 'user' } enum Level { Low, High } type Id = string & { brand: 'Id' };
const Exact = { a: 'a', one: 1 } as const, Wide = { a: 'a', rest: '_', one: 1, either: 'a | b', tag: 'A' };
const some = 'a' as 'a' | 'b', field = 'k' as 'k' | 'j';
export const log: [number, unknown][] = [], seen = (arm: number, value: unknown) => void log.push([arm, value]);`;

const literal = (type) => ({ type, values: [type], keys: [type.replace(/^'|'$|(?<=\d)n$/g, '')] });
const open = (type, values, keys) => ({ type, values: values.split(', '), keys: keys.split(' ') });
const ATOMS = [
  ...["'a'", "'b'", "'a | b'", "'null'", "'1'", "'_'", "''", "'toString'"].map(literal),
  ...['0', '1', '2', '-1', '1n', 'true', 'false', 'null', 'undefined'].map(literal),
  { type: 'boolean', values: ['true', 'false'], keys: ['true', 'false'] },
  { type: 'Role', values: ['Role.Admin', 'Role.User'], keys: ['[Role.Admin]', 'user'] },
  { type: 'Level', values: ['Level.Low', 'Level.High'], keys: ['[Level.Low]', '[Level.High]'] },
  open('string', "'a', 'b', 'zz', 'null', '1', '_', 'true', 'toString'", 'a 1 _'),
  open('number', '0, 1, -1, 1.5, NaN, Infinity', '1 NaN _'),
  open('bigint', '0n, 1n, -1n', '0 -1 _'),
  open('`id-${number}`', "'id-1', 'id-2'", 'id-1 _'),
  open('Id', "'a' as Id & 'a', 'zz' as Id & 'zz'", 'a _'),
];
const EXTRA_KEYS =
  '_ _ null undefined a 1 [Exact.a] [Exact.one] [Wide.a] [Wide.one] [Wide.rest] [Wide.either] [some] ...';
const TAGS = ['A', 'B', 'C', 'A', 'B', 'A | B', 'A(B)'];

class Builder {
  constructor(choices) {
    this.choices = choices;
    this.at = 0;
  }

  pick(options) {
    return options[(this.choices[this.at++] ?? 0) % options.length];
  }

  several(counts, make) {
    return Array.from({ length: this.pick(counts) }, (_, index) => make(index));
  }

  /** The manual lists a string that equals a pattern's text as unsound, so `string` does not stand beside one. */
  atoms() {
    const atoms = this.several([1, 2, 2, 3, 4], () => this.pick(ATOMS));
    const isOpen = atoms.some(({ type }) => /^(?:string|Id)$/.test(type));
    return atoms.filter(({ type }) => !isOpen || type !== "'a | b'");
  }

  /** Mostly the keys that the subject needs, with one dropped, two joined in a pattern, or a stray one added. */
  keys(needed, extra) {
    const keys = [...new Set(needed)].filter(() => this.pick([1, 1, 1, 1, 1, 0]));
    const [first, second] = keys;
    if (second && !/^[[_]/m.test(`${first}\n${second}`) && this.pick([0, 0, 1]))
      keys.splice(0, 2, `${first} | ${second}`);
    return [...new Set([...keys, ...this.several([0, 1, 1, 2], () => this.pick(extra))])];
  }

  matchValue() {
    const atoms = this.atoms();
    const keys = this.keys(
      atoms.flatMap(({ keys }) => keys),
      EXTRA_KEYS.split(' '),
    );
    const values = atoms.flatMap(({ values }) => values.map((value) => [value]));
    return { head: 'matchValue(subject', type: atoms.map(({ type }) => type).join(' | '), values, keys };
  }

  matchOn() {
    const key = this.pick(["'k'", "'k'", "'k'", "'k'", 'field']);
    const members = this.atoms().map(({ type, values, keys }, id) => {
      const isOptional = this.pick([false, false, false, true]);
      const rest = `j: 2, id: ${id}`;
      return {
        type: `{ k${isOptional ? '?' : ''}: ${type}, ${rest} }`,
        values: [...values.map((value) => `{ k: ${value}, ${rest} }`), ...(isOptional ? [`{ ${rest} }`] : [])],
        keys: [...keys, ...(isOptional ? ['undefined'] : []), ...(key === 'field' ? ['2'] : [])],
      };
    });
    for (const type of this.several([0, 0, 1, 2], () => this.pick(['null', 'undefined', '{ id: -1 }', "'text'"])))
      members.push({ type, values: [type], keys: ['undefined'] });
    const keys = this.keys(
      members.flatMap(({ keys }) => keys),
      EXTRA_KEYS.split(' '),
    );
    const values = members.flatMap(({ values }) => values.map((value) => [value]));
    return { head: `matchOn(subject, ${key}`, type: members.map(({ type }) => type).join(' | '), values, keys };
  }

  /** A union of variants. Each of its values is a list: the value, its payload, and so on inwards. */
  variants(depth) {
    const members = this.several([1, 2, 3], (id) => {
      const tags = this.several([1, 1, 1, 2], () => this.pick(TAGS));
      const isOpen = this.pick([0, 0, 0, 0, 0, 0, 0, 1]);
      const inner =
        depth > 0 && this.pick([0, 1]) ? this.variants(depth - 1) : { type: `${id}`, values: [[`${id}`]], keys: [] };
      const lack = this.pick(['', '', '', '', '?', ' | null']);
      const all = isOpen ? ['A', 'Z'] : tags;
      return {
        isOpen,
        type: `{ tag: ${isOpen ? 'string' : tags.map((tag) => `'${tag}'`).join(' | ')}, value${lack === '?' ? lack : ''}: ${inner.type}${lack === '?' ? '' : lack} }`,
        values: all.flatMap((tag) => [
          ...inner.values.map((chain) => [`{ tag: '${tag}', value: ${chain[0]} }`, ...chain]),
          ...(lack === '?'
            ? [[`{ tag: '${tag}' }`, 'undefined']]
            : lack
              ? [[`{ tag: '${tag}', value: null }`, 'null']]
              : []),
        ]),
        keys: tags.flatMap((tag) => [
          ...inner.keys.filter(() => this.pick([1, 1, 0])).map((key) => `${tag}(${key})`),
          ...(inner.keys.length === 0 || this.pick([0, 1]) ? [tag] : []),
        ]),
      };
    });
    const [type, values, keys] = ['type', 'values', 'keys'].map((part) => members.flatMap((member) => member[part]));
    return { type: type.join(' | '), values, keys, isOpen: members.some(({ isOpen }) => isOpen) };
  }

  /** The manual lists an open tag with no `_` as unsound. */
  match() {
    const { type, values, keys: needed, isOpen } = this.variants(2);
    const keys = this.keys(needed, ['_', '_', 'A', 'A(B)', 'B | C', '[Wide.tag]', '...']);
    return { head: 'match(subject', type, values, keys: [...new Set([...keys, ...(isOpen ? ['_'] : [])])] };
  }
}

/** One line for each match. `checks` holds, for each of its arms, the arguments that the arm was given. */
function source(programs, checks = {}) {
  const lines = programs.map(({ head, type, values, keys }, at) => {
    const arms = keys.map((key, arm) => {
      const given = [...(checks[at]?.[arm] ?? [])];
      const fn = `(x) => { ${given.map((value, n) => `const c${n}: typeof x = ${value}; `).join('')}seen(${arm}, x); }`;
      if (key === '...') return `...({ a: () => {} } as Record<string, () => void>)`;
      return `${key.startsWith('[') ? key : `'${key}'`}: ${fn}`;
    });
    const list = `[${values.map(([value]) => value).join(', ')}]`;
    return `export const p${at} = (subject: ${type}) => ${head}, { ${arms.join(', ')} }), v${at}: Parameters<typeof p${at}>[0][] = ${list};`;
  });
  return [PRELUDE.replaceAll('\n', ' '), ...lines].join('\n');
}

/** The lines of the programs that `tsc` refuses, each with its error. */
async function refusals(text, version) {
  const errors = await new Project({ 'main.ts': text }).tsc(version);
  return new Map(errors.map(({ line, text: error }) => [line - 2, error]));
}

async function findHoles(count, seed, version = '7') {
  const all = fc
    .sample(fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 }), { numRuns: count, seed, unbiased: true })
    .map((choices) => {
      const builder = new Builder(choices);
      return builder[builder.pick(['matchValue', 'matchOn', 'match'])]();
    });
  const refused = await refusals(source(all), version);
  const accepted = all.filter((_, at) => !refused.has(at));
  const text = source(accepted);
  // The comment silences the build, which refuses some repeated cases that `tsc` does not see.
  const compiled = run(`// @ts-nocheck\n${text}`, { filename: '/virtual/main.ts' });

  const holes = [];
  const checks = accepted.map(({ values, keys }, at) => {
    const given = keys.map(() => new Set());
    compiled[`v${at}`].forEach((subject, index) => {
      try {
        compiled[`p${at}`](subject);
      } catch (error) {
        holes.push(`${values[index][0]} throws "${error.message}" in\n${text.split('\n')[at + 1]}`);
      }
      for (const [arm, argument] of compiled.log.splice(0)) {
        let depth = 0;
        for (let value = subject; !Object.is(value, argument); value = value.value) depth++;
        given[arm].add(values[index][depth]);
      }
    });
    return given;
  });
  const checked = source(accepted, checks);
  for (const [at, error] of await refusals(checked, version)) holes.push(`${error}\n${checked.split('\n')[at + 1]}`);
  return { accepted: accepted.length, checked: checks.flat().reduce((sum, { size }) => sum + size, 0), holes };
}

module.exports = { findHoles };
