// Random programs for support/differential.js. A program is built from a list of numbers, each picking one production,
// so fast-check can shrink it: a shorter list, or a smaller number, gives a simpler program.
const fc = require('fast-check');
const { load } = require('./babel');
const { expandShorthand } = require('./differential');
const { restyle } = require('./styles');

const REACT = [
  [load('@babel/preset-react'), { runtime: 'classic', pragma: 'h', pragmaFrag: 'Infinity', useSpread: true }],
];
const TSX = { filename: '/virtual/input.tsx', presets: REACT, syntaxPresets: REACT };

/** Names that the macros, their temporaries, their helpers and the globals that those use have too. */
const TAKEN =
  'Ok Err chain match unwrapOr all _result _subject _value _matched _again _arms _noArm _propagate Reflect Error'.split(
    ' ',
  );

/** Sets of keys. Where a case is named twice, the key that is its own text wins, and else the first. */
const NESTED = [
  ['A(B)', 'A', '_'],
  ['_', 'A(A | C) | B', 'A(B)'],
  ['A | B(A)', 'B | A(B)', 'C'],
  ['A(A(B))', 'A(A)', 'A(B(A | B)) | C(A)', '_'],
  ['A | B', 'C(A) | C', '_'],
];
const FLAT = [
  ['1', '2 | -1', '_'],
  ['a | 1', 'null | undefined', 'b', '_'],
  ['true', 'false | null', '_'],
  ['NaN | 2', '1'],
  ['a | 1', 'a', '2 | 1', '_'],
  ['[Kind.One]', '[Kind.Two]', 'a | null', '_'],
  ['[Word.A]', '[Word.Either]', '_'],
  ['[Word.A]', '1'],
  ['[Role.One]', '[Role.Either]', '2 | true', '_'],
];

/** `text` lies where the program has declared these names, so it calls the macros among them by their other names. */
const hiding = (names, text) =>
  names.reduce((rest, name) => rest.replace(new RegExp(`(?<![\\w$.])${name}\\(`, 'g'), () => `${name}$(`), text);

const PRELUDE = `
  let x = 1, y = 'y', fuel = 12;
  const arr = [1], kept = [], fixed = { n: 0 }, Role = { One: 1, Either: 'a | b' };
  const m = function (...all) { t(['call', this === undefined, this?.n, all]); return this ?? all[0]; };
  let o = { n: 1, m, toString: () => t('toString', 'n'), get a() { return t('get', x); }, set a(v) { t(['set', v]); } }, g = m;
  class C { constructor(...all) { this.all = all; } }
  onStep(() => { x = typeof x === 'number' ? x + 1 : 1; arr[0]++; fixed.n++; o = Object.create(o, { n: { value: fixed.n, writable: true, enumerable: true } }); g = (...all) => t(['late', all]); });
`;

class Builder {
  constructor(choices) {
    this.choices = choices;
    this.at = 0;
    this.serial = 0;
    this.members = new Set();
  }

  /** With no numbers left, the first option is taken, and every first option ends the recursion. */
  pick(options) {
    const option = options[(this.choices[this.at++] ?? 0) % options.length];
    return typeof option === 'function' ? option() : option;
  }

  leaf(cx) {
    return this.pick([
      () => `t(${this.serial++})`,
      'x',
      'y',
      '0',
      'null',
      'o',
      'arr',
      'fixed.n',
      'this?.receiver',
      ...cx.names,
      ...cx.names,
    ]);
  }

