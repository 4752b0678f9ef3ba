// babel-plugin-macros ignores `exports` and loads this file with `require`, so it is CommonJS and at the package root.
// The compiler is loaded on first use: a program that reaches this file uncompiled gets an error, and no Babel.
'use strict';

let unconfigured;
try {
  unconfigured = require('./dist/entries/unconfigured.js');
} catch (cause) {
  throw new Error(
    'partial-enum is not built. An install from git builds it in the `prepare` script, which --ignore-scripts skips. ' +
      'Install it again without that flag, or in a clone run `npm run build`.',
    { cause },
  );
}

function macro(call) {
  return call?.isBabelMacrosCall ? require('./dist/entries/babel/macro.js').macro(call) : unconfigured.partialEnum();
}

module.exports = Object.assign(macro, unconfigured, { isBabelMacro: true, options: {} });
