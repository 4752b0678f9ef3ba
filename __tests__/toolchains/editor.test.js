// The language service plugin, through real servers. An edit is applied, saved and regenerated, and `tsc` then judges it.
const { layOut } = require('../../scripts/pack-extension');
const { Editor, eventually } = require('../support/editor');
const { readPage, blocksOf } = require('../support/manual');
const { Project } = require('../support/project');
const { VOLUMES } = require('../support/volumes');

const FILES = {
  'src/types.ts':
    'export interface Position { line: number }\nexport interface User { id: string }\nexport interface Spare {}\n',
  'src/errors.ts': `import { partialEnum } from 'partial-enum/macro';
import type { Position, Spare } from './types.js';
import type {} from './errors.enum.gen.js';

export class ReadError extends Error {}
export interface Limit { bytes: number }

export const AppError: AppError.Factory = partialEnum\`
  import type { User } from './types.js';
  /// The peer hung up.
  Read(\${ReadError}),
  #[error("at {line}")] Decode(Position),
  #[error("from {first}")] Range { first: number, limit: Limit },
  User(User),
  Timeout,
\`;
`,
  'src/subsets.ts': `import { partialEnum } from 'partial-enum/macro';
import { AppError } from './errors.js';
export const Slow: Slow.Factory = partialEnum\`\${AppError} only Read, Timeout\`;
export const Flagged: Flagged.Factory = partialEnum\`\${AppError}<ReadError, Position, !, !, !>\`;
export const Mode: Mode.Factory = partialEnum\`Read, Write\`; // other
export const Held: Held.Factory = partialEnum\`One(AppError.Only<'Read'>), Two(Slow.Read, import('./types.js').Spare)\`;
`,
  'src/use.ts': `import { Err, Ok, chain, match, matchOn, matchValue, recover, type Only, type Result } from 'partial-enum/macro';
import { AppError, ReadError } from './errors.js';
import { Mode, Slow } from './subsets.js';

export const made = [AppError.Read(new ReadError()), Slow.Read(new ReadError()), AppError['Read']];
export type Members = [AppError.Read, Slow.Read, AppError.Only<'Read' | 'Timeout'>, Slow.Without<'Read'>];
export type Cuts = [Only<AppError, 'Read'>, Extract<AppError, { tag: 'Read' }>, Exclude<AppError.Tag, 'Read'>];
export const literal: AppError = { tag: 'Read', value: new ReadError() };
export const tag: AppError.Tag = 'Read';
export const names: Partial<Record<AppError.Tag, string>> = { Read: '' }, named = names.Read;
export const listed = [AppError.tags.includes('Read'), ['Read'] as const satisfies readonly AppError.Tag[]];
export const range = AppError.Range({ first: 1, limit: { bytes: 2 } });
export const first = (error: AppError.Range) => error.value.first;

export function show(error: AppError, slow: Slow, mode: Mode, result: Result<number, AppError>) {
  const { Read } = AppError; // shorthand
  const arms = { Read: () => 1, Timeout: () => 2 };
  switch (slow.tag) { case 'Read': break; }
  switch (mode.tag) { case 'Read': break; } // other
  return [
    Read, // other
    AppError.is(error, 'Read', 'Timeout') || 'Read' === slow.tag,
    Mode.is(mode, 'Read') && Mode.Read && mode.tag !== 'Read', // other
    match(mode, { Read: () => 'Read', Write: () => 2 }), // other
    match(slow, { Read: () => 1, Timeout: () => 2 }),
    match(slow, arms),
    match(AppError, error, { 'Timeout | Read': () => 1, Decode: ({ line }) => line, _: () => 2 }),
    match(result, { Ok: () => 0, 'Err(Timeout | Read)': () => 1, Err: () => 2 }),
    recover(Promise.resolve(result), { Read() { return Ok(1); } }),
    chain(result).mapOk(String).async().recover({ 'Timeout | Read': () => Ok(1) }).done(),
    matchOn(error, 'tag', { Read: () => 1, _: () => 2 }),
    matchValue(error.tag, { Read: () => 1, _: () => Err(2) }),
  ];
}
`,
};
const [ERRORS, SUBSETS, USE] = ['src/errors.ts', 'src/subsets.ts', 'src/use.ts'];
const STUB = 'src/errors.enum.gen.ts';

