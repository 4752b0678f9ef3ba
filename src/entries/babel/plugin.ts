/** The entry for Babel pipelines without babel-plugin-macros. */
import type { ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import type { Options } from '../../options.js';
import { isInNodeModules } from '../../project/files.js';
import { buildMessage } from '../../render.js';
import { transform } from './transform.js';

interface Api extends ConfigAPI {
  /** Missing before Babel 7.17. */
  addExternalDependency?: (file: unknown) => void;
}

/** A plugin as Babel has loaded it. */
interface Loaded {
  pre?: unknown;
  parserOverride?: unknown;
}

export function plugin(api: Api, options: Options = {}): PluginObj & Loaded {
  // Babel takes external dependencies only while it sets a plugin up, before any file is known, but flattens nested
  // lists after each transform. So it gets one list, which is filled anew as each file ends.
  const dependencies: string[] = [];
  const byFile = new WeakMap<PluginPass, Set<string>>();
  api.cache.using(() => true);
  api.addExternalDependency?.(dependencies);

  /** The text that Babel has just parsed. Undefined where Babel was given a tree, which may not match any text. */
  let parsed: string | undefined;
  const parserOverride = (text: string): void => void (parsed = text);

  // This runs before any plugin's visitor, wherever this one stands in the config.
  function pre(this: PluginPass): void {
    const { code, opts } = this.file;
    const plugins = (opts.plugins ?? []) as Loaded[];
    const isAsParsed =
      parsed === code &&
      plugins.find((other) => other.pre)?.parserOverride === parserOverride &&
      plugins.every((other) => !other.parserOverride || other.parserOverride === parserOverride);
    parsed = undefined;
    if (this.filename && isInNodeModules(this.filename) && !code.includes('partial-enum/macro')) return;
    const outcome = transform(this, { defaults: options, isAsParsed });
    if (outcome.errors.length > 0) throw new SyntaxError(buildMessage(outcome.errors));
    byFile.set(this, outcome.dependencies);
  }

  return {
    name: 'partial-enum',
    parserOverride,
    pre,
    post() {
      dependencies.splice(0, Infinity, ...(byFile.get(this) ?? []));
    },
    visitor: {},
  };
}
