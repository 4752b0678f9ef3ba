/** The plugin in the form that Rollup, Rolldown and Vite take. An adapter adds what is particular to its bundler. */
import type { Outcome } from '../../compile.js';
import type { Diagnostic } from '../../diagnostics.js';
import type { Options } from '../../options.js';
import { frame, render } from '../../render.js';
import { Session } from './session.js';

export interface Context {
  meta: { watchMode?: boolean };
  addWatchFile(file: string): void;
  warn(message: string): void;
  error(error: object): never;
}

export interface Adapter {
  /** The bundler's own hooks. */
  hooks: object;
  /** The ids of modules that are scripts only after the bundler's other steps. */
  late?: RegExp;
  /** Returns true if the adapter itself rechecks the module when its dependencies change. Otherwise the bundler watches them. */
  tracks?(id: string, outcome: Outcome): boolean;
}

/** A script, or one that a plugin has taken out of another file, as in `App.vue?vue&type=script&lang.ts`. */
export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)(?:$|[?#&])/;
/** These ask for a file as it is. */
export const AS_ASSET = /[?&](?:raw|url)(?:$|&)/;

/** The plugin, and then that for the adapter's late modules. */
export function pluginsOf(options: Options, adapt: (session: Session) => Adapter): { name: string }[] {
  const session = new Session(options);
  const adapter = adapt(session);
  const first = { ...transformer(session, adapter), ...adapter.hooks };
  const late = adapter.late && {
    ...transformer(session, adapter, adapter.late),
    name: 'partial-enum:late',
    enforce: 'post',
  };
  return late ? [first, late] : [first];
}

/** The part of the plugin that handles modules. It comes before all others, so as to see each as it was written. */
export function transformer(
  session: Session,
  adapter: Adapter,
  lateIds?: RegExp,
): { name: string; enforce: string; transform: object } {
  const include = lateIds ?? SCRIPT;
  function handler(this: Context, text: string, id: string): object | undefined {
    // Old versions of Rollup and Vite ignore the filter.
    const output = !include.test(id) || AS_ASSET.test(id) ? undefined : session.transform(id, text);
    if (!output) return undefined;
    // Watch the dependencies after an error too, since the fix may be an edit to one of them.
    if (!adapter.tracks?.(id, output)) for (const file of output.dependencies) this.addWatchFile(file);
    for (const warning of session.warningsOf(output.stubs)) this.warn(warning);
    if (output.errors.length > 0) this.error(errorOf(output.errors));
    return output.isExpanded ? { code: output.code, map: output.map } : undefined;
  }
  const transform = { ...(!lateIds && { order: 'pre' }), filter: { id: { include, exclude: AS_ASSET } }, handler };
  return { name: 'partial-enum', enforce: 'pre', transform };
}

/** A module fails once, so the first mistake gives the place. The bundler prints the frame last, so the others follow in that. */
function errorOf([first, ...rest]: Diagnostic[]): object {
  const { file, start } = first!.span;
  return {
    message: render([first!], { hasFrames: false }),
    loc: { file: file.path, line: start.line, column: start.column },
    frame: [frame(first!.span), ...(rest.length > 0 ? [render(rest)] : [])].join('\n\n'),
    stack: '',
  };
}
