// The compiler with no Node around it: a host in memory, unsaved text, and diagnostics that a tool can apply.
const path = require('node:path');
const vm = require('node:vm');
const { core, evaluate, load, root, IMPORT } = require('./support/babel');

const ENUM = `${IMPORT}\nexport const E: E.Factory = partialEnum\`A(string), B\`;`;
const USE = `${IMPORT}\nimport { E } from './e.js';\nexport const f = (e: E) => match(e, { A: (text) => text, B: () => 'b' });`;

/** With a `folder`, the files are in that, on a disk that ignores case. */
function memoryHost(files, folder = '') {
  const reads = [];
  const nameOf = (key) => (folder ? key.toLowerCase().replace(folder.toLowerCase(), '') : key);
  return {
    reads,
    read: (file) => (reads.push(nameOf(file)), files[nameOf(file)]),
    realPath: (file) => (nameOf(file) in files ? folder + nameOf(file) : file),
    resolve(importer, specifier) {
      const name = path.posix.join(nameOf(importer), '..', specifier).replace(/js$/, 'ts');
      return name in files ? folder + name : undefined;
    },
    config: () => ({ options: {} }),
  };
}
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test('the core bundles for a browser, and compiles two files from memory', () => {
  const { outputFiles } = load('esbuild').buildSync({
    entryPoints: [path.join(root, 'src/compiler.ts')],
    bundle: true,
    platform: 'browser',
    globalName: 'core',
    // Babel's own packages read flags from here.
    define: { 'process.env': '{}' },
    write: false,
    logLevel: 'silent',
  });
  // A new context has no `require`, `process` or `Buffer`.
  const { Compiler } = vm.runInNewContext(`${outputFiles[0].text}; core`);
  const files = { '/app/e.ts': ENUM, '/app/use.ts': USE };
  const compiler = new Compiler(memoryHost(files));
  const [e, use] = Object.entries(files).map(([file, text]) =>
    compiler.compile({ path: file, text }, { sourceMap: true }),
  );

  expect(e.stubs).toMatchObject([
    { kind: 'missing', stub: '/app/e.enum.gen.ts', text: expect.stringContaining('namespace E') },
  ]);
  expect([[...use.dependencies], [...use.map.sources]]).toEqual([['/app/e.ts'], ['/app/use.ts']]);
  const run = ({ code }) => evaluate(load('esbuild').transformSync(code, { loader: 'ts', format: 'cjs' }).code);
  expect(run(use).f(run(e).E.A('a'))).toBe('a');
  const { errors } = compiler.compile({ path: '/app/use.ts', text: USE.replace(", B: () => 'b'", '') });
  expect(errors).toMatchObject([{ code: 'missing-arm' }]);
  expect(Object.keys(files)).toHaveLength(2);
});

// Each has a folder as the host spells it, and as a tool does.
describe.each([
  ['', ''],
  ['C:/App', 'c:\\app'],
  ['//nas/share', '\\\\NAS\\share\\.'],
])('a compiler in %j', (folder, spelling) => {
  const { Compiler } = core('compiler');
  const at = (name) => `${spelling}${spelling ? '\\' : '/'}${name}`;
  const start = () => {
    const files = { '/e.ts': ENUM, '/use.ts': USE };
    const host = memoryHost(files, folder);
    return { files, host, compiler: new Compiler(host) };
  };

  test('reads a file again only once it is told of a change', () => {
    const { files, host, compiler } = start();
    expect(compiler.diagnose(at('use.ts'))).toEqual([]);
    files['/e.ts'] = ENUM.replace('B`', 'B, C`');
    host.reads.length = 0;
    expect([compiler.diagnose(at('use.ts')), host.reads]).toEqual([[], []]);
    compiler.changed(at('e.ts'));
    expect(codes(compiler.diagnose(at('use.ts')))).toEqual(['missing-arm']);
    expect(new Set(host.reads)).toEqual(new Set(['/e.ts']));
  });

  test('sees a file come and go', () => {
    const { files, compiler } = start();
    files['/use.ts'] += 'E.Z;';
    delete files['/e.ts'];
    expect(compiler.diagnose(at('use.ts'))).toEqual([]);
    files['/e.ts'] = ENUM;
    compiler.changed(at('e.ts'));
    expect(codes(compiler.diagnose(at('use.ts')))).toEqual(['unknown-variant']);
  });

  test('takes unsaved text, and lets go of it', () => {
    const { compiler } = start();
    compiler.edit(at('e.ts'), ENUM.replace('B`', 'B, C`'));
    expect(codes(compiler.diagnose(at('use.ts')))).toEqual(['missing-arm']);
    expect(compiler.planStubs([at('e.ts')], []).changes[0].text).toContain("'C'");
    compiler.edit(at('e.ts'), undefined);
    expect(compiler.diagnose(at('use.ts'))).toEqual([]);
  });

  test('shares nothing with another', () => {
    const [first, second] = [start(), start()];
    second.files['/e.ts'] = ENUM.replace('B`', 'C`');
    expect([first, second, first].map(({ compiler }) => compiler.diagnose(at('use.ts')).length)).toEqual([0, 2, 0]);
  });

  test('gives one enum one identity, in whatever order its files are asked about', () => {
    const files = {
      '/e.ts': ENUM,
      '/a.ts': `${IMPORT} import { E } from './e.js'; export const A: A.Factory = partialEnum\`\${E} only A\`;`,
      '/m.ts': `${IMPORT} import { E } from './e.js'; import { A } from './a.js'; export const M: M.Factory = partialEnum\`...\${A}, ...\${E}\`;`,
    };
    const compiler = new Compiler(memoryHost(files, folder));
    expect(['/a.ts', '/e.ts', '/m.ts', '/a.ts'].flatMap((file) => compiler.diagnose(at(file.slice(1))))).toEqual([]);
  });
});

