/** The entry for Babel pipelines without babel-plugin-macros. */
import type { ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import type { Options } from '../../options.js';
import { isInNodeModules } from '../../project/files.js';
import { buildMessage } from '../../render.js';
import { IMPORTS_MACRO } from '../../shortcuts.js';
import { transform } from './transform.js';

interface Api extends ConfigAPI {
  /** Missing before Babel 7.17. */
  addExternalDependency?: (file: unknown) => void;
}

export function plugin(api: Api, options: Options = {}): PluginObj {
  // Babel takes external dependencies only while it sets a plugin up, before any file is known, but flattens nested
  // lists after each transform. So it gets one list, which is filled anew as each file ends.
  const dependencies: string[] = [];
  const byFile = new WeakMap<PluginPass, Set<string>>();
  api.cache.using(() => true);
  api.addExternalDependency?.(dependencies);

  // This runs before any plugin's visitor, wherever this one stands in the config.
  function pre(this: PluginPass): void {
    if (this.filename && isInNodeModules(this.filename) && !IMPORTS_MACRO.test(this.file.code)) return;
    const outcome = transform(this, { defaults: options });
    if (outcome.errors.length > 0) throw new SyntaxError(buildMessage(outcome.errors));
    byFile.set(this, outcome.dependencies);
  }

  return {
    name: 'partial-enum',
    pre,
    post() {
      dependencies.splice(0, Infinity, ...(byFile.get(this) ?? []));
    },
    visitor: {},
  };
}
