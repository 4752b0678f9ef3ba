import { Err, Ok, match, orReturn, tryBlock, type Result } from 'partial-enum/macro';
import { Invoice, ShopError, type Order, type Webhook } from './messages.js';

const invoices = new Map<string, Invoice>();

export function issue(order: Order): Result<Invoice.Open, ShopError.Only<'Overdue'>> {
  const now = new Date();
  const due = match(order, { Now: () => now, Later: ({ due }) => due });
  if (due < now) return Err(ShopError.Overdue({ now }));
  const invoice = Invoice.Open({ id: `in_${invoices.size + 1}`, total: order.value.total, due });
  invoices.set(invoice.value.id, invoice);
  return Ok(invoice);
}

export function find(id: string): Result<Invoice, ShopError.Only<'NotFound'>> {
  const invoice = invoices.get(id);
  return invoice ? Ok(invoice) : Err(ShopError.NotFound({ id }));
}

export function settle(paid: Webhook.Paid['value']): Result<void, ShopError.Only<'NotFound' | 'WrongAmount'>> {
  return tryBlock(function* () {
    const invoice = yield* orReturn(find(paid.invoice));
    // A provider may send one event twice.
    if (invoice.tag === 'Paid') return Ok(undefined);
    const { id, total } = invoice.value;
    if (total.cents !== paid.total.cents || total.currency !== paid.total.currency)
      return Err(ShopError.WrongAmount({ expected: total }));
    invoices.set(id, Invoice.Paid({ id, at: paid.at }));
    return Ok(undefined);
  });
}
