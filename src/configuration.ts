/** Puts a file's options together from the entry's and the config file's, and checks them. */
import { error, startOf, suggest, type Diagnostic, type Span } from './diagnostics.js';
import { CONFIG_NAME, type GivenOptions, type Options } from './options.js';
import { isAbsolute, keyOf } from './paths.js';
import { isInNodeModules, type Files } from './project/files.js';
import { mayDeclareEnum } from './shortcuts.js';
import type { Module } from './source/module.js';

/** The options for a file, unchecked, and the path of the config file that has a say in them. */
function configured(
  files: Files,
  file: string | undefined,
  { defaults, overrides }: GivenOptions,
): { options: Options; path?: string } {
  const { options, path } = files.config(file);
  return { options: { ...defaults, ...options, ...overrides }, path };
}

/** The options for a module, checked. With a mistake in them, no stub is touched. A file that has no use for options gets none. */
export function optionsOf(
  files: Files,
  { file, macroImport }: Module,
  given: GivenOptions,
): { options: Options; mistakes: Diagnostic[]; path?: string } {
  const isConcerned = macroImport || mayDeclareEnum(files.read(file.path ?? '') ?? '');
  const { options, path } = isConcerned ? configured(files, file.path, given) : { options: {}, path: undefined };
  const mistakes = checkOptions(options, macroImport ?? startOf(file));
  return { options: mistakes.length > 0 ? { stubs: false } : options, mistakes, path };
}

/** The same for a source that may be gone. */
export function optionsAt(files: Files, path: string, given: GivenOptions): Options {
  const { options } = configured(files, path, given);
  return checkOptions(options, startOf({ path, text: '' })).length > 0 ? { stubs: false } : options;
}

const CHOICES = new Map<string, unknown[]>([
  ['stubs', ['ts', 'd.ts', false]],
  ['helpers', ['inline', 'shared']],
]);

export function isFolderOfPackage(value: unknown): boolean {
  return (
    typeof value === 'string' &&
    value !== '' &&
    !isAbsolute(value) &&
    !/^\.\.(?:\/|$)/.test(keyOf(value)) &&
    !isInNodeModules(`${value}/`)
  );
}

/** Options have no place in a source file, so their mistakes are reported at `span`, the macro's import. */
function checkOptions(given: object, span: Span): Diagnostic[] {
  return Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    if (name === 'stubDir') {
      const message = `The ${CONFIG_NAME} option \`stubDir\` cannot be ${JSON.stringify(value)}.`;
      const fix = "Name a folder inside the package, from its root, as in 'src/stubs'.";
      return value === undefined || isFolderOfPackage(value) ? [] : [error('option', span, message, fix)];
    }
    const choices = CHOICES.get(name);
    if (!choices)
      return [
        error(
          'option',
          span,
          `Unknown ${CONFIG_NAME} option \`${name}\`.`,
          suggest(name, [...CHOICES.keys(), 'stubDir']),
        ),
      ];
    if (value === undefined || choices.includes(value)) return [];
    const spelt = choices.map((choice) => JSON.stringify(choice).replaceAll('"', "'"));
    const message = `The ${CONFIG_NAME} option \`${name}\` cannot be ${JSON.stringify(value)}.`;
    return [error('option', span, message, `Use ${spelt.slice(0, -1).join(', ')} or ${spelt.at(-1)}.`)];
  });
}