/** The manual's table has a row for each of these. */
const FEATURES = {};

FEATURES['Types follow an unsaved template'] = async (editor, project) => {
  expect(await editor.errors(USE)).toEqual([]);
  await eventually(() => expect(project.read(STUB)).toContain('Timeout'));
  editor.type(SUBSETS, 'only Read,', 'only Decode, Read,');
  expect((await editor.errors(USE)).map(({ text }) => text)).toEqual(
    Array(2).fill(expect.stringContaining('MissingArms<"Decode">')),
  );
  editor.type(SUBSETS, 'only Decode,', 'only');

  editor.type(
    USE,
    'export const made',
    "export const New: New.Factory = partialEnum`One(number)`; New.One('');\nexport const made",
  );
  editor.type(USE, '{ Err,', '{ partialEnum, Err,');
  expect(await editor.errors(USE)).toMatchObject([{ code: 2345, word: "''" }]);
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(project.has('src/use.enum.gen.ts')).toBe(false);
  editor.save();
  await eventually(() => expect(project.read('src/use.enum.gen.ts')).toContain('One'));

  editor.type(USE, " = partialEnum`One(number)`; New.One('');", ' = 1;');
  expect(await editor.errors(USE)).toMatchObject([{ word: 'New' }]);
  editor.save();
  await eventually(() => expect(project.has('src/use.enum.gen.ts')).toBe(false));
};

FEATURES['A half-typed template keeps its last types'] = async (editor) => {
  expect(await editor.errors(USE)).toEqual([]);
  const typed = '#[error("x {0}")] Late(Map<string, ${ReadError}[]>),';
  for (let length = 1; length < typed.length; length += 2) {
    editor.set(
      ERRORS,
      FILES[ERRORS].replace('  Timeout,', () => `  Timeout, ${typed.slice(0, length)}`),
    );
    if (!/^Late?$|^La?$/.test(typed.slice(18, length))) expect(await editor.errors(USE)).toEqual([]);
    await editor.ask('completionInfo', ERRORS, `Timeout, ${typed.slice(0, length)}‸`);
  }
  editor.set(ERRORS, FILES[ERRORS]);
  await editor.errors(USE);
  editor.type(ERRORS, '/// The peer', 'Open(\n/// The peer');
  expect(await editor.errors(ERRORS)).toMatchObject([{ source: 'partial-enum', word: '(' }]);
  const [found] = await editor.ask('definition', USE, 'AppError.Ra‸nge(');
  expect(editor.describe(found)).toBe('src/errors.ts:14 Range');
};

FEATURES['Our findings, with quick fixes'] = async (editor, project, passes) => {
  const mend = async (name, description, expected) => {
    const errors = await editor.errors(name);
    expect(errors).toMatchObject(expected);
    expect(await editor.server.ask('getSupportedCodeFixes')).toContain(String(errors[0].code));
    editor.apply((await editor.fixes(name, errors[0])).find((fix) => fix.description.includes(description)).changes);
    expect(await editor.errors(name)).toEqual([]);
  };
  editor.type(SUBSETS, 'Mode: Mode.Factory', 'Mode');
  await mend(SUBSETS, 'Mode.Factory', [{ source: 'partial-enum', category: 'warning', word: 'Mode' }]);
  editor.type(SUBSETS, 'only Read', 'only Raed');
  await mend(SUBSETS, 'Did you mean `Read`', [{ source: 'partial-enum', category: 'error', word: 'Raed' }]);
  editor.type(ERRORS, 'export interface Limit', 'interface Limit');
  await mend(ERRORS, 'Export `Limit`', [{ word: 'Limit' }]);

  // `tsc` reports these too, so ours are not repeated.
  editor.set(USE, `${FILES[USE]}export const f = (slow: Slow) => match(slow, { Read: () => 1 });\n`);
  await mend(USE, 'missing arms', [{ code: 2345 }]);
  editor.set(USE, `${editor.text(USE)}export const g = () => match([Slow.Timeout as Slow][0]!, {});\n`);
  await mend(USE, 'missing arms', [{ code: 2345 }]);
  editor.set(USE, `${editor.text(USE)}export const h = (slow: Slow) => match(slow, { Raed: () => 1, _: () => 2 });\n`);
  await mend(USE, 'Did you mean `Read`', [{ code: 2322 }]);
  await passes();
};

