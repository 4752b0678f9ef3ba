// The shape of compiled code: what it allocates, where it maps to, what a bundler can drop, and what it says.
const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { compile, evaluate, failure, load, run, transform, IMPORT, MACROS } = require('../support/babel');

/** The closures and object literals in the function `f`. */
function allocations(source) {
  const { parseSync, traverse } = load('@babel/core');
  const found = [];
  traverse(parseSync(compile(`${IMPORT} ${source}`), { configFile: false }), {
    'Function|ObjectExpression'(node) {
      const owner = node.getFunctionParent();
      if (owner && (owner.node.id ?? owner.parent.id ?? owner.node.key)?.name === 'f') found.push(node.type);
    },
  });
  return found;
}

test.each([
  'function f(r) { return tryBlock(function* () { return g(yield* orReturn(r)); }); }',
  'const f = (r) => tryBlock(function* () { for (const x of r) yield* orReturn(x, wrap); return r; });',
  'function f(r) { if (r) try { return c ? tryBlock(function* () { return yield* orReturn(r); }) : r; } finally {} }',
  'class A { f(r) { return tryBlock(this, function* () { return this.g(yield* orReturn(r)); }); } }',
  'const f = (r) => tryBlock(async function* () { return yield* orReturn(await r); });',
  'async function f({ r }) { g(); return await tryBlock(async function* () { return yield* orReturn(await r); }); }',
  'const f = (v) => match(v, { A: (a) => a + a, B() { return 2; }, _: g }); const g = (v) => v;',
  'function f(v) { const x = match(v(), { A({ n }) { if (n) return 1; }, B: () => 2 }); return g(x, match(x, { C: (c) => c * c })); }',
  'function f(v) { return match(v, { A(a) { return g(a.arguments, a.yield.await, class { k = this; }); } }); }',
  'function f(r) { return unwrapOr(tap(andThen(r, g), h), 0); }',
  "function f(r) { return [match(r(), { Ok: (x) => x + x, 'Err(A | B(C))': () => 1, 'Err(D)': ({ n }) => n, _: () => 0 })]; }",
  "function f(r) { return match(r, { 'Ok(A) | Err(B)'(x) { return g(x); }, 'Ok | Err': () => 1 }); }",
  "function f(a) { return matchOn(a, 'type', { 'a | b': ({ n }) => matchValue(n, { 1: () => 1, '2 | 3': () => 2 }), _: () => 0 }); }",
  'function f(role) { return matchValue(role, { [Role.Admin]: () => 1, [Role.User]: () => 2 }); }',
])('nothing is allocated in %s', (source) => expect(allocations(source)).toEqual([]));

test('the count above does see a closure', () => {
  expect(allocations('function f(r) { g(tryBlock(function* () { return Ok(r); })); }')).toEqual([
    'ArrowFunctionExpression',
  ]);
});

test.each([
  "match(r, { 'Ok(A | B) | Err(C(D))': () => once(), _: () => 0 })",
  "recover(r, { 'A(B) | C': () => once() })",
  "[matchValue(r, { '1 | a | null': () => once() })]",
  'mapOk(r, () => once())',
])('the arm of %s is written once, and no parser comes with it', (call) => {
  const code = compile(`${IMPORT} export const f = (r) => ${call};`);
  expect([code.match(/once/g).length, code.includes('.split(')]).toEqual([1, false]);
});

test.each([
  ['match(r, { A: imported, _: imported })', false],
  ['recover(r, { A: imported })', false],
  ["matchOn(r, key(), { '||': imported })", false],
  ["match(r, { 'A | B': imported })", true],
  ['match(r, arms)', true],
  ['matchValue(r, { ...arms })', true],
])('%s needs a helper, and the parser: %s', (call, hasParser) => {
  expect(compile(`${IMPORT} export const f = (r) => ${call};`).includes('.split(')).toBe(hasParser);
});

