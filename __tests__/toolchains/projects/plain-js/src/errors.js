import { partialEnum } from 'partial-enum/macro';

/** @type {MathError.Factory} */
export const MathError = partialEnum`Empty, NotANumber(string), DivisionByZero`;

/** @type {ParseError.Factory} */
export const ParseError = partialEnum`${MathError} without DivisionByZero`;
