/** What `partial-enum/macro` exports where Babel has not expanded it. It must stay tiny, and import nothing. */
function unconfigured(): never {
  throw new Error(
    "partial-enum/macro was not compiled. Add babel-plugin-macros ('macros') or 'partial-enum/babel' to the Babel " +
      'plugins for this file, or in Next wrap the config in withPartialEnum. Import each macro directly, not through a re-export.',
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
};
