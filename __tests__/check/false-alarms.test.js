// `npm run test:checks` runs the same comparison at length.
const { holdAgainstTsc } = require('../support/narrowing');

test('whatever tsc accepts, the build accepts', async () => {
  const { correct, caught, falseAlarms } = await holdAgainstTsc(600, 1);
  expect(falseAlarms).toEqual([]);
  expect(correct).toBeGreaterThan(300);
  // The mistakes among these programs that the build proves. A check that stops finding one lowers this.
  expect(caught).toBe(12);
});
