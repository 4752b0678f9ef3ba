// Runs commands as a user's terminal would, with nothing inherited from Jest or from this checkout's npm.
const { spawn } = require('node:child_process');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');

const INHERITED = /^(?:npm_(?:package|lifecycle|config_local_prefix)|NODE_ENV$|NODE_PATH$|JEST_|GIT_|FORCE_COLOR$)/i;
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((directory) => !directory.endsWith(path.join('node_modules', '.bin')))
    .join(path.delimiter),
  CI: 'true',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  npm_config_prefer_offline: 'true',
};

const running = new Set();
afterAll(() => Promise.all([...running].map((command) => command.stop())));

/** Starts a command in a process group of its own, so that stopping it stops its children too. */
function start(line, cwd, env = {}) {
  const child = spawn('bash', ['-ec', line], {
    cwd,
    env: { ...ENV, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let text = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (more) => (text += more));

  const command = {
    output: () => stripVTControlCharacters(text),
    hasEnded: () => !running.has(command),
    ended: new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status) => {
        running.delete(command);
        resolve({ status, output: command.output() });
      });
    }),
    async stop() {
      try {
        if (running.has(command)) process.kill(-child.pid, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
      await command.ended;
    },
  };
  running.add(command);
  return command;
}

/** Repeats `check` until it passes. After two minutes, its last failure is the test's. */
async function eventually(check) {
  const deadline = Date.now() + 120_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

module.exports = { start, eventually };
