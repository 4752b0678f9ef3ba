import { Compiler } from '../../compiler.js';
import { plural } from '../../diagnostics.js';
import { NodeHost } from '../../node/host.js';
import { StubKeeper } from '../../node/keeper.js';
import type { Applied } from '../../node/stubs.js';
import type { Options } from '../../options.js';
import { render } from '../../render.js';
import { print, shown } from './report.js';
import { resolveRoots, untilInterrupted } from './usage.js';

function keeperOf(paths: string[], overrides: Options, compiler = new Compiler(new NodeHost())): StubKeeper {
  return new StubKeeper(compiler, { roots: resolveRoots(paths) }, { overrides });
}

function nameChanges({ made }: Applied): void {
  for (const change of made) {
    process.stdout.write(`${change.kind === 'orphaned' ? 'Removed' : 'Wrote'} ${shown(change.stub)}\n`);
    for (const parent of 'opaque' in change ? change.opaque : [])
      process.stdout.write(
        `  with no positional flags for what is made from \`${parent}\`, whose template was not found\n`,
      );
  }
}

export function generate(paths: string[], overrides: Options): number {
  const compiler = new Compiler(new NodeHost());
  const keeper = keeperOf(paths, overrides, compiler);
  const update = keeper.update();
  const { made, problems } = update;
  const failures = problems.filter(({ severity }) => severity !== 'note').length;
  nameChanges(update);
  // Warn of a payload type that is not exported, or a stub that `tsc` will not see. It often runs next, and does not name the fix.
  const written = made.flatMap(({ kind, at }) =>
    kind === 'orphaned' ? [] : compiler.diagnose(at.file.path!, { overrides }),
  );
  print(
    [...problems, ...written.filter(({ code }) => code === 'unexported-payload' || code === 'unimported-stub')],
    process.stderr,
  );
  if (failures > 0) process.stderr.write(`${plural(failures, 'problem')} found.\n`);
  else if (made.length + problems.length === 0)
    process.stdout.write(keeper.hasSources ? 'Stubs are up to date.\n' : 'Found no source file.\n');
  return failures > 0 ? 1 : 0;
}

/** Runs until it is interrupted. */
export function watch(paths: string[], overrides: Options): Promise<number> {
  const keeper = keeperOf(paths, overrides);
  let reported = '';
  const show = (update: Applied): void => {
    nameChanges(update);
    const report = render(update.problems);
    if (report !== reported) print(update.problems, process.stderr);
    reported = report;
  };
  show(keeper.update());
  return untilInterrupted(keeper.watch(show));
}
