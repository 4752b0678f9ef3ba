const { open, serveFolder } = require('./support/browser');
const { Sandbox } = require('./support/sandbox');

const app = Sandbox.example('create-react-app');

beforeAll(async () => {
  await app.succeed('npm install');
  expect(await app.succeed('npx partial-enum check')).toContain('all clean');
});

describe('the build, with shared helpers as its only config', () => {
  let log;
  // With CI=true, as every command here has, a lint warning fails it.
  beforeAll(async () => (log = await app.succeed('npm run build')));

  test('passes the type check of TypeScript 4.9, and its lint', async () => {
    expect(log).toContain('Compiled successfully.');
    expect(await app.succeed('npx tsc --version')).toMatch(/^Version 4\.9\./);
  });

  test('holds nothing of this package', () => {
    expect(app.scripts('build')).toContain('is taken.');
    expect(app.scripts('build')).not.toContain('partial-enum');
  });

  test('has each helper once, though two files declare enums', () => {
    expect(app.scripts('build').match(/\$enum",\{value/g)).toHaveLength(1);
    expect(app.scripts('build')).not.toContain('Called unwrapErr');
  });

  test('goes through every state and error in the browser', async () => {
    const { page, errors } = await open(await serveFolder(app.path('build')));
    const type = (text) => page.getByLabel('Name').fill(text);
    const submit = () => page.getByRole('button').click();
    const text = (role) => page.getByRole(role).textContent();

    expect(await text('status')).toBe('Choose a name.');
    await type('a');
    expect(await text('status')).toBe('Type 2 more.');
    await submit();
    expect(await text('alert')).toBe('Type 2 more.');

    // The page's clock stands still, so that the request stays in flight until the test has looked.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await type('admin');
    expect(await text('status')).toBe('Looks good.');
    await submit();
    expect(await text('status')).toBe('Sending…');
    await page.clock.resume();
    expect(await text('alert')).toBe('admin is taken.');

    await type('otter');
    await submit();
    expect(await text('heading')).toBe('Welcome, otter');
    expect(errors).toEqual([]);
  });
});

test('its lint has no warning for any file, stubs included', async () => {
  const results = JSON.parse(await app.succeed('npx eslint --ext .ts,.tsx --format json src'));
  expect(results.map(({ filePath }) => filePath)).toContain(app.path('src/state.enum.gen.ts'));
  expect(results.flatMap(({ messages }) => messages)).toEqual([]);
});

test('its tests pass, with coverage', async () => {
  const log = await app.succeed('npm test -- --coverage');
  expect(log).toMatch(/Tests: +2 passed, 2 total/);
  expect(log).toMatch(/signUp\.ts +\| +100 /);
});

test('a disabled variant fails the build', async () => {
  const log = await app.withEdit('src/signUp.ts', 'Err(SignUpError.Taken(name))', 'Err(SignUpError.Empty)', () =>
    app.fail('npm run build'),
  );
  expect(log).toMatch(/signUp\.ts:\d+:\d+: error: .*can return `Empty`/);
});
