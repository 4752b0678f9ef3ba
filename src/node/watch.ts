/** Watches folders for whatever could change a stub. */
import fs from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'chokidar';
import { isStubPath } from '../stubs/location.js';
import { isSourcePath } from '../syntax/parse.js';
import { isConfigPath } from './config.js';
import { Ignores, type Area } from './ignores.js';

/** An editor's save, or a checkout, is many events. They are handled as one. */
const SETTLE_MS = 60;
const PATROL_MS = 250;

export interface Listener {
  /** Called once the watch has started, and after each change. It gives the other files to watch. */
  changed(): Iterable<string>;
  failed(thrown: unknown): void;
}

export class Watcher {
  private watcher!: FSWatcher;
  private ignores!: Ignores;
  private readonly outside = new Set<string>();
  private readonly missing = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private readonly patrol = setInterval(() => this.findRoots(), PATROL_MS);

  constructor(
    private readonly area: Area,
    private readonly listener: Listener,
  ) {
    this.start();
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    clearInterval(this.patrol);
    return this.watcher.close();
  }

  private start(): void {
    const ignores = (this.ignores = new Ignores(this.area));
    this.outside.clear();
    const isWanted = (file: string): boolean => this.outside.has(file) || path.basename(file) === '.gitignore';
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds do not watch
    const { watch } = require('chokidar') as typeof import('chokidar');
    this.watcher = watch(this.area.roots, {
      ignoreInitial: true,
      followSymlinks: false,
      ignored: (file, stats) =>
        !!stats && !isWanted(path.resolve(file)) && ignores.has(path.resolve(file), stats.isDirectory()),
    })
      .on('all', (event, file) => this.saw(event, file))
      .on('error', (thrown) => this.listener.failed(thrown))
      .once('ready', () => this.report());
  }

  /** A watcher never looks again into a folder that it has passed over, or lost. */
  private restart(): void {
    clearTimeout(this.timer);
    void this.watcher.close();
    this.start();
  }

  private saw(event: string, file: string): void {
    if (event === 'unlinkDir' && this.area.roots.includes(file)) this.missing.add(file);
    if (path.basename(file) === '.gitignore' || this.ignores.sources.has(file)) return this.restart();
    if (
      !event.endsWith('Dir') &&
      !isSourcePath(file) &&
      !isStubPath(file) &&
      !isConfigPath(file) &&
      !file.endsWith('.json')
    )
      return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.report(), SETTLE_MS);
  }

  private report(): void {
    const others = [...this.listener.changed(), ...[...this.ignores.sources].filter((file) => fs.existsSync(file))];
    for (const file of others.map((other) => path.resolve(other))) {
      const isInside = this.area.roots.some((root) => file === root || file.startsWith(root + path.sep));
      if ((isInside && !file.includes(`${path.sep}.git${path.sep}`)) || this.outside.has(file)) continue;
      this.outside.add(file);
      this.watcher.add(file);
    }
  }

  /** A root may be removed and come back, as by a checkout of another branch. */
  private findRoots(): void {
    for (const root of this.area.roots) {
      if (!fs.existsSync(root)) this.missing.add(root);
      else if (this.missing.delete(root)) this.restart();
    }
  }
}
