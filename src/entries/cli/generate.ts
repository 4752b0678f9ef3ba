import path from 'node:path';
import { Compiler } from '../../compile.js';
import { error, plural, type Diagnostic } from '../../diagnostics.js';
import { findFiles } from '../../node/files.js';
import { NodeHost } from '../../node/host.js';
import { applyChange } from '../../node/stubs.js';
import type { Options } from '../../options.js';
import { findingOf } from '../../stubs/plan.js';
import { print, shown } from './report.js';
import { resolveRoots } from './usage.js';

export interface Generated {
  /** The source files that were found, and the stubs that were written or removed. */
  found: number;
  changed: number;
  problems: Diagnostic[];
}

/** Brings the stubs up to date, and names each one that it writes or removes. */
export function updateStubs(compiler: Compiler, roots: string[], overrides: Options): Generated {
  const { sources, stubs } = findFiles(roots);
  const { changes, problems } = compiler.planStubs(sources, stubs, { overrides });
  let changed = 0;
  for (const change of changes) {
    try {
      if (!applyChange(change)) {
        problems.push(findingOf(change));
        continue;
      }
      changed++;
      process.stdout.write(`${change.kind === 'orphaned' ? 'Removed' : 'Wrote'} ${shown(change.stub)}\n`);
      for (const parent of 'opaque' in change ? change.opaque : [])
        process.stdout.write(
          `  with no positional flags for what is made from \`${parent}\`, whose template was not found\n`,
        );
    } catch (thrown) {
      const message = `Cannot update ${path.basename(change.stub)}: ${(thrown as Error).message}`;
      problems.push(error('unwritable-stub', change.at, message, 'Make its folder writable.'));
    }
  }
  return {
    found: sources.length,
    changed,
    problems: problems.filter(({ code, severity }) => code !== 'syntax' || severity !== 'note'),
  };
}

export function generate(paths: string[], overrides: Options): number {
  const { found, changed, problems } = updateStubs(new Compiler(new NodeHost()), resolveRoots(paths), overrides);
  const failures = problems.filter(({ severity }) => severity !== 'note').length;
  print(problems, process.stderr);
  if (failures > 0) process.stderr.write(`${plural(failures, 'problem')} found.\n`);
  else if (changed + problems.length === 0)
    process.stdout.write(found > 0 ? 'Stubs are up to date.\n' : 'Found no source file.\n');
  return failures > 0 ? 1 : 0;
}
