'use client';

import { match } from 'partial-enum/macro';
import { useActionState } from 'react';
import { book, type Booking } from './actions';

function Outcome({ booking }: { booking: Booking }) {
  return match(booking, {
    Ok: (seats) => <output>{seats.length > 0 ? `Booked ${seats.join(', ')}` : 'Please try again later'}</output>,
    // No Database arm: the action's signature switches that variant off.
    Err: (error) =>
      match(error, {
        NotACount: (text) => <output>“{text}” is not a number of seats</output>,
        SoldOut: ({ left }) => <output>Only {left} seats are left</output>,
      }),
  });
}

export function BookingForm() {
  const [booking, action, isPending] = useActionState(book, null);
  return (
    <form action={action}>
      <label>
        Seats <input name="count" />
      </label>
      <button disabled={isPending}>Book</button>
      <p>{booking && <Outcome booking={booking} />}</p>
    </form>
  );
}
