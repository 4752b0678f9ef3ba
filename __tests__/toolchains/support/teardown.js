const fs = require('node:fs');
const path = require('node:path');

module.exports = () => fs.rmSync(path.dirname(process.env.PARTIAL_ENUM_TARBALL), { recursive: true });
