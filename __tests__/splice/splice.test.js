// The text path changes only what holds a macro, and copies the user's own code as it is written.
const { spawnSync } = require('node:child_process');
const { TraceMap, eachMapping, originalPositionFor } = require('@jridgewell/trace-mapping');
const { compile, core, evaluate, load, IMPORT } = require('../support/babel');
const { assertBindingsKept, expandText } = nativeRequire('./bindings');
const { Project } = require('../support/project');
const { assertParsesTo } = nativeRequire('./trees');

const { Compiler } = core('compiler');
const compiler = new Compiler({ read() {}, resolve() {}, config: () => ({ options: { stubs: false } }) });
const TS = '/virtual/input.ts';

/** The expanded text, which has to parse to the tree that Babel would get. */
function expanded(body, path = TS) {
  const text = `${IMPORT}\n${body}`;
  const code = expandText(text, path);
  assertParsesTo(code, path, assertBindingsKept(text, path));
  return code;
}
const run = (code, loader = 'ts') => evaluate(load('esbuild').transformSync(code, { loader, format: 'cjs' }).code);

describe.each([
  ['beside a macro', (code) => `${code}\nexport const one = Ok(1);`],
  ['in an arm', (code) => `export const f = (v) => match(v, { A() { ${code}\n}, B: () => 0 });`],
  ['in a block', (code) => `export const f = (r) => tryBlock(function* () { yield* orReturn(r); ${code}\n});`],
  ['in a callback', (code) => `export const f = (r) => mapOk(r(), () => { ${code}\n});`],
])('%s, this stays as it is written:', (_, place) => {
  test.each([
    '(stats.hits as number)++;',
    'use([(a < b), (c > (d + 1) * 2)]);',
    'use(((a)), /* why */ 0x10, 1_000, "\\u0041", `a\n  b`);',
    'class K { m(@d() ...rest: any[]) {} n(@a.b @c /* all */ ...more) {} }',
    'const id = <T,>(x: T) => x, made = new (find()!)(), { k = 1 } = o satisfies object;',
    'if (a) b\nelse c',
  ])('%s', (code) => expect(expanded(place(code))).toContain(code));
});

test.each([
  '#!/usr/bin/env node\n',
  '\uFEFF// @ts-nocheck\r\n"use client"\r\n',
  "/** @jsxImportSource preact */\nimport {} from './augment'\n",
  "import data from './d.json' assert { type: 'json' };\nexport * as all from './d.json' with { type: 'json' };\n",
])('a file keeps its head, and nothing is logged: %j', (head) => {
  const script = `const { Compiler } = require(${JSON.stringify(require.resolve('../../dist/core.js'))}).compiler;
    const compiler = new Compiler({ read() {}, resolve() {}, config: () => ({ options: {} }) });
    process.stdout.write(compiler.compile({ path: '/a.ts', text: require('fs').readFileSync(0, 'utf8') }).code);`;
  const input = `${head}import { Ok } from 'partial-enum/macro';\nexport const one = Ok(1);\n`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { input, encoding: 'utf8' });
  expect([stdout.slice(0, head.length + 19), stderr]).toEqual([`${head}\nexport const one =`, '']);
});

test('dots that are not those of a decorated parameter are still a syntax error', () => {
  const text = `${IMPORT} class K { m(@d() a) { return match(a, { A: () => ...b }); } }`;
  expect(compiler.compile({ path: TS, text }).errors).toMatchObject([{ code: 'syntax' }]);
});

test('type arguments in a Flow file are no comparison', () => {
  const code = expandText(`// @flow\n${IMPORT}\nexport const state = useState<Foo>(isOk(r));`);
  expect(code).toContain('useState<Foo>(r.tag === "Ok")');
});

test.each(['using', 'await using', 'const'])(
  'a comment between the variables of one `%s` leaves each a variable',
  (kind) => {
    const code = expanded(
      `export const f = (r) => tryBlock(async function* () { ${kind} a = open(), // second\n b = yield* orReturn(r); });`,
    );
    expect(code).toContain('// second');
  },
);

test('statements stay in place where a temporary is declared far above its use', () => {
  const kept = 'first()\n\n  /* and */ second()\n';
  expect(
    expanded(`function f() { ${kept}return [matchValue(v(), { 1: (n) => n, _: g })] }\nconst g = () => 0`),
  ).toContain(kept);
});

test('generated lines end as those of the file do', () => {
  const code = expandText(`${IMPORT}\r\nexport const f = (r) => {\r\n  return unwrap(Ok(r));\r\n};\r\n`);
  expect([/[^\r]\n/.test(code), code.split('\r\n').length > 20]).toEqual([false, true]);
});

