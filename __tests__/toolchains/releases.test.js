// The types of all of each release's programs against the current package, with the released stubs and with new ones.
const path = require('node:path');
const { root } = require('../support/babel');
const { VERSIONS } = require('../support/project');
const { Releases } = require('../support/releases');
const { Sandbox } = require('./support/sandbox');

const lib = ['es2022', 'dom', 'dom.iterable'];

describe('the type fixtures and the examples', () => {
  // These files import a bundler, a test library or Next itself, and declare no enum.
  const isToolingOnly = (name) => /\.(?:test|config)\.|-env\.d\.ts$|\/layout\.tsx$/.test(name);
  const project = new Releases((name) => !name.startsWith('libraries/') && !isToolingOnly(name));

  beforeAll(async () => {
    const sandbox = new Sandbox();
    await sandbox.succeed('npm install @types/react@19.3.3 @types/react-dom@19.3.0');
    for (const name of ['@types/react', '@types/react-dom'])
      project.link(`node_modules/${name}`, sandbox.path(`node_modules/${name}`));
    expect(project.cli('generate', 'regenerated')).toMatchObject({ status: 0, stderr: '' });
  });

  test.each(VERSIONS)('hold on tsc %s', async (version) => {
    expect(await project.mismatches(version, { lib, jsx: 'react-jsx' })).toEqual([]);
  });
});

describe('the fixtures for real libraries', () => {
  const project = new Releases((name) => name.startsWith('libraries/'));

  beforeAll(() => {
    for (const name of [
      '@hono/standard-validator',
      '@hookform',
      '@reduxjs/toolkit',
      '@tanstack',
      '@trpc',
      'react-hook-form',
      'arktype',
      'hono',
      'valibot',
      'zod',
    ])
      project.link(`node_modules/${name}`, path.join(root, 'node_modules', name));
    expect(project.cli('generate', 'regenerated')).toMatchObject({ status: 0, stderr: '' });
  });

  // The libraries need TypeScript 5.
  test.each(['5.9', '7'])('hold on tsc %s', async (version) => {
    expect(await project.mismatches(version, { lib })).toEqual([]);
  });
});
