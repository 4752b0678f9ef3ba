import { match } from 'partial-enum/macro';
import { useState } from 'react';
import { divide } from './divide.ts';

export default function App() {
  const [dividend, setDividend] = useState('');
  const [divisor, setDivisor] = useState('');
  const answer = match(divide(dividend, divisor), {
    Ok: (quotient) => `= ${quotient}`,
    'Err(Empty)': () => 'Fill in both fields',
    'Err(NotANumber)': ({ text }) => `${text} is not a number`,
    'Err(DivisionByZero)': () => 'Cannot divide by zero',
  });

  return (
    <form>
      <label>
        Dividend <input value={dividend} onChange={(event) => setDividend(event.target.value)} />
      </label>
      <label>
        Divisor <input value={divisor} onChange={(event) => setDivisor(event.target.value)} />
      </label>
      <output>{answer}</output>
    </form>
  );
}
