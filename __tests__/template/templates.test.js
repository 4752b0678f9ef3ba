// Bad input, untidy input and random input.
const fc = nativeRequire('fast-check');
const { compile, enumOf, failure, load, run, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');

const HEAD = `${IMPORT}\nclass K {} const P = partialEnum\`A, B\`;\nconst E = partialEnum\``;
const errorsOf = (template) => failure(`${HEAD}${template}\`;`);

// `»` marks where the error must point.
test.each([
  ['A, B, »A', 'Duplicate variant `A`', 'first declared at /virtual/input.js:3:23'],
  ['A(!), »A', 'Duplicate variant `A`', 'Rename'],
  ['A»(string\nB', 'This `(` is never closed', 'Add the matching `)`'],
  ['A(Array»<string), B', 'This `<` is never closed', 'Add the matching `>`'],
  ['enum E {\n A »{ x: number,\n B\n}', 'This `{` is never closed', 'Add the matching `}`'],
  ['enum E »{ A, B', 'This `{` is never closed', 'Add the matching `}`'],
  ['enum E { A } »B', 'nothing may follow', 'Move this inside'],
  ['A»), B', 'found `)`', 'Remove it'],
  ['A »B', 'Expected `,` or a line break', 'Separate variants'],
  ['export »enum E { A }', 'Expected `,` or a line break', 'Remove `export`'],
  ['P »without A', 'Expected `,` or a line break', '`${P} without Name`'],
  ['A,», B', 'Expected the name of a variant', 'Write a variant as'],
  ['A »= 1', 'found `=`', 'has no number'],
  ['A»: string', 'found `:`', '`A(Type)`'],
  ['»1st', 'Expected the name of a variant', 'Write a variant as'],
  ['A(1 »+ 2)', 'not a TypeScript type', 'Write a type'],
  ['A(string »number)', 'not a TypeScript type', 'Write a type'],
  ['A((a »= 1) => void)', 'starts an expression', 'Write a type'],
  ['A(»), B', 'no type in them', '`A(!)`'],
  ['A(»())', 'no type in them', '`A(void)`'],
  ['A(»!, number)', '`!` must be the whole payload', '`never`'],
  ['A(number, »string?)', 'a fixed number of values', 'Use a struct'],
  ['A { x: 1, »x: 2 }', 'declared twice', 'Rename'],
  ['A { »x }', 'has no type', '`x: Type`'],
  ["A(»'text)", 'This string is never closed', "End it with '"],
  ['A »/* B', 'This comment is never closed', '`*/`'],
  ['A»，B', 'U+FF0C', 'Did you mean `,`?'],
  ['#[error(»“a”)] A', 'U+201C', 'Did you mean `"`?'],
  ['A,»\\nB', 'Unexpected character', 'Remove the backslash'],
  ['»tags', "clashes with the factory's own member", 'Did you mean `Tags`?'],
  ['A, »is(string)', "clashes with the factory's own member", 'Did you mean `Is`?'],
  ['A(${K}), »from', "clashes with the factory's own member", 'Did you mean `From`?'],
  ['#[derive(Debug)] »debug', "clashes with the factory's own member", 'Did you mean `Debug`?'],
  ['»_', 'cannot have this name', 'Rename'],
  ['»__proto__', 'cannot have this name', 'Rename'],
  ['#[»eror("a")] A', 'Unknown attribute `eror`', 'Did you mean `error`?'],
  ['#[derive(Clone, »Debgu)] A', 'Unknown derive `Debgu`', 'Did you mean `Debug`?'],
  ['#[derive(»constructor)] A', 'Unknown derive', 'Use one of'],
  ['A, #[»derive(Debug)] B', 'belongs to the whole enum', 'Move it to the start'],
  ['#[»default] enum E { A }', 'cannot stand here', 'Move it onto a variant'],
  ['#[derive(Default)] #[»default] A(!), B', 'is disabled, so it cannot be the default', 'live unit variant'],
  ['#[derive(Default)] #[»default] A(string)', 'has a payload', 'unit variant'],
  ['#[derive(Default)] #[default] A, #[default] »B', 'only one default', 'Remove one'],
  ['#[»derive(Default)] A', 'which variant is the default', 'Put `#[default]`'],
  ['#[default] »A', 'needs the `Default` derive', 'Add `#[derive(Default)]`'],
  ['#[error("at »{ofset}")] A { offset: number }', '`A` has no field `ofset`', 'Did you mean `offset`?'],
  ['#[error("»{2}")] A(number, number)', '`A` has no position `2`', 'Use one of `0`, `1`'],
  ['#[error("»{0}")] A', '`A` has no position `0`', 'Remove it'],
  ['#[error("»{size}")] A(number)', '`A` has no field `size`', '`0`'],
  ['#[error("»{}")] A(number)', 'is not a placeholder', '`{0}`'],
  ['#[error("a »{ b")] A', 'has no partner', '`{{`'],
  ['#[error(»"a ${K}")] A', 'cannot stand inside a string', '`{0}`'],
  ['A, »${K}', 'has no meaning here', '`Read(${ReadError})`'],
  ['A(»${1 + 1})', 'has no meaning here', '`Read(${ReadError})`'],
  ['A(Foo»${K})', 'has no meaning here', '`Read(${ReadError})`'],
  ['»${K}', 'alone is not a variant', '`Name(${K})`'],
  ['...»${K}', '`K` is not an enum', '`Name(${K})`'],
  ['${P} »withuot A', 'Expected `only` or `without`', 'Did you mean `without`?'],
  ['${P} only A, »A', 'listed twice', 'Remove one'],
  ['...${P} »without A, C', 'cannot stand in a merge', 'an enum of its own'],
  ['${P}<_, _>, »C', 'Expected the end of the template', '`...${P}`'],
  ["»import { X } from 'x'; A", 'only types', 'import type'],
  ["A\n»import type { X } from 'x'", 'Imports must open the template', 'Move this line'],
  ['enum E<T»: Debug> { A }', 'not TypeScript type parameters', '`<T, U extends'],
  ['enum E<T, »T> { A }', 'declared twice', 'Rename'],
])('%j', (marked, cause, fix) => {
  const before = `${HEAD}${marked.split('»')[0]}`.split('\n');
  const message = errorsOf(marked.replace('»', ''));
  expect(message).toContain(
    `1 error from partial-enum\n\n/virtual/input.js:${before.length}:${before.at(-1).length + 1}: error: `,
  );
  expect(message).toContain(cause);
  expect(message.slice(message.indexOf('fix:'))).toContain(fix);
});

test('an error has a code frame, and none of the decoration that other errors get', () => {
  expect(
    failure("import { partialEnum } from 'partial-enum/macro';\nconst E = partialEnum`\n  Read,\n  Read,\n`;"),
  ).toBe(
    [
      '/virtual/input.js: 1 error from partial-enum',
      '',
      '/virtual/input.js:4:3: error: Duplicate variant `Read`.',
      '  3 |   Read,',
      '> 4 |   Read,',
      '    |   ^^^^',
      '  5 | `;',
      '  fix: Rename or remove one.',
      '  first declared at /virtual/input.js:3:3',
      '',
    ].join('\n'),
  );
});

test("all of a file's mistakes come at once, one error each", () => {
  const message = failure(`${IMPORT}
const E = partialEnum\`
  #[nope] A(1 +),
  B(string
  C, C,
  tags
\`;
const F = partialEnum\`X Y\`;
orReturn(1);`);
  expect(message.match(/:\d+:\d+(?=: error)/g)).toEqual([':3:5', ':3:15', ':4:4', ':5:6', ':6:3', ':8:25', ':9:1']);
});

test.each([
  [{ stub: false }, 'Unknown partialEnum option `stub`', 'Did you mean `stubs`?'],
  [{ stubs: true }, 'cannot be true', "Use 'ts', 'd.ts' or false"],
])('the options %j are refused at the import', (options, cause, fix) => {
  for (const entry of ['macro', 'plugin']) {
    const message = failure(`\n${IMPORT}`, { options, entry });
    for (const part of ['input.js:2:1: error', cause, fix]) expect(message).toContain(part);
  }
});

describe('files as people save them', () => {
  const CLEAN = `import { partialEnum } from 'partial-enum/macro';
export const E: E.Factory = partialEnum\`
  /// One line.
  /**
   * Two lines.
   */
  #[error("at {x}")]
  Move {
    x: number
    y: Map<string, number>
  }
  Range(number, number)
  Idle
\`;
`;
  const inTemplate = (change) => (text) =>
    text.replace(/`[^]*`/, (body) => body.replace(/"[^"]*"|[^"]+/g, (part) => (part[0] === '"' ? part : change(part))));
  const build = (text) => {
    const project = new Project({ 'e.ts': text });
    return [project.transform('e.ts').code, project.read('e.enum.gen.ts'), project.cli('check').status];
  };
  const clean = build(CLEAN);

  test.each([
    ['a BOM', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['tabs', (text) => text.replaceAll('  ', '\t')],
    ['non-breaking spaces', inTemplate((text) => text.replaceAll(' ', '\u00A0'))],
    ['trailing spaces', (text) => text.replaceAll('\n', '  \n')],
    [
      'trailing commas',
      (text) => text.replace(/(number>?|Idle|^ {2}\}|number\))$/gm, '$1,').replace('number),', 'number,),'),
    ],
  ])('%s change neither the code, the stub nor where errors point', (_, save) => {
    expect(build(save(CLEAN))).toEqual(clean);
    const broken = save(CLEAN.replace('Idle', 'Idle, Range'));
    const [, line, column] = /input\.ts:(\d+):(\d+)/.exec(failure(broken, { filename: '/virtual/input.ts' }));
    expect(broken.split('\n')[line - 1].slice(column - 1)).toMatch(/^Range\s*$/);
    expect(line).toBe('13');
  });

  test('a BOM is not a column', () => {
    const code = `${IMPORT} partialEnum\`A A\``;
    expect(failure(`\uFEFF${code}`).match(/:1:\d+/)[0]).toBe(failure(code).match(/:1:\d+/)[0]);
  });
});

