import { partialEnum } from 'partial-enum/macro';

export const Unused: Unused.Factory = partialEnum`One, Two`;
