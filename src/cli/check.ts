import path from 'node:path';
import { adviceFor } from '../check/advice.js';
import { checkFile } from '../check/index.js';
import { plural, type Diagnostic } from '../diagnostics.js';
import type { Options } from '../options.js';
import type { Analysis } from '../source/analysis.js';
import { resolveRoots } from './files.js';
import { print, sorted, toJson } from './report.js';
import { blockedStub, Survey } from './survey.js';

const STUB_PROBLEMS = {
  missing: 'is missing',
  stale: 'is stale: it no longer matches the enums',
  orphaned: 'is orphaned: no enum has it as its stub',
};

export function check(paths: string[], overrides: Options, asJson: boolean): number {
  const survey = new Survey(resolveRoots(paths), overrides);
  const { project, diagnostics, progress, fileCount } = survey;
  let done = 0;
  const run = (analysis: Analysis, options: Options): void => {
    progress.step('Checking', done++, fileCount);
    diagnostics.push(...checkFile(analysis, project), ...adviceFor(analysis, project, options));
  };
  for (const { analysis, options } of survey.declaring.splice(0))
    survey.guarded(analysis.file, () => run(analysis, options));
  for (const source of survey.others) survey.analyse(source, (analysis) => run(analysis, overrides));
  progress.end();

  for (const change of survey.changes.values()) {
    if (change.kind === 'blocked') diagnostics.push(blockedStub(change));
    else {
      const message = `The stub ${path.basename(change.stub)} ${STUB_PROBLEMS[change.kind]}.`;
      diagnostics.push({
        severity: 'warning',
        code: `${change.kind}-stub`,
        span: change.at,
        message,
        fix: 'Run `partial-enum generate`.',
      });
    }
  }

  const count = (wanted: Diagnostic['severity']): number =>
    diagnostics.filter(({ severity }) => severity === wanted).length;
  if (asJson)
    process.stdout.write(
      `${JSON.stringify({ files: fileCount, diagnostics: sorted(diagnostics).map(toJson) }, null, 2)}\n`,
    );
  else {
    print(diagnostics, process.stdout);
    const totals = (['error', 'warning', 'note'] as const).flatMap((severity) =>
      count(severity) > 0 ? plural(count(severity), severity) : [],
    );
    process.stdout.write(`Checked ${plural(fileCount, 'file')}: ${totals.join(', ') || 'all clean'}.\n`);
  }
  return diagnostics.length > count('note') ? 1 : 0;
}
