// The lint plugin, under real ESLint and real oxlint.
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { root } = require('../support/babel');
const { blocksOf } = require('../support/manual');
const { Project } = require('../support/project');

const documented = (text) => blocksOf('docs/editors.md').find((block) => block.text.includes(text)).text;
const TYPED = `import partialEnum from 'partial-enum/eslint';
import tseslint from 'typescript-eslint';
export default [{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }, partialEnum.configs.recommended];`;

function projectOf(files) {
  const project = new Project({
    'package.json': '{ "type": "module" }',
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "types": [], "skipLibCheck": true } }',
    'eslint.config.js': documented('eslint.config.js'),
    'typed.config.js': TYPED,
    '.oxlintrc.json': documented('jsPlugins'),
    ...files,
  });
  project.link('node_modules/typescript-eslint', path.join(root, 'node_modules/typescript-eslint'));
  return project;
}

function run(project, tool, ...args) {
  const bin = { eslint: 'eslint/bin/eslint.js', oxlint: 'oxlint/bin/oxlint', knip: 'knip/bin/knip.js' }[tool];
  return spawnSync(process.execPath, [path.join(root, 'node_modules', bin), ...args], {
    cwd: project.root,
    encoding: 'utf8',
  });
}

const eslint = (project, ...args) =>
  JSON.parse(run(project, 'eslint', 'src', '--format', 'json', ...args).stdout)
    .flatMap(({ filePath, messages }) =>
      messages.map((each) => ({ ...each, file: path.relative(project.root, filePath) })),
    )
    .filter(({ ruleId, fatal }) => fatal || ruleId?.startsWith('partial-enum/'));
const oxlint = (project, ...args) =>
  JSON.parse(run(project, 'oxlint', 'src', '--format', 'json', ...args).stdout)
    .diagnostics.filter(({ code }) => code?.startsWith('partial-enum') ?? true)
    .map(({ filename, message, labels }) => ({ file: filename, message, ...labels[0].span }));
const LINTERS = Object.entries({ eslint, oxlint });

const ENUM =
  "import { partialEnum } from 'partial-enum/macro';\nexport const E: E.Factory = partialEnum`A, B(!), Cat`;\n";

describe.each(LINTERS)('%s', (_, lint) => {
  test('gives all that `check` finds, each at its place', () => {
    const project = projectOf({ 'src/e.ts': ENUM, 'src/stale.ts': ENUM, 'src/gone.ts': ENUM, 'src/emptied.ts': ENUM });
    project.cli('generate');
    project.remove('src/gone.ts');
    project.write({
      'src/stale.ts': ENUM.replace('Cat', 'Dog'),
      'src/emptied.ts': 'export {};',
      'src/missing.ts': ENUM.replace(': E.Factory', ''),
      'src/plain.js': "// é\nimport { E } from './e.js';\nexport const all = [E.B, E.Cta];",
      'src/likely.ts': `import { match } from 'partial-enum/macro';\nimport { E } from './e.js';
export const each = (all: E[]) => all.map((e) => match(e, { A: () => 1 }));`,
    });
    const expected = JSON.parse(project.cli('check', 'src', '--json').stdout).diagnostics;
    expect(new Set(expected.map(({ code }) => code)).size).toBe(7);
    const found = lint(project);
    const line = ({ file, line, column, message }) => `${file}:${line}:${column} ${message}`;
    expect(found.map(line)).toEqual(
      expect.arrayContaining(
        expected.map((each) => line({ ...each, message: `${each.message} ${each.fix} (${each.code})` })),
      ),
    );
    // An orphan shows in its source too, where that is still there.
    expect(found.length).toBe(expected.length + 1);
    expect(project.has('src/missing.enum.gen.ts')).toBe(false);
  });

  test('--fix makes the edits that change only types', () => {
    const text =
      "import { partialEnum } from 'partial-enum/macro';\ninterface P { é: 1 }\nexport const E = partialEnum`Cat(P)`;\nE.Cta;\n";
    const project = projectOf({ 'src/e.ts': text });
    lint(project, '--fix');
    expect(project.read('src/e.ts')).toBe(
      text.replace('interface', 'export interface').replace('E =', 'E: E.Factory ='),
    );
  });
});

test('a code block in Markdown gets no finding, and the plugin has a version for the cache', () => {
  const processor = "{ preprocess: (text) => [{ text, filename: '0.ts' }], postprocess: (lists) => lists.flat() }";
  const project = projectOf({
    'src/notes.md': ENUM.replace(': E.Factory', ''),
    'markdown.config.js': `import rest from './eslint.config.js';\nexport default [...rest, { files: ['**/*.md'], processor: ${processor} }];`,
  });
  expect(eslint(project, '-c', 'markdown.config.js')).toEqual([]);
  const { name, version } = require('../../package.json');
  expect(JSON.parse(run(project, 'eslint', '--print-config', 'src/a.ts').stdout).plugins.join()).toContain(
    `${name}@${version}`,
  );
});

test("ESLint's suggestions make the other edits", () => {
  const text = `${ENUM.replace('{ ', '{ match, ')}export const f = (e: E) => match(e, { A: () => E.Cta });`;
  const project = projectOf({ 'src/e.ts': text });
  project.cli('generate');
  const edits = eslint(project)
    .map(({ suggestions }) => suggestions[0].fix)
    .sort((a, b) => b.range[0] - a.range[0]);
  project.write({
    'src/e.ts': edits.reduce((all, { range, text }) => all.slice(0, range[0]) + text + all.slice(range[1]), text),
  });
  expect(project.read('src/e.ts')).toContain('{ A: () => E.Cat, Cat: () => {');
  expect(eslint(project)).toEqual([]);
});

