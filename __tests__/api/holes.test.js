// `npm run test:holes` runs the same search at length.
const { findHoles } = require('../support/soundness');

test('a match that tsc accepts has an arm for each value, and gives it a value of its type', async () => {
  const { accepted, checked, holes } = await findHoles(600, 1);
  expect(holes).toEqual([]);
  expect(accepted).toBeGreaterThan(200);
  expect(checked).toBeGreaterThan(1000);
});
