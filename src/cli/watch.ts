import fs from 'node:fs';
import path from 'node:path';
import { watch as watchFiles } from 'chokidar';
import { render } from '../diagnostics.js';
import { forgetOptions, type Options } from '../options.js';
import { isStubPath } from '../stubs/location.js';
import { isSourcePath } from '../syntax/parse.js';
import { Ignores, resolveRoots } from './files.js';
import { updateStubs } from './generate.js';
import { print } from './report.js';

/** An editor's save, or a checkout, is many events. They are handled as one. */
const SETTLE_MS = 60;
const PATROL_MS = 250;

/** Runs until it is interrupted. Every change reruns the whole pass, since any file may be another's parent. */
export function watch(paths: string[], overrides: Options): Promise<number> {
  const roots = resolveRoots(paths);
  let ignores = new Ignores(roots);
  const watcher = watchFiles(roots, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (file, stats) => stats !== undefined && ignores.has(path.resolve(file), stats.isDirectory()),
  });

  const watched = new Set<string>();
  let reported = '';
  const pass = (): void => {
    forgetOptions();
    const { problems, dependencies } = updateStubs(roots, overrides);
    const report = render(problems);
    if (report !== reported) print(problems, process.stderr);
    reported = report;
    for (const file of dependencies) {
      const isInside = roots.some((root) => file === root || file.startsWith(root + path.sep));
      if (!isInside && !watched.has(file)) watcher.add(file);
      watched.add(file);
    }
  };

  const missing = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', (event, file) => {
    if (path.basename(file) === '.gitignore') ignores = new Ignores(roots);
    else if (!event.endsWith('Dir') && !isSourcePath(file) && !isStubPath(file) && !/\.json$|macrosrc/.test(file))
      return;
    clearTimeout(timer);
    timer = setTimeout(pass, SETTLE_MS);
  });
  watcher.on('unlinkDir', (folder) => roots.includes(folder) && missing.add(folder));
  watcher.on('error', (thrown) => process.stderr.write(`partial-enum: ${String(thrown)}\n`));
  watcher.once('ready', () => {
    pass();
    process.stdout.write('Watching for changes.\n');
  });

  // A watcher loses a root that is removed, as by a checkout of another branch, so each is looked for again.
  const patrol = setInterval(() => {
    for (const root of roots) {
      if (!fs.existsSync(root)) {
        missing.add(root);
      } else if (missing.delete(root)) {
        watcher.unwatch(root).add(root);
        pass();
      }
    }
  }, PATROL_MS);

  return new Promise((resolve) => {
    const stop = (): void => {
      clearTimeout(timer);
      clearInterval(patrol);
      void watcher.close().then(() => resolve(0));
    };
    process.once('SIGINT', stop).once('SIGTERM', stop);
  });
}
