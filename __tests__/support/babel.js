// Compiles and runs source text through the built package.
const path = require('node:path');

const load = globalThis.nativeRequire ?? require;
const root = path.join(__dirname, '../..');
/** A module of the built package, by its path in src/. */
const core = (name) => load(path.join(root, 'dist/core.js'))[name] ?? load(path.join(root, 'dist', `${name}.js`));
const fromBabel8 = (name) => load(path.join(root, '__tests__/babel8/node_modules', name, 'lib/index.js'));

const HOSTS = {
  7: () => ({
    core: load('@babel/core'),
    typescript: load('@babel/preset-typescript'),
    commonjs: load('@babel/plugin-transform-modules-commonjs'),
  }),
  8: () => ({
    core: fromBabel8('@babel/core'),
    typescript: fromBabel8('@babel/preset-typescript').default,
    commonjs: fromBabel8('@babel/plugin-transform-modules-commonjs').default,
  }),
};

const ENTRIES = {
  macro: (partialEnum) => [
    load('babel-plugin-macros'),
    {
      partialEnum,
      resolvePath: (source, from) =>
        path.resolve(source.startsWith('.') ? from : root, source.replace('partial-enum/', '')),
    },
  ],
  plugin: (partialEnum) => [load(path.join(root, 'babel.js')), partialEnum],
};

const NO_STUBS = { stubs: false };

/** Babel's whole result. No stub is written unless `options` asks for one. */
function transform(code, settings = {}) {
  const { filename = '/virtual/input.js', host = 7, entry = 'macro', options = NO_STUBS } = settings;
  const { before = [], after = [], presets = [], commonjs = false, babel = {} } = settings;
  const tools = HOSTS[host]();
  return tools.core.transformSync(code, {
    filename: filename ?? undefined,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    compact: false,
    plugins: [...before, ...(entry ? [ENTRIES[entry](options)] : []), ...after, ...(commonjs ? [tools.commonjs] : [])],
    presets: [...presets, ...(/\.[cm]?tsx?$/.test(filename) ? [tools.typescript] : [])],
    ...babel,
  });
}

const compile = (code, settings) => transform(code, settings).code;

/** Runs CommonJS text, and gives its exports. It can import only what `modules` holds. */
function evaluate(code, modules = {}, globals = {}) {
  const module = { exports: {} };
  const require = (name) => {
    if (!(name in modules)) throw new Error(`the output imports ${name}`);
    return modules[name];
  };
  new Function('module', 'exports', 'require', ...Object.keys(globals), code)(
    module,
    module.exports,
    require,
    ...Object.values(globals),
  );
  return module.exports;
}

const run = (code, settings, modules) => evaluate(compile(code, { ...settings, commonjs: true }), modules);

/** The message of the error that compiling gives. */
function failure(code, settings) {
  try {
    compile(code, settings);
  } catch (error) {
    return error.message;
  }
  throw new Error(`this compiled, and should not have:\n${code}`);
}

const MACROS = Object.keys(core('entries/unconfigured'));
/** One line that imports every macro. */
const IMPORT = `import { ${MACROS.join(', ')} } from 'partial-enum/macro';`;

/** The factory that a template gives. `prelude` declares what it refers to. */
const enumOf = (template, prelude = '') => run(`${IMPORT}\n${prelude}\nexport const E = partialEnum\`${template}\`;`).E;

module.exports = { root, load, core, fromBabel8, transform, compile, evaluate, run, failure, enumOf, IMPORT, MACROS };
