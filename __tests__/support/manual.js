const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./babel');

const names = fs.readdirSync(path.join(root, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...names.map((name) => `docs/${name}`)];
const readPage = (page) => fs.readFileSync(path.join(root, page), 'utf8');

/** A page's fenced blocks. A first line such as `// errors.ts` names the file that a block stands for. */
function blocksOf(page) {
  return [...readPage(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
    language,
    text,
    file: /^\/\/ (\S+\.\w+)\n/.exec(text)?.[1],
  }));
}

module.exports = { PAGES, readPage, blocksOf };
