// Vitest's two coverage providers, on the programs that tools.test.js runs under Babel and istanbul.
const { createFileCoverage } = require('istanbul-lib-coverage');
const { PRELUDE, COVERED, PARTLY_COVERED } = require('../fixtures/coverage');
const { IMPORT } = require('../support/babel');
const { Sandbox, TARBALL } = require('./support/sandbox');

const PROGRAMS = [...COVERED, ...PARTLY_COVERED];
const nameOf = (body) => `src/program${PROGRAMS.indexOf(body)}.ts`;
const app = new Sandbox({
  'package.json': '{ "type": "module" }',
  'vite.config.js': "import partialEnum from 'partial-enum/vite';\nexport default { plugins: [partialEnum()] };",
  'all.test.js': `${PROGRAMS.map((body) => `import './${nameOf(body)}';`).join('\n')}\ntest('loads', () => {});`,
  ...Object.fromEntries(PROGRAMS.map((body) => [nameOf(body), `${IMPORT}\n${PRELUDE}\n${body}\n`])),
});

beforeAll(() => {
  const tools = ['vitest', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map((name) => `${name}@4.1.12`);
  return app.succeed(`npm install --save-dev "${TARBALL}" vite@8.4.4 ${tools.join(' ')}`);
});

describe.each(['v8', 'istanbul'])('with the provider %s, coverage', (provider) => {
  let report;
  beforeAll(async () => {
    await app.succeed(`npx vitest run --globals --coverage --coverage.provider ${provider} --coverage.reporter json`);
    report = JSON.parse(app.read('coverage/coverage-final.json'));
  });
  const missed = (body) => {
    const { statements, branches, functions } = createFileCoverage(report[app.path(nameOf(body))]).toSummary();
    expect(statements.total).toBeGreaterThan(3);
    return [statements, branches, functions].map(({ total, covered }) => total - covered);
  };

  test.each(COVERED)('is full once all that the user wrote has run: %s', (body) =>
    expect(missed(body)).toEqual([0, 0, 0]),
  );
  test.each(PARTLY_COVERED)('is less where something has not: %s', (body) =>
    expect(missed(body)).not.toEqual([0, 0, 0]),
  );
});
