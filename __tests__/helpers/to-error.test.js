// An Error that keeps its variant, and placeholders that are paths.
const fs = require('node:fs');
const { enumOf, evaluate, failure, load, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const { Pay, App, caught, unwrapped } = run(`${IMPORT}
  export const Pay = partialEnum\`#[derive(Serialize)]
    #[error("{total.cents} is too much for {card.holder.name}")] Declined { total: { cents: number }, card: { holder?: { name: string }, number: string } },
    Offline\`;
  export const App = partialEnum\`#[error("paying: {0}")] Paying(\${Pay}), #[error("thrown: {0}")] Thrown(\${Error})\`;
  export function caught(error) {
    try { throw error; } catch (thrown) {
      return Pay.is(thrown) && match(thrown, { Declined: ({ total }) => total.cents, Offline: () => 0 });
    }
  }
  export const unwrapped = (error) => unwrap(Err(error));`);
const declined = Pay.Declined({ total: { cents: 5 }, card: { holder: { name: 'the shop' }, number: '4242' } });

test('`is`, `match` and `serialize` work on what was caught', () => {
  const errors = [declined, Pay.Offline].map(Pay.toError);
  expect([...errors, new Error()].map(caught)).toEqual([5, 0, false]);
  expect(errors.map((error) => [error instanceof Error, Object.keys(error), 'value' in error])).toEqual([
    [true, ['tag'], true],
    [true, ['tag'], false],
  ]);
  expect(JSON.parse(JSON.stringify(Pay.serialize(errors[0])))).toEqual(declined);
});

test('pino logs its tag, and no payload', () => {
  const lines = [];
  load('pino')({}, { write: (line) => lines.push(line) }).error({ err: App.toError(App.from(declined)) });
  expect(JSON.parse(lines[0]).err).toMatchObject({ tag: 'Paying', message: expect.stringContaining('5 is too much') });
  expect(lines[0]).not.toContain('4242');
});

test('to `from`, in a message and as a cause it is still an Error', () => {
  const error = Object.assign(Pay.toError(declined), { message: 'changed' });
  expect(App.from(error).tag).toBe('Thrown');
  expect([App.Thrown(error), App.Paying(error)].map(App.message)).toEqual(['thrown: changed', 'paying: changed']);
  expect(App.toError(App.Paying(error)).cause).toBe(error);
  expect(() => unwrapped(error)).toThrow(/: changed$/);
});

test('a merge keeps the variant, also where its first part is of an earlier release', () => {
  const { App: Old } = evaluate(fs.readFileSync(require.resolve('../fixtures/formats/factory-1.js'), 'utf8'));
  const source = `${IMPORT} import { Old, Pay } from 'parts'; export const E = partialEnum\`...\${Old}, ...\${Pay}\`;`;
  const { E } = run(source, {}, { parts: { Old, Pay } });
  expect([declined, Old.Idle].map((variant) => E.toError(variant).tag)).toEqual(['Declined', 'Idle']);
});

test('a placeholder may be a path, and a missing step does not throw', () => {
  expect(Pay.message(declined)).toBe('5 is too much for the shop');
  expect(Pay.message(Pay.Declined({ total: { cents: 5 }, card: { number: '' } }))).toBe('5 is too much for undefined');
  const E = enumOf('#[error("{0.length} {at.1.name:?} {1.0}")] A(string, at: [number, { name: string }])');
  expect(E.message(E.A('abc', [7, { name: 'x' }]))).toBe('3 "x" 7');
});

test('a wrong step of a path is an error, of the build where that can see the type and else of tsc', async () => {
  const line = 'const E = partialEnum`#[error("{total.cnets}")] A { total: { cents: number } }`;';
  const message = failure(`${IMPORT}\n${line}`);
  expect(message).toContain(`2:${line.indexOf('cnets') + 1}: error: \`A.total\` has no field \`cnets\``);
  const project = new Project({
    'a.ts': `${IMPORT} export const E: E.Factory = partialEnum\`#[error("{at.getTime} {at.day}")] A { at?: Date }\`;`,
  });
  project.cli('generate');
  expect(await project.tsc('7')).toMatchObject([{ text: expect.stringContaining("'day' does not exist") }]);
});
