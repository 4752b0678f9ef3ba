/** The signatures of a factory's `is`. */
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
  // `K` is never inferred. It is there for a call that writes its type arguments out, as in `is<'A' | 'B'>(e, 'A', 'B')`.
  const written = angled([...own, `${K} extends ${tag} = never`]);
  const parameters = angled([...own, `${K} extends ${tag} = ${tag}`, `${Tags} extends ${K}[] = ${K}[]`]);
  const narrowed = `${only(`${Tags} extends [] ? ${tag} : ${Tags}[number]`)} & ${writer.helper('Tested')}<${Tags}>`;
  const bare = `${angled(own)}(value: unknown): value is ${whole};`;
  return [
    // A call takes the first signature that fits, and inference the last. So `bare` stands at both ends.
    bare,
    `${written}(value: unknown, ...tags: ${writer.helper('Listed')}<${K}, ${tag}>): value is ${only(K)};`,
    `${parameters}(value: unknown, ...tags: ${Tags}): value is ${narrowed};`,
    bare,
  ];
}