FEATURES["A stub's type error, shown in the template"] = async (editor) => {
  editor.type(ERRORS, 'limit: Limit', 'limit: Array<Limit, 1>, more: Lmit');
  expect((await editor.errors(ERRORS)).map(({ code, word }) => [code, word])).toEqual([
    [2314, 'Array'],
    [2552, 'Lmit'],
  ]);
};

FEATURES['Go to definition lands in the template'] = async (editor) => {
  const places = [
    'AppError.Re‸ad(',
    'Slow.Re‸ad(',
    'Slow.Re‸ad,',
    "Only<'Re‸ad",
    "case 'Re‸ad",
    "| Re‸ad)'",
    'slow, { Re‸ad',
  ];
  for (const place of places)
    expect((await editor.ask('definition', USE, place)).map((found) => editor.describe(found))).toEqual([
      'src/errors.ts:11 Read',
    ]);
  for (const [place, expected] of [
    ['error: App‸Error,', 'src/errors.ts:8 AppError'],
    ['AppError.On‸ly', 'src/errors.ts:8 AppError'],
    ['value.fir‸st', 'src/errors.ts:13 first'],
    ['Mode.Re‸ad', 'src/subsets.ts:5 Read'],
  ]) {
    const { definitions } = await editor.ask('definitionAndBoundSpan', USE, place);
    expect(definitions.map((found) => editor.describe(found))).toEqual([expected]);
  }
};

FEATURES['References and rename of a variant'] = async (editor, project, passes) => {
  const { refs } = await editor.ask('references', ERRORS, 'Re‸ad(${');
  const expected = Object.entries(FILES).flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, index) =>
        line.endsWith('// other') ? [] : (line.match(/\bRead\b/g) ?? []).map(() => `${name}:${index + 1} Read`),
      ),
  );
  expect(refs.map((found) => editor.describe(found)).sort()).toEqual(expected.sort());

  await editor.rename(USE, "| Re‸ad)'", 'Lost');
  await editor.rename(SUBSETS, 'only Lo‸st', 'Gone');
  for (const name of [ERRORS, SUBSETS, USE]) {
    const renamed = (line) =>
      line.endsWith('// other')
        ? line
        : line.replace(/\bRead\b/g, line.endsWith('// shorthand') ? 'Gone: Read' : 'Gone');
    expect(editor.text(name)).toBe(FILES[name].split('\n').map(renamed).join('\n'));
  }
  await passes();
};