describe('limits', () => {
  const nest = (depth) => `A(${'Array<'.repeat(depth)}1${'>'.repeat(depth)})`;
  const variants = (count) => Array.from({ length: count }, (_, index) => `V${index}`).join();

  test('the largest template works', () => {
    expect(enumOf(nest(63)).tags).toEqual(['A']);
    expect(enumOf(variants(10_000)).tags).toHaveLength(10_000);
  });

  test.each([
    ['nesting', nest(64), 'more than 64 deep'],
    ['open brackets', `A${'('.repeat(200_000)}`, 'more than 64 deep'],
    ['variants', variants(10_001), 'more than 10,000 variants'],
    ['characters', ' '.repeat(2_000_001), 'longer than 2,000,000 characters'],
    ['a payload', `A(${'1|'.repeat(6000)}1)`, 'longer than 10,000 tokens'],
    ['a type that nests without brackets', `A(${'keyof '.repeat(9000)}T)`, 'nests too deeply'],
    [
      'a key that Babel would backtrack on',
      `A { [${'<T>('.repeat(30)}x${')'.repeat(30)}]: 1 }`,
      'starts an expression',
    ],
    ['mistakes', 'A(\n'.repeat(20_000), 'more than 64 deep'],
  ])('too much of it is refused, briefly: %s', (_, template, text) => {
    const message = errorsOf(template);
    expect(message).toContain(text);
    expect(message.length).toBeLessThan(100_000);
  });
});

