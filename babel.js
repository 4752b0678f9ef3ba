// At the package root for tools that do not read `exports`.
module.exports = require('./dist/plugin.js').plugin;
