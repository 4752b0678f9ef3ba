/** The members that `#[derive(Deserialize)]` adds to a factory's type. */
import { ownVariants, type Template } from '../model.js';
import { documented, type StubWriter } from './writer.js';

export function parseLines(writer: StubWriter, whole: string, input: string): string[] {
  const result = `{ tag: 'Ok'; value: ${whole} } | { tag: 'Err'; value: ${writer.helper('Issue')}[] }`;
  return [
    ...documented(
      'Checks data from outside: its tag, and its payload. It never throws.',
      `readonly parse: (value: unknown) => ${result};`,
    ),
    `readonly '~standard': ${writer.helper('Standard')}<${input}, ${whole}>;`,
  ];
}

/** The types of the template's `${}`, which `partialEnum` takes for its parameters. That is how `tsc` proves each schema. */
export function holeLines(writer: StubWriter, template: Template, payloadOf: (tag: string) => string): string[] {
  const checked = new Map(ownVariants(template).flatMap(({ schema, name }) => (schema ? [[schema.index, name]] : [])));
  const types = template.holes.map(({ index }) =>
    checked.has(index) ? `${writer.helper('Schema')}<${payloadOf(checked.get(index)!)}>` : 'object',
  );
  return checked.size > 0 ? [`readonly '~holes'?: [${types.join(', ')}];`] : [];
}
