// What compiled code imports under the option `helpers: 'shared'`. It is no API. At the package root for tools that do not read `exports`.
module.exports = require('./dist/helpers/index.js');
