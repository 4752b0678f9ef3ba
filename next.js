// At the package root for tools that do not read `exports`.
exports.withPartialEnum = require('./dist/next/config.js').withPartialEnum;
