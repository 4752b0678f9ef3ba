import { partialEnum } from 'partial-enum/macro';

export class ConnectError extends Error {}
export class ReadError extends Error {}
export interface DecodeError {
  offset: number;
}

export const AppError: AppError.Factory = partialEnum`
  /// Nothing listens at the address.
  #[error("cannot connect: {0}")]
  Connect(${ConnectError}),

  /// No line arrived in time, or the peer hung up. Worth another try.
  #[error("cannot read: {0}")]
  Read(${ReadError}),

  /// The line holds a byte that is not printable ASCII.
  #[error("bad byte at {offset}")]
  Decode(DecodeError),
`;
