import { Compiler } from '../../compile.js';
import { NodeHost } from '../../node/host.js';
import { Watcher } from '../../node/watch.js';
import type { Options } from '../../options.js';
import { render } from '../../render.js';
import { updateStubs } from './generate.js';
import { print } from './report.js';
import { resolveRoots } from './usage.js';

/** Runs until it is interrupted. Every change reruns the whole pass, since any file may be another's parent. */
export function watch(paths: string[], overrides: Options): Promise<number> {
  const roots = resolveRoots(paths);
  const compiler = new Compiler(new NodeHost());
  let reported: string | undefined;
  const watcher = new Watcher(roots, {
    changed() {
      compiler.changed();
      const { problems } = updateStubs(compiler, roots, overrides);
      const report = render(problems);
      if (report !== reported) print(problems, process.stderr);
      if (reported === undefined) process.stdout.write('Watching for changes.\n');
      reported = report;
      return compiler.dependencies;
    },
    failed: (thrown) => process.stderr.write(`partial-enum: ${String(thrown)}\n`),
  });
  return new Promise((resolve) => {
    const stop = (): void => void watcher.close().then(() => resolve(0));
    process.once('SIGINT', stop).once('SIGTERM', stop);
  });
}
