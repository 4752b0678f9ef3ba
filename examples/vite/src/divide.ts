import { Err, Ok, orReturn, tryBlock, type Result } from 'partial-enum/macro';
import { MathError, ParseError } from './errors.ts';

function parse(text: string): Result<number, ParseError> {
  // `ParseError.DivisionByZero` would show in Vite's overlay here, with no type checker running.
  if (text.trim() === '') return Err(ParseError.Empty);
  return Number.isNaN(Number(text)) ? Err(ParseError.NotANumber({ text })) : Ok(Number(text));
}

export function divide(dividend: string, divisor: string): Result<number, MathError> {
  return tryBlock(function* () {
    const above = yield* orReturn(parse(dividend));
    const below = yield* orReturn(parse(divisor));
    return below === 0 ? Err(MathError.DivisionByZero) : Ok(above / below);
  });
}
