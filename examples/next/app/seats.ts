import { Err, Ok, type Result } from 'partial-enum/macro';
import { BookingError } from './errors';

const FREE_SEATS = 4;

export function parseCount(text: string): Result<number, BookingError.Only<'NotACount'>> {
  return /^[1-9]\d*$/.test(text) ? Ok(Number(text)) : Err(BookingError.NotACount(text));
}

/** Stands for a database, which is down whenever it is asked for 13 seats. */
export async function reserve(count: number): Promise<Result<string[], BookingError.Only<'SoldOut' | 'Database'>>> {
  if (count === 13) return Err(BookingError.Database(new Error('connection lost')));
  if (count > FREE_SEATS) return Err(BookingError.SoldOut({ left: FREE_SEATS }));
  return Ok(Array.from({ length: count }, (_, index) => `A${index + 1}`));
}
