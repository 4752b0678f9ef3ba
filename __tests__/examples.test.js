// The examples that run inside this repository. Those with a toolchain of their own are in toolchains/.
const { execFile } = require('node:child_process');
const path = require('node:path');
const { root } = require('./support/babel');
const { CLI, Project } = require('./support/project');

const node = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: root }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: stdout + stderr }),
    ),
  );
const built = new Project({}, { link: false });

beforeAll(async () => {
  // First, since compiling would refresh a stale stub.
  expect(await node(CLI, 'check', 'examples/socket', 'examples/handler')).toEqual({
    status: 0,
    output: expect.stringContaining('all clean'),
  });
  for (const name of ['socket', 'handler']) {
    const babel = path.join(root, 'node_modules/@babel/cli/bin/babel.js');
    expect(await node(babel, `examples/${name}`, '--extensions', '.ts', '--out-dir', built.path(name))).toMatchObject({
      status: 0,
    });
  }
});

test.concurrent('they type-check', async () => {
  expect(await node(require.resolve('typescript/bin/tsc'), '-p', 'examples')).toEqual({ status: 0, output: '' });
});

test.concurrent.each([
  ['refused', 69, /cannot connect: ECONNREFUSED/],
  ['silent', 74, /(timed out; retrying\n.*){2}timed out\n/],
  ['garbled', 65, /bad byte at 2/],
  ['flaky', 0, /timed out; retrying\n[^]*received "hello"/],
])('the socket scenario %s exits with %i', async (name, status, text) => {
  expect(await node(built.path('socket/main.js'), name)).toEqual({ status, output: expect.stringMatching(text) });
});

test.concurrent('the handler runs', async () => {
  expect(await node(built.path('handler/main.js'))).toEqual({
    status: 0,
    output: 'local: click\nremote: ping\nremote: silent for 500 ms\n',
  });
});
