import { match, unwrap, type Result } from 'partial-enum/macro';
import { shopAt } from './client.js';
import { Order, ShopError, type Invoice } from './messages.js';

const url = process.argv[2] ?? 'http://127.0.0.1:3000';
const shop = shopAt(url);
const total = { cents: 1200, currency: 'EUR' } as const;

const show = (result: Result<Invoice, ShopError>): void =>
  console.log(
    match(result, {
      'Ok(Open)': ({ due }) => `open, and due in ${due.getUTCFullYear()}`,
      'Ok(Paid)': ({ at }) => `paid at ${at.getUTCHours()} o'clock`,
      Err: ShopError.message,
    }),
  );

show(await shop.issue(Order.Later({ total, due: new Date('2000-01-01') })));
const { id } = unwrap(await shop.issue(Order.Later({ total, due: new Date('2100-01-01') }))).value;
show(await shop.find(id));

// What the provider would send.
await fetch(`${url}/webhook`, {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ type: 'invoice.paid', invoice: id, total, at: '2030-06-01T12:00:00+02:00' }),
});
show(await shop.find(id));
show(await shop.find('in_0'));
