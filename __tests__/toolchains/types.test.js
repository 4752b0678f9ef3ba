// The type fixtures under more of tsc's settings, and matches on the unions of real libraries.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../support/babel');
const { mismatches } = require('../support/markers');
const { Project } = require('../support/project');
const { PRESERVED, VERBATIM, sources, testFixtures } = require('../support/types');

testFixtures([
  ['4.9', 'nodenext', { ...PRESERVED, skipLibCheck: false, exactOptionalPropertyTypes: true }],
  ['5.9', 'node', { ...VERBATIM, module: 'esnext' }],
  ['5.9', 'bundler', { ...VERBATIM, module: 'esnext', noUncheckedIndexedAccess: true }],
  ['7', 'nodenext', { ...VERBATIM, skipLibCheck: false }],
]);

test.concurrent.each(['5.9', '7'])('tsc %s types matches on the unions of real libraries', async (version) => {
  const real = {
    'assert.ts': sources['assert.ts'],
    'libraries.ts': fs.readFileSync(path.join(__dirname, '../fixtures/libraries.ts'), 'utf8'),
  };
  const app = new Project({ ...real, 'package.json': '{ "type": "module" }' });
  for (const name of ['@reduxjs/toolkit', '@tanstack/query-core', 'zod'])
    app.link(`node_modules/${name}`, path.join(root, 'node_modules', name));
  expect(mismatches(real, await app.tsc(version, { lib: ['es2022', 'dom'] }))).toEqual([]);
});
