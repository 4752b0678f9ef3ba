// What a dev server over a large project costs, with the plugin and without.
const path = require('node:path');
const { ratio, table, target } = require('./support/report');
const { enumFile, plainCode } = require('./support/sources');
const { CLI, node, project, root } = require('./support/tools');

const COUNT = 25_000;

/** Starts a server, and prints its memory, its inotify watches, and the time that its thread is busy after a save. */
const SERVER = `
import fs from 'node:fs';
import { createServer } from ${JSON.stringify(path.join(root, 'node_modules/vite/dist/node/index.js'))};
const plugins = process.argv[2] ? [(await import('partial-enum/vite')).default()] : [];
const server = await createServer({ configFile: false, logLevel: 'silent', plugins, server: { host: '127.0.0.1' }, optimizeDeps: { noDiscovery: true } });
await server.listen();
async function busyFor(ms) {
  const start = performance.eventLoopUtilization();
  await new Promise((resolve) => setTimeout(resolve, ms));
  return performance.eventLoopUtilization(start).active;
}
while ((await busyFor(1000)) > 20);
async function saving(file, edit) {
  const times = [];
  for (let turn = 0; turn < 9; turn++) {
    fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8'), turn));
    times.push(await busyFor(400));
  }
  return times.sort((a, b) => a - b)[4];
}
const plain = await saving('src/7/file701.ts', (text, turn) => text + '// ' + turn + '\\n');
const withEnum = await saving('src/7/file700.ts', (text, turn) => text.replace('\`', '\`V' + process.pid + turn + ', '));
const isFollowed = fs.readFileSync('src/7/file700.enum.gen.ts', 'utf8').includes('V' + process.pid + 8);
const infoOf = (fd) => (fs.existsSync('/proc/self/fdinfo/' + fd) ? fs.readFileSync('/proc/self/fdinfo/' + fd, 'utf8') : '');
const watches = fs.readdirSync('/proc/self/fdinfo').map(infoOf).join('').split('inotify wd:').length - 1;
console.log(JSON.stringify({ megabytes: process.memoryUsage.rss() / 2 ** 20, watches, plain, withEnum, isFollowed }));
await server.close();`;

module.exports = function watch() {
  if (process.platform !== 'linux') return console.log('The suite `watch` counts inotify watches, so it needs Linux.');
  const files = { 'server.js': SERVER };
  for (let index = 0; index < COUNT; index++) {
    const stem = `src/${Math.floor(index / 100)}/file${index}`;
    Object.assign(files, { [`${stem}.ts`]: index % 100 === 0 ? enumFile(index) : plainCode(4), [`${stem}.png`]: '' });
  }
  const cwd = project(files);
  node([CLI, 'generate'], { cwd });
  const [without, ours] = [[], ['plugin']].map((args) => JSON.parse(node(['server.js', ...args], { cwd }).stdout));
  if (!ours.isFollowed) throw new Error('The plugin did not follow an edit to an enum.');
  const rows = {
    megabytes: 'memory, MB',
    watches: 'watches',
    plain: 'saving a file with no enum, ms',
    withEnum: 'saving an enum, ms',
  };
  table(
    "Vite's dev server: 25,000 sources, 250 of them with an enum, and 25,000 images",
    ['', 'without', 'with the plugin', ''],
    Object.entries(rows).map(([key, title]) => [
      title,
      +without[key].toFixed(1),
      +ours[key].toFixed(1),
      ratio(ours[key] / without[key]),
    ]),
  );
  for (const key of ['megabytes', 'watches'])
    target(`a dev server's ${key}, of those without`, ours[key] / without[key], { atMost: 2 });
  target('ms to save a file with no enum', ours.plain, { atMost: 20 });
};
