import fs from 'node:fs';
import { isStubPath } from '../../stubs/location.js';
import { isSourcePath } from '../../syntax/parse.js';

/** A mistake on the command line, which ends the run with exit code 2. */
export class UsageError extends Error {}

/** Real paths, which is how the resolver names files too. */
export function resolveRoots(paths: string[]): string[] {
  return paths.map((given) => {
    if (!fs.existsSync(given)) throw new UsageError(`There is no file or folder \`${given}\`.`);
    const root = fs.realpathSync.native(given);
    if (!fs.statSync(root).isDirectory() && !isSourcePath(root) && !isStubPath(root)) {
      throw new UsageError(`\`${given}\` is not a JavaScript or TypeScript source file.`);
    }
    return root;
  });
}
