import fs from 'node:fs';
import { plural } from '../../diagnostics.js';
import { Mirror } from '../../node/mirror.js';
import { absolute, exists, realPath, statOf } from '../../node/read.js';
import { watchFolders } from '../../node/watch.js';
import type { Options } from '../../options.js';
import { basename, dirname, isWithin, join } from '../../paths.js';
import { print, shown } from './report.js';
import { untilInterrupted, UsageError } from './usage.js';

/** The real path of something that may not exist yet. */
function located(path: string): string {
  return exists(path) || path === dirname(path) ? realPath(path) : join(located(dirname(path)), basename(path));
}

export function expandTree(
  paths: string[],
  outDir: string,
  options: Options,
  isWatching: boolean,
): number | Promise<number> {
  const [roots, out] = [paths.map((path) => located(absolute(path))), located(absolute(outDir))];
  if (roots.length === 0) throw new UsageError('Name the files or folders to expand.');
  if (statOf(out)?.isDirectory() === false) throw new UsageError(`\`${outDir}\` is not a folder.`);
  roots.forEach((root, index) => {
    if (!fs.existsSync(root)) throw new UsageError(`There is no file or folder \`${paths[index]}\`.`);
    if (isWithin(root, out) || isWithin(out, root))
      throw new UsageError(`\`${outDir}\` overlaps \`${paths[index]}\`. Choose a folder that is apart from the input.`);
  });

  const mirror = new Mirror(roots, out, options);
  const update = (): number => {
    const { written, removed, errors } = mirror.update();
    print(errors, process.stderr);
    if (written + removed > 0 || !isWatching)
      process.stdout.write(
        `Wrote ${plural(written, 'file')} to ${shown(out)}${removed > 0 ? `, and removed ${removed}` : ''}.\n`,
      );
    return errors.length > 0 ? 1 : 0;
  };
  const status = update();
  if (!isWatching) return status;

  const isInput = (path: string): boolean => roots.some((root) => isWithin(root, path) || isWithin(path, root));
  const watched = { folders: mirror.folders, others: roots };
  return untilInterrupted(
    watchFolders(
      () => watched,
      (changed) => changed.some(isInput) && update(),
    ),
  );
}
