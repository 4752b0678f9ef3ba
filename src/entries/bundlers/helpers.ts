/** How a bundler gets the shared helpers. They are always bundled, so that the output runs without this package. */
import path from 'node:path';

/**
 * For the bundlers that let a plugin supply a module: its name, and what a file imports. The specifier is relative because
 * plugins that keep all packages external pass those over. A chunk may take the name, and some hosts serve no file that starts with `_`.
 */
export const HELPERS_NAME = 'enum-helpers.js';
export const HELPERS_SPECIFIER = `./~${HELPERS_NAME}`;
export const HELPERS_IMPORT = /~enum-helpers\.js$/;

const FOLDER = path.join(path.dirname(require.resolve('partial-enum/package.json')), 'dist/helpers/each');

/** For webpack and Turbopack, which read the helpers from this package. Next bundles a relative import, in either router. */
export function pathToHelpers(importer: string): string {
  const relative = path.relative(path.dirname(importer), path.join(FOLDER, '*.js')).replaceAll('\\', '/');
  return relative.startsWith('../') || path.isAbsolute(relative) ? relative : `./${relative}`;
}

/** Whether an import leads to one of those files. */
export function isHelperImport(folder: string, specifier: string): boolean {
  return path.dirname(path.resolve(folder, specifier)) === FOLDER;
}
