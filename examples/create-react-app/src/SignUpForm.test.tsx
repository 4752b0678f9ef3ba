import { fireEvent, render, screen } from '@testing-library/react';
import { Err } from 'partial-enum/macro';
import { SignUpError, validate } from './signUp';
import { SignUpForm } from './SignUpForm';

function submit(name: string) {
  fireEvent.change(screen.getByLabelText('Name'), { target: { value: name } });
  fireEvent.click(screen.getByRole('button'));
}

test('errors are plain data', () => {
  expect(validate('a')).toEqual(Err(SignUpError.TooShort({ missing: 2 })));
  expect(validate(' ')).toEqual({ tag: 'Err', value: { tag: 'Empty' } });
});

test('a taken name is refused, and a free one is welcomed', async () => {
  const patiently = { timeout: 20_000 };
  render(<SignUpForm />);
  submit('admin');
  expect(screen.getByRole('status').textContent).toBe('Sending…');
  expect((await screen.findByRole('alert', {}, patiently)).textContent).toBe('admin is taken.');
  submit('otter');
  expect((await screen.findByRole('heading', {}, patiently)).textContent).toBe('Welcome, otter');
}, 60_000);
