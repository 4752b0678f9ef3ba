// One small project in every bundler, with the manual's configs.
const { Sandbox, TARBALL, documented } = require('./support/sandbox');
const describeSharedHelpers = require('./support/shared-helpers');
const { eventually, start } = require('./support/shell');

const TOOLS = `esbuild@0.28.2 tsup@8.5.1 rollup@4.71.1 @rollup/plugin-typescript@12 tslib@2 rolldown@1.5.1 tsdown@0.21.10
  webpack@5.113.0 webpack-cli@6 ts-loader@9 @rspack/core@2.3.7 @rspack/cli@2.3.7 bun@1.5.0 vite@8.4.4 typescript@5.9`;
const CONFIGS = [
  ...['esbuild', 'rollup', 'rolldown'].map((name) => `${name}.config.mjs`),
  ...['tsup', 'tsdown', 'bun', 'preload'].map((name) => `${name}.config.ts`),
  'webpack.config.cjs',
];
const SWC =
  "loader: 'builtin:swc-loader', options: { jsc: { target: 'es2022', parser: { syntax: 'typescript', tsx: true }, transform: { react: { pragma: 'h' } } } }";

/** How to build, and how to watch. */
const BUNDLERS = {
  vite: ['npx vite build', '--watch'],
  esbuild: ['node esbuild.config.mjs', 'node esbuild-watch.mjs'],
  tsup: ['npx tsup'],
  rollup: ['npx rollup -c', '--watch'],
  rolldown: ['npx rolldown -c', '--watch'],
  tsdown: ['npx tsdown'],
  webpack: ['npx webpack --mode production', '--watch'],
  'webpack, transpileOnly': ['npx webpack --mode production -c transpile.config.cjs'],
  rspack: ['npx rspack build --mode production', '--watch'],
  bun: ['npx bun bun.config.ts'],
};
const STUBS = ['src/light.enum.gen.ts', 'src/unused.enum.gen.ts'];
const OUTPUT = /^<b>stop<\/b> 4 Hz\n[^]*Error: on line 12: dark\n +at .*view\.tsx:12:(?:7|13|17)\b/;

const app = Sandbox.project('shared');
const output = () => app.files('dist').find((name) => /main\.[cm]?js$/.test(name));
const clean = () => app.succeed('rm -rf dist src/*.enum.gen.ts');

beforeAll(async () => {
  await app.succeed(`npm install --save-dev "${TARBALL}" ${TOOLS.replace('\n', '')}`);
  app.write(Object.fromEntries(CONFIGS.map((name) => [name, documented(`// ${name}`)])));
  const webpack = app.read('webpack.config.cjs');
  app.write({
    'transpile.config.cjs': webpack.replace("'ts-loader'", "'ts-loader', options: { transpileOnly: true }"),
    'rspack.config.cjs': webpack.replace('enum/webpack', 'enum/rspack').replace("loader: 'ts-loader'", SWC),
    'esbuild-watch.mjs': app
      .read('esbuild.config.mjs')
      .replace('{ build }', '{ context }')
      .replace(/await build(\(.*\));/, 'await (await context$1).watch();'),
    'vite.config.mjs': `import partialEnum from 'partial-enum/vite';
      export default { plugins: [partialEnum()], build: { ssr: 'src/main.ts', sourcemap: true } };`,
  });
  expect(app.has('node_modules/@babel/core')).toBe(false);
});

