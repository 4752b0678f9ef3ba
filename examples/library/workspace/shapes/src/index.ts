import { partialEnum } from 'partial-enum/macro';
// The stub is outside the app's tsconfig, which finds it through this line.
import type {} from './index.enum.gen.js';

export const Shape: Shape.Factory = partialEnum`Point, Square(number), Rectangle { width: number, height: number }`;