FEATURES["Rename of a payload's type or field, or of an enum"] = async (editor, project, passes) => {
  await editor.rename('src/types.ts', 'Posi‸tion', 'Spot');
  await editor.rename('src/types.ts', 'Us‸er', 'Person');
  await editor.rename('src/types.ts', 'li‸ne', 'row');
  await editor.rename(ERRORS, 'limit: Li‸mit', 'Bound');
  await editor.rename(ERRORS, 'class Read‸Error', 'Hangup');
  await editor.rename(USE, 'value.fir‸st', 'start');
  await editor.rename(ERRORS, 'li‸mit:', 'bound');
  await editor.rename(ERRORS, 'const App‸Error', 'Failure');
  expect(editor.text(ERRORS)).toContain(`Failure: Failure.Factory = partialEnum\`
  import type { Person } from './types.js';
  /// The peer hung up.
  Read(\${Hangup}),
  #[error("at {row}")] Decode(Spot),
  #[error("from {start}")] Range { start: number, bound: Bound },
  User(Person),`);
  expect(editor.text(SUBSETS)).toContain('${Failure}<Hangup, Spot, !');
  expect(editor.text(USE)).toContain('{ start: 1, bound: {');
  await passes();

  for (const place of ['Failure.T‸ag', 'Failure.i‸s(', 'slow.t‸ag'])
    await expect(editor.rename(USE, place, 'other')).rejects.toThrow('cannot be renamed');
  await expect(editor.rename(ERRORS, 'The pe‸er', 'other')).rejects.toThrow('cannot be renamed');

  // One line, no `${}` and no export, and the same text twice.
  const own = (type, name) => `import { partialEnum } from 'partial-enum/macro';
export interface ${type} { n: 1 }
const ${name}: ${name}.Factory = partialEnum\`A(${type}), B(${name}[])\`;
export const isA = (value: ${name}) => ${name}.is(value, 'A');`;
  project.write({ 'src/a.ts': own('Info', 'Own'), 'src/b.ts': own('Info', 'Own') });
  await eventually(async () =>
    expect((await editor.ask('projectInfo', 'src/a.ts')).configFileName).toMatch(/tsconfig/),
  );
  await editor.rename('src/a.ts', 'A(In‸fo', 'Fact');
  await editor.rename('src/a.ts', 'value: O‸wn', 'Mine');
  expect([editor.text('src/a.ts'), editor.text('src/b.ts')]).toEqual([own('Fact', 'Mine'), own('Info', 'Own')]);

  await editor.rename(ERRORS, 'Decode(Sp‸ot', 'Where');
  expect(editor.text(ERRORS)).toMatch(/\{ Spot as Where, Spare \}[^]*Decode\(Where\)/);
  expect(editor.text('src/types.ts')).toContain('interface Spot');
  await passes();
};

const WIRE = {
  'src/money.ts': `export declare const Money: { '~standard': { validate(value: unknown): { value: Cents }; types?: { input: Cents; output: Cents } } };
export interface Cents { cents: number }
`,
  'src/hook.ts': `import { partialEnum } from 'partial-enum/macro';
import { Money } from './money.js';
export const Hook: Hook.Factory = partialEnum\`
  #[derive(Serialize, Deserialize)] #[serde(tag = "type", rename_all = "snake_case")]
  #[error("{total.cents} paid")] PaidUp { total: \${Money} },
  #[serde(rename = "gone")] Lost,
\`;
export const sent: { type: 'paid_up' } = Hook.serialize(Hook.PaidUp({ total: { cents: 1 } }));
`,
};
const HOOK = 'src/hook.ts';
async function withWire(editor, project) {
  project.write(WIRE);
  await eventually(async () => expect((await editor.ask('projectInfo', HOOK)).configFileName).toMatch(/tsconfig/));
  expect(await editor.errors(HOOK)).toEqual([]);
}

FEATURES['A renamed variant keeps its name on the wire'] = async (editor, project, passes) => {
  await withWire(editor, project);
  await editor.rename(HOOK, 'Hook.Paid‸Up(', 'Settled');
  await editor.rename(HOOK, 'Sett‸led {', 'Done');
  await editor.rename(HOOK, 'Lo‸st,', 'Missing');
  expect(editor.text(HOOK)).toContain(`paid")] #[serde(rename = "paid_up")] Done { total: \${Money} },
  #[serde(rename = "gone")] Missing,`);
  await passes();
};

