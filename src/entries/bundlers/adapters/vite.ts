/** Vite: a Rollup build, a dev server, and separate builds for workers. */
import { setTimeout } from 'node:timers/promises';
import type { StubKeeper } from '../../../node/keeper.js';
import { absolute, native, realPath, statOf } from '../../../node/read.js';
import { Settler } from '../../../node/watch.js';
import { basename, dirname, isWithin, join } from '../../../paths.js';
import { withoutQuery } from '../../../syntax/parse.js';
import { transformer, type Adapter } from '../plugin.js';
import { report, type Session } from '../session.js';
import { helperHooks, rollupAdapter } from './rollup.js';

interface ModuleNode {
  /** Undefined until the module has been served once. */
  isSelfAccepting?: boolean;
}

interface ModuleGraph {
  getModuleById(id: string): ModuleNode | undefined;
  invalidateModule(module: ModuleNode): void;
}

interface Environment {
  moduleGraph: ModuleGraph;
  hot: { send(payload: { type: 'full-reload' }): void };
}

interface Server {
  config: { root: string };
  watcher: {
    add(files: string[]): unknown;
    on(event: 'all', listener: (event: string, file: string) => void): unknown;
  };
  environments?: Record<string, Environment>;
  /** Before Vite 6, the only one. */
  moduleGraph: ModuleGraph;
}

export function viteAdapter(session: Session): Adapter {
  const rollup = rollupAdapter(session);
  let users: Users | undefined;
  return {
    ...rollup,
    // These are scripts only once their own plugin has run.
    late: /\.(?:vue|svelte|astro)$/,
    tracks: (id, { dependencies, errors }) => !!users?.note(id, dependencies, errors.length > 0),
    hooks: {
      ...rollup.hooks,
      config: () => ({
        worker: { plugins: () => [{ ...transformer(session, rollup), ...helperHooks(() => session.isServing) }] },
      }),
      configResolved({ root, command, plugins }: { root: string; command: string; plugins: { name: string }[] }): void {
        session.root = root;
        session.isServing = command === 'serve';
        session.isUnderTest = plugins.some(({ name }) => name.startsWith('vitest'));
        // Vitest makes no bundle, and runs `vi.hoisted` before any import.
        session.sharesHelpers = !session.isUnderTest;
      },
      configureServer(server: Server): void {
        users = new Users(session, server);
        // A restart makes the new server before it closes the old one, with the same plugin if that was given inline.
        session.close();
        session.watch((keeper) => share(server, keeper));
      },
      async watchChange(file: string): Promise<void> {
        // A save empties the file before it fills it, and Vite's watcher drops a second event that follows so soon.
        if (statOf(file)?.size === 0) await setTimeout(100);
        session.compiler.changed();
        users?.recheck(keyAt(file));
      },
      hotUpdate(this: { environment: Environment }, { file, modules }: { file: string; modules: ModuleNode[] }) {
        return users?.extend(this.environment, keyAt(file), modules);
      },
    },
  };
}

/** The real path of a file that the watcher names, even if it has gone. */
function keyAt(file: string): string {
  return join(realPath(dirname(absolute(file))), basename(absolute(file)));
}

/** Gives a function that adds files to the server's watcher, which otherwise sees only its root. */
function watcherOf({ config, watcher }: Server): (files: Iterable<string>) => void {
  const root = realPath(absolute(config.root));
  const added = new Set<string>();
  return (files) => {
    const outside = [...files].map(absolute).filter((file) => !isWithin(root, file) && !added.has(file));
    for (const file of outside) added.add(file);
    if (outside.length > 0) watcher.add(outside.map(native));
  };
}

/** Has the server's own watcher, with the user's settings for it, tell the keeper of changes. That ends with the server. */
function share(server: Server, keeper: StubKeeper): () => void {
  const watch = watcherOf(server);
  const settler = new Settler((paths) => (report(keeper.changed(paths)), watch(keeper.inputs)));
  server.watcher.on('all', (_event, file) => settler.add(keyAt(file)));
  report(keeper.update());
  watch(keeper.inputs);
  return () => settler.close();
}

/**
 * The modules whose checks have read other files. Vite would keep such a module as it is when an import changes, or else
 * reload it after every edit. Its code depends on no other file, so it is reloaded only when its verdict may change.
 */
class Users {
  private readonly byId = new Map<string, { dependencies: Set<string>; hasErrors: boolean }>();
  private readonly watch: (files: Iterable<string>) => void;
  /** For each changed file, the modules that have to be reloaded because of that change. */
  private readonly stale = new Map<string, string[]>();

  constructor(
    private readonly session: Session,
    private readonly server: Server,
  ) {
    this.watch = watcherOf(server);
  }

  note(id: string, dependencies: Set<string>, hasErrors: boolean): true {
    this.byId.set(id, { dependencies, hasErrors });
    this.watch(dependencies);
    return true;
  }

  /** Drops what Vite has of the modules whose verdict this file may have changed. */
  recheck(changed: string): void {
    const { server } = this;
    const stale = [...this.byId].flatMap(([id, user]) => {
      if (!user.dependencies.has(native(changed))) return [];
      const outcome = this.session.recheck(withoutQuery(id));
      if (outcome?.errors.length === 0 && !user.hasErrors && this.note(id, outcome.dependencies, false)) return [];
      for (const { moduleGraph } of Object.values<Pick<Server, 'moduleGraph'>>(server.environments ?? { server })) {
        const module = moduleGraph.getModuleById(id);
        if (module) moduleGraph.invalidateModule(module);
      }
      return id;
    });
    this.stale.set(changed, stale);
  }

  /** Adds them to the file's own update. A second update would clear the overlay that the first has raised. */
  extend({ moduleGraph, hot }: Environment, changed: string, modules: ModuleNode[]): ModuleNode[] | undefined {
    const stale = (this.stale.get(changed) ?? []).flatMap((id) => moduleGraph.getModuleById(id) ?? []);
    if (stale.some(({ isSelfAccepting }) => isSelfAccepting === undefined)) hot.send({ type: 'full-reload' });
    return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined;
  }
}
