/** The entry for Babel pipelines without babel-plugin-macros. */
import type { ConfigAPI, PluginObj } from '@babel/core';
import type * as t from '@babel/types';
import { buildMessage, compile } from './compile.js';
import { configuredOptions, type Options } from './options.js';
import { isInNodeModules } from './project/project.js';
import { learnNodeTypes } from './syntax/walk.js';

interface Api extends ConfigAPI {
  types: typeof t;
  /** Missing before Babel 7.17. */
  addExternalDependency?: (file: unknown) => void;
}

export function plugin(api: Api, options: Options = {}): PluginObj {
  learnNodeTypes(api.types.VISITOR_KEYS);
  // Babel takes external dependencies only while it sets a plugin up, before any file is known, but flattens nested
  // lists after the transform. So the plugin is set up once per file, and hands over a list that it fills in later.
  const dependencies: string[] = [];
  api.cache.never();
  api.addExternalDependency?.(dependencies);

  return {
    name: 'partial-enum',
    visitor: {
      Program(_path, state) {
        const { filename } = state;
        if (filename && isInNodeModules(filename) && !state.file.code.includes('partial-enum/macro')) return;
        const outcome = compile(state, () => ({ ...options, ...(filename ? configuredOptions(filename) : {}) }));
        if (outcome.errors.length > 0) throw new SyntaxError(buildMessage(outcome.errors));
        for (const file of outcome.dependencies) if (!dependencies.includes(file)) dependencies.push(file);
      },
    },
  };
}
