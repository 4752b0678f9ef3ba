import { Err, Ok, orReturn, tryBlock } from 'partial-enum/macro';
import { MathError, ParseError } from './errors.js';

/** @param {string} text */
function parse(text) {
  // Writing `ParseError.DivisionByZero` here fails the build, with no type checker.
  if (text.trim() === '') return Err(ParseError.Empty);
  return Number.isNaN(Number(text)) ? Err(ParseError.NotANumber(text)) : Ok(Number(text));
}

/**
 * @param {string} dividend
 * @param {string} divisor
 */
export function divide(dividend, divisor) {
  return tryBlock(function* () {
    const above = yield* orReturn(parse(dividend));
    const below = yield* orReturn(parse(divisor));
    return below === 0 ? Err(MathError.DivisionByZero) : Ok(above / below);
  });
}
