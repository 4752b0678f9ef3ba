/** The one plugin behind every bundler's entry. An adapter adds what is particular to its bundler. */
import type * as unplugin from 'unplugin' with { 'resolution-mode': 'import' };
import type { Outcome } from '../../compile.js';
import type { Diagnostic } from '../../diagnostics.js';
import { withUrlSource } from '../../node/build.js';
import type { Options } from '../../options.js';
import { buildError } from '../../render.js';
import { Session } from './session.js';

export type Bundler = 'esbuild' | 'webpack' | 'rspack' | 'bun';
export type Context = unplugin.UnpluginBuildContext & unplugin.UnpluginContext;

export interface Adapter {
  /** The bundler's own hooks. */
  hooks: object;
  /** Whether a module is to be left as it is. */
  skips?: ((context: Context) => boolean) | undefined;
  /** A second pass, after the bundler's other steps, over the modules that have these ids and are not skipped. */
  late?: { ids: RegExp; skips?: (context: Context) => boolean };
  /** Returns true if the adapter itself rechecks the module when its dependencies change. Otherwise the bundler watches them. */
  tracks?(id: string, outcome: Outcome): boolean;
  /** The bundler reads a map from a comment in the code, where its source is a URL. */
  inlinesMap?: boolean;
  /** Fails a module. Left out, that is done by throwing. */
  fail?(context: Context, errors: Diagnostic[]): void;
}

/** A script, or one that a plugin has taken out of another file, as in `App.vue?vue&type=script&lang.ts`. */
export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)(?:$|[?#&])/;
/** These ask for a file as it is. */
const AS_ASSET = /[?&](?:raw|url)(?:$|&)/;

/** For the bundlers whose hooks are not Rollup's. `adapt` runs once for each compiler that the plugin is given to. */
export function createPlugin<Plugin>(bundler: Bundler, options: Options, adapt: (session: Session) => Adapter): Plugin {
  const instance = loadUnplugin().createUnplugin<undefined>(() => {
    const plugins = pluginsOf(options, adapt, (hooks) => ({ [bundler]: hooks }));
    return plugins.length === 1 ? plugins[0]! : plugins;
  });
  return instance[bundler]() as Plugin;
}

/** The plugin as Rollup, Rolldown and Vite take it, and then that for the adapter's second pass. */
export function pluginsOf(
  options: Options,
  adapt: (session: Session) => Adapter,
  place = (hooks: object) => hooks,
): unplugin.UnpluginOptions[] {
  const session = new Session(options);
  const adapter = adapt(session);
  const first = { ...transformer(session, adapter), ...place(adapter.hooks) };
  if (!adapter.late) return [first];
  const late = transformer(session, { ...adapter, skips: adapter.late.skips }, adapter.late.ids);
  return [first, { ...late, name: 'partial-enum:late', enforce: 'post' }];
}

/** The part of the plugin that handles modules. It comes before all others, so as to see each as it was written. */
export function transformer(session: Session, adapter: Adapter, lateIds?: RegExp): unplugin.UnpluginOptions {
  const include = lateIds ?? SCRIPT;
  function handler(this: Context, text: string, id: string): unplugin.TransformResult {
    // Old versions of Rollup and Vite ignore the filter.
    const isSkipped = !include.test(id) || AS_ASSET.test(id) || adapter.skips?.(this);
    const output = isSkipped ? undefined : session.transform(id, text);
    if (!output) return undefined;
    // Watch the dependencies after an error too, since the fix may be an edit to one of them.
    if (!adapter.tracks?.(id, output)) for (const file of output.dependencies) this.addWatchFile(file);
    for (const warning of session.warningsOf(output.stubs)) this.warn(warning);
    if (output.isExpanded)
      return {
        code: output.code!,
        map: adapter.inlinesMap ? withUrlSource(output.map!) : output.map,
      };
    if (output.errors.length === 0) return undefined;
    if (!adapter.fail) throw buildError(output.errors, true);
    return void adapter.fail(this, output.errors);
  }
  const transform = { ...(!lateIds && { order: 'pre' }), filter: { id: { include, exclude: AS_ASSET } }, handler };
  return { name: 'partial-enum', enforce: 'pre', transform };
}

function loadUnplugin(): typeof unplugin {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is an ES module, and may be missing
    return require('unplugin') as typeof unplugin;
  } catch (cause) {
    const needs = 'Node 20.19, or 22.12 or later, and the optional dependency `unplugin`';
    throw new Error(`partial-enum's plugins for esbuild, webpack, Rspack and Bun need ${needs}.`, { cause });
  }
}
