/** Watching, for the tools that have no watcher to share. */
import fs from 'node:fs';
import { dirname, isWithin, join } from '../paths.js';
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

/** Holds one watch for each folder, and none for a file. The process lives until it is closed. */
export class FolderWatcher {
  private readonly watches = new Map<string, { close(): void }>();

  constructor(
    private readonly saw: (path: string) => void,
    private readonly failed: (thrown: unknown) => void,
  ) {}

  /**
   * Watches these folders, and for each of these other paths the nearest folder above it that exists. It gives the folders that
   * were not watched before, in which something may have changed unseen.
   */
  follow(folders: Iterable<string>, others: Iterable<string>): string[] {
    const wanted = new Set(folders);
    for (let path of others) {
      do path = dirname(path);
      while (!wanted.has(path) && !fs.existsSync(path) && path !== dirname(path));
      wanted.add(path);
    }
    for (const folder of this.watches.keys()) if (!wanted.has(folder)) this.drop(folder);
    return [...wanted].filter((folder) => !this.watches.has(folder) && this.watch(folder));
  }

  close(): void {
    this.follow([], []);
  }

  private watch(folder: string): boolean {
    const saw = (event: string, name: string | null): void => {
      const path = name ? join(folder, name) : folder;
      // A watch stays with a folder that is removed or renamed, and so misses the one that takes its name.
      if (this.watches.has(path) && name) {
        if (event !== 'rename') return;
        for (const inner of this.watches.keys()) if (isWithin(path, inner)) this.drop(inner);
      }
      this.saw(path);
    };
    try {
      const lost = (): void => (this.drop(folder), this.saw(folder));
      const isPolling = !/^(?:|0|false)$/i.test(process.env.CHOKIDAR_USEPOLLING ?? '');
      this.watches.set(folder, isPolling ? poll(folder, saw) : fs.watch(folder, saw).on('error', lost));
      return true;
    } catch (thrown) {
      if (!/^E(?:NOENT|ACCES|PERM)$/.test((thrown as NodeJS.ErrnoException).code ?? '')) this.failed(thrown);
      return false;
    }
  }

  private drop(folder: string): void {
    this.watches.get(folder)?.close();
    this.watches.delete(folder);
  }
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