test('a stack maps to the lines of the source', () => {
  const source = `${IMPORT}
    const fail = (where) => { throw new Error(where); };
    export const arm = () => match({ tag: 'A' }, {
      B: () => 1,
      A: () => fail('arm'), // arm
    });
    export const nested = () => [match({ tag: 'A', value: 1 }, {
      A(n) {
        return [n, n].concat(
          fail('nested')); // nested
      },
    })];
    export const block = () => tryBlock(function* () {
      const a = yield* orReturn(Ok(1));
      return Ok(a + (yield* orReturn(fail('block')))); // block
    });
    export const method = () => tryBlock(function* () {
      const o = { fail };
      o.fail(yield* orReturn(Ok('method'))); // method
    });
    export const junk = () => tryBlock(function* () {
      yield* orReturn(Ok());
      yield* orReturn(Promise.resolve()); // junk
    });
    export const noArm = () =>
      match({ tag: 'Z' }, { // noArm
        A: () => 1,
      });`;
  const { code, map } = transform(source, { commonjs: true, babel: { sourceMaps: true } });
  const cases = Object.entries(evaluate(code));
  expect(cases).toHaveLength(6);
  for (const [name, action] of cases) {
    let stack;
    try {
      action();
    } catch (error) {
      ({ stack } = error);
    }
    // The first frame is `fail`, where that throws. `new Function` puts two lines before the code.
    const [, line, column] = [...stack.matchAll(/<anonymous>:(\d+):(\d+)/g)][/^(?:junk|noArm)$/.test(name) ? 0 : 1];
    const original = originalPositionFor(new TraceMap(map), { line: line - 2, column: column - 1 });
    expect(source.split('\n')[original.line - 1]).toMatch(new RegExp(`// ${name}$`));
  }
});

test('a constructor maps to its variant in the template', () => {
  const { code, map } = transform(`${IMPORT}\nconst E = partialEnum\`\n  A(string),\n  B(number),\n\`;`, {
    babel: { sourceMaps: true },
  });
  const line = code.split('\n').findIndex((text) => text.includes('B: value')) + 1;
  expect(originalPositionFor(new TraceMap(map), { line, column: 2 })).toMatchObject({ line: 4, column: 2 });
});

test('an unused enum tree-shakes away, whatever it is made of', () => {
  const code = compile(`${IMPORT}
    class K {}
    const A = partialEnum\`#[derive(Debug, Ord, Hash, Clone, Default)] #[default] Unit, #[error("{0}")] Wrap(\${K})\`;
    const B = partialEnum\`\${A} without Unit\`, C = partialEnum\`\${A}<_, !>\`, D = partialEnum\`...\${B}, ...\${C}, More\`;
    export const kept = 1;`);
  const { outputFiles } = load('esbuild').buildSync({
    stdin: { contents: code },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].text).toMatch(/^var (\w)=1;export\{\1 as kept\};\n$/);
});

test('errors at run time say what went wrong', () => {
  const { attempt } = run(`${IMPORT} export const attempt = {
    arm: () => match({ tag: 'Late' }, { A: () => 1 }),
    unwrap: () => unwrap(Err({ tag: 'Read' })),
    text: () => unwrap(Err('quota exceeded')),
    nested: () => unwrap(Err({ tag: 'Store', value: { tag: 'Decode', value: { offset: 3 } } })),
    error: () => unwrapErr(Ok(new RangeError('too far'))),
    value: () => matchValue(418, { 200: () => 1 }),
    absurd: () => absurd('so'),
    promise: () => tryBlock(function* () { yield* orReturn(Promise.resolve(Ok())); }),
    nothing: () => tryBlock(function* () { yield* orReturn(undefined); }),
  };`);
  expect(attempt.arm).toThrow('No arm for Late');
  expect(attempt.unwrap).toThrow(
    expect.objectContaining({ message: 'Called unwrap on an Err: Read', cause: { tag: 'Read' } }),
  );
  expect(attempt.text).toThrow('Called unwrap on an Err: quota exceeded');
  expect(attempt.nested).toThrow('Called unwrap on an Err: Store(Decode({"offset":3}))');
  expect(attempt.error).toThrow('Called unwrapErr on an Ok: too far');
  expect(attempt.value).toThrow('No arm for 418');
  expect(attempt.absurd).toThrow(expect.objectContaining({ cause: 'so' }));
  expect(attempt.promise).toThrow('Expected a Result, but got a Promise; is an await missing?');
  expect(attempt.nothing).toThrow('Expected a Result, but got undefined');
});

