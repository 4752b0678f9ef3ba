/** Rollup, and Rolldown and Vite, which have its hooks. */
import { sharedModule } from '../../../expand/helpers.js';
import { frame, render } from '../../../render.js';
import { HELPERS_ID, HELPERS_IMPORT, HELPERS_SPECIFIER } from '../helpers.js';
import type { Adapter } from '../plugin.js';
import type { Session } from '../session.js';

interface PluginContext {
  meta: { watchMode?: boolean };
  warn(message: string): void;
}

type Matcher = string | RegExp;
type External = Matcher | Matcher[] | ((id: string, ...rest: unknown[]) => unknown) | undefined;

/** The hooks that supply the shared helpers. Old versions of these bundlers ignore a filter, so each handler tests again. */
export const SUPPLY_HELPERS = {
  options: {
    order: 'post',
    handler: (options: { external?: External }) =>
      options.external ? { ...options, external: exceptHelpers(options.external) } : null,
  },
  resolveId: {
    order: 'pre',
    filter: { id: HELPERS_IMPORT },
    handler: (id: string) => (id === HELPERS_SPECIFIER ? { id: HELPERS_ID, moduleSideEffects: false } : null),
  },
  load: {
    order: 'pre',
    filter: { id: /^enum-helpers\.js$/ },
    handler: (id: string) => (id === HELPERS_ID ? sharedModule() : null),
  },
};

/** The option `external` is asked before any plugin, and again about what a plugin has resolved. */
function exceptHelpers(external: External): External {
  const ours = [HELPERS_SPECIFIER, HELPERS_ID];
  const matches = (id: string): boolean =>
    [external].flat().some((each) => (each instanceof RegExp ? id.search(each) >= 0 : each === id));
  if (typeof external !== 'function' && !ours.some(matches)) return external;
  return (id, ...rest) => !ours.includes(id) && (typeof external === 'function' ? external(id, ...rest) : matches(id));
}

export function rollupAdapter(session: Session): Adapter {
  session.helpersFor = () => HELPERS_SPECIFIER;
  return {
    hooks: {
      ...SUPPLY_HELPERS,
      buildStart(this: PluginContext, { cwd }: { cwd?: string } = {}): void {
        session.root ??= cwd;
        for (const warning of session.start(!!this.meta.watchMode)) this.warn(warning);
      },
      closeWatcher: () => session.close(),
    },
    // A module fails once, so the first mistake gives the place and the rest go in the message.
    fail(context, [first, ...rest]): void {
      const { file, start } = first!.span;
      const error = {
        message: [render([first!], { hasFrames: false }), ...(rest.length > 0 ? [render(rest)] : [])].join('\n\n'),
        loc: { file: file.path, line: start.line, column: start.column },
        frame: frame(first!.span),
        stack: '',
      };
      context.error(error);
    },
  };
}
