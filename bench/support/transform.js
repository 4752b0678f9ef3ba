// `transform.js <macro|plugin|none> <file> <milliseconds>`: prints the median time of Babel on the file, once warm.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('@babel/core');
const { root } = require('./tools');

const [entry, filename, duration] = process.argv.slice(2);
const plugins = { macro: [require.resolve('babel-plugin-macros')], plugin: [path.join(root, 'babel.js')], none: [] }[
  entry
];
const presets = [require.resolve('@babel/preset-typescript')];
const code = fs.readFileSync(filename, 'utf8');

const samples = [];
for (const until = performance.now() + Number(duration); samples.length < 3 || performance.now() < until;) {
  const start = performance.now();
  const output = transformSync(code, { filename, configFile: false, babelrc: false, compact: false, plugins, presets });
  samples.push(performance.now() - start);
  if (output.code.includes('partial-enum')) throw new Error(`${filename} was not expanded`);
}
const warm = samples.slice(samples.length / 2).sort((a, b) => a - b);
console.log(warm[warm.length >> 1]);