test('`using` disposes once on an Err, in order', () => {
  const presets = [[load('@babel/preset-env'), { targets: 'node 20', modules: false }]];
  const { main } = run(
    `${IMPORT} export const main = async (log) => {
      const open = (name) => Ok({ [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: () => log.push(name) });
      log.push(tryBlock(function* () { using a = yield* orReturn(open('a')), b = yield* orReturn(open('b')); yield* orReturn(Err(1)); }).tag);
      await tryBlock(async function* () { using c = yield* orReturn(open('c')); return Promise.resolve().then(() => 0).then(() => Ok(log.push('late'))); });
      return log;
    };`,
    { presets },
  );
  return expect(main([])).resolves.toEqual(['b', 'a', 'Err', 'late', 'c']);
});

test('top-level statements and exports keep their meaning', () => {
  const made = run(`${IMPORT}
    export const a = 1, b = match(Ok(a), { Ok(n) { return n + 1; } }), c = match(Ok(b), { Ok: (n) => n * n });
    export let d = [match(Ok(c), { Ok(n) { return n + 1; } })];
    export default match(Ok(d), { Ok([n]) { return n + 1; } });`);
  expect(made).toEqual({ a: 1, b: 2, c: 4, d: [5], default: 6 });
});

test.each([
  ['tryBlock(function* () { »yield 1; })', 'only as `yield* orReturn(...)`'],
  ['tryBlock(function* () { »yield* other(); })', 'only as `yield* orReturn(...)`'],
  ['tryBlock(function* () { const a = »orReturn(r); })', 'needs `yield*` before it'],
  ['tryBlock(function* () { yield »orReturn(r); })', 'needs `yield*` before it'],
  ['tryBlock(async function* () { yield* await »orReturn(r); })', 'needs `yield*` before it'],
  ['tryBlock(function* () { yield* »orReturn(); })', 'takes a Result'],
  ['tryBlock(function* () { yield* »orReturn(...r); })', 'takes a Result'],
  ['function* g() { yield* »orReturn(r); }', 'not directly inside a `tryBlock`'],
  ['tryBlock(function* () { r.map(function* (x) { yield* »orReturn(x); }); })', 'not directly inside a `tryBlock`'],
  ['tryBlock(»() => Ok(orReturn(r)))', 'takes a generator function'],
  ['tryBlock(»body)', 'takes a generator function'],
  ['tryBlock(function* (»a) {})', 'takes no parameters'],
  ['tryBlock(function* again() { »again(); })', 'cannot refer to itself'],
])('%s is a located error', (marked, cause) => {
  const message = failure(`${IMPORT}\n${marked.replace('»', '')}`);
  expect(message).toContain(`input.js:2:${marked.indexOf('»') + 1}: error: `);
  expect(message).toContain(cause);
});

test('every export has hover documentation with an example', () => {
  const ts = load('typescript');
  const entry = require.resolve('../../macro.d.ts');
  const program = ts.createProgram([entry], { noLib: true, types: [], module: ts.ModuleKind.Node16 });
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    // These are helper types, which only declaration files name.
    .filter(({ name }) => !name.endsWith('$'));
  const lacksDocs = (symbol) =>
    checker
      .getAliasedSymbol(symbol)
      .declarations.filter((declaration) => !ts.isModuleDeclaration(declaration))
      .some(({ jsDoc }) => !jsDoc?.[0].comment || !jsDoc[0].tags?.some(({ tagName }) => tagName.text === 'example'));
  expect(exported.map(({ name }) => name).sort()).toEqual(
    [
      ...MACROS,
      'AnyError',
      'AnyFactory',
      'AnyResult',
      'AsyncChain',
      'Chain',
      'ErrOf',
      'OkOf',
      'Impl',
      'IsUninhabited',
      'Result',
      'Only',
      'Unhandled',
      'Without',
    ].sort(),
  );
  expect(exported.filter(lacksDocs).map(({ name }) => name)).toEqual([]);
});
