'use client';

import { match } from 'partial-enum/macro';
import { useActionState } from 'react';
import { run, type Booking } from './actions';
import { Command } from './commands';

function Outcome({ booking }: { booking: Booking }) {
  return match(booking, {
    Ok: (seats) => <output>{seats.length > 0 ? `Booked ${seats.join(', ')}` : 'Please try again later'}</output>,
    // No Database arm: the action's signature switches that variant off.
    Err: (error) =>
      match(error, {
        Refused: (reason) => <output>Refused: {reason}</output>,
        NotACount: (text) => <output>“{text}” is not a number of seats</output>,
        SoldOut: ({ left }) => <output>Only {left} seats are left</output>,
      }),
  });
}

const send = (_previous: Booking | null, form: FormData) =>
  run(form.has('clear') ? Command.Clear : Command.Book({ count: String(form.get('count')) }));

export function BookingForm() {
  const [booking, action, isPending] = useActionState(send, null);
  return (
    <form action={action}>
      <label>
        Seats <input name="count" />
      </label>
      <button disabled={isPending}>Book</button>
      <button disabled={isPending} name="clear">
        Clear all seats
      </button>
      <p>{booking && <Outcome booking={booking} />}</p>
    </form>
  );
}
