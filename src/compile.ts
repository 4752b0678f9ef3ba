/** The core: text or a tree in; code, diagnostics and stub changes out. It reads through a host, and writes nothing. */
import { generate } from '@babel/generator';
import type * as t from '@babel/types';
import { normalize } from 'pathe';
import { Checker } from './check/context.js';
import { checkFile } from './check/index.js';
import { givesResult } from './check/results.js';
import {
  error,
  inSourceOrder,
  internalError,
  isError,
  startOf,
  type Diagnostic,
  type SourceFile,
} from './diagnostics.js';
import { HelperLibrary } from './expand/helpers/index.js';
import { expand } from './expand/index.js';
import type { Host } from './host.js';
import { checkOptions, type GivenOptions, type Options } from './options.js';
import { Files } from './project/files.js';
import { Project } from './project/project.js';
import { Reach } from './project/reach.js';
import { Analysis } from './source/analysis.js';
import { haveSameTemplates, isStripped } from './source/authored.js';
import { readSource, templatesOf, type Source } from './source/index.js';
import type { Module } from './source/module.js';
import { IMPORTS_MACRO } from './source/specifiers.js';
import { declaresEnums, planStub, type StubChange } from './stubs/changes.js';
import { stubPathOf } from './stubs/location.js';
import { planOrphan } from './stubs/orphans.js';
import { viewOf, type View } from './stubs/view.js';
import { isCall } from './syntax/ast.js';
import { isSourcePath, withoutQuery } from './syntax/parse.js';

export interface Outcome {
  /** In source order. With any, nothing is expanded. */
  errors: Diagnostic[];
  stubs: StubChange[];
  /** The other files that were read. */
  dependencies: Set<string>;
  /** False for a file that does not use the macro, or has errors. */
  isExpanded: boolean;
}

export interface Compiled extends Outcome {
  /** Undefined where there are errors. Types and JSX are left as they are. */
  code: string | undefined;
  map: { names: string[] } | undefined;
}

export interface TreeOptions extends GivenOptions {
  /** One more specifier by which the macro is imported. */
  specifier?: string | undefined;
  /** Nothing has touched the tree since it was parsed from the text, so the checks need not parse that again. */
  isAsParsed?: boolean;
}

/** Keep one for as long as a tool runs, and tell it when files change. */
export class Compiler {
  private readonly files: Files;
  private readonly helpers = new HelperLibrary();
  /** Shared by `diagnose` and `planStubs`. A build takes its own, to learn what one file depends on. */
  private project!: Project;
  private reach!: Reach;

  constructor(host: Host) {
    this.files = new Files(host);
    this.lookAfresh();
  }

  /** These files were edited, made or removed. With none named, any may have been. */
  changed(...paths: string[]): void {
    this.files.changed(paths.map((path) => normalize(path)));
    this.lookAfresh();
  }

  /** Makes an editor's unsaved text stand for a file. `undefined` goes back to what the host has. */
  edit(path: string, text: string | undefined): void {
    this.files.edit(normalize(path), text);
    this.lookAfresh();
  }

  private lookAfresh(): void {
    this.project = new Project(this.files);
    this.reach = new Reach(this.files);
  }

  /** The files that `diagnose` and `planStubs` have followed imports into since the last change. */
  get dependencies(): ReadonlySet<string> {
    return this.project.dependencies;
  }

  /** Every finding in a file, but for the state of its stub. */
  diagnose(path: string, given: GivenOptions = {}): Diagnostic[] {
    return this.withText(path, (file) => {
      const source = this.files.toRead(file);
      if ('severity' in source) return [asUnparsed(source)];
      const { options, mistakes } = this.optionsOf(source.module, given);
      return [...mistakes, ...checkFile(source, this.project, options)];
    });
  }

  /** Those of these ranges of a file that hold a call which gives a Result, or a Promise of one. */
  resultsAmong<Range extends readonly [number, number]>(path: string, ranges: Range[]): Range[] {
    const found: Range[] = [];
    const wanted = new Map(ranges.map((range) => [range.join(), range]));
    this.withText(path, (file) => {
      const source = this.files.toRead(file);
      if ('severity' in source) return [];
      const checker = new Checker(source, this.project, false);
      for (const node of source.analysis.scopes.parents.keys()) {
        const range = isCall(node) ? wanted.get(`${node.start},${node.end}`) : undefined;
        if (range && givesResult(checker, node)) found.push(range);
      }
      return [];
    });
    return found;
  }

  /** There is none while the file has a mistake, and the last one should stand. */
  view(path: string): { view: View | undefined; dependencies: ReadonlySet<string> } {
    const project = new Project(this.files);
    let view: View | undefined;
    // Whoever asks does not say when a stub is written.
    for (const stub of this.stubsOf(path)) this.files.reread(stub);
    this.withText(path, (file) => {
      const module = this.files.module(file);
      if ('severity' in module) return [];
      project.add(module);
      view = viewOf(module, project, this.optionsOf(module, {}).options);
      return [];
    });
    return { view, dependencies: project.dependencies };
  }

