// examples/vite, which has create-vite's layout and no committed stubs, and create-vite's own app.
const { blocksOf } = require('../support/manual');
const { open, serveFolder } = require('./support/browser');
const { Sandbox, TARBALL, documented } = require('./support/sandbox');
const { eventually } = require('./support/shell');

const app = Sandbox.example('vite');
const STUB = 'src/errors.enum.gen.ts';
const ENUM = "import { partialEnum } from 'partial-enum/macro';\nexport const E: E.Factory = partialEnum`One, Two`;\n";
const SCRIPTS = JSON.parse(documented('"build"')).scripts;

async function divide(page, dividend, divisor) {
  await page.getByLabel('Dividend').fill(dividend);
  await page.getByLabel('Divisor').fill(divisor);
  return page.locator('output').textContent();
}

beforeAll(() => app.succeed('rm -f src/*.enum.gen.* && npm install'));

test("the example has the manual's config and script", () => {
  expect(documented('// vite.config.ts')).toBe(`// vite.config.ts\n${app.read('vite.config.ts')}`);
  expect(JSON.parse(app.read('package.json')).scripts).toMatchObject(SCRIPTS);
});

test('it builds with no stubs, passes its lint and its tests, and runs', async () => {
  expect(await app.succeed('npm run build')).not.toContain('had to rewrite');
  await app.succeed('npm run lint -- --deny-warnings --no-ignore src');
  expect(await app.succeed('npm test')).toMatch(/Tests +2 passed \(2\)/);
  expect(app.scripts('dist')).not.toContain('partial-enum');
  const { page, errors } = await open(await serveFolder(app.path('dist')));
  expect(await divide(page, 'six', '2')).toBe('six is not a number');
  expect(await divide(page, '6', '4')).toBe('= 1.5');
  expect(errors).toEqual([]);
});

describe("the manual's React recipes", () => {
  const files = Object.fromEntries(
    blocksOf('docs/react.md')
      .filter(({ file }) => file)
      .map(({ file, text }) => [`src/recipes/${file}`, text]),
  );
  const PAGE = `import Loader from './Loader.tsx';
import Counter from './Counter.tsx';
import Invite from './Invite.tsx';
import Subscribe from './Subscribe.tsx';
const App = () => <><Loader load={async () => 'loaded'} /><Counter /><Subscribe /><Invite send={(command) => (document.title = JSON.stringify(command.value))} /></>;`;

  test('pass the build and the linter, run, and keep their state through an edit', async () => {
    await app.succeed('npm install --no-save react-hook-form@7 @hookform/resolvers@7 zod@4');
    app.write(files);
    await app.withEdit(
      'src/main.tsx',
      "import App from './App.tsx';",
      PAGE.replaceAll("'./", "'./recipes/"),
      async () => {
        await app.succeed('npm run build && npx oxlint --deny-warnings src/recipes');
        const server = await app.serve('npm run dev -- --host 127.0.0.1 --port 0');
        const { page, errors } = await open(server.url);
        for (const name of ['Load', 'Add 2', 'Add 2', 'Subscribe']) await page.getByRole('button', { name }).click();
        const shows = (...texts) =>
          eventually(async () => expect(await page.locator('output').allInnerTexts()).toEqual(texts));
        await shows('loaded', '4', 'Enter an address');
        await page.getByRole('button', { name: 'Invite' }).click();
        await page.locator('[aria-label=Email] + [role=alert]').getByText('Enter an email address').waitFor();
        await page.getByLabel('Email').fill('a@example.com');
        await page.getByRole('button', { name: 'Invite' }).click();
        await eventually(async () => expect(await page.title()).toBe('{"email":"a@example.com","seats":1}'));
        app.edit('src/recipes/Loader.tsx', '<output>{text}', '<output>{text}!');
        await shows('loaded!', '4', 'Enter an address');
        expect(errors).toEqual([]);
        await server.stop();
      },
    );
    app.remove('src/recipes');
  });
});