test.each([
  ['[a < b, match(v, { A: () => c > (d) })]', [true, false]],
  ['[a < b, intoOk(r) > (d)]', [true, false]],
  ['[a < b, c > match(v, { A: () => 9, _: () => 0 })]', [true, false]],
  ['[...[a < b], a < b | intoOk(r) > (d)]', [true, 1]],
  ['-match(v, { A: () => -a }) - -implement(-a)', 0],
  ['a/implement(/x/.lastIndex + 1)', 1],
  ['implement(2) ** implement(-a).valueOf()', 0.5],
  ['(() => { for (let x = implement("tag" in v); ; ) return x; })()', true],
  ['(() => { return(implement(a))})()', 1],
  ['(() => Ok(1).tag)()', 'Ok'],
  ['(() => { Ok(1).tag; implement({}), implement(class {}); return typeof(Ok) })()', 'function'],
  ['(() => { return match(v, { A: () => // why\n a // so\n })! })()', 1],
  ['implement(a ?? b) || c', 1],
  ['new (implement(Array))(2).length', 2],
])('what replaces a macro is read as one operand, in %s', (expression, value) => {
  const head = "const [a, b, c, d] = [1, 2, 3, 4], v = { tag: 'A' }, r = { value: 0 };";
  expect(run(expanded(`${head}\nexport const got = ${expression};`)).got).toEqual(value);
});

test.each([
  'log(1)\nOk(log(2)).tag',
  'log(1)\nimplement([2]).map(log)',
  "log(1)\nconst { Ok: Good } = require('partial-enum/macro')\n;[2].map(log)",
  'const x = log(1) /* and */\nmatch(Ok(2), { Ok(n) { log(n)\n } })\n;[].map(log)',
  'match(Ok(1), { Ok(n) { if (n) log(n)\n return [2].map(log) } })',
  'tryBlock(function* () { log(1)\n yield* orReturn(Ok(2), log)\n ;`${log(2)}`\n return Ok() })',
  'switch (log(1)) { default: let y = 0\n implement(`${log(2)}`) }',
])('without semicolons, statements stay apart in %j', (body) => {
  const code = expanded(
    `export const seen = []\nconst log = (n) => { seen.push(n) }\n{ ${body}\n}`,
    '/virtual/input.js',
  );
  expect(run(code, 'js').seen).toEqual([1, 2]);
});

test('a string after the import does not become a directive', () => {
  expect(
    core('syntax/parse').parseSource({ text: expandText(`${IMPORT}\n'use server';\nOk();`) }).program.directives,
  ).toEqual([]);
});

test.each([
  'export default function <T>(r: T) { return $; }',
  'export const f = (r: unknown): unknown => ($);',
  'export const f = r => $;',
  "export class K extends J { @d() public static override m<T>(r) { return $; } static /* [ */ [/* [ */ ('n')](r) { return $; } #p(r) { return $; } }",
])('a function becomes async in place: %s', (shape) => {
  const code = expanded(shape.replaceAll('$', 'tryBlock(async function* () { return Ok(yield* orReturn(await r)); })'));
  expect(code.match(/\basync\b/g)).toHaveLength(shape.match(/\$/g).length);
  expect(code).not.toContain('async () =>');
});

test('each copied token maps to itself, and generated code to its macro', () => {
  const text = `${IMPORT}\r\nconst é = '😀', first = 1; /* a\n b */ export const f = (subject) => [match(subject, {
    A: () => second(\`x\n\${third}\`), B: () => fourth }), fifth];\u2028export const g = (r) => tryBlock(function* () {
      return sixth(seventh(), yield* orReturn(eighth(r)));
    }), ninth = 9;`;
  const { code, map } = compiler.compile({ path: TS, text }, { sourceMap: true });
  const placeOf = (whole, word) => {
    const lines = whole.slice(0, whole.search(new RegExp(`\\b${word}\\b`))).split(/\r\n|[\n\u2028]/);
    return { line: lines.length, column: lines.at(-1).length };
  };
  const trace = new TraceMap(map);
  for (const word of 'first second third fourth fifth sixth seventh eighth ninth'.split(' '))
    expect(originalPositionFor(trace, placeOf(code, word))).toMatchObject(placeOf(text, word));
  expect(originalPositionFor(trace, placeOf(code, '_noArm'))).toMatchObject(placeOf(text, 'match(?=\\()'));
  const helpers = placeOf(code, 'function _noArm').line;
  eachMapping(trace, ({ generatedLine, source }) => generatedLine >= helpers && expect(source).toBe(null));
});

