// Compiles the examples in this repository. A user's config needs only `plugins: ['macros']`: `resolvePath` is here
// because babel-plugin-macros cannot find a package by its name from inside that package.
module.exports = {
  presets: [['@babel/preset-env', { targets: { node: '20' } }], '@babel/preset-typescript'],
  plugins: [['macros', { resolvePath: (source, directory) => require.resolve(source, { paths: [directory] }) }]],
};
