import { Hono, type Context } from 'hono';
import { describeRoute, openAPIRouteHandler, resolver, validator } from 'hono-openapi';
import { Ok, match } from 'partial-enum/macro';
import { FindError, Invoice, IssueError, Order, ShopError, Webhook, WebhookError } from './messages.js';
import { find, issue, settle } from './shop.js';

const json = (description: string, schema: Parameters<typeof resolver>[0]) => ({
  description,
  content: { 'application/json': { schema: resolver(schema) } },
});

/** Answers a body that does not parse with one of the shop's own errors. */
function refuse(result: { success: true } | { success: false; error: readonly { message: string }[] }, c: Context) {
  if (result.success) return undefined;
  const problems = result.error.map(({ message }) => message);
  return c.json(ShopError.serialize(ShopError.Invalid({ problems })), 400);
}

export const app = new Hono()
  .post(
    '/invoices',
    describeRoute({ responses: { 200: json('The new invoice', Invoice), 400: json('Refused', IssueError) } }),
    validator('json', Order, refuse),
    (c) =>
      match(issue(c.req.valid('json')), {
        Ok: (invoice) => c.json(Invoice.serialize(invoice), 200),
        Err: (error) => c.json(IssueError.serialize(error), 400),
      }),
  )
  .get(
    '/invoices/:id',
    describeRoute({ responses: { 200: json('The invoice', Invoice), 404: json('Not found', FindError) } }),
    (c) =>
      match(find(c.req.param('id')), {
        Ok: (invoice) => c.json(Invoice.serialize(invoice), 200),
        Err: (error) => c.json(FindError.serialize(error), 404),
      }),
  )
  // A real webhook would first check the provider's signature.
  .post(
    '/webhook',
    describeRoute({ responses: { 204: { description: 'Taken' }, 400: json('Refused', WebhookError) } }),
    validator('json', Webhook, refuse),
    (c) =>
      match(match(c.req.valid('json'), { Paid: settle, Ignored: () => Ok(undefined) }), {
        Ok: () => c.body(null, 204),
        Err: (error) => c.json(WebhookError.serialize(error), 400),
      }),
  );

app.get('/openapi.json', openAPIRouteHandler(app, { documentation: { info: { title: 'Shop', version: '1' } } }));
