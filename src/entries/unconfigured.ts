/** What each macro is where no tool has expanded it. The build exports it under every macro's name. It must import nothing. */
export function unconfigured(): never {
  throw new Error(
    "partial-enum/macro was not compiled. Add babel-plugin-macros ('macros') or 'partial-enum/babel' to Babel's plugins, " +
      "or to a bundler's: partial-enum/vite, /esbuild, /rollup, /rolldown, /webpack, /rspack or /bun. " +
      'Run Node or tsx with --import partial-enum/register. Wrap the config in withPartialEnum from partial-enum/next ' +
      "or partial-enum/jest, or set ts-jest's babelConfig. For a tool that takes no plugin, such as tsc, run " +
      'partial-enum expand --out-dir. Import each macro directly, not through a re-export. See node_modules/partial-enum/docs/setup.md.',
  );
}
