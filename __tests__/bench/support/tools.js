const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '../../..');
const CLI = path.join(root, 'dist/entries/cli/main.js');

/** A temporary project with these files, in which this package and its peers are installed. */
function project(files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'enum-bench-')));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  process.setMaxListeners(process.getMaxListeners() + 1);
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of [
    'partial-enum',
    'neverthrow',
    'effect',
    'better-result',
    'ts-pattern',
    'zod',
    'valibot',
    'arktype',
  ]) {
    const target = name === 'partial-enum' ? root : path.join(root, 'node_modules', name);
    fs.symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
  }
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** Runs Node to a clean exit, and gives its output and wall time in milliseconds. */
function node(args, options = {}) {
  const start = performance.now();
  const isTimed = options.timeout !== undefined && process.platform !== 'win32';
  const { status, stdout, stderr, error, pid } = spawnSync(process.execPath, args, {
    detached: isTimed,
    encoding: 'utf8',
    maxBuffer: Infinity,
    ...options,
  });
  // A timeout ends only the script. TypeScript 7's native process would go on, and slow all that is measured after it.
  if (isTimed && error?.code === 'ETIMEDOUT') endGroup(pid);
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout.slice(0, 2000)}${stderr.slice(0, 2000)}`);
  return { stdout, time: performance.now() - start };
}

function endGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Takes the measurements in turn, `rounds` times, and gives the least of each. Noise only ever adds time. */
function bestOf(rounds, measurements) {
  const best = measurements.map(() => Infinity);
  for (let round = 0; round < rounds; round++)
    measurements.forEach((measure, index) => (best[index] = Math.min(best[index], measure())));
  return best;
}

function expand(code, helpers) {
  return require('@babel/core').transformSync(code, {
    configFile: false,
    babelrc: false,
    plugins: [[path.join(root, 'babel.js'), { stubs: false, helpers }]],
  }).code;
}

/** The texts that `make` gives for 0 to `count - 1`, joined. */
const times = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

module.exports = { root, CLI, project, node, bestOf, expand, times };