describe('a compiler', () => {
  const { Compiler } = core('compiler');

  describe.each(['\n', '\r\n'])('gives edits that make the fix, in a file whose lines end in %j', (newline) => {
    const HEAD = `${IMPORT}\nimport { E } from './e.js';\n`;
    const THROW = "() => { throw new Error('Not handled: B'); }";
    test.each([
      ['(e: E) => match(e, { A: f })', `(e: E) => match(e, { A: f, B: ${THROW} })`],
      ['(e: E) => match(e, {\n  A: f, // why\n})', `(e: E) => match(e, {\n  A: f,\n  B: ${THROW}, // why\n})`],
      ['(e: E.B) => match(e, {})', `(e: E.B) => match(e, { B: ${THROW} })`],
      ['(e: E.B) => match(e, { A: f, B: f })', '(e: E.B) => match(e, { B: f })'],
      ['(e: E.A) => match(e, { A: f, B: f })', '(e: E.A) => match(e, { A: f, })'],
      ["match(Ok(1), { ok, 'err': f })", "match(Ok(1), { Ok: ok, 'Err': f })"],
      ["match(v, { A: 'a', B: {}.a + 1, C: f })", "match(v, { A: () => 'a', B: () => ({}.a + 1), C: f })"],
      ["E.B(); new E.A('é😀'); E.Is(v); const { Tags } = E;", "E.B; E.A('é😀'); E.is(v); const { tags: Tags } = E;"],
      [
        'tryBlock(function* () { const a = orReturn(r); return yield orReturn(a); })',
        'tryBlock(function* () { const a = yield* orReturn(r); return yield* orReturn(a); })',
      ],
      [
        'export const F: F.Factory = partialEnum`\n  #[derive(Debg)]\n  #[error("{ofset}")] Red { offset: 1 },\n`;',
        'export const F: F.Factory = partialEnum`\n  #[derive(Debug)]\n  #[error("{offset}")] Red { offset: 1 },\n`;',
      ],
      [
        'interface At {}\nexport const F = partialEnum`\n  A(At)`;',
        'export interface At {}\nexport const F: F.Factory = partialEnum`\n  A(At)`;',
      ],
    ])('%s', (...texts) => {
      const [before, after] = texts.map((text) => (HEAD + text).replaceAll('\n', newline));
      const compiler = new Compiler(memoryHost({ '/e.ts': ENUM }));
      compiler.edit('/use.ts', before);
      const edits = compiler.diagnose('/use.ts').flatMap(({ edits = [] }) => edits);
      const fixed = edits
        .sort((a, b) => b.start - a.start)
        .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), before);
      expect(fixed).toBe(after);
      compiler.edit('/use.ts', fixed);
      expect(compiler.diagnose('/use.ts')).toEqual([]);
    });
  });
});
