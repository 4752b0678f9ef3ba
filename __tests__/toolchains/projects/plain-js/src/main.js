import { match } from 'partial-enum/macro';
import { divide } from './divide.js';
import { MathError } from './errors.js';

/**
 * Naming the enum lets the build check the arms.
 * @param {MathError} error
 */
const explain = (error) =>
  match(MathError, error, {
    Empty: () => 'Fill in both fields',
    NotANumber: (text) => `${text} is not a number`,
    DivisionByZero: () => 'Cannot divide by zero',
  });

const form = document.forms[0];
form.addEventListener('input', () => {
  form.quotient.value = match(divide(form.dividend.value, form.divisor.value), { Ok: (n) => `= ${n}`, Err: explain });
});