describe('must-use-result', () => {
  const FILES = {
    'src/types.ts': `import type { Result } from 'partial-enum/macro';
export type Saved = Promise<Result<void, Error>>;
export type Own<T> = { tag: 'Ok'; value: T } | { tag: 'Err'; value: string };`,
    'src/api.ts': `import type { Result as Outcome } from 'partial-enum/macro';
import type { Own, Saved } from './types.js';
export declare function save(): Saved;
export const own = (): Own<1> | undefined => undefined;
export function count(): number { return 1; }
export interface Result { tag: 'Other' }
export declare function other(): Result;
export declare function sure(): Outcome<void, never>;
export declare function query(text: TemplateStringsArray): Saved;
export declare function saveAll(): Promise<Own<1>[]>;`,
    'src/barrel.ts': "export * from './api.js';",
    'src/plain.ts': "import { save } from './barrel.js';\nsave(); // dropped",
    'src/save.ts': documented('// save.ts')
      .replace('reported: an error would be lost', 'dropped')
      .replace('dropped on purpose', 'kept'),
    'src/use.ts': `import { Err, Ok, chain, mapOk, match, orReturn, tapErr, tryBlock, unwrap } from 'partial-enum/macro';
import * as api from './api.js';
import { count, other, own, save as store, sure } from './barrel.js';
const inferred = async () => Err(1);
const object = { method: () => Err(1) };
store(); // dropped
await store(); // dropped
api.save(); // dropped
own?.(); // dropped
Err(1); // dropped
Ok(1);
sure();
chain(store()).tap(count).done(); // dropped
await chain(store()).mapOk(count).unwrap();
mapOk(store(), count); // dropped
tapErr(Err(1), count); // dropped
inferred(); // dropped
count() && store(); // dropped
count() ? store() : count(); // dropped
(store(), count()); // dropped
match(Ok(1), { Ok: () => store() }); // dropped
tryBlock(async function* () { // dropped
  yield* orReturn(await store());
  store(); // dropped
  return Ok();
});
object.method(); // typed
store().then((result) => result); // typed
await Promise.all([store(), count()]); // dropped
await Promise.all([1].map(() => store())); // dropped
[1].forEach(() => Err(1)); // dropped
Promise.resolve(store()); // dropped
[Err(1)].pop();
void store();
void (await store());
export const kept = store();
export const shadowed = (store: () => void) => { store(); };
unwrap(await store());
match(await store(), { Ok: count, Err: count });
count();
other();
store() as unknown; // dropped
JSON.parse('') as ReturnType<typeof own>; // typed
await Promise.all([1].map(store)); // typed
[1].forEach(own); // typed
[1].forEach(count);
[1].forEach(() => { [1].find(() => { return own(); }); return count(); });
[1].forEach(() => { return own(); }); // dropped
const waited = store(), read = store();
await waited; // typed
await read;
export const outcome = await read;
await kept;
api.query\`save\`; // typed
await api.saveAll(); // typed
`,
  };
  const marked = (pattern) =>
    Object.entries(FILES).flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => (pattern.test(line) ? `${file}:${index + 1}` : [])),
    );

  test.each([
    ['ESLint', eslint, /\/\/ dropped$/],
    ['ESLint with types', (project) => eslint(project, '-c', 'typed.config.js'), /\/\/ (?:dropped|typed)$/],
    ['oxlint', oxlint, /\/\/ dropped$/],
  ])('under %s', (_, lint, pattern) => {
    const found = lint(projectOf(FILES));
    expect(found.map(({ file, line }) => `${file}:${line}`).sort()).toEqual(marked(pattern).sort());
    expect(found.filter(({ message }) => !message.startsWith('This Result is dropped'))).toEqual([]);
  });
});

test("knip is clean with the manual's config, and still finds what is unused", () => {
  const project = projectOf({
    'package.json': '{ "type": "module", "devDependencies": { "partial-enum": "*", "typescript-eslint": "*" } }',
    'knip.json': documented('"entry"'),
    'src/user.ts': 'export interface User { id: string }',
    'src/place.ts': 'export interface Place { line: number }',
    'src/errors.ts': `import { partialEnum } from 'partial-enum/macro';
import type { Place } from './place.js';
export interface Limit { bytes: number }
export class Lost extends Error {}
export const E: E.Factory = partialEnum\`import type { User } from './user.js'; A(Limit), B(User), C(Place), D(\${Lost})\`;`,
    'src/main.ts': "import { E } from './errors.js';\nconsole.log(E);",
  });
  for (const name of ['typed.config.js', 'eslint.config.js']) project.remove(name);
  project.cli('generate');
  const knip = () => run(project, 'knip', '--include', 'files,exports,types,unresolved');
  expect(knip()).toMatchObject({ status: 0, stdout: '' });
  project.write({ 'src/user.ts': `${project.read('src/user.ts')}\nexport interface Spare {}` });
  expect(knip()).toMatchObject({ status: 1, stdout: expect.stringContaining('Spare') });
});