describe.each(Object.entries(BUNDLERS))('%s', (_name, [build, watch]) => {
  test('writes every stub, leaves nothing of this package, and maps a stack trace to the source', async () => {
    await clean();
    expect(await app.succeed(build)).not.toMatch(/stub|warn/i);
    expect(STUBS.filter((stub) => app.has(stub))).toEqual(STUBS);
    expect(app.read(output())).not.toContain('partial-enum');
    expect(await app.succeed(`node --no-warnings --enable-source-maps ${output()}`)).toMatch(OUTPUT);
  });

  test('warns of a stale stub, and names the fix', async () => {
    const log = await app.withEdit('src/unused.ts', 'Two', 'Three', () => app.succeed(build));
    expect(log).toMatch(/had to rewrite src\/unused\.enum\.gen\.ts.*`partial-enum generate`/);
    expect(app.read(STUBS[1])).toContain('Three');
  });

  test.each([
    ['view.tsx', 'Red:', 'Off:', /view\.tsx:9:[45]\b/],
    ['plain.ts', 'Light.Red', 'Light.Off', /plain\.ts:3:2[56]\b/],
  ])('fails at the place of a mistake in %s', async (file, from, to, place) => {
    const log = await app.withEdit(`src/${file}`, from, to, () => app.fail(build));
    expect(log).toContain('`Off` is disabled in `Light`');
    expect(log).toMatch(place);
    expect(log).not.toMatch(/at .*partial-enum\/dist/);
  });

  if (!watch) return;
  test("a watch follows files that nothing imports, and checks an enum's users again", async () => {
    await clean();
    const watcher = start(watch.startsWith('--') ? `${build} ${watch}` : watch, app.root);
    try {
      await eventually(() => expect(app.read(output())).toContain('Hz'));
      app.write({ 'src/added.ts': app.read('src/unused.ts') });
      await eventually(() => expect(app.has('src/added.enum.gen.ts')).toBe(true));
      app.remove('src/added.ts');
      await eventually(() => expect(app.has('src/added.enum.gen.ts')).toBe(false));

      await app.withEdit('src/light.ts', 'Red,', 'Red(!),', () =>
        eventually(() => expect(watcher.output()).toContain('`Red` is disabled in `Light`')),
      );
      await app.withEdit('src/light.ts', 'Off(!)', 'Off(!), Mended([never])', () =>
        eventually(() => expect(app.read(output())).toContain('Mended')),
      );
      expect(watcher.output()).not.toContain('had to rewrite');
    } finally {
      await watcher.stop();
    }
  });
});

describeSharedHelpers(app);

test("ts-loader checks the source's types, not the output's", async () => {
  const log = await app.withEdit('src/view.tsx', '${hertz}', '${hertz.length}', () => app.fail(BUNDLERS.webpack[0]));
  expect(log.match(/\S+\(\d+,\d+\)\s+TS\d+/g)).toEqual([expect.stringMatching(/view\.tsx\(10,\d+\)\s+TS2339/)]);
});

test('a script that is wanted as text stays as it was written', async () => {
  app.write({
    'raw/main.js': "import text from '../src/unused.ts' with { type: 'text' }; console.log(text);",
    'raw/url.js': "console.log(new URL('../src/unused.ts', import.meta.url));",
    'raw/vite.js': "import text from '../src/unused.ts?raw'; console.log(text);",
    'raw/esbuild.mjs': app.read('esbuild.config.mjs').replace('src/main.ts', 'raw/main.js'),
    'raw/a.sample.ts': app.read('src/unused.ts'),
    'raw/sample.js': "import text from './a.sample.ts'; console.log(text);",
    'raw/sample.mjs': app
      .read('esbuild.config.mjs')
      .replace("'src/main.ts']", "'raw/sample.js'], loader: { '.sample.ts': 'text' }"),
    'raw/bun.ts': app.read('bun.config.ts').replace('src/main.ts', 'raw/main.js'),
    'raw/webpack.cjs': `module.exports = { ...require('../webpack.config.cjs'), entry: './raw/url.js', module: {},
      output: { assetModuleFilename: 'asset.txt' } };`,
  });
  const text = app.read('src/unused.ts');
  expect(await app.succeed('node raw/esbuild.mjs && node dist/main.js')).toBe(`${text}\n`);
  expect(await app.succeed('node raw/sample.mjs && node dist/sample.js')).toBe(`${text}\n`);
  expect(await app.succeed('npx bun raw/bun.ts && node dist/main.js')).toBe(`${text}\n`);
  expect(await app.succeed('npx bun --preload ./preload.config.ts raw/main.js')).toBe(`${text}\n`);
  expect(await app.succeed('npx vite build --ssr raw/vite.js >&2 && node dist/vite.*js')).toContain(text);
  await app.succeed('npx webpack --mode production -c raw/webpack.cjs');
  expect(app.read('dist/asset.txt')).toBe(text);
});

