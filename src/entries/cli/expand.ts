import { Compiler } from '../../compiler.js';
import { NodeHost } from '../../node/host.js';
import { readText } from '../../node/read.js';
import type { Options } from '../../options.js';
import { print } from './report.js';
import { resolveRoots, UsageError } from './usage.js';

export function expand(paths: string[], options: Options): number {
  const [path, another] = resolveRoots(paths);
  const text = path === undefined ? undefined : readText(path);
  if (another !== undefined || text === undefined)
    throw new UsageError('`expand` takes one readable file, or else `--out-dir`.');
  const { code, errors } = new Compiler(new NodeHost()).compile(
    { path, text },
    { overrides: { ...options, stubs: false } },
  );
  print(errors, process.stderr);
  if (code !== undefined) process.stdout.write(code.endsWith('\n') ? code : `${code}\n`);
  return code === undefined ? 1 : 0;
}
