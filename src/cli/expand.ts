import { readText } from '../project/read.js';
import { expandAlone } from '../standalone.js';
import { resolveRoots } from './files.js';
import { print } from './report.js';
import { UsageError } from './usage.js';

export function expand(paths: string[]): number {
  const [path, another] = resolveRoots(paths);
  const text = path === undefined ? undefined : readText(path);
  if (path === undefined || another !== undefined || text === undefined)
    throw new UsageError('`expand` takes one readable file.');
  const { output, errors } = expandAlone({ path, text }, () => ({ stubs: false }));
  print(errors, process.stderr);
  if (output) process.stdout.write(`${output.code}\n`);
  return output ? 0 : 1;
}
