/** The members that `Deserialize`, `JsonSchema` and `Serialize` add to a factory's type. */
import type { Format } from '../helpers/types.js';
import { holeOf, ownVariants, partOf } from '../model.js';
import type { EnumDeclaration } from '../source/module.js';
import { valueType } from '../stubs/holes.js';
import { documented, type StubWriter } from '../stubs/writer.js';
import { quote } from '../syntax/quoting.js';

export const SERIALIZE_DOC = 'The value in its wire format, ready for `JSON.stringify`.';

/** What `JsonSchema` adds to `~standard`. */
export function jsonSchemaType(writer: StubWriter): string {
  const converter = writer.helper('Converter');
  return `{ readonly jsonSchema: { readonly input: ${converter}; readonly output: ${converter} } }`;
}

/** It exists only in the types, for the stubs of enums that hold this one or are made from it. */
export function wireMember(format: string, input: string, output: string): string {
  return `readonly '~wire'?: { format: ${format}; input: ${input}; output: ${output} };`;
}

/** `payloadOf` spells the payload of one of the template's own variants. `more` is a type that `~standard` also has. */
export function parseMembers(
  writer: StubWriter,
  declaration: EnumDeclaration,
  [key, content]: Format,
  [input, output]: [string, string],
  payloadOf: (tag: string) => string,
  more: string | undefined,
): string[] {
  const result = `{ tag: 'Ok'; value: ${output} } | { tag: 'Err'; value: ${writer.helper('Issue')}[] }`;
  const lines = [
    ...documented(
      'Checks data from outside: its tag, and its payload. It never throws.',
      `readonly parse: (value: unknown) => ${result};`,
    ),
    `readonly '~standard': ${writer.helper('Standard')}<${input}, ${output}>${more ? ` & ${more}` : ''};`,
  ];
  // `partialEnum` takes the types of the template's `${}` for its parameters. That is how `tsc` proves each schema.
  const { template } = declaration;
  const demands = new Map<number, string>();
  for (const { schema, name, payload } of ownVariants(template)) {
    const whole = holeOf(template, partOf(payload, undefined));
    if (schema) demands.set(schema.index, `${writer.helper('Schema')}<${payloadOf(name)}>`);
    else if (whole && content === undefined && (writer.project.kindHeld(declaration, whole) ?? 'schema') === 'schema')
      demands.set(whole.index, `${writer.helper('Flattens')}<${valueType(writer, declaration, whole)}, ${quote(key)}>`);
  }
  const holes = template.holes.map(({ index }) => demands.get(index) ?? 'object');
  return demands.size > 0 ? [...lines, `readonly '~holes'?: [${holes.join(', ')}];`] : lines;
}
