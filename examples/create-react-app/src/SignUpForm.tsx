import { match } from 'partial-enum/macro';
import { useState, type FormEvent } from 'react';
import { signUp, validate, type InputError, type SignUpError } from './signUp';
import { FormState } from './state';

// No Taken arm: typing cannot cause that error.
const hint = (error: InputError) =>
  match(error, {
    Empty: () => 'Choose a name.',
    TooShort: ({ missing }) => `Type ${missing} more.`,
  });

const explain = (error: SignUpError) => (error.tag === 'Taken' ? `${error.value} is taken.` : hint(error));

// No Done arm: the form is gone by then.
function Status({ state, text }: { state: FormState.Without<'Done'>; text: string }) {
  return match(state, {
    Editing: () => <p role="status">{match(validate(text), { Ok: () => 'Looks good.', Err: hint })}</p>,
    Sending: () => <p role="status">Sending…</p>,
    Failed: (error) => <p role="alert">{explain(error)}</p>,
  });
}

export function SignUpForm() {
  const [text, setText] = useState('');
  const [state, setState] = useState<FormState>(FormState.Editing);

  async function submit(event: FormEvent) {
    event.preventDefault();
    setState(FormState.Sending);
    const result = await signUp(text);
    setState(match(result, { Ok: (name) => FormState.Done({ name }), Err: FormState.Failed }));
  }

  function edit(next: string) {
    setText(next);
    setState(FormState.Editing);
  }

  if (state.tag === 'Done') return <h1>Welcome, {state.value.name}</h1>;
  return (
    <form onSubmit={submit}>
      <fieldset disabled={state.tag === 'Sending'}>
        <label>
          Name <input value={text} onChange={(event) => edit(event.target.value)} />
        </label>
        <button>Sign up</button>
      </fieldset>
      <Status state={state} text={text} />
    </form>
  );
}
