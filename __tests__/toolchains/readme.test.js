// The packed tarball, installed in an empty folder outside the checkout, by the README's own commands.
const { spawnSync } = require('node:child_process');
const { blocksOf } = require('../support/manual');
const { Project } = require('../support/project');
const { TARBALL } = require('./support/sandbox');

// What `npm run` puts in the environment would point a nested npm at this repository.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/i.test(name)),
  ),
  npm_config_prefer_offline: 'true',
};

const ERRORS = `import { partialEnum } from 'partial-enum/macro';
export class ConnectError extends Error {}
export class ReadError extends Error {}
export interface DecodeError { offset: number }
export const AppError: AppError.Factory = partialEnum\`Connect(\${ConnectError}), Read(\${ReadError}), Decode(DecodeError)\`;`;
const CLIENT = `import { AppError, ConnectError, ReadError } from './errors.js';
export const read = (): AppError<never, ReadError, never> => AppError.Read(new ReadError('lost'));
export const connect = (): AppError.Only<'Connect'> => AppError.Connect(new ConnectError());
console.log(read().tag, read().value.message, connect().tag);`;

test('a new user gets from an empty folder to checked types and output with no dependencies', () => {
  const blocks = blocksOf('README.md');
  const project = new Project(
    { [blocks[0].file]: blocks[0].text, 'src/errors.ts': ERRORS, 'src/client.ts': CLIENT },
    { link: false },
  );
  project.remove('package.json');
  const shell = (command) => spawnSync('bash', ['-ec', command], { cwd: project.root, env, encoding: 'utf8' });
  const commands = blocks.find(({ language }) => language === 'sh').text;
  const line = (start) => commands.split('\n').find((text) => text.startsWith(start));

  expect(shell(commands.replace(' partial-enum ', ` ${TARBALL} `))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/bad byte 2\n$/),
  });
  expect(shell('npx partial-enum check src')).toMatchObject({ status: 0 });

  project.write({
    'src/client.ts': CLIENT.replace("AppError.Read(new ReadError('lost'))", 'AppError.Connect(new ConnectError())'),
  });
  expect(shell(line('npx tsc')).stdout).toMatch(
    /client\.ts\(2,\d+\): error TS2322: Type 'Connect' is not assignable to type 'Read'/,
  );
  expect(shell('npx partial-enum check src')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('can return `Connect`'),
  });

  project.remove('node_modules');
  expect(shell('node out/main.js && node out/client.js').stdout).toBe('bad byte 2\nRead lost Connect\n');
});
