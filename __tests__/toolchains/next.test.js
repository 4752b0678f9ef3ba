const { load, root } = require('../support/babel');
const { open } = require('./support/browser');
const { Sandbox, documented } = require('./support/sandbox');
const { eventually } = require('./support/shell');

const BUNDLERS = ['turbopack', 'webpack'];
const STUB = 'app/errors.enum.gen.ts';
const PAGES_STUB = 'pages.hours.enum.gen.ts';
const app = Sandbox.example('next');
const committed = { [STUB]: app.read(STUB), [PAGES_STUB]: app.read(PAGES_STUB) };

/** A page beside the example's. It shows what the example cannot: the bundler's work, and packages read as source. */
const sourcePackage = (directory, name) => ({
  [`${directory}/package.json`]: JSON.stringify({ name, version: '1.0.0', exports: './index.ts' }),
  [`${directory}/index.ts`]: `import { Ok } from 'partial-enum/macro';\nexport const made = Ok('${name}');\n`,
});
const PROBE = `'use client';
import { made as installed } from 'installed';
import { match, unwrap } from 'partial-enum/macro';
import { useEffect, useState } from 'react';
import { made as sibling } from 'sibling';

export default function Probe() {
  const [source, setSource] = useState('');
  useEffect(() => setSource(String(Badge)), []);
  return <><Badge result={sibling} /><i>{unwrap(installed)} USER_LOADER</i>{source && <pre>{source}</pre>}</>;
}

function Badge({ result }: { result: typeof sibling }) {
  return match(result, { Ok: (name) => <b>{name}<hr /></b> });
}
`;

/** A route in each router. It tells whether two files that pass a macro as a value get the same function. */
const SHARING = `import { unwrap } from 'partial-enum/macro';
import { other } from '../../other';
const isShared = () => other === unwrap;`;
const ROUTES = {
  'other.ts': "import { unwrap } from 'partial-enum/macro';\nexport const other = unwrap;",
  'pages/api/shared.ts': `${SHARING}\nexport default (_: unknown, response: { json(body: unknown): void }) => response.json(isShared());`,
  'app/shared/route.ts': `${SHARING}\nexport const GET = () => Response.json(isShared());`,
};

const THROWS = `import { match, partialEnum } from 'partial-enum/macro';
const Step = partialEnum\`#[derive(Debug)] enum Step { First, Last }\`;
export const GET = () => match(Step.Last, { First: () => new Response(), Last: () => {
  throw new Error('thrown on line 4');
} });
`;

/** The user's own rules, in an async config. Their loader tells whether it ran after ours. */
const USER_CONFIG = `import path from 'node:path';
import { withPartialEnum } from 'partial-enum/next';

const loader = path.resolve('user-loader.js');
export default withPartialEnum(async () => ({
  reactCompiler: true,
  transpilePackages: ['installed'],
  turbopack: { rules: { '**/probe/page.tsx': { loaders: [loader] } } },
  webpack(config) {
    config.module.rules.push({ test: /probe.page\\.tsx$/, loader });
    return config;
  },
}));
`;
const USER_LOADER = `module.exports = (text) =>
  text.replace('USER_LOADER', text.includes('/macro') ? 'before the macro' : 'after the macro');`;

async function book(page, count, outcome) {
  await page.getByLabel('Seats').fill(count);
  await page.getByRole('button', { name: 'Book' }).click();
  await eventually(async () => expect(await page.locator('output').textContent()).toBe(outcome));
}

/** Opens the form, once React has taken it over. Before that, a click would post it as plain HTML. */
async function openForm(url) {
  const opened = await open(url);
  await opened.page.waitForFunction(() =>
    Object.keys(globalThis.document.querySelector('form') ?? {}).some((key) => key.startsWith('__reactProps')),
  );
  return opened;
}

beforeAll(async () => {
  await app.succeed('npm install --save-dev babel-plugin-react-compiler@1.0.0 babel-plugin-macros@3');
  expect(await app.succeed('npx partial-enum check')).toContain('all clean');
});

