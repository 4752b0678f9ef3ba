// Only parses and walks each source file under the current folder.
const fs = require('node:fs');
const { parse } = require('@babel/parser');
const traverse = require('@babel/traverse').default;

let nodes = 0;
for (const name of fs.readdirSync('src', { recursive: true })) {
  if (!name.endsWith('.ts') || name.includes('.enum.gen.')) continue;
  const ast = parse(fs.readFileSync(`src/${name}`, 'utf8'), { sourceType: 'module', plugins: ['typescript'] });
  traverse(ast, { enter: () => void nodes++ });
}
console.log(nodes);