FEATURES['Hover, definition and rename of a schema in `${}`'] = async (editor, project, passes) => {
  await withWire(editor, project);
  const hover = async (place) => (await editor.ask('quickinfo', HOOK, place)).displayString;
  expect([await hover('${Mo‸ney}'), await hover('{ to‸tal: $')]).toEqual([
    expect.stringContaining('const Money'),
    '(property) total: Cents',
  ]);
  for (const [place, expected] of [
    ['${Mo‸ney}', 'src/money.ts:1 Money'],
    ['{total.ce‸nts}', 'src/money.ts:2 cents'],
  ])
    expect((await editor.ask('definition', HOOK, place)).map((found) => editor.describe(found))).toEqual([expected]);
  await editor.rename('src/money.ts', 'const Mo‸ney', 'Amount');
  await editor.rename(HOOK, '${Amo‸unt}', 'Price');
  await editor.rename('src/money.ts', 'ce‸nts:', 'pence');
  expect(editor.text(HOOK)).toMatch(
    /\{ Amount as Price \}[^]*"\{total\.pence\} paid"\)\] PaidUp \{ total: \$\{Price\} \}/,
  );
  await passes();
};

FEATURES['Organize Imports keeps what a template uses'] = async (editor, project, passes) => {
  expect((await editor.errors(ERRORS, 'suggestion')).map(({ word }) => word)).toEqual([]);
  editor.apply(
    await editor.server.ask('organizeImports', { scope: { type: 'file', args: { file: editor.open(ERRORS) } } }),
  );
  expect(editor.text(ERRORS)).toContain("import type { Position } from './types.js';");
  expect(editor.text(ERRORS)).toContain("from './errors.enum.gen.js';");
  await passes();
};

FEATURES['Moving a file updates imports, and its stub follows'] = async (editor, project, passes) => {
  let [errors, types] = [ERRORS, 'src/types.ts'];
  for (const when of ['before', 'after']) {
    await editor.errors(USE);
    await eventually(() => expect(project.has(errors.replace('.ts', '.enum.gen.ts'))).toBe(true));
    await editor.move(errors, (errors = `src/${when}/failures.ts`), when);
    await editor.errors(USE);
    await eventually(() =>
      expect(project.files().filter((name) => name.includes('.gen.'))).toEqual([
        `src/${when}/failures.enum.gen.ts`,
        'src/subsets.enum.gen.ts',
      ]),
    );
    await passes();
    await editor.move(types, (types = `src/model/${when}.ts`), when);
    expect(project.read(errors)).toContain(`import type { User } from '../model/${when}.js';`);
    await passes();
  }
  await editor.move('src/after', 'src/deep/er', 'before');
  await passes();
};

FEATURES['Hover, completion and definition inside a template'] = async (editor) => {
  const hover = async (name, place) => (await editor.ask('quickinfo', name, place))?.displayString;
  expect(await editor.ask('quickinfo', ERRORS, 'Re‸ad(${')).toMatchObject({
    displayString: '(property) Read: (value: ReadError) => AppError.Read',
    documentation: 'The peer hung up.',
    start: { line: 11, offset: 3 },
  });
  expect(await hover(SUBSETS, 'only Re‸ad')).toContain('=> AppError.Read');
  expect(await hover(ERRORS, 'Decode(Posi‸tion')).toContain('interface Position');
  expect(await hover(ERRORS, '{ fir‸st:')).toBe('(property) first: number');
  for (const [name, place, expected] of [
    [ERRORS, 'Decode(Posi‸tion', 'src/types.ts:1 Position'],
    [ERRORS, 'User(Us‸er', 'src/types.ts:2 User'],
    [ERRORS, '{li‸ne}', 'src/types.ts:1 line'],
    [SUBSETS, 'only Re‸ad', 'src/errors.ts:11 Read'],
  ])
    expect((await editor.ask('definition', name, place)).map((found) => editor.describe(found))).toEqual([expected]);

  const offered = async (name, from, to) => {
    editor.set(
      name,
      FILES[name].replace(from, () => to.replace('‸', '')),
    );
    return ((await editor.ask('completionInfo', name, to))?.entries ?? []).map((entry) => entry.name);
  };
  expect(await offered(ERRORS, 'Timeout,', 'Timeout(‸),')).toEqual(
    expect.arrayContaining(['Limit', 'Position', 'string', 'Date']),
  );
  expect(await offered(ERRORS, 'Timeout,', 'Timeout { at: Da‸ },')).toContain('Date');
  expect(await offered(ERRORS, 'Timeout,', 'Timeout(Intl.‸),')).toContain('Collator');
  expect(await offered(ERRORS, '/// The', '#[derive(Debug, ‸)]\n/// The')).toContain('Clone');
  expect(await offered(ERRORS, '/// The', '#[serde(tag = "t", ‸)]\n/// The')).toContain('rename_all');
  expect(await offered(ERRORS, '/// The', '#[serde(rename_all = "‸")]\n/// The')).toContain('snake_case');
  for (const silent of ['Timeout, La‸', 'Timeout { a‸ },', '/// Some (‸\nTimeout,', '#[error("(‸")] Timeout,'])
    expect(await offered(ERRORS, 'Timeout,', silent)).toEqual([]);
  expect((await offered(SUBSETS, 'Read, Timeout`', 'Read, ‸`')).sort()).toEqual([
    'Decode',
    'Range',
    'Read',
    'Timeout',
    'User',
  ]);
};

