/** The entry for babel-plugin-macros. */
import { createMacro, MacroError } from 'babel-plugin-macros';
import { buildMessage, compile } from './compile.js';
import { CONFIG_NAME } from './options.js';
import { learnNodeTypes } from './syntax/walk.js';

// The `references` that the plugin offers lose some import forms, and come one import at a time. So the first call
// compiles the whole file and removes every import of the macro, and there is no second call.
export const macro: unknown = createMacro(
  ({ babel, state, source, config }) => {
    learnNodeTypes(babel.types.VISITOR_KEYS);
    const { errors } = compile(state, () => config ?? {}, source);
    if (errors.length > 0) throw new MacroError(buildMessage(errors));
    return { keepImports: true };
  },
  { configName: CONFIG_NAME },
);
