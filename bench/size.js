// What a three-variant enum with one match adds to a bundle, minified and gzipped.
const { gzipSync } = require('node:zlib');
const { buildSync } = require('esbuild');
const { PARSERS } = require('./runtime/parsers');
const { table, target } = require('./support/report');
const { expand, root } = require('./support/tools');

const ARMS = `{ Connect: () => 'later', Read: () => 'retry', Decode: ({ offset }) => 'bad byte ' + offset }`;
const TEMPLATE = 'Connect(ConnectError), Read(ReadError), Decode(DecodeError)';

const ours = (head, template, arms = ARMS) =>
  expand(`import { match, partialEnum } from 'partial-enum/macro'; ${head}
    export const AppError = partialEnum\`${template}\`;
    export const advice = (error) => match(error, ${arms});`);

const FACTORY = `export const AppError = {
  Connect: (value) => ({ tag: 'Connect', value }),
  Read: (value) => ({ tag: 'Read', value }),
  Decode: (value) => ({ tag: 'Decode', value }),
};`;
const SWITCH = `export function advice(error) {
  switch (error.tag) {
    case 'Connect': return 'later';
    case 'Read': return 'retry';
    case 'Decode': return 'bad byte ' + error.value.offset;
  }
}`;

module.exports = function size() {
  const programs = {
    'by hand': FACTORY + SWITCH,
    'partial-enum': ours('', TEMPLATE),
    'partial-enum, with an or-pattern': ours(
      '',
      TEMPLATE,
      `{ 'Connect | Read': () => 'retry', Decode: ({ offset }) => 'bad byte ' + offset }`,
    ),
    'partial-enum, with nested patterns': ours(
      '',
      TEMPLATE,
      `{ Ok: () => 'fine', 'Err(Connect | Read)': () => 'retry', 'Err(Decode)': ({ offset }) => 'bad byte ' + offset }`,
    ),
    'partial-enum, with two classes and from': ours(
      'export class ConnectError extends Error {} export class ReadError extends Error {}',
      'Connect(${ConnectError}), Read(${ReadError}), Decode(DecodeError)',
    ),
    'ts-pattern': `import { match } from 'ts-pattern'; ${FACTORY}
      export const advice = (error) => match(error)
        .with({ tag: 'Connect' }, () => 'later')
        .with({ tag: 'Read' }, () => 'retry')
        .with({ tag: 'Decode' }, ({ value }) => 'bad byte ' + value.offset)
        .exhaustive();`,
    'by hand, with ok and err of neverthrow': `export { ok, err } from 'neverthrow'; ${FACTORY + SWITCH}`,
  };
  const sizes = measure('Bundle size: three variants and one match', programs);
  for (const [name, , gzipped] of sizes.slice(1, 4)) target(`bytes of ${name}`, gzipped, { atMost: 400 });

  const [, [, , parse], ...peers] = measure('Bundle size: a parser of four variants', {
    ...PARSERS,
    'partial-enum': expand(PARSERS['partial-enum']),
  });
  for (const [name, , gzipped] of peers)
    target(`bytes of parse, less those of ${name}`, parse - gzipped, { atMost: -1 });
};

function measure(title, programs) {
  const sizes = Object.entries(programs).map(([name, contents]) => {
    const options = { stdin: { contents, resolveDir: root }, bundle: true, minify: true, format: 'esm', write: false };
    const [{ contents: bytes }] = buildSync(options).outputFiles;
    return [name, bytes.length, gzipSync(bytes, { level: 9 }).length];
  });
  table(title, ['', 'minified', 'gzipped'], sizes);
  return sizes;
}