FEATURES['Completion inside a pattern'] = async (editor) => {
  const offered = async (key) => {
    editor.set(USE, FILES[USE].replace("'Err(Timeout | Read)': () => 1,", key.replace('‸', '')));
    const { entries } = await editor.ask('completionInfo', USE, key);
    return entries.map(({ name, replacementSpan }) => `${editor.slice(USE, replacementSpan)}>${name}`).sort();
  };
  const inner = (typed) => ['Decode', 'Range', 'Read', 'Timeout', 'User'].map((tag) => `${typed}>${tag}`);
  expect(await offered("'Err(‸)',")).toEqual(inner(''));
  expect(await offered("'Err(Timeout | Re‸)': () => 1,")).toEqual(inner('Re'));
  expect(await offered("'Err(Read) | ‸': () => 1,")).toEqual(['>Err', '>Ok']);
};

FEATURES['A fix moves an import that only a template uses into it'] = async (editor, project, passes) => {
  const config = JSON.parse(project.read('tsconfig.json'));
  config.compilerOptions.noUnusedLocals = true;
  project.write({
    'tsconfig.json': JSON.stringify(config),
    'src/a.ts': `import { partialEnum } from 'partial-enum/macro';
import type { Position, User as Person } from './types.js';
import * as types from './types.js';
import { type Limit, ReadError } from './errors.js';
export const A: A.Factory = partialEnum\`
  One(Position, Person),
  Two(\${ReadError}),
\`;
export const B: B.Factory = partialEnum\`Three(Person, types.Spare, Limit)\`;`,
  });
  for (let left = 3; left > 0; left--) {
    const errors = await editor.errors('src/a.ts');
    expect(errors).toHaveLength(left);
    const fixes = await editor.fixes('src/a.ts', errors[0]);
    expect(fixes.map(({ description }) => description)).toEqual(['Move the import into the template that uses it']);
    editor.apply(fixes[0].changes);
  }
  expect(editor.text('src/a.ts')).toContain(
    "`\n  import type { Position } from './types.js';\n  import type { User as",
  );
  expect(await editor.errors('src/a.ts')).toEqual([]);
  await passes();
};

FEATURES['JavaScript with JSDoc'] = async (editor, project) => {
  const text = (name) => `import { partialEnum } from 'partial-enum/macro';
/** @type {Light.Factory} */
export const Light = partialEnum\`${name}, Green\`;
/** @param {Light.Only<'${name}'> | Light.${name}} light */
export const stop = (light) => light === Light.${name};`;
  project.write({ 'src/light.js': text('Red') });
  await editor.rename('src/light.js', 'R‸ed,', 'Amber');
  expect([editor.text('src/light.js'), await editor.errors('src/light.js')]).toEqual([text('Amber'), []]);
};

FEATURES['Short hovers'] = async (editor) => {
  editor.set(ERRORS, `${FILES[ERRORS]}export function late() { return AppError.Timeout; }`);
  expect((await editor.ask('quickinfo', ERRORS, 'la‸te()')).displayString).toBe('function late(): AppError.Timeout');
};

