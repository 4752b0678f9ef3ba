/** How a bundler gets the shared helpers. They are always bundled, so that the output runs without this package. */
import path from 'node:path';

/**
 * For the bundlers that let a plugin supply a module: what a file imports, and the module's id. The specifier is relative
 * because plugins that keep all packages external pass those over. The id has no `\0`, which would keep a plugin such as
 * Babel's from lowering the module's syntax.
 */
export const HELPERS_ID = 'enum-helpers.js';
export const HELPERS_SPECIFIER = `./~${HELPERS_ID}`;
export const HELPERS_IMPORT = /^\.\/~enum-helpers\.js$/;

const FOLDER = path.join(path.dirname(require.resolve('partial-enum/package.json')), 'dist/helpers');

/** For webpack and Turbopack, which read the helpers from this package. Next bundles a relative import, in either router. */
export function pathToHelpers(importer: string): string {
  const relative = path.relative(path.dirname(importer), path.join(FOLDER, 'index.mjs')).replaceAll('\\', '/');
  return relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`;
}

/** Whether an import leads to one of those files. */
export function isHelperImport(folder: string, specifier: string): boolean {
  return path.dirname(path.resolve(folder, specifier)) === FOLDER;
}
