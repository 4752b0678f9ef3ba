// Next 15 has older Turbopack rules, so only webpack is set up there.
const { Sandbox } = require('./support/sandbox');

const app = Sandbox.example('next');
beforeAll(() => app.succeed('npm install next@15.5'));

test('the example builds with webpack, with no complaint about its config', async () => {
  const log = await app.succeed('npm run build');
  expect(log).toMatch(/Next\.js 15\./);
  expect(log).not.toMatch(/Invalid next\.config/);
  expect(app.read('.next/server/app/index.html')).toContain('NotACount, SoldOut, Database');
});

test('Turbopack is refused, with the fix', async () => {
  expect(await app.fail('npm run build -- --turbopack')).toContain('Upgrade Next, or run it without --turbopack.');
});
