// At the package root for tools that do not read `exports`.
require('./macro.js'); // Explains a package that is not built.
exports.withPartialEnum = require('./dist/entries/next/config.js').withPartialEnum;
