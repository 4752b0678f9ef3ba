import { Err, Ok, orReturn, partialEnum, tryBlock, type Result } from 'partial-enum/macro';

export const SignUpError: SignUpError.Factory = partialEnum`
  Empty,
  TooShort { missing: number },
  Taken(string),
`;

/** What can be known while typing, before the server is asked. */
export type InputError = SignUpError.Without<'Taken'>;

export function validate(text: string): Result<string, InputError> {
  const name = text.trim();
  if (name === '') return Err(SignUpError.Empty);
  return name.length < 3 ? Err(SignUpError.TooShort({ missing: 3 - name.length })) : Ok(name);
}

/** Stands for a server. */
async function register(name: string): Promise<Result<string, SignUpError.Only<'Taken'>>> {
  await new Promise((resolve) => setTimeout(resolve, 200));
  return name === 'admin' ? Err(SignUpError.Taken(name)) : Ok(name);
}

export function signUp(text: string): Promise<Result<string, SignUpError>> {
  return tryBlock(async function* () {
    const name = yield* orReturn(validate(text));
    return register(name);
  });
}
