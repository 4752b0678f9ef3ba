// Follows docs/guide.md, block by block.
const { blocksOf } = require('../support/manual');
const { open, serveFolder } = require('./support/browser');
const { Sandbox, TARBALL } = require('./support/sandbox');

/** The lines of a diff that have this sign or none, without it. */
const side = (diff, sign) =>
  diff
    .split('\n')
    .filter((line) => line.startsWith(' ') || line.startsWith(sign))
    .map((line) => line.slice(1))
    .join('\n');

test("each of the guide's steps gives what it shows", async () => {
  const app = new Sandbox();
  let outcomes = 0;
  for (const { language, text, file } of blocksOf('docs/guide.md')) {
    if (language === 'sh') {
      const pinned = text
        .replace('vite@latest', 'vite@9')
        .replace('--save-dev partial-enum', `--save-dev "${TARBALL}"`);
      app.root = (await app.succeed(`${pinned}pwd`, { npm_config_yes: 'true' })).trim().split('\n').at(-1);
    } else if (language === 'ts') app.write({ [file]: text.slice(text.indexOf('\n') + 1) });
    else if (language === 'diff') app.edit(file, side(text, '-'), side(text, '+'));
    else if (++outcomes && text.includes(': error ')) {
      const output = await app.fail('npm run build');
      expect(output.match(/: error /g)).toHaveLength(1);
      for (const piece of text.trim().split(' ... ')) expect(output).toContain(piece);
    } else {
      await app.succeed('npm run build');
      const { page } = await open(await serveFolder(app.path('dist')));
      expect((await page.locator('body').innerText()).slice(-text.trim().length)).toBe(text.trim());
    }
  }
  expect(outcomes).toBe(4);
});
