'use server';

import { Ok, orReturn, recover, tryBlock, type Result } from 'partial-enum/macro';
import { GuestCommand } from './commands';
import { BookingError } from './errors';
import { parseCount, reserve } from './seats';

/** The seats, or none where the request has to wait. A `Database` error cannot reach the browser. */
export type Booking = Result<string[], BookingError.Without<'Database'>>;

/** Anyone can call a server action with anything, so a type on `input` would prove nothing. */
export async function run(input: unknown): Promise<Booking> {
  return tryBlock(async function* () {
    const command = yield* orReturn(GuestCommand.parse(input), ([first]) => BookingError.Refused(first.message));
    const count = yield* orReturn(parseCount(command.value.count));
    return recover(await reserve(count), { Database: () => Ok([]) });
  });
}
