// What the manual's limits promise compiles and runs, as text and as a tree. What is far past them is refused by name.
const { evaluate, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const chainOf = (steps) => `chain(Ok(0))${'.mapOk((n) => n + 1)'.repeat(steps)}.unwrap()`;
const nestedMatches = (depth) =>
  `${'match(Ok(1), { Ok: (n) => '.repeat(depth)}n${' + n, Err: () => 0 })'.repeat(depth)}`;
const literals = Array.from({ length: 4000 }, (_, at) => `'k${at}'`).join(' | ');
const UNION = `partialEnum\`#[derive(Deserialize)] A(${literals})\``;
const projectOf = (code) => new Project({ 'a.js': `${IMPORT} exports.value = ${code};` });

test.each([
  ['a chain of 500 steps', chainOf(500), 500],
  ['100 nested matches', nestedMatches(100), 101],
  ['500 operators', `unwrap(Ok(1))${' + 1'.repeat(500)}`, 501],
  [
    'a union of 4,000 literals',
    `['k0', 'k3999', 'k'].map((value) => (${UNION}).parse({ tag: 'A', value }).tag)`,
    ['Ok', 'Ok', 'Err'],
  ],
])('%s', (_, code, value) => {
  const project = projectOf(code);
  const { stdout, stderr } = project.cli('expand', 'a.js');
  expect(stderr).toBe('');
  expect(evaluate(stdout.replace('export {};', '')).value).toEqual(value);
  for (const entry of ['macro', 'plugin']) expect(project.run('a.js', { entry }).value).toEqual(value);
});

test.each([
  ['a chain of 20,000 steps', chainOf(20_000)],
  ['2,000 nested matches', nestedMatches(2000)],
])('%s is refused, with the limit', (_, code) => {
  const project = projectOf(code);
  expect(project.cli('expand', 'a.js')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.js:1:1: error: .* limit of 100 calls .* 500 steps/),
  });
});
