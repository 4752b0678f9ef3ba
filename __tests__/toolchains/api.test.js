// examples/api, built from the packed tarball and called over HTTP.
const { Sandbox } = require('./support/sandbox');

const example = Sandbox.example('api');
let server;
beforeAll(async () => {
  await example.succeed('npm install && npx partial-enum check --strict && npm run build');
  server = await example.serve('PORT=0 npm start');
});

async function post(route, data) {
  const options = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(data) };
  const response = await fetch(server.url + route, options);
  return [response.status, response.status === 204 ? undefined : await response.json()];
}
const total = { cents: 5, currency: 'USD' };

test('its client sends and gets Dates, and a flat webhook pays an invoice', async () => {
  expect((await example.succeed(`npm run --silent demo -- ${server.url}`)).split('\n')).toEqual([
    'the due date has passed',
    'open, and due in 2100',
    "paid at 10 o'clock",
    'there is no invoice in_0',
    '',
  ]);
  expect(example.scripts('dist')).not.toMatch(/from "partial-enum/);
});

test('it speaks its wire formats', async () => {
  const [, invoice] = await post('/invoices', { pay: 'later', total, due: '2100-01-01T01:00:00+01:00' });
  expect(invoice).toEqual({ status: 'open', id: expect.any(String), total, due: '2100-01-01T00:00:00.000Z' });
  const paid = { type: 'invoice.paid', invoice: invoice.id, total, at: invoice.due };
  expect(await post('/webhook', { type: 'customer.created' })).toEqual([204, undefined]);
  expect(await post('/webhook', { ...paid, total: { ...total, cents: 4 } })).toEqual([
    400,
    { error: 'wrong_amount', expected: total },
  ]);
  expect(await post('/webhook', { ...paid, at: '2100-02-30T00:00:00Z' })).toEqual([
    400,
    { error: 'invalid', problems: [expect.stringContaining('RFC 3339')] },
  ]);
});

test('its OpenAPI document lists only the errors of each route', async () => {
  const { paths } = await (await fetch(`${server.url}/openapi.json`)).json();
  const variantsOf = ({ content }) => content['application/json'].schema.oneOf;
  const errorsOf = (response) => variantsOf(response).map(({ properties }) => properties.error.const);
  expect(errorsOf(paths['/invoices'].post.responses[400])).toEqual(['invalid', 'overdue']);
  expect(errorsOf(paths['/invoices/{id}'].get.responses[404])).toEqual(['not_found']);
  expect(errorsOf(paths['/webhook'].post.responses[400])).toEqual(['invalid', 'not_found', 'wrong_amount']);
  expect(variantsOf(paths['/webhook'].post.requestBody)[0]).toMatchObject({
    description: 'The money has arrived.',
    properties: {
      type: { const: 'invoice.paid' },
      at: { format: 'date-time' },
      total: { required: ['cents', 'currency'] },
    },
  });
});

test.each([
  ['src/app.ts', 'FindError.serialize(error)', 'IssueError.serialize(error)', 'NotFound'],
  ['src/client.ts', 'Order.serialize(order)', 'order', 'pay'],
])('tsc refuses %s with a wrong message', async (file, from, to, named) => {
  expect(await example.withEdit(file, from, to, () => example.fail('npx tsc'))).toMatch(
    new RegExp(`^${file}[^]*${named}`),
  );
});
