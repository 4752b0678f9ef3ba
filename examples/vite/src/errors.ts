import { partialEnum } from 'partial-enum/macro';

export const MathError: MathError.Factory = partialEnum`Empty, NotANumber { text: string }, DivisionByZero`;

export const ParseError: ParseError.Factory = partialEnum`${MathError} without DivisionByZero`;
