// The part of bundlers.test.js that is about shared helpers. It has the bundlers installed already.
const fs = require('node:fs');
const { Sandbox } = require('./sandbox');

const part = (name) => `import { mapOk, tryAsync, unwrap } from 'partial-enum/macro';
export const ${name} = (n: number) => unwrap(mapOk(tryAsync(() => n, String), (value) => value + 1));`;
const FILES = {
  'lib/first.ts': part('first'),
  'lib/deep/second.ts': part('second'),
  'lib/index.ts': `import { first } from './first';\nimport { second } from './deep/second';
void first(1).then(second).then((n) => console.log('got ' + n));`,
  'lib/pages.ts':
    "void Promise.all([import('./first'), import('./deep/second'), import('./debugged')]).then(console.log);",
  'lib/debugged.ts':
    "import { partialEnum } from 'partial-enum/macro';\nexport const E = partialEnum`#[derive(Debug)] A`;",
};
const OURS = '(JSON.parse(process.env.OPTIONS))';
const ALL = '(id) => !/(?:first|second|index)(?:\\.ts)?$/.test(id)';
const STRIP =
  "{ name: 'strip', resolveId: (id, from) => (from ? resolve(from, '..', id) + '.ts' : null), transform: (code) => transformSync(code, { loader: 'ts' }).code }";

const imports = (entry, rest = '') => `import partialEnum from 'partial-enum/${entry}'; ${rest}`;
const rollup = (external, output = '') => [
  'npx rollup -c lib.config.mjs',
  `${imports('rollup', "import { transformSync } from 'esbuild'; import { resolve } from 'node:path';")}
   export default { input: 'lib/index.ts', external: ${external}, output: { dir: 'out', ${output} }, plugins: [partialEnum${OURS}, ${STRIP}] };`,
];
const rolldown = (external, output = '') => [
  'npx rolldown -c lib.config.mjs',
  `${imports('rolldown')} export default { input: 'lib/index.ts', external: ${external}, output: { dir: 'out', ${output} }, plugins: [partialEnum${OURS}] };`,
];
const vite = (config) => [
  'npx vite build -c lib.config.mjs',
  `${imports('vite')} export default { plugins: [partialEnum${OURS}], ${config} };`,
];
const esbuild = (options) => [
  'node lib.config.mjs',
  `${imports('esbuild', "import { build } from 'esbuild';")} await build({ outdir: 'out', format: 'esm', plugins: [partialEnum${OURS}], ${options} });`,
];
const webpack = (name, loader, config) => [
  `npx ${name} build --mode production -c lib.config.mjs`,
  `${imports(name, "import { resolve } from 'node:path';")} export default { entry: './lib/index.ts', target: 'node', output: { path: resolve('out'), filename: 'index.cjs' },
   resolve: { extensions: ['.ts', '.js'] }, module: { rules: [{ test: /\\.ts$/, ${loader} }] }, plugins: [partialEnum${OURS}], ${config} };`,
];
const TS_LOADER = "loader: 'ts-loader', options: { transpileOnly: true, compilerOptions: { rootDir: '.' } }";
const SWC_LOADER = "loader: 'builtin:swc-loader', options: { jsc: { target: 'es2022' } }";
const EXTERNALS = `externals: [/node_modules/, async ({ request }) => (${ALL})(request) && 'commonjs ' + request || undefined]`;

/** Each keeps every package external, and most of them every other file too. */
const BUILDS = {
  'Rollup, by a function': rollup(ALL),
  'Rollup, by patterns, preserving modules': rollup('[/^[^./l]/, /helpers/]', 'preserveModules: true'),
  'Rolldown, by a function': rolldown(ALL),
  'Rolldown, by patterns, preserving modules': rolldown('[/^[^./l]/, /helpers/]', 'preserveModules: true'),
  "Vite's library mode": vite(
    `build: { outDir: 'out', lib: { entry: 'lib/index.ts', formats: ['es'], fileName: 'index' }, rolldownOptions: { external: ${ALL} } }`,
  ),
  "Vite's SSR": vite("ssr: { external: true }, build: { outDir: 'out', ssr: 'lib/index.ts' }"),
  esbuild: esbuild("entryPoints: ['lib/index.ts'], bundle: true, packages: 'external', external: ['*.js']"),
  tsup: [
    'npx tsup --config lib.config.mjs',
    `${imports('esbuild')} export default { entry: ['lib/index.ts'], outDir: 'out', format: 'esm', skipNodeModulesBundle: true, esbuildPlugins: [partialEnum${OURS}] };`,
  ],
  'tsdown, unbundled and with declarations': [
    'npx tsdown --config lib.config.mjs',
    `${imports('rolldown')} export default { entry: ['lib/index.ts', 'lib/first.ts'], outDir: 'out', unbundle: true, dts: { tsconfig: 'lib/tsconfig.json' }, deps: { skipNodeModulesBundle: true }, plugins: [partialEnum${OURS}] };`,
  ],
  webpack: webpack('webpack', TS_LOADER, EXTERNALS),
  Rspack: webpack('rspack', SWC_LOADER, EXTERNALS),
  Bun: [
    'npx bun lib.config.mjs',
    `${imports('bun')} await Bun.build({ entrypoints: ['lib/index.ts'], outdir: 'out', packages: 'external', plugins: [partialEnum${OURS}] });`,
  ],
};

