/** Rollup, and Rolldown and Vite, which have its hooks. */
import fs from 'node:fs';
import path from 'node:path';
import { sharedModule } from '../../../expand/helpers.js';
import { HELPERS_IMPORT, HELPERS_NAME, HELPERS_SPECIFIER } from '../helpers.js';
import type { Adapter, Context } from '../plugin.js';
import type { Session } from '../session.js';

type Matcher = string | RegExp;
type External = Matcher | Matcher[] | ((id: string, ...rest: unknown[]) => unknown) | undefined;

interface InputOptions {
  input?: string | string[] | Record<string, string>;
  cwd?: string;
  external?: External;
}

/**
 * The hooks that supply the shared helpers. In a build the module stands beside the first entry, so that a plugin which is
 * limited to the project's sources, such as Babel's, lowers its syntax too. A dev server can serve only a real or a virtual file.
 */
export function helperHooks(isServing: () => boolean): object {
  // In a chunk's name the null character would become `_`, so it is kept out of the last segment.
  const virtual = `\0shared/${HELPERS_NAME}`;
  const ours = new Set([HELPERS_SPECIFIER, virtual]);
  let place = virtual;
  const options = (given: InputOptions): InputOptions | null => {
    const [first = ''] = typeof given.input === 'string' ? [given.input] : Object.values(given.input ?? []);
    const entry = path.resolve(given.cwd ?? '.', first);
    const beside = path.join(path.dirname(entry), HELPERS_NAME);
    const isFree = first !== '' && !isServing() && fs.existsSync(entry) && !fs.existsSync(beside);
    ours.add((place = isFree ? path.join(fs.realpathSync(path.dirname(entry)), HELPERS_NAME) : virtual));
    return given.external ? { ...given, external: except([...ours], given.external) } : null;
  };
  // Old versions of these bundlers ignore a filter, so each handler tests again.
  return {
    options: { order: 'post', handler: options },
    resolveId: {
      order: 'pre',
      filter: { id: HELPERS_IMPORT },
      handler: (id: string) => (id === HELPERS_SPECIFIER ? { id: place, moduleSideEffects: false } : null),
    },
    load: {
      order: 'pre',
      filter: { id: /enum-helpers\.js$/ },
      handler: (id: string) => (ours.has(id) ? sharedModule() : null),
    },
  };
}

/** The option `external` is asked before any plugin, and again about what a plugin has resolved. */
function except(ours: string[], external: External): External {
  const matches = (id: string): boolean =>
    [external].flat().some((each) => (each instanceof RegExp ? id.search(each) >= 0 : each === id));
  if (typeof external !== 'function' && !ours.some(matches)) return external;
  return (id, ...rest) => !ours.includes(id) && (typeof external === 'function' ? external(id, ...rest) : matches(id));
}

export function rollupAdapter(session: Session): Adapter {
  session.helpersFor = () => HELPERS_SPECIFIER;
  return {
    hooks: {
      ...helperHooks(() => session.isServing),
      buildStart(this: Context, { cwd }: { cwd?: string } = {}): void {
        session.root ??= cwd;
        for (const warning of session.start(!!this.meta.watchMode)) this.warn(warning);
      },
      closeWatcher: () => session.close(),
    },
  };
}