  expression(cx) {
    if (cx.depth <= 0) return this.leaf(cx);
    const inner = { ...cx, depth: cx.depth - 1 };
    const e = () => this.expression(inner);
    const step = () => (cx.inBlock ? `Q(${e()})` : `t(${this.serial++}, ${e()})`);
    const args = () =>
      this.pick([e, () => `${e()}, ${e()}`, () => `...arr, ${e()}`, () => `${e()}, ...[${e()}], ${e()}`]);
    const target = () => this.pick(['x', 'y', 'o.n', 'o.a', () => `o[${e()}]`, () => `t('target', fixed)[${e()}]`]);
    return this.pick([
      () => this.leaf(cx),
      step,
      step,
      step,
      step,
      step,
      () =>
        cx.inBlock
          ? `(yield* orReturn(${this.result(inner)}${this.pick(['', ', g', ', (e) => [e, x]', () => `, (${e()}, m)`])}))`
          : e(),
      () => `(${e()} ${this.pick(['+', '===', '<', '&&', '||', '??', ','])} ${e()})`,
      () => `(${e()} ${this.pick(['&&', '||', '??'])} ${e()})`,
      () => `(${e()} ? ${e()} : ${e()})`,
      () => `(${this.pick(['!', 'typeof ', 'void ', '- '])}${e()})`,
      () => `(${target()} ${this.pick(['=', '+=', '||=', '&&=', '??='])} ${e()})`,
      () => this.pick([() => `(${target()}++)`, () => `(delete fixed[${e()}])`, () => this.destructuring(e)]),
      () =>
        `${this.pick(['g', 'm', 'o.m', 'new C', () => `o[(${e()}, 'm')]`, () => `(${e()}, o.m)`, () => `(${e()}, o).m`])}(${args()})`,
      () =>
        `${this.pick(['o', 'null', () => `(${e()})`])}${this.pick([() => `?.m(${args()})`, () => `?.[${e()}]`, () => `?.m?.(${e()}).n`, () => `?.z?.[${e()}].n`])}`,
      () => `[${args()}]`,
      () =>
        `({ x, ${this.pick(['...fixed', () => `[${e()}]: ${e()}`, () => `k: ${e()}`, () => `...${e()}`])}, l: ${e()} })`,
      () => `${this.pick(['', '', 'g'])}\`\${${e()}}-\${${e()}}\``,
      () => (cx.isAsync ? `(await ${e()})` : e()),
      () => this.match(inner, 'expression'),
      () => this.match(inner, 'expression'),
      () => this.result(inner),
      () => `${this.pick(['isOk', 'isErr', 'intoOk', 'implement'])}(${this.result(inner)})`,
      // The message of what these throw shows the value, which would run its `toString`.
      () => `${this.pick(['unwrap(mapErr', 'unwrapErr(mapOk'])}(${this.result(inner)}, Boolean))`,
      () => `unwrapOr(${this.result(inner)}, ${e()})`,
      () =>
        `${this.chain(inner)}${this.pick([() => `.unwrapOr(${e()})`, '.mapErr(Boolean).unwrap()', '.mapOk(Boolean).unwrapErr()'])}`,
      () =>
        cx.isAsync
          ? `(await ${this.pick([() => `unwrapOr(${this.promise(inner)}, ${this.serial++})`, () => `unwrap(mapErr(${this.promise(inner)}, Boolean))`])})`
          : e(),
      () => `(kept.push(() => ${this.leaf(cx)}), ${e()})`,
      ...(this.isTyped
        ? [
            () => this.element(inner),
            () => this.element(inner),
            () => `(${e()} ${this.pick(['as any', 'satisfies unknown'])})`,
          ]
        : []),
    ]);
  }

  /** Babel prints the plain program too where it is TSX, and V8 cannot parse `f({ a: 1 }, [x] = y)` with no parentheses. */
  destructuring(e) {
    return `([x, y] = [${e()}, ${e()}]${this.isTyped ? ', y' : ''})`;
  }

  element(cx) {
    const e = () => this.expression(cx);
    // Babel cannot compile an element that is named after an enum's member.
    const names = cx.names.filter((name) => !this.members.has(name));
    const variable = this.pick(['o', 'fixed', ...names, ...names]);
    const tag = this.pick(['p', `${variable}.n`, `${variable}.n`, /^[a-z]/.test(variable) ? 'b' : variable]);
    const attribute = this.pick(['', () => `a={${e()}}`, () => `{...fixed} b={${e()}}`]);
    return this.pick([
      () => `(<${tag} ${attribute}>{${e()}}</${tag}>)`,
      () => `(<${tag} ${attribute} />)`,
      () => `(<>{${e()}}<${tag}>{${e()}}</${tag}></>)`,
      // A closure that outlives the arm around it, and names a variable of that arm only as its component.
      () => `(kept.push(() => tryBlock(function* () { return Ok(<${tag}>{Q(${this.serial++})}</${tag}>); })), ${e()})`,
    ]);
  }

  /** A TypeScript enum, whose members are in scope in its initialisers. */
  enumeration(cx) {
    const [name, first] = [`K${this.serial++}`, this.pick(TAKEN)];
    this.members.add(first);
    const inner = { depth: cx.depth, names: [...cx.names, first], labels: [] };
    const computed = hiding([first], this.expression(inner));
    return `{ enum ${name} { ${first} = 3, Second = ${first} | 4, Third = (t(${computed}), 8) } t(${name}); }`;
  }

