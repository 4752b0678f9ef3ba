import { partialEnum } from 'partial-enum/macro';

export const Command: Command.Factory = partialEnum`
  #[derive(Deserialize)]
  enum Command {
    Book { count: string },
    /// Frees every seat. For staff only.
    Clear,
  }
`;

export const GuestCommand: GuestCommand.Factory = partialEnum`${Command} without Clear`;