describe.each(BUNDLERS)('the example, built with %s', (bundler) => {
  let log, server, restoreConfig;
  beforeAll(async () => {
    for (const stub of Object.keys(committed)) app.remove(stub);
    app.write(ROUTES);
    log = await app.succeed(`npm run build -- --${bundler}`);
    // The server has to run without this package, which only the config still names.
    await app.succeed('mv node_modules/partial-enum removed');
    restoreConfig = app.edit(
      'next.config.ts',
      "import { withPartialEnum } from 'partial-enum/next';",
      'const withPartialEnum = (config: object) => config;',
    );
    server = await app.serve('npm start -- --hostname 127.0.0.1 --port 0');
  });
  afterAll(async () => {
    await server?.stop();
    restoreConfig?.();
    await app.attempt('mv removed node_modules/partial-enum; rm -r other.ts pages/api app/shared');
    app.write(committed);
  });

  test('uses that bundler, with no warning but that of a cold cache', () => {
    expect(log).toMatch(new RegExp(`Next\\.js \\S+ \\(${bundler}\\)`, 'i'));
    expect(log.replace(/.*No build cache found.*/, '')).not.toMatch(/⚠|warning|disabled SWC/i);
  });

  test('writes the committed stubs before its type check', () => {
    expect({ [STUB]: app.read(STUB), [PAGES_STUB]: app.read(PAGES_STUB) }).toEqual(committed);
  });

  test("matches on a server action's Result in the browser", async () => {
    const { page, errors } = await openForm(server.url);
    const loads = [];
    page.on('load', () => loads.push(page.url()));
    await book(page, 'two', '“two” is not a number of seats');
    await book(page, '9', 'Only 4 seats are left');
    await book(page, '13', 'Please try again later');
    await book(page, '2', 'Booked A1, A2');
    await page.getByRole('button', { name: 'Clear all seats' }).click();
    await eventually(async () =>
      expect(await page.locator('output').textContent()).toBe('Refused: Disabled variant Clear'),
    );
    expect({ errors, loads }).toEqual({ errors: [], loads: [] });
  });

  test.each(['/shared', '/api/shared'])('shares its helpers in %s, and has bundled them', async (route) => {
    expect(await (await fetch(server.url + route)).json()).toBe(true);
  });

  test("keeps the user's own setting", async () => {
    const { status, headers } = await fetch(server.url);
    expect([status, headers.get('x-powered-by')]).toEqual([200, null]);
  });

  test('loads its next/font', async () => {
    const { page } = await open(server.url);
    const loaded = await page.evaluate(async () =>
      [...(await globalThis.document.fonts.ready)].filter(({ status }) => status === 'loaded').map((f) => f.family),
    );
    expect(loaded).toContain('inter');
  });

  test('has a route for the file in pages/, and none for its stub', async () => {
    expect(await (await fetch(`${server.url}/hours`)).text()).toContain('<h1>Open until 22:00</h1>');
    const routes = Object.keys(JSON.parse(app.read('.next/server/pages-manifest.json')));
    expect(routes.filter((route) => route.includes('hours'))).toEqual(['/hours']);
  });

  test('sends the browser nothing of this package', () => {
    expect(app.scripts('.next/static')).toContain('seats are left');
    // A Standard Schema has to name its vendor.
    expect(app.scripts('.next/static').match(/.{0,20}(?<!vendor:")partial-enum.{0,20}/)).toBeNull();
  });
});

test("a build that is started from another package writes the stubs in Next's own folder", async () => {
  const other = new Sandbox({ 'a.ts': app.read('app/errors.ts') });
  app.write({ 'lib/unseen.ts': app.read('app/errors.ts') });
  await other.succeed(`"${app.path('node_modules/.bin/next')}" typegen "${app.root}"`);
  expect([other.files(), app.has('lib/unseen.enum.gen.ts')]).toEqual([['a.ts', 'package.json'], true]);
  for (const name of ['lib/unseen.ts', 'lib/unseen.enum.gen.ts']) app.remove(name);
});

test('with nothing configured, the build fails with an error that names the fix', async () => {
  const log = await app.withEdit('next.config.ts', 'default withPartialEnum(', 'default (', () =>
    app.fail('npm run build'),
  );
  expect(log).toMatch(/macro-was-not-compiled.*docs\/setup\.md/);
});

test('withPartialEnum types each form of config', async () => {
  app.write({
    'configs.mts': `import type { NextConfig } from 'next';
import { withPartialEnum } from 'partial-enum/next';
export const empty: NextConfig = withPartialEnum();
export const object: NextConfig = withPartialEnum({ output: 'export', webpack: (config, { dev }) => dev && config });
export const plain: NextConfig = await withPartialEnum((phase) => ({ output: 'export', env: { phase } }))('', { defaultConfig: {} });
export const later: NextConfig = await withPartialEnum(async (_, { defaultConfig }) => ({ ...defaultConfig, output: 'export' }))('', { defaultConfig: {} });
export const promised: Promise<NextConfig> = withPartialEnum(Promise.resolve(object));
withPartialEnum({ basePath: 1 });
`,
  });
  const log = await app.fail('npx tsc --noEmit --strict --skipLibCheck --module nodenext configs.mts');
  app.remove('configs.mts');
  expect(log.match(/^\S+(?=,)/gm)).toEqual(['configs.mts(8']);
  expect(log).toContain("Type 'number' is not assignable to type 'string'");
});

test("next/jest runs with the manual's config", async () => {
  app.write({
    'jest.config.js': documented("'next/jest'"),
    'app/seats.test.js': `import { parseCount } from './seats';
test('refuses', () => expect(parseCount('x')).toEqual({ tag: 'Err', value: { tag: 'NotACount', value: 'x' } }));`,
    'app/line.test.ts': `${THROWS}test('throws', GET);`,
  });
  const log = await app.fail(`node "${root}/node_modules/jest/bin/jest.js" --cacheDirectory node_modules/.cache`);
  await app.succeed('rm app/line.*');
  expect(log).toContain('1 failed, 1 passed, 2 total');
  expect(log).toMatch(/> 4 \| +throw new Error/);
});

describe.each(BUNDLERS)('next dev with %s and the React Compiler', (bundler) => {
  let server;
  beforeAll(async () => {
    app.write({
      ...sourcePackage('packages/sibling', 'sibling'),
      ...sourcePackage('node_modules/installed', 'installed'),
      'app/probe/page.tsx': PROBE,
      'app/throws/route.ts': THROWS,
      'next.config.ts': USER_CONFIG,
      'user-loader.js': USER_LOADER,
    });
    if (!app.has('node_modules/sibling')) app.link('node_modules/sibling', app.path('packages/sibling'));
    server = await app.serve(`npm run dev -- --${bundler} --hostname 127.0.0.1 --port 0`);
  });
  afterAll(async () => {
    await server?.stop();
    app.remove('.next');
  });

  test("runs the user's rules, the React Compiler, and the macro in packages read as source", async () => {
    const { page, errors } = await open(`${server.url}/probe`);
    expect(await page.locator('pre').textContent()).toContain('react.memo_cache_sentinel');
    expect(await page.locator('body > b').textContent()).toBe('sibling');
    expect(await page.locator('body > i').textContent()).toBe('installed after the macro');
    expect(errors).toEqual([]);
    await page.close();
  });

  test('keeps the stub of a file that nothing imports', async () => {
    expect(app.has('app/throws/route.enum.gen.ts')).toBe(true);
    app.write({ 'lib/added.ts': THROWS });
    await eventually(() => expect(app.read('lib/added.enum.gen.ts')).toContain('First'));
    app.edit('lib/added.ts', '{ First,', '{ Opening,');
    await eventually(() => expect(app.read('lib/added.enum.gen.ts')).toContain('Opening'));
    app.remove('lib/added.ts');
    await eventually(() => expect(app.has('lib/added.enum.gen.ts')).toBe(false));
  });

  test('points a stack trace at the source', async () => {
    expect((await fetch(`${server.url}/throws`)).status).toBe(500);
    await eventually(() => expect(server.output()).toMatch(/thrown on line 4\n\s+at .*app\/throws\/route\.ts:4:9/));
  });

  describe('on an open page', () => {
    // Next can drop a hot update that arrives while it is still recovering from the last one.
    jest.retryTimes(2, { logErrorsBeforeRetry: true });
    let page;
    const footer = (text) =>
      eventually(async () => expect(await page.locator('main footer').allTextContents()).toEqual([text]));
    // Under webpack, Next also logs a build error to the console, and goes on listing that entry after the fix.
    const overlay = () => page.locator('[data-nextjs-dialog]', { hasText: 'Build Error' }).allInnerTexts();
    const shows = (pattern) => eventually(async () => expect((await overlay()).join()).toMatch(pattern));
    const recovered = async () => {
      await eventually(async () => expect(await overlay()).toEqual([]));
      await eventually(async () => expect((await fetch(server.url)).status).toBe(200));
      await footer(expect.stringMatching(/SoldOut, Database$/));
    };
    beforeAll(async () => ({ page } = await openForm(server.url)));
    afterAll(() => page?.close());

    test('the form books', async () => {
      await book(page, '9', 'Only 4 seats are left');
      await book(page, '1', 'Booked A1');
    });

    // Its payload has no values, so the form's match needs no arm for it and goes on compiling.
    test('a new variant reaches the page and the stub', async () => {
      await app.withEdit('app/errors.ts', 'Database(Error),', 'Database(Error), Cancelled([never]),', async () => {
        await footer(expect.stringMatching(/Database, Cancelled$/));
        expect(app.read(STUB)).toContain("tag: 'Cancelled'");
      });
      await recovered();
      expect(app.read(STUB)).toBe(committed[STUB]);
    });

    test('a mistake in a template shows our diagnostic', async () => {
      await app.withEdit('app/errors.ts', 'Database(Error),', 'Database(Error), SoldOut,', async () => {
        await shows(/errors\.ts:10:20: error: .*`SoldOut`[^]*fix: /);
      });
      await recovered();
    });

    test('a template that breaks another file fails that file, until it is put back', async () => {
      await app.withEdit('app/errors.ts', 'SoldOut { left: number }', 'SoldOut(!)', async () => {
        await shows(/(?:seats\.ts|booking-form\.tsx):\d+:\d+: error: `SoldOut` is disabled/);
      });
      await recovered();
    });
  });
});

describe.each([
  ['macros', 'babel-plugin-react-compiler'],
  ['babel-plugin-react-compiler', 'macros'],
  ['partial-enum/babel', 'babel-plugin-react-compiler'],
  ['babel-plugin-react-compiler', 'partial-enum/babel'],
])('plain Babel with %s, then %s', (...plugins) => {
  const COMPONENT = `import { Err, Ok, match, partialEnum } from 'partial-enum/macro';
import { useState } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';

const Problem = partialEnum\`Empty, Long { by: number }\`;

function Field({ initial }) {
  const [text] = useState(initial);
  const checked = text === '' ? Err(Problem.Empty) : text.length > 3 ? Err(Problem.Long({ by: text.length - 3 })) : Ok(text);
  const note = match(checked, {
    Ok: (value) => {
      const loud = value.toUpperCase();
      return <b>{loud}</b>;
    },
    Err: (problem) => <i>{match(Problem, problem, { Empty: () => 'empty', Long: ({ by }) => by + ' over' })}</i>,
  });
  return <p>{note}</p>;
}

console.log(['', 'abc', 'abcde'].map((text) => renderToStaticMarkup(<Field initial={text} />)).join(''));
`;

  test('memoises a component that matches, and it renders', async () => {
    const { code } = load('@babel/core').transformSync(COMPONENT, {
      cwd: app.root,
      filename: app.path('field.jsx'),
      configFile: false,
      plugins,
      presets: [[load('@babel/preset-react'), { runtime: 'automatic' }]],
    });
    expect(code).toMatch(/function Field\(\w+\) \{\s*const \$ = _c\(\d+\)/);
    expect(code).not.toContain('partial-enum');
    app.write({ 'field.mjs': code });
    expect(await app.succeed('node field.mjs')).toBe('<p><i>empty</i></p><p><b>ABC</b></p><p><i>2 over</i></p>\n');
  });
});
