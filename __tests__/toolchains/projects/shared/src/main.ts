import { Ok, orReturn, tryBlock, unwrap } from 'partial-enum/macro';
import { Fault, Light } from './light';
import { red } from './plain';
import { view } from './view';

const twice = (hertz: number) =>
  tryBlock(function* () {
    return Ok(2 * (yield* orReturn(Ok(hertz))));
  });

console.log(view(red), view(Light.Blinking({ hertz: unwrap(twice(2)) })));
try {
  view(Light.Broken(new Fault('dark')));
} catch (error) {
  console.log((error as Error).stack);
}
