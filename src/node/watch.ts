/** Watching, for the tools that have no watcher to share. */
import fs from 'node:fs';
import { dirname, isWithin, join } from '../paths.js';
import { warnOnce } from './build.js';
import { entriesOf, stampOf } from './read.js';

/** An editor's save, or a checkout, is many events. They are handled as one. */
const SETTLE_MS = 60;

/** Gathers paths, and hands them on once no more have come for a moment. */
export class Settler {
  private readonly paths = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly settled: (paths: string[]) => void) {}

  add(path: string): void {
    this.paths.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const paths = [...this.paths];
      this.paths.clear();
      this.settled(paths);
    }, SETTLE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }
}

/** What to watch: these folders, and for each of these other paths the nearest folder above it that exists. */
type Watched = () => { folders: ReadonlySet<string>; others: string[] };

/**
 * Calls `changed` with the paths that have changed, and then asks again what to watch. It holds one watch for each folder, and
 * none for a file. The process lives until the function that it returns is called.
 */
export function watchFolders(watched: Watched, changed: (paths: string[]) => void): () => void {
  const watches = new Map<string, { close(): void }>();
  const settler = new Settler((paths) => (changed(paths), follow()));
  const drop = (folder: string): void => {
    watches.get(folder)?.close();
    watches.delete(folder);
  };

  function follow(): void {
    const { folders, others } = watched();
    const wanted = new Set(folders);
    for (let path of others) {
      do path = dirname(path);
      while (!wanted.has(path) && !fs.existsSync(path) && path !== dirname(path));
      wanted.add(path);
    }
    for (const folder of watches.keys()) if (!wanted.has(folder)) drop(folder);
    // Something may have changed in a folder before its watch began.
    for (const folder of wanted) if (!watches.has(folder) && start(folder) && folders.has(folder)) settler.add(folder);
  }

  function start(folder: string): boolean {
    const saw = (event: string, name: string | null): void => {
      const path = name ? join(folder, name) : folder;
      // A watch stays with a folder that is removed or renamed, and so misses the one that takes its name.
      if (watches.has(path) && name) {
        if (event !== 'rename') return;
        for (const inner of watches.keys()) if (isWithin(path, inner)) drop(inner);
      }
      settler.add(path);
    };
    try {
      const lost = (): void => (drop(folder), settler.add(folder));
      const isPolling = !/^(?:|0|false)$/i.test(process.env.CHOKIDAR_USEPOLLING ?? '');
      watches.set(folder, isPolling ? poll(folder, saw) : fs.watch(folder, saw).on('error', lost));
      return true;
    } catch (thrown) {
      if (!/^E(?:NOENT|ACCES|PERM)$/.test((thrown as NodeJS.ErrnoException).code ?? '')) warnOnce(String(thrown));
      return false;
    }
  }

  follow();
  return () => [settler, ...watches.values()].forEach((each) => each.close());
}

/** Does what `fs.watch` does, for a mount that raises no events. The variables that ask for it are those that other watchers read. */
function poll(folder: string, saw: (event: string, name: string) => void): { close(): void } {
  const stampIn = (entry: fs.Dirent): string | undefined =>
    entry.isDirectory() ? 'folder' : stampOf(join(folder, entry.name));
  const look = (): Map<string, string | undefined> =>
    new Map(entriesOf(folder).map((entry) => [entry.name, stampIn(entry)]));
  let before = look();
  const compare = (): void => {
    const now = look();
    for (const name of new Set([...before.keys(), ...now.keys()]))
      if (before.get(name) !== now.get(name)) saw('rename', name);
    before = now;
  };
  const timer = setInterval(compare, Number(process.env.CHOKIDAR_INTERVAL) || 100);
  return { close: () => clearInterval(timer) };
}