  /** Where a source's stub goes, as a `.ts` and as a `.d.ts`. */
  stubsOf(source: string): string[] {
    return (['ts', 'd.ts'] as const).map((kind) => stubPathOf(this.files, normalize(source), kind));
  }

  /** Whether a file may have a finding. It takes no parse to tell. */
  mayConcern(given: string): boolean {
    const path = normalize(given);
    const text = this.files.read(path) ?? '';
    return IMPORTS_MACRO.test(text) || this.reach.someEnumIn(this.reach.importsOf(path, text));
  }

  /** What would bring these sources' stubs up to date, and remove these stubs if they are orphans. */
  planStubs(
    sources: string[],
    stubs: string[],
    given: GivenOptions = {},
  ): { changes: StubChange[]; problems: Diagnostic[] } {
    const changes = new Map<string, StubChange>();
    const declaring = sources.filter((path) => declaresEnums(this.files, normalize(path)));
    const problems = declaring.flatMap((path) =>
      this.withText(path, (file) => {
        const module = this.files.module(file);
        if ('severity' in module) return [asUnparsed(module)];
        const { options, mistakes } = this.optionsOf(module, given);
        for (const change of planStub(module, this.project, options)) changes.set(change.stub, change);
        return [...mistakes, ...module.errors, ...module.enums.flatMap((found) => this.project.link(found).errors)];
      }),
    );
    for (const stub of stubs.map((path) => normalize(path))) {
      problems.push(
        ...guarded({ path: stub, text: '' }, () => {
          const orphan = changes.has(stub) ? undefined : planOrphan(this.files, stub);
          if (orphan && this.configured(stub, given).options.stubs !== false) changes.set(stub, orphan);
          return [];
        }),
      );
    }
    return { changes: [...changes.values()], problems };
  }

  /** Compiles a text. */
  compile(given: SourceFile, options: GivenOptions & { sourceMap?: boolean } = {}): Compiled {
    const file = located(given);
    let output: { code: string; map: { names: string[] } | null } | undefined;
    const outcome = this.build(file, (result) => {
      const source = this.files.source(file);
      if ('severity' in source) return [source];
      const errors = this.run(result, source, source.analysis, isQueried(given), { ...options, isPrinted: true });
      const { program } = source.analysis;
      const settings = { compact: false, sourceMaps: options.sourceMap, sourceFileName: file.path ?? 'unknown' };
      if (errors.length === 0) output = generate(program, settings, file.text);
      return errors;
    });
    return { ...outcome, code: output?.code, map: output?.map ?? undefined };
  }

  /**
   * Only checks a text that does not import the macro, for a tool that hands over every file. One that does not parse
   * is left for the tool to judge.
   */
  inspect(given: SourceFile): Outcome {
    const file = located(given);
    return this.build(file, (result) => {
      const imported = file.path === undefined ? [] : this.reach.importsOf(file.path, file.text);
      for (const path of imported) result.dependencies.add(path);
      const source = this.reach.someEnumIn(imported) ? this.files.source(file) : undefined;
      return source && 'module' in source ? this.run(result, source, source.analysis, false, {}) : [];
    });
  }

  /** Expands, in place, a tree that another tool has parsed from the text and may since have changed. */
  transform(given: SourceFile, program: t.Program, options: TreeOptions = {}): Outcome {
    const file = located(given);
    const { specifier, isAsParsed } = options;
    return this.build(file, (result) => {
      // Most files have no macro and use no enum.
      const imported = specifier === undefined ? this.reach.importsOfTree(file, program) : undefined;
      for (const path of imported ?? []) result.dependencies.add(path);
      if (imported && !imported.some((path) => this.reach.mayLeadOn(path))) return [];

      const tree = new Analysis(file, program, specifier);
      // Nor do most have a mistake, and the tree is enough to see that.
      if (!tree.firstImport && this.check(readSource(tree), result).length === 0) return [];
      if (
        isAsParsed &&
        tree.firstImport &&
        this.run(result, readSource(tree), tree, isQueried(given), options).length === 0
      )
        return [];
      const parsed = this.files.source(file, specifier);
      // The text may be in a dialect that only the tool can read, or lack an import that a plugin has added.
      const isUsable = 'module' in parsed && (parsed.module.macroImport || !tree.firstImport);
      return this.run(result, isUsable ? parsed : readSource(tree), tree, isQueried(given), options);
    });
  }

  private build(file: SourceFile, steps: (outcome: Outcome) => Diagnostic[]): Outcome {
    const outcome: Outcome = { errors: [], stubs: [], dependencies: new Set(), isExpanded: false };
    outcome.errors = inSourceOrder(guarded(file, () => steps(outcome)));
    return outcome;
  }

