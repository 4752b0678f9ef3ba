import { hc } from 'hono/client';
import { Err, Ok, unwrap, type Result } from 'partial-enum/macro';
import type { app } from './app.js';
import { FindError, Invoice, IssueError, Order } from './messages.js';

type Parser<T> = { parse(data: unknown): Result<T, unknown> };

/** It throws on an answer that the API does not promise. */
async function read<T, E>(response: { ok: boolean; json(): Promise<unknown> }, value: Parser<T>, error: Parser<E>) {
  const data = await response.json();
  return response.ok ? Ok(unwrap(value.parse(data))) : Err(unwrap(error.parse(data)));
}

export function shopAt(url: string) {
  const { invoices } = hc<typeof app>(url);
  return {
    issue: async (order: Order): Promise<Result<Invoice, IssueError>> =>
      read(await invoices.$post({ json: Order.serialize(order) }), Invoice, IssueError),
    find: async (id: string): Promise<Result<Invoice, FindError>> =>
      read(await invoices[':id'].$get({ param: { id } }), Invoice, FindError),
  };
}
