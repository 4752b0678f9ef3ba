import path from 'node:path';
import { error, plural, type Diagnostic } from '../diagnostics.js';
import type { Options } from '../options.js';
import { applyChange } from '../stubs/index.js';
import { resolveRoots } from './files.js';
import { print, shown } from './report.js';
import { blockedStub, Survey } from './survey.js';

export interface Generated {
  changed: number;
  problems: Diagnostic[];
  /** The files that were read to follow imports. */
  dependencies: Set<string>;
}

/** Brings the stubs up to date, and names each one that it writes or removes. */
export function updateStubs(roots: string[], overrides: Options): Generated {
  const survey = new Survey(roots, overrides);
  const { project, diagnostics } = survey;
  survey.progress.end();
  for (const { analysis } of survey.declaring) {
    const { errors, module, file } = analysis;
    survey.guarded(file, () =>
      diagnostics.push(...errors, ...module.enums.flatMap((declaration) => project.link(declaration).errors)),
    );
  }

  const modules = new Map(survey.declaring.map(({ analysis }) => [analysis.file, analysis.module]));
  let changed = 0;
  for (const change of survey.changes.values()) {
    if (change.kind === 'blocked') {
      diagnostics.push(blockedStub(change));
      continue;
    }
    try {
      applyChange(change);
      changed++;
      process.stdout.write(`${change.kind === 'orphaned' ? 'Removed' : 'Wrote'} ${shown(change.stub)}\n`);
      const { enums = [] } = modules.get(change.at.file) ?? {};
      for (const { parent } of change.kind === 'orphaned' ? [] : enums.flatMap((found) => project.link(found).unseen))
        process.stdout.write(
          `  with no positional flags for what is made from \`${parent.name}\`, whose template was not found\n`,
        );
    } catch (thrown) {
      const message = `Cannot update ${path.basename(change.stub)}: ${(thrown as Error).message}`;
      diagnostics.push(error('unwritable-stub', change.at, message, 'Make its folder writable.'));
    }
  }
  return {
    changed,
    problems: diagnostics.filter(({ severity }) => severity !== 'note'),
    dependencies: project.dependencies,
  };
}

export function generate(paths: string[], overrides: Options): number {
  const { changed, problems } = updateStubs(resolveRoots(paths), overrides);
  print(problems, process.stderr);
  if (problems.length > 0) process.stderr.write(`${plural(problems.length, 'problem')} found.\n`);
  else if (changed === 0) process.stdout.write('Stubs are up to date.\n');
  return problems.length > 0 ? 1 : 0;
}