  /** Checks `source`, plans its stub, and expands `tree`. A tool may hand over only a part of a file under a query. */
  private run(
    outcome: Outcome,
    source: Source,
    tree: Analysis,
    isPart: boolean,
    given: GivenOptions & { isPrinted?: boolean },
  ): Diagnostic[] {
    const saved = this.saved(source.module.file);
    const authored = saved && isStripped(source.analysis, saved.analysis) ? saved : source;
    // A tool may have rewritten a file that had no types to lose. The same mistakes are then shown where they were made.
    const check = (project?: Project): Diagnostic[] => {
      const found = this.check(authored, outcome, project);
      const original = found.length > 0 && saved && saved !== authored ? this.check(saved, outcome) : found;
      const [a, b] = [found, original].map((errors) => errors.map(({ message }) => message).join());
      return a === b ? original : found;
    };
    if (!tree.firstImport) return check();

    const { options, mistakes, path } = this.optionsOf(authored.module, given);
    if (path !== undefined) outcome.dependencies.add(path);
    const project = new Project(this.files);
    const errors = [...mistakes, ...check(project)];
    // A mistake elsewhere in the file does not hold back its types, which the editor needs to help fix it. An earlier
    // tool may have dropped the imports that payloads name, so the saved file is preferred.
    const typed = saved && (isPart || haveSameTemplates(source.module, saved.module)) ? saved.module : source.module;
    if (isSourcePath(typed.file.path ?? '')) {
      const view = typed === authored.module ? project : new Project(this.files);
      view.add(typed);
      outcome.stubs = planStub(typed, view, options);
    }
    if (errors.length > 0) return errors;

    const late = [...tree.errors];
    const templates = templatesOf(tree, source.module, late);
    if (late.length > 0) return late.map(blameOrder);
    expand(tree, templates, authored.module.enums, this.helpers, !!given.isPrinted);
    outcome.isExpanded = true;
    return [];
  }

  /** The errors of a file. */
  private check(source: Source, { dependencies }: Outcome, project = new Project(this.files)): Diagnostic[] {
    project.add(source.module);
    const found = checkFile(source, project);
    for (const path of project.dependencies) dependencies.add(path);
    return found.filter(isError);
  }

  /** The file as the host has it, where that is another text. */
  private saved({ path, text }: SourceFile): Source | undefined {
    const saved = path !== undefined && isSourcePath(path) ? this.files.read(path) : undefined;
    if (saved === undefined || saved === text.replace(/^\uFEFF/, '')) return undefined;
    const source = this.files.source({ path, text: saved });
    return 'module' in source ? source : undefined;
  }

  private configured(
    file: string | undefined,
    { defaults, overrides }: GivenOptions,
  ): { options: Options; path?: string } {
    const { options, path } = this.files.config(file);
    return { options: { ...defaults, ...options, ...overrides }, path };
  }

  /** With a mistake in the options, no stub is touched. A file that does not use the macro has no need of any. */
  private optionsOf(
    { file, macroImport }: Module,
    given: GivenOptions,
  ): { options: Options; mistakes: Diagnostic[]; path?: string } {
    const { options, path } =
      macroImport || declaresEnums(this.files, file.path ?? '')
        ? this.configured(file.path, given)
        : { options: {}, path: undefined };
    const mistakes = checkOptions(options, macroImport ?? startOf(file));
    return { options: mistakes.length > 0 ? { stubs: false } : options, mistakes, path };
  }

  private withText(given: string, use: (file: SourceFile & { path: string }) => Diagnostic[]): Diagnostic[] {
    const path = normalize(given);
    const text = this.files.read(path);
    const file = { path, text: text ?? '' };
    if (text === undefined)
      return [error('unreadable', startOf(file), 'This file cannot be read.', 'Check its permissions.')];
    return guarded(file, () => use(file));
  }
}

function located({ path, text }: SourceFile): SourceFile {
  return { path: path === undefined ? undefined : normalize(withoutQuery(path)), text };
}

function isQueried({ path }: SourceFile): boolean {
  return path !== undefined && withoutQuery(path) !== path;
}

function guarded(file: SourceFile, steps: () => Diagnostic[]): Diagnostic[] {
  try {
    return steps();
  } catch (thrown) {
    return [internalError(file, thrown)];
  }
}

/** A file that does not import the macro may be in a dialect that only the user's own Babel config can read. */
function asUnparsed(found: Diagnostic): Diagnostic {
  return found.span.file.text.includes('partial-enum/macro')
    ? found
    : { ...found, severity: 'note', fix: 'It was not checked.' };
}

/** For a mistake that is in the tree but not in the text. */
function blameOrder({ span, message }: Diagnostic): Diagnostic {
  return error(
    'plugin-order',
    span,
    `Another plugin or preset has rewritten this code before the macro could run, so the order of the two is wrong. ${message}`,
    "List 'macros' under the top-level `plugins`, before any other. Or use 'partial-enum/babel', which runs first wherever it stands.",
  );
}
