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

function isFolderOfPackage(value: unknown): boolean {
  return (
    typeof value === 'string' &&
    value !== '' &&
    !isAbsolute(value) &&
    !/^\.\.(?:\/|$)/.test(keyOf(value)) &&
    !isInNodeModules(`${value}/`)
  );
}

/** For each option: whether a value is allowed, and what to say where it is not. The CLI checks its flags by this too. */
export const OPTIONS: Readonly<Record<keyof Options, { allows: (value: unknown) => boolean; fix: string }>> = {
  stubs: {
    allows: (value) => value === 'ts' || value === 'd.ts' || value === false,
    fix: "Use 'ts', 'd.ts' or false.",
  },
  helpers: { allows: (value) => value === 'inline' || value === 'shared', fix: "Use 'inline' or 'shared'." },
  stubDir: { allows: isFolderOfPackage, fix: "Name a folder inside the package, from its root, as in 'src/stubs'." },
};

/** Options have no place in a source file, so their mistakes are reported at `span`, the macro's import. */
function checkOptions(given: object, span: Span): Diagnostic[] {
  return Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    if (!Object.hasOwn(OPTIONS, name))
      return error('option', span, `Unknown ${CONFIG_NAME} option \`${name}\`.`, suggest(name, Object.keys(OPTIONS)));
    const { allows, fix } = OPTIONS[name as keyof Options];
    const message = `The ${CONFIG_NAME} option \`${name}\` cannot be ${JSON.stringify(value)}.`;
    return value === undefined || allows(value) ? [] : error('option', span, message, fix);
  });
}