test('esbuild fails a file that another plugin has loaded', async () => {
  const other =
    "{ name: 'other', setup: (b) => b.onLoad({ filter: /light/ }, ({ path }) => ({ contents: fs.readFileSync(path), loader: 'ts' })) }";
  app.write({
    'other.mjs': `import fs from 'node:fs';\n${app.read('esbuild.config.mjs').replace('[partialEnum', `[${other}, partialEnum`)}`,
  });
  expect(await app.fail('node other.mjs')).toMatch(/an earlier plugin has loaded it[^]*light\.ts:1:/);
});

test('Vite compiles the scripts of Vue and Svelte components', async () => {
  await app.succeed('npm install --save-dev vue@3 @vitejs/plugin-vue@6 svelte@5 @sveltejs/vite-plugin-svelte@7');
  const script = `import { match } from 'partial-enum/macro'; import { Light } from '../src/light';
    const text = match(Light, Light.Red, { Red: () => 'stop', _: () => 'go' });`;
  app.write({
    'sfc/A.vue': `<script setup>${script}</script><template><i>{{ text }}</i></template>`,
    'sfc/B.svelte': `<script lang="ts">${script}</script><b>{text}</b>`,
    'sfc/main.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import { render } from 'svelte/server';
      import A from './A.vue'; import B from './B.svelte'; console.log(await renderToString(createSSRApp(A)), render(B).body);`,
    'sfc/config.mjs': `import vue from '@vitejs/plugin-vue'; import { svelte } from '@sveltejs/vite-plugin-svelte';
      import partialEnum from 'partial-enum/vite'; export default { plugins: [partialEnum(), vue(), svelte()] };`,
    'sfc/dev.mjs': `import { createServer } from 'vite'; const server = await createServer({ configFile: 'sfc/config.mjs' });
      await server.ssrLoadModule('/sfc/main.js'); await server.close();`,
  });
  for (const command of [
    'npx vite build -c sfc/config.mjs --ssr sfc/main.js && node dist/main.*js',
    'node sfc/dev.mjs',
  ])
    expect(await app.succeed(command)).toMatch(/<i>stop<\/i>.*<b>stop<\/b>/);
});

test("Bun's runtime and its tests take the plugin, and can still `require`", async () => {
  app.write({
    'bunfig.toml': 'preload = ["./preload.config.ts"]\n[test]\npreload = ["./preload.config.ts"]\n',
    'ok.cjs': "const { Ok } = require('partial-enum/macro');\nmodule.exports = Ok(1);",
    'bun.test.ts':
      "import { expect, test } from 'bun:test';\ntest('a', () => expect(require('./ok.cjs').tag).toBe('Ok'));",
  });
  expect(await app.succeed('npx bun src/main.ts')).toMatch(/^<b>stop<\/b> 4 Hz\n/);
  expect(await app.succeed('npx bun test')).toContain('1 pass');
  const log = await app.withEdit('src/plain.ts', 'Light.Red', 'Light.Off', () => app.fail('npx bun src/main.ts'));
  expect(log).toContain('plain.ts:3:26: error: `Off` is disabled');
});

test("each plugin has its bundler's type", async () => {
  const types = {
    vite: "import('vite').PluginOption",
    esbuild: "import('esbuild').Plugin",
    rollup: "import('rollup').Plugin",
    rolldown: "import('rolldown').Plugin",
    webpack: "import('webpack').WebpackPluginInstance",
    rspack: "import('@rspack/core').RspackPluginInstance",
  };
  const lines = Object.entries(types).map(
    ([name, type]) =>
      `import ${name} from 'partial-enum/${name}'; export const _${name}: ${type} = ${name}({ stubs: false });`,
  );
  app.write({ 'types.mts': `${lines.join('\n')}\nvite({ stubs: 1 });` });
  const log = await app.fail('npx tsc --noEmit --strict --skipLibCheck --module nodenext types.mts');
  expect(log.match(/^\S+(?=,)/gm)).toEqual(['types.mts(7']);
});

test('webpack takes the plugin beside thread-loader, and warns of a stale stub only once under a persistent cache', async () => {
  await app.succeed('npm install --save-dev thread-loader@4');
  const use = "use: ['thread-loader', { loader: 'ts-loader', options: { happyPackMode: true } }]";
  app.write({
    'thread.config.cjs': app.read('webpack.config.cjs').replace("loader: 'ts-loader'", use),
    'cached.config.cjs': "module.exports = { ...require('./transpile.config.cjs'), cache: { type: 'filesystem' } };",
  });
  await clean();
  await app.succeed('npx webpack --mode production -c thread.config.cjs');
  expect(await app.succeed(`node --no-warnings --enable-source-maps ${output()}`)).toMatch(OUTPUT);
  const threaded = () => app.fail('npx webpack --mode production -c thread.config.cjs');
  expect(await app.withEdit('src/plain.ts', 'Light.Red', 'Light.Off', threaded)).toContain('`Off` is disabled');

  app.edit(STUBS[0], 'export {};', 'export {}; // stale');
  const warnings = async () =>
    (await app.succeed('npx webpack --mode production -c cached.config.cjs')).match(/had to rewrite/g);
  expect([await warnings(), await warnings()]).toEqual([['had to rewrite'], null]);
});

test('webpack 4 takes the plugin, also beside a function in `externals`', async () => {
  await app.succeed('npm install --save-dev webpack4@npm:webpack@4.47.0');
  app.write({
    // webpack 4 parses nothing newer than ES2019, so a loader lowers every script.
    'four/lower.cjs':
      "module.exports = (code) => require('esbuild').transformSync(code, { loader: 'tsx', target: 'es2018', jsxFactory: 'h' }).code;",
    'four/main.ts': "import '../src/main';\nimport { sep } from 'node:path';\nconsole.log('separator', sep);",
    'four/build.cjs': `require('webpack4')({
      mode: 'none', target: 'node', entry: './four/main.ts', resolve: { extensions: ['.ts', '.tsx', '.js'] },
      module: { rules: [{ test: /\\.(?:tsx?|m?js)$/, loader: require.resolve('./lower.cjs') }] },
      externals: [(context, request, done) => (request.startsWith('node:') ? done(null, 'commonjs ' + request) : done())],
      plugins: [require('partial-enum/webpack')()],
    }, (error, stats) => { console.log(error ?? stats.toString('errors-only')); process.exitCode = error || stats.hasErrors() ? 1 : 0; });`,
  });
  await clean();
  await app.succeed('node four/build.cjs');
  expect(STUBS.filter((stub) => app.has(stub))).toEqual(STUBS);
  expect(await app.succeed('cp dist/main.js dist/main.cjs && node dist/main.cjs')).toMatch(
    /^<b>stop<\/b> 4 Hz\n[^]*separator \/\n$/,
  );
  const log = await app.withEdit('src/plain.ts', 'Light.Red', 'Light.Off', () => app.fail('node four/build.cjs'));
  expect(log).toContain('`Off` is disabled');
  await app.succeed('rm -r four');
});

describe('with no plugin', () => {
  beforeAll(async () => {
    await app.succeed('npm install --save-dev @rollup/plugin-node-resolve@16');
    app.write({
      'bare/empty.cjs': 'module.exports = {};',
      'bare/use.js': "import { Ok } from 'partial-enum/macro.js'; console.log(Ok(1));",
      // This is what `import { type Result }` leaves under `verbatimModuleSyntax`.
      'bare/types.js': "import {} from 'partial-enum/macro'; console.log(1);",
    });
  });

  test.each([
    'esbuild FILE --bundle --outdir=dist',
    'esbuild FILE --bundle --outdir=dist --platform=node --conditions=workerd',
    'rollup FILE --plugin node-resolve --dir dist',
    'rolldown FILE --platform node --dir dist',
    'vite build --ssr FILE -c bare/empty.cjs',
    'webpack --entry FILE --mode development -c bare/empty.cjs',
    'rspack build --entry FILE --mode production -c bare/empty.cjs',
    'bun build FILE --outdir dist',
  ])('%s fails for a macro, and names the manual, but builds a file that takes only types', async (command) => {
    expect(await app.fail(`npx ${command.replace('FILE', './bare/use.js')}`)).toMatch(
      /macro.was.not.compiled.*docs\/setup\.md/,
    );
    await app.succeed(`npx ${command.replace('FILE', './bare/types.js')}`);
  });

  test('in CommonJS, types need no set-up. A macro fails the build in webpack, and throws after Rspack', async () => {
    app.write({
      'bare/use.cjs': "console.log(require('partial-enum/macro').Ok(1));",
      'bare/types.cjs': "require('partial-enum/macro'); console.log(1);",
    });
    const build = (tool, file) => `npx ${tool} --entry ./bare/${file} --mode production -c bare/empty.cjs`;
    for (const tool of ['webpack', 'rspack build']) await app.succeed(build(tool, 'types.cjs'));
    expect(await app.fail(build('webpack', 'use.cjs'))).toMatch(/macro.was.not.compiled.*docs\/setup\.md/);
    await app.succeed(build('rspack build', 'use.cjs'));
    expect(await app.fail('node dist/main.js')).toContain('Error: partial-enum/macro was not compiled');
  });
});

describe("Vite's dev server", () => {
  const script = (
    settings,
    body,
  ) => `import fs from 'node:fs'; import { createServer } from 'vite'; import partialEnum from 'partial-enum/vite';
    const server = await createServer({ configFile: false, root: 'served', plugins: [partialEnum()], logLevel: 'silent', server: ${settings} });
    const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const save = (name, tag) => fs.writeFileSync(name + '.ts', fs.readFileSync('src/unused.ts', 'utf8').replace('\`', '\`' + tag + ', '));
    const has = (name, tag) => fs.existsSync(name + '.enum.gen.ts') && fs.readFileSync(name + '.enum.gen.ts', 'utf8').includes(tag);
    const follows = async (name, tag) => { while (!has(name, tag)) { save(name, tag); await pause(300); } };
    ${body}
    await server.close();`;
  const run = (settings, body) => {
    const enums = ['served/a.ts', 'served/skipped/b.ts', 'outside.ts'].map((name) => [name, app.read('src/unused.ts')]);
    app.write({ ...Object.fromEntries(enums), 'serve.mjs': script(settings, body) });
    return app.succeed('timeout 100 node serve.mjs; rm -r served outside.*');
  };

  test('follows stubs with its own watcher and settings, also outside its root', async () => {
    const log = await run(
      "{ watch: { ignored: ['**/skipped/**'], usePolling: true } }",
      `save('served/skipped/b', 'Unseen'); await follows('served/a', 'First'); await follows('outside', 'Second');
      console.log(has('served/skipped/b', 'Unseen'), process.getActiveResourcesInfo().includes('FSEventWrap'));`,
    );
    expect(log).toBe('false false\n');
  });

  test('follows them after a restart, with the plugin given inline', async () => {
    expect(
      await run('{}', "await server.restart(); await follows('served/a', 'Later'); console.log('followed');"),
    ).toBe('followed\n');
  });
});

test('several errors in one file come in order under Vite, each with its frame', async () => {
  const log = await app.withEdit('src/plain.ts', 'Light.Red', '[Light.Off,\n\n\nLight.Rde][0]', () =>
    app.fail(BUNDLERS.vite[0]),
  );
  expect(log).toMatch(/`Off` is disabled[^]*> 3 \|[^]*no variant `Rde`[^]*> 6 \|/);
});