test('a worker is compiled too, as is a module with a query', async () => {
  app.write({
    'src/worker.ts': "import { divide } from './divide.ts?in=worker';\npostMessage(divide('1', '0'));",
  });
  const listen = `new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => (document.title = data.value.tag);`;
  await app.withEdit('src/main.tsx', 'createRoot(d', `${listen}\ncreateRoot(d`, () => app.succeed('npx vite build'));
  app.remove('src/worker.ts');
  const { page } = await open(await serveFolder(app.path('dist')));
  await eventually(async () => expect(await page.title()).toBe('DivisionByZero'));
});

describe('the dev server', () => {
  let server, page;
  const overlay = () => page.locator('vite-error-overlay .window').allInnerTexts();
  const shows = (pattern) => eventually(async () => expect((await overlay()).join()).toMatch(pattern));
  const answers = (text) =>
    eventually(async () => expect(await page.locator('output').allInnerTexts()).toEqual([text]));
  const recovered = () =>
    eventually(async () => {
      expect(await overlay()).toEqual([]);
      expect(await page.locator('output').count()).toBe(1);
    });
  beforeAll(async () => {
    await app.succeed(`rm -f ${STUB}`);
    app.write({ 'src/unused.ts': ENUM });
    server = await app.serve('npm run dev -- --host 127.0.0.1 --port 0');
  });
  afterAll(() => server?.stop());

  test('keeps every stub, with no page open', async () => {
    expect([app.has(STUB), app.has('src/unused.enum.gen.ts')]).toEqual([true, true]);
    app.edit('src/unused.ts', 'Two', 'Three');
    await eventually(() => expect(app.read('src/unused.enum.gen.ts')).toContain('Three'));
    app.write({ 'src/deep/added.ts': ENUM });
    await eventually(() => expect(app.has('src/deep/added.enum.gen.ts')).toBe(true));
    app.remove('src/unused.ts');
    await eventually(() => expect(app.has('src/unused.enum.gen.ts')).toBe(false));
  });

  test('a file that fails on the first load recovers once the enum is mended', async () => {
    await app.withEdit('src/errors.ts', 'without DivisionByZero', 'without DivisionByZero, Empty', async () => {
      ({ page } = await open(server.url));
      await shows(/`Empty` is disabled in `ParseError`/);
    });
    await recovered();
  });

  test("an edit to an arm or to a template is hot, and keeps the page's state", async () => {
    expect(await divide(page, '6', '0')).toBe('Cannot divide by zero');
    await app.withEdit('src/App.tsx', 'Cannot divide', 'Never divide', () => answers('Never divide by zero'));
    await answers('Cannot divide by zero');
    await app.withEdit('src/errors.ts', 'Empty,', 'Empty, Spare([never]),', () =>
      eventually(() => expect(server.output()).toMatch(/hmr update \/src\/App\.tsx[^]*hmr update[^]*hmr update/)),
    );
    await answers('Cannot divide by zero');
  });

  test('a mistake shows in the overlay, with its place', async () => {
    await app.withEdit('src/divide.ts', 'ParseError.Empty', 'ParseError.DivisionByZero', async () => {
      await shows(/`DivisionByZero` is disabled in `ParseError`[^]*fix: /);
      expect(await page.locator('vite-error-overlay .file').innerText()).toMatch(/src\/divide\.ts:6:48$/);
    });
    await recovered();
  });

  test('an edit to an enum checks its users again', async () => {
    await app.withEdit('src/errors.ts', 'without DivisionByZero', 'without DivisionByZero, Empty', () =>
      shows(/divide\.ts:6:\d+: error: `Empty` is disabled/),
    );
    await recovered();
    expect(await divide(page, '6', '3')).toBe('= 2');
  });
});

test("create-vite's react-ts app, set up from the manual, passes its own build and lint", async () => {
  const fresh = new Sandbox();
  await fresh.succeed('npx --yes create-vite@9 app --template react-ts --no-interactive');
  fresh.root = fresh.path('app');
  await fresh.succeed(`npm install --save-dev "${TARBALL}" && npm pkg set "scripts.build=${SCRIPTS.build}"`);
  const sources = ['App.tsx', 'errors.ts', 'divide.ts'].map((name) => [`src/${name}`, app.read(`src/${name}`)]);
  fresh.write({ 'vite.config.ts': documented('// vite.config.ts'), ...Object.fromEntries(sources) });
  await fresh.succeed('npm run build && npm run lint -- --deny-warnings');
  expect(fresh.scripts('dist')).toContain('is not a number');
});
