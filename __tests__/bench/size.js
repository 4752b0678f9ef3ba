// Bytes in a bundle, minified and gzipped: of whole apps, of one enum with one match, and of a parser.
const assert = require('node:assert');
const { gzipSync } = require('node:zlib');
const { build, buildSync } = require('esbuild');
const { PARSERS } = require('./runtime/parsers');
const RESULTS = require('./runtime/results');
const { app } = require('./support/app');
const { ratio, table, target } = require('./support/report');
const { expand, project, root } = require('./support/tools');

const ARMS = `{ Connect: () => 'later', Read: () => 'retry', Decode: ({ offset }) => 'bad byte ' + offset }`;
const TEMPLATE = 'Connect(ConnectError), Read(ReadError), Decode(DecodeError)';

const source = (head, template, arms = ARMS) =>
  `import { match, partialEnum } from 'partial-enum/macro'; ${head}
    export const AppError = partialEnum\`${template}\`;
    export const advice = (error) => match(error, ${arms});`;
const ours = (...parts) => expand(source(...parts));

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

const sizesOf = (bytes) => [bytes.length, gzipSync(bytes, { level: 9 }).length];

async function bundle(files, helpers) {
  const plugins = helpers ? [require('partial-enum/esbuild')({ stubs: false, helpers })] : [];
  const options = { entryPoints: ['main.js'], bundle: true, minify: true, format: 'esm', write: false, plugins };
  return (await build({ ...options, absWorkingDir: project(files) })).outputFiles[0].contents;
}

/** What a bundle of the app does when a request succeeds, lacks its field, and fails. */
async function behaviourOf(bytes) {
  const { default: files } = await import(`data:text/javascript;base64,${Buffer.from(bytes).toString('base64')}`);
  const [load, explain, Failure] = files.at(-1);
  const replies = [
    async () => new Proxy({}, { get: (_, key) => (key === 'then' ? undefined : 1) }),
    async () => ({}),
    () => Promise.reject(1),
  ];
  const outcomes = await Promise.all(replies.map((get) => load(get).catch(() => 'threw')));
  return [outcomes, [Failure.Network(1), Failure.Invalid('x'), Failure.Missing].map(explain)];
}

async function wholeApps() {
  const WAYS = [['by hand'], ['neverthrow and ts-pattern'], ['partial-enum', 'shared'], ['partial-enum', 'inline']];
  for (const count of [1, 30, 100]) {
    const bundles = await Promise.all(WAYS.map(([way, helpers]) => bundle(app(way, count), helpers)));
    const [expected, ...others] = await Promise.all(bundles.map(behaviourOf));
    for (const other of others) assert.deepStrictEqual(other, expected);
    const sizes = bundles.map(sizesOf);
    const [[minified, gzipped], , [shared], [inlined]] = sizes;
    table(
      `Bundle size: an app of ${count} files`,
      ['', 'minified', 'of by hand', 'gzipped', 'of by hand'],
      sizes.map(([small, smaller], at) => [
        WAYS[at].join(', '),
        small,
        ratio(small / minified),
        smaller,
        ratio(smaller / gzipped),
      ]),
    );
    if (count < 100) continue;
    target('bytes of 100 files with shared helpers, of by hand', shared / minified, { atMost: 1.1 });
    target('bytes of 100 files with inlined helpers, of by hand', inlined / minified, { atMost: 1.6 });
  }
}

module.exports = async function size() {
  await wholeApps();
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

  const [, shared] = sizesOf(await bundle({ 'main.js': source('', TEMPLATE) }, 'shared'));
  console.log(`With shared helpers: ${shared} bytes.`);
  target('bytes of partial-enum, with shared helpers', shared, { atMost: 400 });

  const { 'partial-enum': nested, 'partial-enum, as a chain': chained } = RESULTS['combinators, async'];
  const [[, ofCalls], [, ofChain]] = measure('Bundle size: three combinators', {
    'nested calls': expand(nested),
    'a chain': expand(chained),
  });
  target('bytes of a chain, less those of the nested calls', ofChain - ofCalls, { atMost: 0 });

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
    return [name, ...sizesOf(bytes)];
  });
  table(title, ['', 'minified', 'gzipped'], sizes);
  return sizes;
}
