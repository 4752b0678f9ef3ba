/** The options, which every entry shares. */

export interface Options {
  /** The kind of stub to write beside a file that declares enums. Left out: `ts` for TypeScript, else `d.ts`. */
  stubs?: 'ts' | 'd.ts' | false;
  /** A folder, from the package's root, that holds all of its stubs. Left out, a stub goes beside its source. */
  stubDir?: string;
  /** Whether the helpers that the output calls are written into each file, or imported. Left out: `shared` in a bundler. */
  helpers?: 'inline' | 'shared';
}

/** The key of the options in babel-plugin-macros' config. */
export const CONFIG_NAME = 'partialEnum';

/** Options that come from an entry rather than from the config file. */
export interface GivenOptions {
  /** The config file wins over these, as it does in babel-plugin-macros. */
  defaults?: object | undefined;
  /** These win over the config file, as a command's flags should. */
  overrides?: object | undefined;
  /** The specifier by which the entry supplies the shared helpers. Left out, it is `partial-enum/helpers`. */
  helpersFrom?: string | undefined;
}
