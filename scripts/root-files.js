// Writes the files that have to lie at the package's root, for tools that do not read `exports`. Only `macro.js`, `babel.js`
// and `next.js` are committed, since they also tell a user that the package has not been built.
const fs = require('node:fs');
const path = require('node:path');

const MACRO_TYPES = "export * from './dist/api/index.js';\n";

const FILES = {
  'macro.d.ts': MACRO_TYPES,
  'macro.d.mts': MACRO_TYPES,

  'helpers.js': `// What compiled code imports under the option \`helpers: 'shared'\`. It is no API.
module.exports = require('./dist/helpers/index.js');
`,
  'helpers.d.ts': 'export {};\n',
  'helpers.d.mts': 'export {};\n',

  'babel.d.ts': `import type { Options } from './dist/options.js';

/** The Babel plugin. It compiles \`partial-enum/macro\` as the macro does, and checks files that never import it. */
declare function plugin(api: object, options?: Options): { name: string; visitor: object };
export = plugin;
`,

  'next.d.ts': `import type { NextConfig } from 'next';

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

/** Makes Next compile \`partial-enum/macro\`, under Turbopack and webpack. The rest of \`config\` is kept. */
export function withPartialEnum(config: ConfigFunction): ConfigFunction;
export function withPartialEnum(config: Promise<NextConfig>): Promise<NextConfig>;
export function withPartialEnum(config?: NextConfig): NextConfig;
`,
};

function writeRootFiles() {
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(__dirname, '..', name), text);
}

module.exports = { writeRootFiles };
