import fs from 'node:fs';
import { absolute, realPath } from '../../node/read.js';
import { isStubPath } from '../../stubs/location.js';
import { isSourcePath } from '../../syntax/parse.js';

/** A mistake on the command line, which ends the run with exit code 2. */
export class UsageError extends Error {}

/** Real paths, which is how the resolver names files too. */
export function resolveRoots(paths: string[]): string[] {
  return paths.map((given) => {
    if (!fs.existsSync(absolute(given))) throw new UsageError(`There is no file or folder \`${given}\`.`);
    const root = realPath(absolute(given));
    if (!fs.statSync(root).isDirectory() && !isSourcePath(root) && !isStubPath(root)) {
      throw new UsageError(`\`${given}\` is not a JavaScript or TypeScript source file.`);
    }
    return root;
  });
}

/** Says that a watch has started, and gives the exit code once a signal has ended it. */
export function untilInterrupted(stopWatching: () => void): Promise<number> {
  return new Promise((resolve) => {
    const stop = (): void => (stopWatching(), resolve(0));
    process.once('SIGINT', stop).once('SIGTERM', stop);
    process.stdout.write('Watching for changes.\n');
  });
}
