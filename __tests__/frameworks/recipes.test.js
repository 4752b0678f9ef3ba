// The manual's recipes for frameworks, each in a small app, with the packed package and Node 24.
const net = require('node:net');
const path = require('node:path');
const { open, serveFolder } = require('../toolchains/support/browser');
const { Sandbox, TARBALL, documented } = require('../toolchains/support/sandbox');
const { eventually, start } = require('../toolchains/support/shell');
const APPS = require('./apps');

const runtime = new Sandbox();
const env = {
  PATH: runtime.path('node_modules/.bin') + path.delimiter + process.env.PATH,
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  EXPO_NO_TELEMETRY: '1',
  EXPO_OFFLINE: '1',
  NG_CLI_ANALYTICS: 'false',
  NUXT_TELEMETRY_DISABLED: '1',
  WRANGLER_SEND_METRICS: 'false',
  DENO_NO_UPDATE_CHECK: '1',
};
beforeAll(() => runtime.succeed('npm install node@24'));

async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test.each(Object.entries(APPS))('%s', async (_, recipe) => {
  const {
    packages,
    files,
    manifest,
    scripts,
    build,
    serve = [],
    pages,
    run,
    prints,
    site,
    stubs = {},
    withoutPlugin,
  } = recipe;
  const configs = Object.entries(recipe.documented ?? {}).map(([name, text]) => [name, documented(text)]);
  const app = new Sandbox({
    ...files,
    ...Object.fromEntries(configs),
    '.gitignore': 'build\ndist\nout\n.*/\n',
    'package.json': JSON.stringify({ type: 'module', ...manifest, ...(scripts && JSON.parse(documented(scripts))) }),
  });
  await app.succeed(`npm install "${TARBALL}" typescript@6 ${packages.replaceAll('\n', ' ')}`, env);
  expect(await app.succeed(build, env)).not.toMatch(/enum\.gen.*(?:warn|route)|warn.*enum\.gen/i);

  if (run) expect(await app.succeed(run, env)).toMatch(prints);
  if (site) await (await open(await serveFolder(app.path(site)))).page.getByText('4 Hz').waitFor();
  for (const command of [serve].flat()) {
    const port = await freePort();
    const server = start(command, app.root, { ...env, HOST: '127.0.0.1', PORT: port });
    for (const [page, text] of Object.entries(pages)) {
      const response = await eventually(() => fetch(`http://127.0.0.1:${port}${page}`));
      expect([response.status, await response.text()]).toEqual([200, expect.stringContaining(text)]);
    }
    await server.stop();
  }
  for (const [stub, config] of Object.entries(stubs))
    expect(await app.succeed(`npx tsc -p ${config} --listFilesOnly`, env)).toContain(app.path(stub));
  expect(await app.succeed('npx partial-enum check', env)).toContain('all clean');
  if (withoutPlugin)
    expect(await app.withEdit(...withoutPlugin, () => app.fail(build, env))).toMatch(/macro.was.not.compiled/);
  app.remove('node_modules');
});
