/** The entry for Babel pipelines without babel-plugin-macros. */
import type { ConfigAPI, PluginObj } from '@babel/core';
import type { Options } from '../options.js';
import { isInNodeModules } from '../project/files.js';
import { buildMessage } from '../render.js';
import { transform } from './transform.js';

interface Api extends ConfigAPI {
  /** Missing before Babel 7.17. */
  addExternalDependency?: (file: unknown) => void;
}

export function plugin(api: Api, options: Options = {}): PluginObj {
  // Babel takes external dependencies only while it sets a plugin up, before any file is known, but flattens nested
  // lists after the transform. So the plugin is set up once per file, and hands over a list that it fills in later.
  const dependencies: string[] = [];
  api.cache.never();
  api.addExternalDependency?.(dependencies);

  return {
    name: 'partial-enum',
    // `pre` runs before any plugin's visitor, wherever this one stands in the config.
    pre() {
      if (this.filename && isInNodeModules(this.filename) && !this.file.code.includes('partial-enum/macro')) return;
      const outcome = transform(this, options);
      if (outcome.errors.length > 0) throw new SyntaxError(buildMessage(outcome.errors));
      for (const file of outcome.dependencies) if (!dependencies.includes(file)) dependencies.push(file);
    },
    visitor: {},
  };
}
