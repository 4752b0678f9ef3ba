// The types of schemas in payloads and of wire formats, by real `tsc`.
const fs = require('node:fs');
const path = require('node:path');
const { root, IMPORT } = require('../support/babel');
const { mismatches } = require('../support/markers');
const { Project, VERSIONS } = require('../support/project');

const LIBRARIES = 'zod valibot arktype @hookform @trpc @standard-schema react-hook-form'.split(' ');
const fixtures = (...names) =>
  Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(__dirname, '../fixtures/wire', name), 'utf8')]),
  );

function generated(files, ...args) {
  const project = new Project({ ...files, 'package.json': '{ "type": "module" }' });
  for (const name of LIBRARIES) project.link(`node_modules/${name}`, path.join(root, 'node_modules', name));
  expect(project.cli('generate', ...args)).toMatchObject({ status: 0 });
  return project;
}

test.concurrent.each(VERSIONS)('tsc %s gives exact types to payloads, inputs and what is written', async (version) => {
  const sources = fixtures('domain.ts', 'uses.ts', 'own.ts', 'same.ts');
  expect(mismatches(sources, await generated(sources).tsc(version, { noUnusedLocals: true }))).toEqual([]);
});

test.concurrent.each(VERSIONS)(
  "tsc %s gives the same from a library's declarations, and emits its own",
  async (version) => {
    const emit = { noEmit: false, declaration: true, outDir: 'out', skipLibCheck: false };
    const library = generated(fixtures('domain.ts'));
    expect(await library.tsc(version, emit)).toEqual([]);

    const sources = fixtures('uses.ts', 'same.ts');
    sources['uses.ts'] = sources['uses.ts'].replaceAll("'./domain.js'", "'lib'");
    const app = generated({
      ...sources,
      ...Object.fromEntries(library.files('out').map((name) => [`node_modules/lib/${name}`, library.read(name)])),
      'node_modules/lib/out/domain.js': 'export const Billing = { $enum: {} };',
      'node_modules/lib/package.json': '{ "type": "module", "exports": "./out/domain.js" }',
    });
    expect(mismatches(sources, await app.tsc(version, emit))).toEqual([]);

    for (const name of app.files().filter((file) => /^[\w.]+\.ts$/.test(file))) app.remove(name);
    app.write({
      'last.ts': `import { Held } from './out/uses.js'; import { same } from './out/same.js';
      same<[Held.Whole['value'], Held.Named['value']], [{ cents: number }, \`id-\${string}\`]>();`,
    });
    expect(await app.tsc(version, { skipLibCheck: false })).toEqual([]);
  },
);

test.concurrent.each(['5.9', '7'])(
  'tsc %s types zod, valibot and arktype in payloads, a form and a router',
  async (version) => {
    const sources = fixtures('libraries.ts', 'same.ts');
    expect(mismatches(sources, await generated(sources).tsc(version, { lib: ['es2022', 'dom'] }))).toEqual([]);
  },
);

test.concurrent.each(VERSIONS)('tsc %s types JavaScript with JSDoc', async (version) => {
  const schema = (name) => `/** @type {import('./domain.js').Schema<string, number>} */
    export const ${name} = { '~standard': { validate: (text) => ({ value: Number(text) }) } };`;
  const sources = {
    ...fixtures('domain.ts', 'same.ts'),
    'hook.js': `${IMPORT} import { Money } from './domain.js';
      ${schema('Count')}
      /** @typedef {1 | 2} Level */
      ${schema('Level')}
      /** @type {Hook.Factory} */
      export const Hook = partialEnum\`#[derive(Serialize, Deserialize)] #[serde(tag = "type")]
        Paid { total: \${Money}, count: \${Count}, level: \${Level}, at: Date }\`;
      // error: is not assignable
      Hook.Paid({ total: { cents: '1' }, count: 1, level: 1, at: new Date() });`,
    'use.ts': `import { Hook } from './hook.js'; import { same, type Out } from './same.js';
      same<Out<typeof Hook>, { type: 'Paid'; total: { cents: number }; count: number; level: 1 | 2; at: string }>();`,
  };
  const options = { allowJs: true, checkJs: true, skipLibCheck: false };
  expect(mismatches(sources, await generated(sources).tsc(version, options))).toEqual([]);
});