describe.each([
  ['4.9', 'typescript-4.9'],
  ['5.9', 'typescript'],
  ['6', 'typescript-6'],
  ...['a drive letter in lower case', 'a network path', 'a mapped drive'].map((name) => [
    `6 on ${name}`,
    'typescript-6',
    VOLUMES[name],
  ]),
])('tsserver %s', (version, typescript, volume = undefined) => {
  test.each(Object.entries(FEATURES))('%s', async (_, feature) => {
    const { plugins } = JSON.parse(
      blocksOf('docs/editors.md').find(({ text }) => text.includes('"plugins"')).text,
    ).compilerOptions;
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      lib: ['es2022'],
      types: [],
      skipLibCheck: true,
      checkJs: true,
      noEmit: true,
      plugins,
    };
    const project = new Project({ ...FILES, 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }) });
    const editor = new Editor(project, typescript, volume);
    const passes = async () => {
      editor.save();
      expect(project.cli('generate')).toMatchObject({ status: 0 });
      expect(await project.tsc('7')).toEqual([]);
    };
    try {
      await feature(editor, project, passes);
    } finally {
      editor.server.close();
    }
    expect(editor.failures).toEqual([]);
  });
});

describe("the VS Code extension's loader", () => {
  const extension = new Project({}, { link: false });
  beforeAll(() => layOut(extension.root));

  /** Like typescript-plugin-css-modules, it drops the service that it is given. */
  const REPLACING =
    'module.exports = ({ typescript }) => ({ create: (info) => typescript.createLanguageService(info.languageServiceHost) });';
  async function withEditor(plugins, link, use) {
    const compilerOptions = { strict: true, module: 'nodenext', types: [], plugins: plugins.map((name) => ({ name })) };
    const files = {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'node_modules/replacing/index.js': REPLACING,
    };
    const project = new Project({ ...FILES, ...files }, { link });
    const probed = [extension.root, ...(plugins.length > 0 ? [project.root] : [])].join();
    const flags = ['--globalPlugins', 'partial-enum-loader', '--pluginProbeLocations', probed];
    const editor = new Editor(project, 'typescript-6', undefined, flags);
    try {
      await use(editor, project);
    } finally {
      editor.server.close();
    }
    expect(project.read('node_modules/server.log')).not.toMatch(/partial-enum failed|activation failed|Couldn't find/);
  }

  test.each([[[]], [['partial-enum']], [['partial-enum', 'replacing']]])(
    "runs the project's plugin once, with the tsconfig's plugins %j, also after that is edited",
    (plugins) =>
      withEditor(plugins, true, async (editor, project) => {
        const works = async () => {
          editor.set(USE, FILES[USE].replace("'Read', Write: () => 2 }", "'Read' }"));
          const fixes = await editor.fixes(USE, (await editor.errors(USE))[0]);
          expect(fixes.filter(({ fixName }) => fixName === 'partial-enum')).toHaveLength(1);
          const { locs } = await editor.ask('rename', USE, 'AppError.Ra‸nge(');
          expect(locs.map(({ file }) => editor.nameOf(file)).sort()).toEqual([ERRORS, USE]);
        };
        await works();
        // The server itself fails where a plugin replaces the service a second time.
        if (plugins.includes('replacing')) return;
        project.write({
          'tsconfig.json': project.read('tsconfig.json').replace('{"strict"', '{"noUnusedLocals":true,"strict"'),
        });
        await eventually(async () => expect(await editor.errors(ERRORS)).not.toEqual([]));
        await works();
      }),
  );

  test('does nothing in a project without the package', () =>
    withEditor([], false, async (editor, project) => {
      expect((await editor.errors(ERRORS))[0].text).toContain("Cannot find module 'partial-enum/macro'");
      expect(project.files().filter((name) => name.includes('.gen.'))).toEqual([]);
    }));
});

test("the manual's table lists what is tested here", () => {
  const rows = readPage('docs/editors.md').match(/(?<=^\| )\S.*?(?= +\| Yes)/gm);
  expect(rows).toEqual(Object.keys(FEATURES));
});
