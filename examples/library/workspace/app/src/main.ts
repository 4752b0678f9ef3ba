import { Shape } from '@example/shapes';
import { match } from 'partial-enum/macro';

// The build follows `Shape` into the sibling package, and checks these arms against its template.
const area = (shape: Shape): number =>
  match(Shape, shape, {
    Point: () => 0,
    Square: (side) => side * side,
    Rectangle: ({ width, height }) => width * height,
  });

console.log(`areas: ${area(Shape.Square(3))}, ${area(Shape.Rectangle({ width: 2, height: 5 }))}`);
