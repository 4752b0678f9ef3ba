// The public types under real `tsc`, with one setting for each version. toolchains/types.test.js has the other settings.
const { mismatches } = require('../support/markers');
const fs = require('node:fs');
const path = require('node:path');
const { core, load, root, IMPORT } = require('../support/babel');
const { Project } = require('../support/project');
const { PRESERVED, VERBATIM, sources, testFixtures } = require('../support/types');

const { IMPORTABLE, MACROS } = core('macros');

const project = testFixtures([
  ['4.9', 'node', { ...PRESERVED, module: 'esnext' }],
  ['5.9', 'nodenext', { ...VERBATIM, skipLibCheck: false }],
  ['7', 'bundler', { ...VERBATIM, module: 'esnext', exactOptionalPropertyTypes: true }],
]);

test.concurrent.each(['4.9', '5.9', '7'])('tsc %s can write inferred types to a declaration file', async (version) => {
  const macros = IMPORTABLE.filter((name) => !MACROS[name].syntax);
  const passedOn = (name) => `
    export const ${name}Itself = [${name}, ${name}.call, ${name}.bind(null)] as const;
    export const ${name}Wrapped = wrap(${name});
    export const ${name}Shown = flow(${name}, String);`;
  const app = new Project(
    {
      'package.json': '{ "type": "module" }',
      'values.ts': `import { ${macros} } from 'partial-enum/macro';
        import { flow, wrap } from './assert.js';
        import { AppError } from './errors.js';
        export const isError = AppError.is;
        ${macros.map(passedOn).join('')}`,
      // This file has to name the helper types, although it does not import the macro.
      'indirect.ts': `import { wrap } from './assert.js'; import { unwrapWrapped } from './values.js';
        export const again = wrap(unwrapWrapped);`,
    },
    { link: false },
  );
  for (const name of ['assert.ts', 'errors.ts', 'inference.ts']) app.write({ [name]: sources[name] });
  // Through a link, `tsc` could reach the package's inner files by a relative path.
  for (const name of ['package.json', 'macro.d.ts', 'macro.d.mts', 'macro.js', 'dist/api'])
    fs.cpSync(path.join(root, name), app.path(`node_modules/partial-enum/${name}`), { recursive: true });
  expect(app.cli('generate').status).toBe(0);
  expect(await app.tsc(version, { noEmit: false, declaration: true, outDir: 'out' })).toEqual([]);
  expect(app.read('out/inference.d.ts')).toContain('withArms');
  // `tsc` writes `any` where it gives up spelling out a recursive type.
  expect(app.read('out/values.d.ts')).not.toMatch(/dist\/api|elided|& any\b/);

  app.write({
    'out/use.ts': `import { Ok } from 'partial-enum/macro';
      import { typeOf } from './assert.js';
      import { again } from './indirect.js';
      typeOf(again(Ok(1))).is<number>();
      typeOf(again(Promise.resolve(Ok(1)))).is<Promise<number>>();`,
  });
  for (const name of app.files().filter((file) => /^[\w.]+\.ts$/.test(file))) app.remove(name);
  expect(await app.tsc('7', { skipLibCheck: false, skipDefaultLibCheck: true })).toEqual([]);
});

/** What a language service answers at the `‸` in a line of code. */
function ask(name, call, question) {
  const ts = load(name);
  const text = `${IMPORT} import { AppError } from './errors.js'; declare const error: AppError; ${call};`;
  const file = project.path('unsaved.ts');
  const read = (other) => (other === file ? text.replace('‸', '') : ts.sys.readFile(other));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2015.d.ts'],
      types: [],
    }),
    getScriptFileNames: () => [file, project.path('errors.enum.gen.ts')],
    getScriptVersion: () => '1',
    getScriptSnapshot: (other) => read(other) && ts.ScriptSnapshot.fromString(read(other)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return service[question](file, text.indexOf('‸'), {});
}