  /** A namespace, with a member that hides a macro, or with a type or an inner namespace that has a macro's name. */
  namespace(cx) {
    const name = this.pick(TAKEN);
    const body = (inner) => `${PRELUDE} const v = V('A', 7); export const got = ${this.expression(inner)};`;
    const hidden = () => hiding([name], body({ ...cx, names: [name] }));
    return this.pick([
      'namespace N { export const got = 0; }',
      () => `namespace N { export const ${name} = t(200); ${hidden()} } import Alias = N.${name}; t(Alias);`,
      () => `namespace N { export namespace ${name} { export type Body = string; } ${body(cx)} }`,
      () => `namespace N { export interface ${name} { n: 1 } ${body(cx)} }`,
      () => `namespace N.${name} { export const code = t(200); ${hidden()} } t(N.${name}.got);`,
    ]);
  }

  result(cx) {
    const e = () => this.expression({ ...cx, depth: cx.depth - 1 });
    if (cx.depth <= 0) return `f(${this.leaf(cx)})`;
    const inner = { ...cx, depth: cx.depth - 1 };
    const r = () => this.result(inner);
    return this.pick([
      () => `f(${e()})`,
      () => `Ok(${e()})`,
      () => `Ok(${e()})`,
      () => `Err(V('Failed', ${e()}))`,
      () => `${this.pick(['mapOk', 'mapErr', 'tap', 'tapErr'])}(${r()}, ${this.callback(inner, 'expression')})`,
      () => `andThen(${r()}, ${this.callback(inner, 'result')})`,
      () =>
        `recover(${this.pick([r, r, () => `Err(${this.tagged(inner)})`])}, ${this.arms(inner, 'result', this.pick([['Failed'], ['Failed | A', '_'], ...NESTED]))})`,
      () =>
        `${this.pick(['all', 'allErrors'])}(${this.pick([() => `[${r()}, ${r()}]`, () => `{ b: ${r()}, 1: ${r()} }`])})`,
      () => `${this.chain(inner)}.done()`,
      () => `trySync(${this.callback(inner, 'expression')}, ${this.callback(inner, 'expression')})`,
      () => (cx.isAsync ? `(await ${this.promise(inner)})` : r()),
      () => this.match(inner, 'result'),
      () => `(${e()} ? ${r()} : ${r()})`,
      () => this.block(inner, false),
      () => (cx.isAsync ? `(await ${this.block(inner, true)})` : this.block(inner, false)),
    ]);
  }

  /** A chain without its end. */
  chain(cx, start = `chain(${this.result(cx)})`, callback = (gives) => this.callback(cx, gives)) {
    const step = () =>
      this.pick([
        () => `.${this.pick(['mapOk', 'mapErr', 'tap', 'tapErr'])}(${callback('expression')})`,
        () => `.andThen${this.isTyped ? this.pick(['', '<any, any>']) : ''}(${callback('result')})`,
        () => `.recover({ ${this.pick(['Failed', "'A | Failed'", '_'])}: ${callback('result')} })`,
        () => this.pick(['.tap(m)', '.mapOk(g)', '.andThen(Ok)']),
      ]);
    return start + Array.from({ length: this.pick([0, 1, 2, 3]) }, step).join('');
  }

  /** A Promise of a Result. Its steps come one after another, so the number of ticks between them does not show. */
  promise(cx) {
    const inner = { ...cx, depth: cx.depth - 1 };
    const p = () => (cx.depth > 0 ? this.promise(inner) : `Promise.resolve(f(${this.leaf(cx)}))`);
    const step = (gives) => this.pick(['', 'async ']) + this.callback({ ...inner, depth: 0 }, gives);
    return this.pick([
      () => `Promise.resolve(${this.result(inner)})`,
      () => `${this.pick(['mapOk', 'mapErr', 'tap', 'tapErr'])}(${p()}, ${step('expression')})`,
      () => `andThen(${p()}, ${step('result')})`,
      () =>
        `${this.chain(inner, this.pick([() => `chain(${p()})`, () => `chain(${this.result(inner)}).async()`]), step)}.done()`,
      () => `Promise.resolve(andThen(${this.result(inner)}, ${step('result')}))`,
      () => `recover(${p()}, { ${this.pick(['Failed', "'A | Failed'", '_'])}: ${step('result')} })`,
      () =>
        `tryAsync(${this.pick([p, () => step('expression')])}, ${this.callback({ ...inner, depth: 0 }, 'expression')})`,
    ]);
  }

