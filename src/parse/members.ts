/** The members that `#[derive(Deserialize)]` adds to a factory's type. */
import { ownVariants, type Template } from '../model.js';
import { documented, type StubWriter } from '../stubs/writer.js';

/** `payloadOf` spells the payload of one of the template's own variants. */
export function parseMembers(
  writer: StubWriter,
  template: Template,
  [input, output]: [string, string],
  payloadOf: (tag: string) => string,
): string[] {
  const result = `{ tag: 'Ok'; value: ${output} } | { tag: 'Err'; value: ${writer.helper('Issue')}[] }`;
  const lines = [
    ...documented(
      'Checks data from outside: its tag, and its payload. It never throws.',
      `readonly parse: (value: unknown) => ${result};`,
    ),
    `readonly '~standard': ${writer.helper('Standard')}<${input}, ${output}>;`,
  ];
  // `partialEnum` takes the types of the template's `${}` for its parameters. That is how `tsc` proves each schema.
  const checked = new Map(ownVariants(template).flatMap(({ schema, name }) => (schema ? [[schema.index, name]] : [])));
  const holes = template.holes.map(({ index }) =>
    checked.has(index) ? `${writer.helper('Schema')}<${payloadOf(checked.get(index)!)}>` : 'object',
  );
  return checked.size > 0 ? [...lines, `readonly '~holes'?: [${holes.join(', ')}];`] : lines;
}