describe.each(['typescript-4.9', 'typescript'])('in an editor on %s', (name) => {
  test.each([
    ['match(error, { ‸ })', ['Connect', 'Decode', 'Read', '_']],
    ['match(AppError, error, { Read: () => 1, ‸ })', ['Connect', 'Decode', '_']],
    ["match(error, { 'Read | Connect': () => 1, ‸ })", ['Connect', 'Decode', 'Read', '_']],
    ['recover(Err(error), { ‸ })', ['Connect', 'Decode', 'Read', '_']],
    ["matchOn({} as { type: 'add' } | { type: 'clear' }, 'type', { ‸ })", ['_', 'add', 'clear']],
    ['chain(Err(error)).recover({ ‸ })', ['Connect', 'Decode', 'Read', '_']],
    ["matchOn({} as { type: 'add' } | { id: 1 } | null, '‸', {})", ['id', 'type']],
    ["matchValue('a' as 'a' | 'b', { a: () => 1, ‸ })", ['_', 'b']],
  ])('%s completes its plain keys', (call, keys) => {
    const { entries } = ask(name, call, 'getCompletionsAtPosition');
    expect(entries.map((entry) => entry.name).sort()).toEqual(keys);
  });

  test.each([
    'mapOk(String)',
    'mapErr(String)',
    'andThen(next)',
    'andThen<1, 2>(next)',
    'recover({ Read: next })',
    'tap(next)',
    'unwrapOr(0)',
  ])("the hover of a chain's .%s fits on two lines", (step) => {
    for (const start of ['chain(r)', 'chain(r).async()']) {
      const code = `type R = import('partial-enum/macro').Result<1, 2>; declare const r: import('partial-enum/macro').Result<number, AppError.Read>, next: () => R; ${start}.‸${step}`;
      const hover = ask(name, code, 'getQuickInfoAtPosition')
        .displayParts.map(({ text }) => text)
        .join('');
      expect(hover).toMatch(`(method) ${/^\w+/.exec(step)}`);
      expect(hover.replace(/\s+/g, ' ').length).toBeLessThan(180);
    }
  });
});

test.concurrent.each(['4.9', '5.9', '7'])('tsc %s types patterns and chains without `strict`', async (version) => {
  const loose = {
    'a.ts': `import { chain, match, matchOn, matchValue, Ok, partialEnum, type Result } from 'partial-enum/macro';
      export const E: E.Factory = partialEnum\`A(number), B, C\`;
      declare const result: Result<string, E>, action: { type: 'a' } | { type: 'b'; n: number };
      match(result, { Ok: (text) => text.length, 'Err(A)': (n) => n + 1, 'Err(B | C)': () => 0 }).toFixed();
      chain(result).recover({ 'A | B': () => Ok('') }).mapOk((text) => text.length).unwrapOr(0).toFixed();
      matchOn(action, 'type', { a: () => 0, b: ({ n }) => n }).toFixed();
      matchValue(action.type, { 'a | b': () => 0 }).toFixed();
      // error: Err(C)
      match(result, { Ok: () => 0, 'Err(A | B)': () => 0 });`,
  };
  const app = new Project({ ...loose, 'package.json': '{ "type": "module" }' });
  expect(app.cli('generate')).toMatchObject({ status: 0 });
  expect(mismatches(loose, await app.tsc(version, { strict: false, skipLibCheck: false }))).toEqual([]);
});

// TypeScript 4.9 does not instantiate a generic function that is a property of an argument.
test.concurrent.each(['5.9', '7'])('tsc %s infers a generic function in an arm', async (version) => {
  const files = {
    'assert.ts': sources['assert.ts'],
    'arms.ts': `import { Err, matchOn, matchValue, Ok, recover, type Result } from 'partial-enum/macro';
import { make, typeOf } from './assert.js';
type Action = { type: 'set'; n: number } | { type: 'reset' };
declare const result: Result<number, { tag: 'A'; value: number } | { tag: 'B' }>;

export const recovered: Result<number, never> = recover(result, { A: Ok, B: () => Ok(0) });
typeOf(recover(result, { A: Err, B: () => Ok(0) })).is<Result<number, number>>();
export const member: Result<{ n: number }, 0> = matchOn(make<Action>(), 'type', { set: Ok, reset: () => Err(0) });
export const value: Result<'a', 'b'> = matchValue(make<'a' | 'b'>(), { a: Ok, b: Err });
// error: not assignable
export const wrong: Result<string, never> = recover(result, { A: Ok, B: () => Ok('') });`,
  };
  expect(mismatches(files, await new Project(files).tsc(version))).toEqual([]);
});
