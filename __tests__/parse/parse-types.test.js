// The types of an enum that derives Deserialize, with real schema, form and router libraries.
const fs = require('node:fs');
const path = require('node:path');
const { root, IMPORT } = require('../support/babel');
const { mismatches } = require('../support/markers');
const { Project } = require('../support/project');

const LIBRARIES = 'zod valibot arktype hono @hono @hookform @tanstack @trpc react-hook-form'.split(' ');
const LIB = { lib: ['es2022', 'dom'] };
const fixture = (name) => fs.readFileSync(path.join(__dirname, '../fixtures', name), 'utf8');

function generated(files, ...args) {
  const project = new Project({ ...files, 'package.json': '{ "type": "module" }' });
  for (const name of LIBRARIES) project.link(`node_modules/${name}`, path.join(root, 'node_modules', name));
  expect(project.cli('generate', ...args)).toMatchObject({ status: 0 });
  return project;
}

test.concurrent.each(['5.9', '7'])('tsc %s proves each schema, and types forms and routes', async (version) => {
  const sources = { 'schemas.ts': fixture('schemas.ts'), 'inputs.ts': fixture('inputs.ts') };
  expect(mismatches(sources, await generated(sources).tsc(version, LIB))).toEqual([]);
});

/** A schema with no library, so that TypeScript 4.9 can read it. */
const NUMERAL = `{ '~standard': { validate: (text: unknown) => ({ value: Number(text) }), types: undefined as { input: string } | undefined } }`;
const COUNT = `${IMPORT} import type {} from './count.enum.gen.js';
  const numeral = ${NUMERAL};
  export const Count: Count.Factory = partialEnum\`#[derive(Deserialize)] Zero, #[check(\${numeral})] Some(number)\`;`;
const USE = (from) => `${IMPORT} import { Count } from '${from}';
  export const Few: Few.Factory = partialEnum\`\${Count} only Some\`;
  export const More: More.Factory = partialEnum\`#[derive(Deserialize)] ...\${Few}, Held(\${Count})\`;
  type Input = NonNullable<(typeof More)['~standard']['types']>['input'];
  export const good: Input[] = [{ tag: 'Some', value: '1' }, { tag: 'Held', value: { tag: 'Some', value: '1' } }];
  // error: is not assignable
  export const disabled: Input = { tag: 'Zero' };`;
const WRONG = `
  // error: is not assignable
  export const converted: Input = { tag: 'Held', value: { tag: 'Some', value: 1 } };`;

test.concurrent.each(['4.9', '7'])("tsc %s carries input types out of a library's declarations", async (version) => {
  const library = generated({ 'count.ts': COUNT });
  const emit = { noEmit: false, declaration: true, outDir: 'out' };
  expect(await library.tsc(version, emit)).toEqual([]);
  expect(library.read('out/count.enum.gen.js')).not.toMatch(/class|holding|inputOf/);

  const built = library.files('out').map((name) => [`node_modules/lib/${name}`, library.read(name)]);
  const sources = { 'use.ts': USE('lib') + WRONG };
  const manifest = '{ "type": "module", "exports": "./out/count.js" }';
  const app = generated({ ...sources, ...Object.fromEntries(built), 'node_modules/lib/package.json': manifest });
  expect(mismatches(sources, await app.tsc(version, { skipLibCheck: false }))).toEqual([]);
});

test("a parent's stub that has `unknown` for its input, as the last release wrote it, leaves only its payloads open", async () => {
  const sources = { 'count.ts': COUNT, 'use.ts': USE('./count.js') };
  const project = generated(sources);
  const stub = project.read('count.enum.gen.ts');
  expect(stub).toContain('<Count.Input$,');
  project.write({ 'count.enum.gen.ts': stub.replace('<Count.Input$,', '<unknown,') });
  expect(mismatches(sources, await project.tsc('7'))).toEqual([]);
});

test('under isolatedDeclarations, a schema that is not exported takes `unknown`', async () => {
  const options = { declaration: true, isolatedDeclarations: true };
  const sources = { 'count.ts': COUNT, 'use.ts': USE('./count.js') };
  const project = generated({ ...sources, 'tsconfig.json': JSON.stringify({ compilerOptions: options }) });
  expect(mismatches(sources, await project.tsc('7', options))).toEqual([]);
});

test('a project that emits declarations may use a schema whose type is private to another file', async () => {
  const sources = {
    'lib.ts': `import { z } from 'zod'; interface City { name: string }
      export const city: z.ZodType<City, City> = z.object({ name: z.string() });`,
    'trip.ts': `${IMPORT} import { z } from 'zod'; import { city } from './lib.js';
      export const Trip: Trip.Factory = partialEnum\`#[derive(Deserialize)]
        #[check(\${z.array(city)})] Far(object), #[check(\${z.string()})] Near(string)\`;
      // error: is not assignable
      export const near: NonNullable<(typeof Trip)['~standard']['types']>['input'] = { tag: 'Near', value: 1 };`,
  };
  const project = generated({ ...sources, 'tsconfig.json': '{ "compilerOptions": { "composite": true } }' });
  expect(
    mismatches(sources, await project.tsc('7', { ...LIB, declaration: true, noEmit: false, outDir: 'out' })),
  ).toEqual([]);
});

test('the declaration file of a JavaScript source has input types too', async () => {
  const sources = {
    'count.js': `${IMPORT} import { z } from 'zod';
      /** @type {Count.Factory} */
      export const Count = partialEnum\`#[derive(Deserialize)] Zero, #[check(\${z.string().transform((text) => +text)})] Some(number)\`;
      const filled = {};
      filled.a = z.string();
      /** @type {Loose.Factory} */
      export const Loose = partialEnum\`#[derive(Deserialize)] #[check(\${z.object(filled)})] A(object),
        #[check(\${z.object({ a: z.string(), b: z.string() }).pick(/** @type {const} */ ({ a: true }))})] B(object)\`;`,
    'loose.ts': `import { Loose } from './count.js';
      type Input = NonNullable<(typeof Loose)['~standard']['types']>['input'];
      export const sent: Input[] = [{ tag: 'A', value: { a: '' } }, { tag: 'B', value: { a: '' } }];`,
    'use.ts': USE('./count.js') + WRONG,
  };
  const errors = await generated(sources, '--stubs', 'd.ts').tsc('7', { ...LIB, allowJs: true });
  expect(mismatches(sources, errors)).toEqual([]);
});