  /** A variant that may hold others, or have a pattern's text as its tag. */
  tagged(cx, levels = 2) {
    const tag = this.pick(['A', 'A', 'B', 'C', 'A', 'B', 'A(B)', 'A | B']);
    return `V('${tag}', ${this.pick([() => this.leaf(cx), () => this.expression(cx), ...Array(levels).fill(() => this.tagged(cx, levels - 1))])})`;
  }

  /** Now and then they are out of sight, or one is a function that needs its object. */
  arms(cx, gives, keys) {
    const list = keys
      .map((key) => `${/^[\w[]+$|^\[/.test(key) ? key : `'${key}'`}: ${this.callback(cx, gives)}`)
      .join(', ');
    return this.pick([
      `{ ${list} }`,
      `{ ${list} }`,
      `{ ${list} }`,
      `{ ${list} }`,
      `{ ...{ ${list} } }`,
      `{ ${list}, Z: g }`,
    ]);
  }

  match(cx, gives) {
    const shallow = { ...cx, depth: cx.depth - 1 };
    const subject = () =>
      this.pick([() => `V('A', ${this.expression(cx)})`, () => this.result(cx), () => `V('B', ${this.leaf(cx)})`, 'v']);
    const value = () =>
      this.pick([
        '1',
        "'1'",
        '2',
        'true',
        "'true'",
        'null',
        'undefined',
        "'a'",
        "'a | 1'",
        '-1',
        'NaN',
        'x',
        'y',
        '[1]',
        () => `(${this.expression(cx)}, 'b')`,
      ]);
    // A variable may hold an object, whose `toString` the error for a missing arm would call a second time.
    const armsFor = (text) =>
      this.arms(shallow, gives, this.pick(FLAT.filter((keys) => !/^[xy]$/.test(text) || keys.includes('_'))));
    return this.pick([
      () => `match(${subject()}, ${this.arms(cx, gives, this.pick([['A', '_'], ['Ok', 'A', 'Err', 'B'], ['_']]))})`,
      () =>
        `match((0, ${subject()}), ${this.arms(
          cx,
          gives,
          this.pick([
            ['A', '_'],
            ['Ok | A', 'Err(Failed) | B'],
          ]),
        )})`,
      () => `match(${this.tagged(cx)}, ${this.arms(shallow, gives, this.pick(NESTED))})`,
      (text = value()) => `matchValue(${text}, ${armsFor(text)})`,
      (text = value()) =>
        `matchOn(${this.pick([`{ k: ${text} }`, `{ k: ${text} }`, `{ k: ${text} }`, 'null', 'undefined', 'fixed'])}, ${this.pick(["'k'", "'k'", "t('k')"])}, ${armsFor(text)})`,
    ]);
  }

  /** Parameters take the names of outer variables on purpose. */
  callback(cx, gives) {
    const name = this.pick(['a', 'v', 'x', 'b', 'd', () => this.pick(TAKEN)]);
    const param = this.pick([name, name, name, '', `{ n: ${name} } = fixed`, `${name}, unused`]);
    const inner = { depth: cx.depth, names: param ? [...cx.names, name] : cx.names, gives, labels: [] };
    const text = this.pick([
      () => `(${param}) => ${this[gives](inner)}`,
      () => `(${param}) => ${this[gives](inner)}`,
      () => `(${param}) => { ${this.statements(inner)} return ${this[gives](inner)}; }`,
      () => `function (${param}) { ${this.statements(inner)} ${gives === 'result' ? 'return Ok();' : ''} }`,
    ]);
    return hiding([name], text);
  }

  /** A real async generator pauses at each `yield*`, and compiled code does not, so an async block pauses first. */
  block(cx, isAsync) {
    const inner = { depth: cx.depth, names: cx.names, gives: 'result', inBlock: true, isAsync, labels: [] };
    return `tryBlock(${this.pick(['this, ', 'this, ', ''])}${isAsync ? 'async ' : ''}function* () { ${isAsync ? 'await 0;' : ''} ${this.statements(inner)} return ${this.result(inner)}; })`;
  }

  statements(cx) {
    const count = this.pick([1, 2, 3]);
    // One declaration to a block, before any use, keeps clear of the temporal dead zone.
    const name = this.pick([undefined, undefined, `c${this.serial++}`]);
    const head = name
      ? `${this.pick(['const', 'let', 'var'])} ${name} = ${this.expression(cx)}, ${name}b = ${this.expression({ ...cx, names: [name] })}; `
      : '';
    const inner = name ? { ...cx, names: [...cx.names, name] } : cx;
    return head + Array.from({ length: count }, () => this.statement(inner)).join(' ');
  }

