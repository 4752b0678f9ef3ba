import { Err, Ok } from 'partial-enum/macro';
import { expect, test } from 'vitest';
import { divide } from './divide.ts';
import { MathError } from './errors.ts';

test('divides', () => {
  expect(divide('6', '4')).toEqual(Ok(1.5));
});

test('stops at the first error', () => {
  expect(divide('six', '')).toEqual(Err(MathError.NotANumber({ text: 'six' })));
  expect(divide('6', '0')).toEqual({ tag: 'Err', value: { tag: 'DivisionByZero' } });
});
