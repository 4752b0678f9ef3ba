// Holds the types against each release's declaration files, on a sample of the generated calls. `npm run test:releases` has all.
const ts = require('typescript');
const { Project } = require('../support/project');
const { RELEASES, declarationsOf } = require('../support/releases');
const { CALLS, sampleCalls } = require('./guard/calls');
const { findBreaks } = require('./guard/compare');
const { core } = require('../support/babel');

test('every macro is called', () => {
  const uncalled = core('macros').IMPORTABLE.filter(
    (name) => !CALLS.some(({ text }) => new RegExp(`\\b${name}[(<\`]`).test(text)),
  );
  expect(uncalled).toEqual([]);
});

test('what a release accepted is still accepted, and has not become any, never or unknown', async () => {
  const { compared, breaks } = await findBreaks(sampleCalls(1500, 1, true), '7');
  expect(breaks).toEqual([]);
  expect(compared).toBeGreaterThan(1500);
});

test('the declarations that a release emitted for such calls still open', async () => {
  const { compared, breaks } = await findBreaks(sampleCalls(500, 2, false), '5.9', { declarations: true });
  expect(breaks).toEqual([]);
  expect(compared).toBeGreaterThan(100);
});

describe('the guard finds what the third release broke', () => {
  const breaksOf = async (pattern, version, settings) => {
    const calls = sampleCalls(0, 1, true).filter(({ text }) => pattern.test(text));
    return (await findBreaks(calls, version, { candidate: '3', ...settings })).breaks;
  };

  test('in types', async () => {
    expect(await breaksOf(/tryAsync\(|recover\(result/, '7')).toEqual(
      expect.arrayContaining([
        'Release 2: const it = tryAsync(anyValue, String); is now .Ok:never',
        'Release 2: const it = recover(result, { A: Ok, B: () => Ok(0) }); is now .Ok:unknown',
      ]),
    );
  });

  test('in declarations', async () => {
    expect((await breaksOf(/ wrap\(/, '5.9', { declarations: true })).join('\n')).toMatch(
      /^Declarations of release 2: .*dist\/api\/result.* has no exported member 'Hinted'/m,
    );
  });
});

// A sample may miss a name that only a rare call makes `tsc` write, so this holds every name that it could write.
test.each(RELEASES)(
  'each name that the declaration files of release %s export is still at its path',
  async (release) => {
    const imports = Object.entries(declarationsOf(release))
      .filter(([name]) => name.startsWith('dist/api/'))
      .map(([name, text], at) => {
        const names = exportsOf(name, text).map((each) => `${each} as ${each}${at}`);
        return `import type { ${names.join(', ')} } from 'partial-enum/${name.replace('.d.ts', '')}';`;
      });
    expect(imports.join()).toContain('Result as Result');
    const project = new Project({
      'a.ts': `${imports.join('\n')}\nimport type { Options } from 'partial-enum/dist/options';`,
    });
    expect(await project.tsc('5.9', { module: 'esnext', moduleResolution: 'node' })).toEqual([]);
  },
);

function exportsOf(name, text) {
  return ts
    .createSourceFile(name, text, ts.ScriptTarget.Latest)
    .statements.flatMap((statement) => {
      if (ts.isExportDeclaration(statement))
        return statement.exportClause?.elements.map((each) => each.name.text) ?? [];
      if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
      return (statement.declarationList?.declarations ?? [statement]).map((each) => each.name.text);
    })
    .filter((each, at, all) => all.indexOf(each) === at);
}
