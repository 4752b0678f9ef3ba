// Headless Chromium, and a file server for built sites.
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');

const { chromium } = nativeRequire('playwright-core');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

let launched;
const servers = [];
afterAll(async () => {
  await (await launched)?.close();
  for (const server of servers) server.close();
});

function launch() {
  const executablePath = process.env.PATH.split(path.delimiter)
    .flatMap((directory) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(directory, name)))
    .find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('These tests need `chromium` on PATH.');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** A new page at `url`, and the list of its uncaught errors so far. */
async function open(url) {
  const page = await (await (launched ??= launch())).newPage();
  const errors = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  return { page, errors };
}

/** Serves a folder, and gives its address. */
async function serveFolder(directory) {
  const server = http.createServer((request, response) => {
    const file = path.join(directory, new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html'));
    fs.readFile(file, (error, content) =>
      response.writeHead(error ? 404 : 200, { 'content-type': TYPES[path.extname(file)] ?? 'text/plain' }).end(content),
    );
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}`;
}

module.exports = { open, serveFolder };