module.exports = function describeSharedHelpers(app) {
  /** The scripts that a build writes, in a folder with no node_modules. */
  async function build([command, config], options = {}) {
    app.write({
      ...FILES,
      'lib.config.mjs': config,
      'lib/tsconfig.json': '{ "compilerOptions": { "target": "es2022", "module": "preserve", "strict": true } }',
    });
    const log = await app.succeed(`rm -rf out && ${command}`, {
      OPTIONS: JSON.stringify({ stubs: false, ...options }),
    });
    expect(log.replace(/.*PLUGIN_TIMINGS.*/, '')).not.toMatch(/warn|\(!\)/i);
    const bare = new Sandbox({ 'package.json': '{ "type": "module" }' });
    fs.cpSync(app.path('out'), bare.root, { recursive: true });
    const scripts = bare.files().filter((name) => /\.[cm]?js$/.test(name));
    const count = (text) => scripts.reduce((sum, name) => sum + bare.read(name).split(text).length - 1, 0);
    return { bare, scripts, count, run: () => bare.succeed(`node ${scripts.find((name) => /^index\./.test(name))}`) };
  }

  describe('shared helpers', () => {
    afterAll(() => app.succeed('rm -rf lib out lib.config.mjs'));

    test.each(Object.entries(BUILDS))(
      'exist once, with none unused, and run without this package: %s',
      async (_, how) => {
        const { count, run } = await build(how);
        expect([count('Called unwrap on'), count('Called unwrapErr'), await run()]).toEqual([1, 0, 'got 3\n']);
      },
    );

    test.each(['Rolldown, by a function', 'esbuild', 'Rspack'])('are inlined on request: %s', async (name) => {
      const { count, run } = await build(BUILDS[name], { helpers: 'inline' });
      expect([count('Called unwrap on'), await run()]).toEqual([2, 'got 3\n']);
    });

    test.each([
      ['relative imports', /^\./, 1],
      ['all imports', /./, 2],
    ])('get past an earlier esbuild plugin that takes %s', async (_, filter, copies) => {
      const taker = `{ name: 'taker', setup: (b) => b.onResolve({ filter: ${filter} }, (a) => ({ path: resolve(a.resolveDir, a.path).replace(/(?<!\\.ts)$/, '.ts') })) }`;
      const [command, config] = BUILDS.esbuild;
      const { count, run } = await build([
        command,
        `import { resolve } from 'node:path';${config.replace('plugins: [', () => `plugins: [${taker}, `)}`,
      ]);
      expect([count('Called unwrap on'), await run()]).toEqual([copies, 'got 3\n']);
    });

    test.each([
      [
        'makes CommonJS of every script',
        "{ test: /\\.m?[jt]s$/, loader: 'builtin:swc-loader', options: { jsc: { target: 'es2022' }, module: { type: 'commonjs' } } }",
      ],
      [
        'takes any other file for an asset',
        `{ test: /\\.ts$/, ${SWC_LOADER} }, { exclude: /\\.[jt]s$/, type: 'asset/resource' }`,
      ],
    ])('survive a rule that %s', async (_, rules) => {
      const { count, run } = await build(webpack('rspack', SWC_LOADER, `module: { rules: [${rules}] }`));
      expect([count('Called unwrap on'), count('Called unwrapErr'), await run()]).toEqual([1, 0, 'got 3\n']);
    });

    test("are lowered by a Rollup plugin that sees only the project's sources", async () => {
      const [command, config] = rollup('[]', 'preserveModules: true');
      const lower =
        "{ name: 'lower', transform: (code, id) => (id.startsWith(resolve('lib')) ? transformSync(code, { target: 'es2017' }).code : null) }";
      const { count, scripts, run } = await build([command, config.replace('}] };', `}, ${lower}] };`)]);
      expect([count('?.'), await run()]).toEqual([0, 'got 3\n']);
      expect(scripts).toEqual(['deep/second.js', 'enum-helpers.js', 'first.js', 'index.js']);
    });

    test('are inlined where esbuild makes no bundle', async () => {
      const { bare } = await build(esbuild("entryPoints: ['lib/first.ts']"));
      expect(await bare.succeed(`node -e "import('./first.js').then((m) => m.first(1)).then(console.log)"`)).toBe(
        '2\n',
      );
    });

    test("are inlined where webpack's target is ES5, so that the project's loader lowers them", async () => {
      const { count, run } = await build(
        webpack('rspack', SWC_LOADER.replace('es2022', 'es5'), "target: ['node', 'es5']"),
      );
      expect([count('=>'), await run()]).toEqual([0, 'got 3\n']);
    });

    test('go into one chunk that all share, in Rolldown', async () => {
      const { count } = await build(rolldown('[]').map((text) => text.replace('lib/index', 'lib/pages')));
      expect([count('Called unwrap on'), count('[Circular]'), count('Called unwrapErr')]).toEqual([1, 1, 0]);
    });

    // GitHub Pages and Chrome extensions refuse a file whose name starts with an underscore.
    test.each([
      ['Rollup', rollup('[]')],
      ['Vite', vite("build: { outDir: 'out', rolldownOptions: { input: 'lib/index.ts' } }")],
    ])('get a chunk with a plain name, in %s', async (_, how) => {
      const { scripts } = await build(how.map((text) => text.replace('lib/index', 'lib/pages')));
      expect(scripts.filter((name) => name.includes('helpers'))).toEqual([
        expect.stringMatching(/^(?:assets\/)?enum-helpers-[\w-]+\.js$/),
      ]);
    });

    test('go only into the chunks that need them, in webpack', async () => {
      const { bare, scripts } = await build(webpack('webpack', TS_LOADER, "entry: './lib/pages.ts'"));
      const uses = scripts.map((name) =>
        ['Called unwrap on', '[Circular]'].filter((text) => bare.read(name).includes(text)).join(),
      );
      expect(uses.sort()).toEqual(['', 'Called unwrap on', 'Called unwrap on', '[Circular]']);
    });
  });
};