  statement(cx) {
    const e = (context = cx) => this.expression(context);
    if (cx.depth <= 0) return `t(${e()});`;
    const inner = { ...cx, depth: cx.depth - 1 };
    const body = (extra) =>
      this.pick([() => `{ ${this.statements({ ...inner, ...extra })} }`, () => this.statement({ ...inner, ...extra })]);
    const braced = () => `{ ${this.statements(inner)} }`;
    const loop = (write) => {
      const label = `l${cx.labels.length}`;
      const i = `i${this.serial++}`;
      return `${label}: ${write((names = []) => body({ labels: [...cx.labels, label], names: [...cx.names, ...names] }), i, { ...cx, names: [...cx.names, i] })}`;
    };
    return this.pick([
      () => `t(${e()});`,
      () => `void 0, ${e()};`,
      () => `${this.match(inner, 'expression')};`,
      () => `if (${e()}) ${braced()} else ${body()}`,
      () => `if (${e()}) return ${this[cx.gives](cx)};`,
      () => `if (${e()}) throw ${e()};`,
      () =>
        cx.labels.length > 0
          ? `if (${e()}) ${this.pick(['break', 'continue'])} ${this.pick(['', ...cx.labels])};`
          : `t(${e()});`,
      () => loop((b) => `while (fuel-- > 0 && ${e()}) ${b()}`),
      () => loop((b) => `do ${b()} while (fuel-- > 0 && ${e()});`),
      () =>
        loop(
          (b, i, within) =>
            `for (let ${i} = (${e()}, 0); fuel-- > 0 && (${e(within)}, ${i} < 2); ${e(within)}, ${i}++) ${b([i])}`,
        ),
      () => loop((b, i) => `for (const ${i} of [${e()}, 0]) ${b([i])}`),
      () =>
        `switch (${e()}) { case ${this.pick(['0', '1', e])}: ${braced()} case null: ${braced()} break; default: ${braced()} }`,
      () => `try ${braced()} catch (e) { t(e); ${this.statement(inner)} }`,
      () => `try ${braced()} finally ${braced()}`,
      () => `{ const { z = ${this.pick(['0', '0', e])} } = fixed; t(z); }`,
      () => {
        const name = this.pick(TAKEN);
        return `{ const ${name} = t(${this.serial++}); ${hiding([name], this.statements({ ...inner, names: [...cx.names, name] }))} }`;
      },
      ...(this.isTyped ? [() => this.enumeration(inner)] : []),
    ]);
  }

  program() {
    this.isTyped = this.pick([false, true]);
    const isAsync = this.pick([false, false, true]);
    const cx = { depth: this.pick([2, 3, 3, 4]), names: [], labels: [] };
    const head = this.isTyped ? `${this.namespace({ ...cx, depth: 2 })} t(N.got);\n` : '';
    const block = this.block(cx, isAsync);
    const run = this.pick([
      `() => ${block}`,
      `() => { const r = ${block}; return r; }`,
      `${isAsync ? 'async ' : ''}() => { try { return ${block}; } finally { y = 'left'; } }`,
    ]);
    const report = '(r) => [r, x, y, kept.map((k) => k())]';
    const text = `const Kind = { One: 1, Two: 2 }, Word = { A: 'a', Either: 'b | true' };\n${head}function main() { ${PRELUDE} const v = V('A', 7); const r = (${run})(); return ${isAsync ? `r.then(${report})` : `(${report})(r)`}; }`;
    const settings = {
      ...(this.isTyped ? TSX : {}),
      options: { stubs: false, helpers: text.length % 4 === 1 ? 'shared' : 'inline' },
      asText: text.length % 2 === 0,
      coverageHints: text.length % 8 === 0,
    };
    return { text, settings };
  }
}

const styles = fc.record({
  seed: fc.nat(),
  isTight: fc.boolean(),
  isCompact: fc.boolean(),
  hasParentheses: fc.boolean(),
  hasComments: fc.boolean(),
  lacksSemicolons: fc.boolean(),
});

const programs = fc.tuple(fc.array(fc.nat(9999), { maxLength: 260, size: 'max' }), styles).map(([choices, style]) => {
  const { text: plain, settings } = new Builder(choices).program();
  const { text, comments } = restyle(expandShorthand(plain), settings.filename ?? '/virtual/input.js', style);
  return { plain, text, style, settings: { ...settings, comments }, [fc.toStringMethod]: () => text };
});

module.exports = { programs };
