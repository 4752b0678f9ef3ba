import { partialEnum } from 'partial-enum/macro';

export const FormState: FormState.Factory = partialEnum`
  import type { SignUpError } from './signUp';

  Editing,
  Sending,
  Failed(SignUpError),
  Done { name: string },
`;
