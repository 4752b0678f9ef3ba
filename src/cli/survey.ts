/** What `generate` and `check` share: reading the files that declare enums, and comparing their stubs with the disk. */
import fs from 'node:fs';
import path from 'node:path';
import { error, internalError, startOf, type Diagnostic, type SourceFile } from '../diagnostics.js';
import { checkOptions, configuredOptions, type Options } from '../options.js';
import { Project } from '../project/project.js';
import { readText } from '../project/read.js';
import { Analysis } from '../source/analysis.js';
import { declaresEnums, planStub, type StubChange } from '../stubs/index.js';
import { sourceOf, stubPathOf } from '../stubs/location.js';
import { parseSource } from '../syntax/parse.js';
import { findFiles } from './files.js';
import { Progress } from './report.js';

export class Survey {
  readonly project = new Project();
  readonly progress = new Progress();
  readonly diagnostics: Diagnostic[] = [];
  /** The files that may declare enums, with their options. */
  readonly declaring: { analysis: Analysis; options: Options }[] = [];
  /** The other source files, not yet parsed. */
  readonly others: string[] = [];
  readonly fileCount: number;
  /** Each change, with the place in the source that it is about. */
  readonly changes = new Map<string, StubChange & { at: Diagnostic['span'] }>();

  constructor(roots: string[], overrides: Options) {
    const { sources, stubs } = findFiles(roots);
    this.fileCount = sources.length;
    // All declarations go in before any import is followed, so that each enum has one identity in the project.
    for (const [index, source] of sources.entries()) {
      this.progress.step('Reading', index, sources.length);
      if (!declaresEnums(source)) this.others.push(source);
      else {
        this.analyse(source, (analysis) => {
          this.project.add(analysis);
          const options = { ...configuredOptions(source), ...overrides };
          const mistakes = checkOptions(options, startOf(analysis.file));
          this.diagnostics.push(...mistakes);
          this.declaring.push({ analysis, options: mistakes.length > 0 ? { stubs: false } : options });
        });
      }
    }

    for (const { analysis, options } of this.declaring) {
      const { module, file } = analysis;
      this.guarded(file, () => {
        for (const change of planStub(module, this.project, options)) {
          this.changes.set(change.stub, {
            ...change,
            at: module.enums.find(({ isTopLevel }) => isTopLevel)?.span ?? startOf(file),
          });
        }
      });
    }
    for (const stub of stubs) this.guarded({ path: stub, text: '' }, () => this.findOrphan(stub, overrides));
  }

  private findOrphan(stub: string, overrides: Options): void {
    const text = readText(stub) ?? '';
    const source = sourceOf(stub, text);
    const planned = this.changes.get(stub)?.kind;
    if (source === undefined || (planned && planned !== 'orphaned')) return;
    const { stubs }: Options = { ...configuredOptions(stub), ...overrides };
    if (stubs === false) return;
    // A build may have copied the stub, or `tsc` emitted it, beside output that now has the source's name.
    const isInPlace = stub === stubPathOf(source, 'ts') || stub === stubPathOf(source, 'd.ts');
    if (!planned && isInPlace && (declaresEnums(source) || hasBuildOutput(source))) return;
    this.changes.set(stub, { kind: 'orphaned', stub, at: startOf({ path: stub, text }) });
  }

  /** Parses a file and passes it on. Whatever goes wrong with it is recorded, and does not stop the run. */
  analyse(source: string, use: (analysis: Analysis) => void): void {
    const text = readText(source);
    const file = { path: source, text: text ?? '' };
    if (text === undefined) {
      return void this.diagnostics.push(
        error('unreadable', startOf(file), 'This file cannot be read.', 'Check its permissions.'),
      );
    }
    this.guarded(file, () => {
      const ast = parseSource(file);
      if ('program' in ast) use(new Analysis(file, ast.program));
      // The file may be in a dialect that only the user's own Babel config can read.
      else
        this.diagnostics.push(
          text.includes('partial-enum/macro') ? ast : { ...ast, severity: 'note', fix: 'It was not checked.' },
        );
    });
  }

  guarded(file: SourceFile, step: () => void): void {
    try {
      step();
    } catch (thrown) {
      this.diagnostics.push(internalError(file, thrown));
    }
  }
}

export function blockedStub({
  stub,
  owner,
  at,
}: {
  stub: string;
  owner: string | undefined;
  at: Diagnostic['span'];
}): Diagnostic {
  const holder =
    owner === undefined
      ? 'is not a generated file, so it is left alone'
      : `is already the stub of ${path.basename(owner)}`;
  const fix = owner === undefined ? 'Move or delete it.' : 'Rename one of the two source files.';
  return { severity: 'warning', code: 'blocked-stub', span: at, message: `${path.basename(stub)} ${holder}.`, fix };
}

/** Declarations, or compiled code, which has lost its templates but still builds its factories. */
function hasBuildOutput(source: string): boolean {
  const stem = source.slice(0, -path.extname(source).length);
  if (['.d.ts', '.d.mts', '.d.cts'].some((extension) => fs.existsSync(stem + extension))) return true;
  return ['.js', '.mjs', '.cjs', '.jsx'].some((extension) => readText(stem + extension)?.includes('$enum'));
}
