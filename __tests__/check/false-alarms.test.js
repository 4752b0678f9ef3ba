// `npm run test:checks` runs the same comparison at length.
const { holdAgainstTsc } = require('../support/narrowing');

test('whatever tsc accepts, the build accepts', async () => {
  const { correct, caught, falseAlarms } = await holdAgainstTsc(600, 1);
  expect(falseAlarms).toEqual([]);
  expect(correct).toBeGreaterThan(300);
  expect(caught).toBeGreaterThan(2);
});
