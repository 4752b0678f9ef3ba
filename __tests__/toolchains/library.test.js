const { root } = require('../support/babel');
const { Sandbox, TARBALL } = require('./support/sandbox');

const TYPESCRIPTS = ['typescript-4.9', 'typescript', 'typescript-7'];
const INSTALL_LIBRARY = 'cd consumer && rm -rf node_modules/example-jobs package-lock.json && npm install';
const STUB_IMPORT = /^import type \{\} from .*$/m;
const example = Sandbox.example('library');

const tsc = (flags = '', typescript = 'typescript') =>
  example.attempt(`cd consumer && node "${root}/node_modules/${typescript}/bin/tsc" --noEmit ${flags}`);

describe('a packed library', () => {
  const installed = 'consumer/node_modules/example-jobs';
  beforeAll(async () => {
    await example.succeed('cd jobs && npm install && npx partial-enum check && npm pack');
    await example.succeed(INSTALL_LIBRARY);
  });

  test('runs in a consumer that has neither Babel nor this package', async () => {
    expect(await example.succeed('cd consumer && npm start --silent')).toBe(
      'at 40%\ndone\ncannot advance by -1\nEnded\n',
    );
    const lock = JSON.parse(example.read('consumer/package-lock.json'));
    expect(Object.keys(lock.packages)).toEqual(['', 'node_modules/example-jobs', 'node_modules/typescript']);
  });

  test('imports nothing, in its JavaScript or in its declarations', () => {
    const imports = example
      .files(`${installed}/dist`)
      .flatMap((name) => [...example.read(name).matchAll(/(?:from |import[ (])['"](.+?)['"]/g)])
      .map(([, specifier]) => specifier);
    expect(imports).toContain('./job.enum.gen.js');
    expect(imports.filter((specifier) => !specifier.startsWith('./'))).toEqual([]);
  });

  test.each(TYPESCRIPTS)('gives %s its full types', async (typescript) => {
    const mistakes = `
      const step: string = Job.Running({ percent: '1' }).value.percent;
      const kept: Job<never> = Job.Queued;
      const left = (job: Job.Without<'Done'>): number => { switch (job.tag) { case 'Queued': return 0; } };
      if (cancelled.tag === 'Err' && cancelled.value.tag === 'BadStep') throw new Error();`;
    expect(await tsc('', typescript)).toEqual({ status: 0, output: '' });
    const { output } = await example.withEdit('consumer/main.ts', "satisfies 'Ended');", `);${mistakes}`, () =>
      tsc('', typescript),
    );
    expect(output.match(/error TS.*/g)).toEqual([
      expect.stringContaining("Type 'number' is not assignable to type 'string'"),
      expect.stringContaining("Type 'string' is not assignable to type 'number'"),
      expect.stringContaining("'Queued'"),
      expect.stringContaining('Function lacks ending return statement'),
      expect.stringContaining(`'"Ended"' and '"BadStep"' have no overlap`),
    ]);
  });

  describe("whose declarations name the macro's Result", () => {
    const MISUSE = [
      'consumer/main.ts',
      'const cancelled =',
      'const count: number = cancel(Job.Done);\nconst cancelled =',
    ];
    const publish = (edit) => example.succeed(`(cd jobs && ${edit} && npm pack) && ${INSTALL_LIBRARY}`);
    beforeAll(() => example.write({ 'jobs/src/result.ts': "export type { Result } from 'partial-enum/macro';\n" }));

    test('loses that type with no dependency on this package, silently under skipLibCheck', async () => {
      await publish('true');
      expect((await tsc()).output).toContain("Cannot find module 'partial-enum/macro'");
      expect(await example.withEdit(...MISUSE, () => tsc('--skipLibCheck'))).toEqual({ status: 0, output: '' });
    });

    test('keeps it with the dependency, which is not needed at run time', async () => {
      await publish(
        `npm pkg delete devDependencies.partial-enum && npm pkg set "dependencies.partial-enum=file:${TARBALL}"`,
      );
      for (const typescript of TYPESCRIPTS) expect(await tsc('', typescript)).toEqual({ status: 0, output: '' });
      const { output } = await example.withEdit(...MISUSE, () => tsc('--skipLibCheck'));
      expect(output).toMatch(/Type 'Result<.*>' is not assignable to type 'number'/);
      await example.succeed('cd consumer && npx tsc');
      example.remove('consumer/node_modules/partial-enum');
      expect(await example.succeed('node consumer/dist/main.js')).toMatch(/^at 40%\n/);
    });
  });
});

describe('a workspace sibling, consumed as source', () => {
  const SHAPES = 'workspace/shapes/src/index.ts';
  beforeAll(() => example.succeed('cd workspace && npm install && npx partial-enum check'));

  test('type-checks, builds and runs', async () => {
    expect(await example.succeed('cd workspace && npm start')).toMatch(/^areas: 9, 10$/m);
    expect(example.scripts('workspace/app/dist')).not.toMatch(/\bimport\b/);
  });

  test('needs the import of its stub', async () => {
    const [line] = STUB_IMPORT.exec(example.read(SHAPES));
    const log = await example.withEdit(SHAPES, line, '', () => example.fail('cd workspace/app && npx tsc'));
    expect(log).toContain("Cannot find namespace 'Shape'");
  });

  test("fails the app's build when it gains a variant that has no arm", async () => {
    const log = await example.withEdit(SHAPES, 'Point,', 'Point, Circle(number),', () =>
      example.fail('cd workspace/app && npm run build'),
    );
    expect(log).toMatch(/main\.ts:\d+:\d+: error: .*`Circle`/);
  });
});
