import { partialEnum } from 'partial-enum/macro';

export const BookingError: BookingError.Factory = partialEnum`
  /// The request is no command that a guest may give.
  Refused(string),
  /// The text is not a whole number above zero.
  NotACount(string),
  SoldOut { left: number },
  /// The seat database is down. Its details stay on the server.
  Database(Error),
`;
