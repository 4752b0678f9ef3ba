/** What `partial-enum/macro` exports where no tool has expanded it. It must stay tiny, and import nothing. */
function unconfigured(): never {
  throw new Error(
    "partial-enum/macro was not compiled. Add babel-plugin-macros ('macros') or 'partial-enum/babel' to Babel's plugins, " +
      "or to a bundler's: partial-enum/vite, /esbuild, /rollup, /rolldown, /webpack, /rspack or /bun. " +
      'Run Node or tsx with --import partial-enum/register. Wrap the config in withPartialEnum from partial-enum/next ' +
      "or partial-enum/jest, or set ts-jest's babelConfig. For a tool that takes no plugin, such as tsc, run " +
      'partial-enum expand --out-dir. Import each macro directly, not through a re-export. See node_modules/partial-enum/docs/setup.md.',
  );
}

export {
  unconfigured as partialEnum,
  unconfigured as Ok,
  unconfigured as Err,
  unconfigured as isOk,
  unconfigured as isErr,
  unconfigured as match,
  unconfigured as tryBlock,
  unconfigured as orReturn,
  unconfigured as recover,
  unconfigured as intoOk,
  unconfigured as intoErr,
  unconfigured as absurd,
  unconfigured as mapOk,
  unconfigured as mapErr,
  unconfigured as andThen,
  unconfigured as unwrap,
  unconfigured as unwrapOr,
  unconfigured as all,
  unconfigured as tryCatch,
  unconfigured as implement,
  unconfigured as matchOn,
  unconfigured as matchValue,
  unconfigured as trySync,
  unconfigured as tryAsync,
  unconfigured as tap,
  unconfigured as tapErr,
  unconfigured as unwrapErr,
  unconfigured as allErrors,
  unconfigured as chain,
};