test('any template gives a working enum with a stub that parses, or a located diagnostic', () => {
  const { parse } = load('@babel/parser');
  const project = new Project();
  const payload = fc.constantFrom(
    '',
    '(string)',
    '(A, T[])',
    '(${K})',
    '(!)',
    ' { x: 1; y?: "}" }',
    '(() => void)',
    '(\\`a\\${T}\\`)',
  );
  const prefix = fc.constantFrom('', '', '/// doc */\n', '#[error("a {{")] ', '/* c */');
  const name = fc.constantFrom('A', 'B', 'Größe', 'default', 'Tag', 'K', 'E', 'T', 'enum', 'string', 'Error');
  const variants = fc.uniqueArray(fc.tuple(prefix, name, payload), { selector: (parts) => parts[1], maxLength: 4 });
  const wrapper = fc.constantFrom(
    '§',
    'enum X<T> { § }',
    '#[derive(Ord, Debug)] §',
    '...${P}, §',
    '${P} only A',
    '${P}<!, _>',
  );
  const noise = fc.oneof(
    fc.constantFrom(
      ...'(){}[]<>,;:!#"\'/*\n=|&?.'.split(''),
      '${K}',
      '${1}',
      '...',
      '\\`',
      '\\\\',
      'import type ',
      ' from ',
      'enum ',
      'pub ',
      '//',
      '/**',
      ' only ',
    ),
    fc.string({ unit: 'binary', maxLength: 2 }).map((text) => text.replace(/[`\\$]/g, '')),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), noise), { maxLength: 3 });
  const seen = { working: 0, refused: 0 };

  const property = fc.property(wrapper, variants, edits, (shape, list, changes) => {
    // `${...}` and escapes stay whole, so that the file around the template is always valid JavaScript.
    const units =
      shape.replace('§', () => list.map((parts) => parts.join('')).join(',\n')).match(/\\.|\$\{\w\}|[^]/g) ?? [];
    for (const [at, removed, text] of changes) units.splice(at % (units.length + 1), removed, text);
    const code = `${IMPORT}\nexport class K {} const P = partialEnum\`A, Z\`;\nexport const E = partialEnum\`${units.join('')}\`;`;
    project.write({ 'e.ts': code });
    let E;
    try {
      ({ E } = run(code, { filename: project.path('e.ts'), options: {} }));
    } catch (error) {
      seen.refused++;
      expect(error.message).toMatch(/from partial-enum\n\n.*e\.ts:\d+:\d+: error: /);
      expect(error.message).not.toMatch(/our bug/);
      return;
    }
    seen.working++;
    for (const tag of E.tags) expect(E.is(typeof E[tag] === 'function' ? E[tag](1) : E[tag], tag)).toBe(true);
    const { body } = parse(project.read('e.enum.gen.ts'), { sourceType: 'module', plugins: ['typescript'] }).program;
    expect(body.at(-1).body.body).toHaveLength(4);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.TEMPLATE_RUNS ?? 1000) });
  expect(Math.min(seen.working, seen.refused)).toBeGreaterThan(200);
});

test('nothing in a template is run', () => {
  expect(compile(`${IMPORT} partialEnum\`A('" + process.exit() + "'), B // \${process.exit()}\n\``)).not.toContain(
    'process',
  );
});
