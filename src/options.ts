/** The options, which the macro, the plugin and the CLI share. */
import path from 'node:path';
import { ConfigError, error, suggest, type Diagnostic, type Span } from './diagnostics.js';

export interface Options {
  /** The kind of stub to write beside a file that declares enums. Left out: `ts` for TypeScript, else `d.ts`. */
  stubs?: 'ts' | 'd.ts' | false;
}

/** The key of the options in babel-plugin-macros' config. */
export const CONFIG_NAME = 'partialEnum';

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

type Explorer = ReturnType<(typeof import('cosmiconfig'))['cosmiconfigSync']>;
let explorer: Explorer | undefined;

/** Makes the next lookup read the config files again. */
export function forgetOptions(): void {
  explorer?.clearCaches();
}

/** The options for a source file, from the same config files in which babel-plugin-macros looks for the macro's. */
export function configuredOptions(file: string): object {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and the macro never needs it
  explorer ??= (require('cosmiconfig') as typeof import('cosmiconfig')).cosmiconfigSync('babel-plugin-macros', {
    searchPlaces: [
      'package.json',
      ...['', '.json', '.yaml', '.yml', '.js'].map((extension) => `.babel-plugin-macrosrc${extension}`),
      'babel-plugin-macros.config.js',
    ],
    packageProp: 'babelMacros',
  });
  try {
    const config = explorer.search(path.dirname(file))?.config as Record<string, object | undefined> | undefined;
    return { ...config?.[CONFIG_NAME] };
  } catch (cause) {
    throw new ConfigError((cause as Error).message, { cause });
  }
}
