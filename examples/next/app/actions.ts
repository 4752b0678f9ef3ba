'use server';

import { Ok, orReturn, recover, tryBlock, type Result } from 'partial-enum/macro';
import type { BookingError } from './errors';
import { parseCount, reserve } from './seats';

/** The seats, or none where the request has to wait. A `Database` error cannot reach the browser. */
export type Booking = Result<string[], BookingError.Without<'Database'>>;

export async function book(_previous: Booking | null, form: FormData): Promise<Booking> {
  return tryBlock(async function* () {
    const count = yield* orReturn(parseCount(String(form.get('count'))));
    return recover(await reserve(count), { Database: () => Ok([]) });
  });
}
