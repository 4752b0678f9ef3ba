/** Makes `tsc` refuse a `{field}` in a message that the payload's type lacks, and lets an editor find that field. */
import { subspan } from '../diagnostics.js';
import { namesIn, type Placeholder, type Variant } from '../model.js';
import type { Enum } from '../project/enum.js';
import { quote } from '../syntax/quoting.js';
import { specifierFor } from './location.js';
import { typeNameOf } from './names.js';
import { union, type StubWriter } from './writer.js';

/** `memberOf` spells the member type of a variant. */
export function checkMessageFields(writer: StubWriter, target: Enum, memberOf: (tag: string) => string): void {
  const { names, topLevel, probes } = writer;
  const { declaration, generics, live } = target;
  const module = `import(${quote(specifierFor(names.stub, declaration.module.file.path!))})`;
  const variants = [...live.values()].flatMap(({ variant, via }) => (via ? [] : variant));
  const read = (isUnchecked: boolean): string[] =>
    variants.flatMap((variant) =>
      messageFields(variant, isUnchecked).map(({ key, path, span }) => {
        const first =
          typeof key === 'string'
            ? `['${names.marks.on(key, subspan(span, 1, key.length))}']`
            : key === undefined
              ? ''
              : `[${key}]`;
        return path.reduce(
          (type, word) =>
            `${names.global('NonNullable')}<${type}>[${/^\d/.test(word.text) ? +word.text : `'${names.marks.on(word.text, word.span)}'`}]`,
          `${module}.${memberOf(variant.name)}['value']${first}`,
        );
      }),
    );
  const reads = generics.length > 0 ? [] : read(true);
  const name = (): string => names.declare(`${typeNameOf(declaration)}MessageFields`, 'fields');
  if (reads.length > 0) topLevel.push(union(`export type ${name()} =`, reads).join('\n'));
  if (!names.marks.isOn) return;
  // TypeScript searches only the files that spell a name as a name.
  const spelt = [...live.values()]
    .flatMap(({ variant }) => messageFields(variant, true))
    .flatMap(({ key, path }) => [key ?? 0, ...path.map(({ text }) => text)].map((field) => `{ ${field}: 0 }`));
  probes.push(...read(false), ...(generics.length > 0 ? read(true) : []), ...spelt);
}

/**
 * The placeholders of a message that name a field. `isUnchecked` asks for those that lead into a named type, which only
 * `tsc` can check, and otherwise for the rest.
 */
function messageFields({ payload, message = [] }: Variant, isUnchecked: boolean): Placeholder[] {
  const isNamed = payload.kind === 'single' && namesIn(payload.type).length > 0;
  return message.flatMap((part) => {
    if (typeof part === 'string') return [];
    return (part.path.length > 0 ? isUnchecked : typeof part.key === 'string' && isUnchecked === isNamed) ? part : [];
  });
}
