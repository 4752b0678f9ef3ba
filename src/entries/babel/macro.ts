/** The entry for babel-plugin-macros. */
import type { MacroParams } from 'babel-plugin-macros';
import { CONFIG_NAME } from '../../options.js';
import { buildMessage } from '../../render.js';
import { MACRO_SOURCES } from '../../shortcuts.js';
import { transform } from './transform.js';

// The `references` that the plugin offers lose some import forms, and come one import at a time. So the first call
// compiles the whole file and removes every import of the macro, and there is no second call. Its `config` is not used
// either, since it reads a config file only once in a process.
export function macro({ state, source }: MacroParams): { keepImports: boolean } {
  const program = state.file.path;
  const before = new Set(program.get('body'));
  const defaults = (state.opts as Partial<Record<string, object>>)[CONFIG_NAME];
  const { errors } = transform(state, { defaults, specifier: MACRO_SOURCES.includes(source) ? undefined : source });
  // babel-plugin-macros rethrows an error named `MacroError` unchanged, and rewrites the message of any other.
  if (errors.length > 0) throw Object.assign(new Error(buildMessage(errors)), { name: 'MacroError' });

  // babel-plugin-macros is still visiting the old statements. Queue the new ones, in which other macros may be required.
  if (/require\([^)]*[./]macro/.test(state.file.code)) {
    const current = [...before].find((path) => path.contexts.length > 0);
    for (const path of program.get('body')) if (!before.has(path)) current?.requeue(path);
  }
  return { keepImports: true };
}
