// Plain JavaScript in Vite, with our plugin and with the two that run Babel.
const { root } = require('../support/babel');
const { open, serveFolder } = require('./support/browser');
const { Sandbox, TARBALL } = require('./support/sandbox');
const { eventually } = require('./support/shell');

const config = (from, call) => `import plugin from '${from}';\nexport default { plugins: [plugin(${call})] };`;
const CONFIGS = {
  'partial-enum/vite': config('partial-enum/vite', ''),
  'vite-plugin-babel-macros': config('vite-plugin-babel-macros', ''),
  '@rolldown/plugin-babel': config('@rolldown/plugin-babel', "{ plugins: ['partial-enum/babel'] }"),
};
const app = Sandbox.project('plain-js');
const STUB = 'src/errors.enum.gen.d.ts';
const DISABLED = /:\d+:\d+: error: `DivisionByZero` is disabled in `ParseError`/;

async function expectToDivide(url) {
  const { page, errors } = await open(url);
  const divide = async (dividend, divisor) => {
    await page.getByLabel('Dividend').fill(dividend);
    await page.getByLabel('Divisor').fill(divisor);
    return page.locator('output').textContent();
  };
  expect(await divide('6', '')).toBe('Fill in both fields');
  expect(await divide('six', '2')).toBe('six is not a number');
  expect(await divide('6', '0')).toBe('Cannot divide by zero');
  expect(await divide('6', '4')).toBe('= 1.5');
  expect(errors).toEqual([]);
  await page.close();
}

beforeAll(async () => {
  await app.succeed(`npm install --save-dev "${TARBALL}" @rolldown/plugin-babel@0.3.2 @babel/core@7`);
  expect(await app.succeed('npx partial-enum check')).toContain('all clean');
});

test('its JavaScript type-checks through the stub', async () => {
  const tsc = () => app.attempt(`node "${root}/node_modules/typescript/bin/tsc" -p jsconfig.json`);
  expect(await tsc()).toEqual({ status: 0, output: '' });
  const { output } = await app.withEdit('src/divide.js', 'NotANumber(text)', 'NotANumber(1)', tsc);
  expect(output).toContain("'number' is not assignable to parameter of type 'string'");
});

describe.each(Object.keys(CONFIGS))('with %s', (plugin) => {
  beforeAll(() => app.write({ 'vite.config.js': CONFIGS[plugin] }));

  test('the build writes the committed stub, holds nothing of this package, and runs', async () => {
    const committed = app.read(STUB);
    app.remove(STUB);
    await app.succeed('npm run build');
    expect(app.read(STUB)).toBe(committed);
    expect(app.scripts('dist')).not.toContain('partial-enum');
    await expectToDivide(await serveFolder(app.path('dist')));
  });

  test('the dev server runs it', async () => {
    const server = await app.serve('npm run dev -- --host 127.0.0.1 --port 0');
    await expectToDivide(server.url);
    await server.stop();
  });

  test('Vitest passes', async () => {
    expect(await app.succeed('npm test')).toMatch(/Tests +2 passed \(2\)/);
  });

  test('a disabled variant fails the build', async () => {
    const log = await app.withEdit('src/divide.js', 'ParseError.Empty', 'ParseError.DivisionByZero', () =>
      app.fail('npm run build'),
    );
    expect(log).toMatch(DISABLED);
  });

  test('a missing arm fails the build', async () => {
    const log = await app.withEdit('src/main.js', "Empty: () => 'Fill in both fields',", '', () =>
      app.fail('npm run build'),
    );
    expect(log).toMatch(/main\.js:\d+:\d+: error: .*`Empty`/);
  });
});

test.each(['partial-enum/vite', '@rolldown/plugin-babel'])(
  '%s fails a file that never imports the macro',
  async (plugin) => {
    app.write({
      'vite.config.js': CONFIGS[plugin],
      'src/plain.js': "import { ParseError } from './errors.js';\nconsole.log(ParseError.DivisionByZero);\n",
    });
    expect(await app.fail('npx vite build --ssr src/plain.js')).toMatch(DISABLED);
  },
);

test('with nothing configured, the build fails, and the dev server throws an error that names the fix', async () => {
  app.remove('vite.config.js');
  expect(await app.fail('npm run build')).toMatch(/macro-was-not-compiled.*docs\/setup\.md/);
  const server = await app.serve('npx vite --host 127.0.0.1 --port 0');
  try {
    const { errors } = await open(server.url);
    await eventually(() =>
      expect(errors).toEqual([
        expect.stringMatching(/^partial-enum\/macro was not compiled\. Add .* partial-enum\/vite/),
      ]),
    );
  } finally {
    await server.stop();
  }
});
