import { Compiler } from '../../compiler.js';
import { plural, startOf, warning, type Diagnostic } from '../../diagnostics.js';
import { findFiles } from '../../node/files.js';
import { NodeHost } from '../../node/host.js';
import type { Options } from '../../options.js';
import { findingOf } from '../../stubs/changes.js';
import { print, sorted, toJson, withProgress } from './report.js';
import { resolveRoots } from './usage.js';

export function check(paths: string[], overrides: Options, flags: { json?: boolean; strict?: boolean }): number {
  const roots = resolveRoots(paths);
  const compiler = new Compiler(new NodeHost());
  const { sources, stubs } = findFiles({ roots }, (root) => compiler.stubFolderOf(root, { overrides }));
  const found = Array.from(withProgress('Checking', sources), (each) => compiler.diagnose(each, { overrides })).flat();
  const { changes, problems } = compiler.planStubs(sources, stubs, { overrides });
  // The other problems with stubs are already among the findings of their source files.
  found.push(
    ...changes.map(findingOf),
    ...problems.filter(({ code, span }) => code === 'internal' || span.file.text === ''),
  );
  if (sources.length + stubs.length === 0) {
    const fix = 'Check the path, and what `.gitignore` lists. A file or folder that is named here is never skipped.';
    found.push(warning('no-files', startOf({ path: roots[0], text: '' }), 'There is no source file to check.', fix));
  }

  const count = (wanted: Diagnostic['severity']): number => found.filter(({ severity }) => severity === wanted).length;
  if (flags.json) {
    const report = { files: sources.length, diagnostics: sorted(found).map(toJson) };
    process.stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  } else {
    print(found, process.stdout);
    const totals = (['error', 'warning', 'note'] as const).flatMap((severity) =>
      count(severity) > 0 ? plural(count(severity), severity) : [],
    );
    process.stdout.write(`Checked ${plural(sources.length, 'file')}: ${totals.join(', ') || 'all clean'}.\n`);
  }
  return found.length > (flags.strict ? 0 : count('note')) ? 1 : 0;
}
