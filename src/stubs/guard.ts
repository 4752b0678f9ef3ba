/** The type of a factory's `is`. */
import { angled, type StubWriter } from './writer.js';

/** `own` are the enum's type parameters, and `only` spells the enum with just some tags. */
export function guardLines(
  writer: StubWriter,
  own: string[],
  fresh: (hint: string) => string,
  tag: string,
  only: (tags: string) => string,
  whole: string,
): string[] {
  const [K, Tags] = [fresh('K'), fresh('Tags')];
  // `K` is there for a call that writes its type arguments out.
  const parameters = angled([...own, `${K} extends ${tag} = ${tag}`, `${Tags} extends ${K}[] = ${K}[]`]);
  const narrowed = `${only(`${Tags} extends [] ? ${tag} : ${Tags}[number]`)} & ${writer.helper('Tested')}<${Tags}>`;
  const bare = `  ${angled(own)}(value: unknown): value is ${whole};`;
  return [
    'readonly is: {',
    // A call takes the first signature that fits, and inference the last. With `is<T>(value)`, `Tags` is not inferred.
    ...(own.length > 0 ? [bare] : []),
    `  ${parameters}(value: unknown, ...tags: ${Tags}): value is ${narrowed};`,
    bare,
    '};',
  ];
}