describe.each([
  ['as text', (text) => expandText(text)],
  ['under Babel', (text) => compile(text)],
])('a comment stays with its node, %s', (_, expand) => {
  const AUDITED = 'const audited = (r) => tap(r(), (n) => calls.push(n));';

  test('so a minifier keeps the call of a callback that has moved', () => {
    const code = expand(`${IMPORT} export const calls = [];\n${AUDITED}
      /* @__NO_SIDE_EFFECTS__ */ export function pure() {}\naudited(() => Ok(1));`);
    const [{ text }] = load('esbuild').buildSync({
      stdin: { contents: code },
      bundle: true,
      minify: true,
      format: 'cjs',
      write: false,
    }).outputFiles;
    expect(code).toContain('function _effect');
    expect(evaluate(text).calls).toEqual([1]);
  });

  describe.each(['/* @__NO_SIDE_EFFECTS__ */', '/** Says why. */', '/* istanbul ignore next */', '// c8 ignore next'])(
    '%s',
    (comment) => {
      test.each([
        `${AUDITED}\n$ function mine() {}`,
        `${AUDITED} $ function mine() {}`,
        'first();\n$ export const mine = [match(v(), { A: () => 1, B: () => 2 })];',
        "function f() { 'use strict';\n$ function mine() {}\nreturn [match(v(), { A: () => 1, B: () => 2 })]; }",
        "import { E } from './e.js';\n$ function mine() {}\nmatch(E, v, { A: () => 1 });",
        'first();\n$ export const mine = match(v(), { A() { return 1; } });',
      ])('%s', (shape) => {
        const code = expand(`${IMPORT}\n${shape.replace('$', `${comment}\n`)}`);
        const words = comment.replace(/^\/[/*]+ | \*\/$/g, '');
        expect(code).toMatch(new RegExp(`${words}(?: ?\\*/)?\\s+(?:function|export const) mine`));
        if (!words.includes('ignore')) expect(code.split(words)).toHaveLength(2);
      });
    },
  );

  test.each([
    ['/* istanbul ignore else */ if (yield* orReturn(r)) mine();', /ignore else \*\/\s*if \(r\.value\)/],
    ['use(/* #__PURE__ */ mine(), yield* orReturn(r));', /= \/\* #__PURE__ \*\/\s*mine\(\);[^]*use\(\s*_value/],
    [
      'import(/* webpackIgnore: true */ url(), yield* orReturn(r));',
      /import\(\s*\/\* webpackIgnore: true \*\/\s*_value/,
    ],
  ])('%s', (statement, wanted) => {
    expect(expand(`${IMPORT} export const f = (r) => tryBlock(function* () { ${statement} });`)).toMatch(wanted);
  });

  test.each(['const made = /* #__PURE__ */ implement(effect());', '/* #__PURE__ */ intoOk(effect()).length;'])(
    'and the annotation in `%s` does not pass to the operand',
    (statement) => expect(expand(`${IMPORT}\n${statement}`)).not.toContain('PURE'),
  );

  test('but an annotation goes with the arm that it was about', () => {
    const code = expand(
      `${IMPORT} export const f = (v) => [match(v, { A: /* @__NO_SIDE_EFFECTS__ */ () => () => log() })];`,
    );
    expect(code).not.toContain('SIDE_EFFECTS');
  });
});

describe('the esbuild plugin', () => {
  const build = (project, entry) =>
    load('esbuild').build({
      absWorkingDir: project.root,
      entryPoints: [entry],
      bundle: true,
      platform: 'node',
      outfile: 'dist/cli.js',
      sourcemap: true,
      plugins: [core('entries/bundlers/esbuild')()],
    });

  test('builds a command that starts by its shebang', async () => {
    const project = new Project({
      'cli.ts': `#!/usr/bin/env node\n${IMPORT}\nconsole.log(matchValue(process.argv[2], { hello: () => 'hi', _: () => '?' }));`,
    });
    await build(project, 'cli.ts');
    expect(spawnSync(project.path('dist/cli.js'), ['hello'], { encoding: 'utf8' }).stdout).toBe('hi\n');
  });

  test.each(['c#/a.ts', 'a%20b/a.ts', 'src/a#b%41 é.ts'])('names %s in a map as esbuild itself would', async (name) => {
    const sources = [];
    for (const text of ['console.log(1);', `${IMPORT} console.log(Ok(1));`]) {
      const project = new Project({ [name]: text });
      await build(project, name);
      sources.push(JSON.parse(project.read('dist/cli.js.map')).sources);
    }
    expect(sources[1]).toEqual(sources[0]);
  });
});
