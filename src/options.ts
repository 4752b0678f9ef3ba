/** The options, which every entry shares. */
import { error, suggest, type Diagnostic, type Span } from './diagnostics.js';

export interface Options {
  /** The kind of stub to write beside a file that declares enums. Left out: `ts` for TypeScript, else `d.ts`. */
  stubs?: 'ts' | 'd.ts' | false;
}

/** The key of the options in babel-plugin-macros' config. */
export const CONFIG_NAME = 'partialEnum';

/** Options that come from an entry rather than from the config file. */
export interface GivenOptions {
  /** The config file wins over these, as it does in babel-plugin-macros. */
  defaults?: object | undefined;
  /** These win over the config file, as a command's flags should. */
  overrides?: object | undefined;
}

/** Options have no place in a source file, so their mistakes are reported at `span`, the macro's import. */
export function checkOptions(given: object, span: Span): Diagnostic[] {
  return Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    if (name !== 'stubs')
      return [error('option', span, `Unknown ${CONFIG_NAME} option \`${name}\`.`, suggest(name, ['stubs']))];
    if (value === undefined || value === false || value === 'ts' || value === 'd.ts') return [];
    return [
      error(
        'option',
        span,
        `The ${CONFIG_NAME} option \`stubs\` cannot be ${JSON.stringify(value)}.`,
        "Use 'ts', 'd.ts' or false.",
      ),
    ];
  });
}
