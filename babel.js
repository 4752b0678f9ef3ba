// At the package root for tools that do not read `exports`.
require('./macro.js'); // Explains a package that is not built.
module.exports = require('./dist/entries/babel/plugin.js').plugin;
