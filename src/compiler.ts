/** The core: text or a tree in; code, diagnostics and stub changes out. It reads through a host, and writes nothing. */
import type * as t from '@babel/types';
import { Checker } from './check/context.js';
import { checkFile } from './check/index.js';
import { givesResult } from './check/results.js';
import { compile, type Expander, type Outcome } from './compile.js';
import { optionsAt, optionsOf } from './configuration.js';
import { error, inSourceOrder, internalError, startOf, type Diagnostic, type SourceFile } from './diagnostics.js';
import { expand } from './expand/index.js';
import { unshare } from './expand/unshare.js';
import type { Host } from './host.js';
import { settleInput } from './input.js';
import type { GivenOptions, Options } from './options.js';
import { join, keyOf } from './paths.js';
import { Files } from './project/files.js';
import { Project } from './project/project.js';
import { Reach } from './project/reach.js';
import { IMPORTS_MACRO, MACRO_SOURCES } from './shortcuts.js';
import { Analysis } from './source/analysis.js';
import { Splicer, type SpliceOptions } from './splice/index.js';
import type { SourceMap, Spliced } from './splice/output.js';
import { planStub, type StubChange } from './stubs/changes.js';
import { mayNeedStub, placesOf, stubPathOf } from './stubs/location.js';
import { planOrphan } from './stubs/orphans.js';
import { viewOf, type View } from './stubs/view.js';
import { isCall } from './syntax/ast.js';
import { withoutQuery } from './syntax/parse.js';

export interface Compiled extends Outcome {
  /** Undefined where there are errors. Types and JSX are left as they are. */
  code: string | undefined;
  map: SourceMap | undefined;
}

export interface StubPlan {
  changes: StubChange[];
  problems: Diagnostic[];
  /** For each source that declares enums, the real paths of the other files that its stub is made from. */
  dependencies: Map<string, ReadonlySet<string>>;
  /** The sources that want a stub path which an earlier one is about to take. Plan them again once the changes are made. */
  deferred: string[];
}

export interface TreeOptions extends GivenOptions {
  /** One more specifier by which the macro is imported. */
  specifier?: string | undefined;
}

/** The compiler, with its caches. A tool keeps one for as long as it runs, and tells it when files change. */
export class Compiler {
  private readonly files: Files;
  /** Shared by every `diagnose`. A build or a stub takes its own, to learn what one file depends on. */
  private project!: Project;
  private reach!: Reach;

  constructor(host: Host) {
    this.files = new Files(host);
    this.lookAfresh();
  }

  /** These files were edited, made or removed. With none named, any may have been. */
  changed(...paths: string[]): void {
    this.files.changed(paths.map(keyOf));
    this.lookAfresh();
  }

  /** Makes an editor's unsaved text stand for a file. `undefined` goes back to what the host has. */
  edit(path: string, text: string | undefined): void {
    this.files.edit(keyOf(path), text);
    this.lookAfresh();
  }

  private lookAfresh(): void {
    this.project = new Project(this.files);
    this.reach = new Reach(this.files);
  }

  /** Every diagnostic of a file, except those about its stub being missing or stale. */
  diagnose(path: string, given: GivenOptions = {}): Diagnostic[] {
    return this.withText(path, (file) => {
      const source = this.files.toRead(file);
      if ('severity' in source) return [asUnparsed(source)];
      const { options, mistakes } = optionsOf(this.files, source.module, given);
      return [...mistakes, ...checkFile(source, this.project, options)];
    });
  }

  /** Picks, from ranges of a file, the calls that give a Result or a Promise of one. */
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

  /** The file's stub, for the editor. Undefined while a template has an error, so that the editor keeps the last good one. */
  view(path: string): { view: View | undefined; dependencies: ReadonlySet<string> } {
    const project = new Project(this.files);
    let view: View | undefined;
    // Another process may have written the stub, so read it again.
    for (const stub of this.stubsOf(path)) this.files.reread(stub);
    this.withText(path, (file) => {
      const module = this.files.module(file);
      if ('severity' in module) return [];
      project.add(module);
      view = viewOf(module, project, optionsOf(this.files, module, {}).options);
      return [];
    });
    return { view, dependencies: project.dependencies };
  }

  /** Where a source's stub goes. */
  stubOf(source: string): string {
    const path = this.files.keyOnDisk(source);
    return stubPathOf(this.files, path, this.optionsFor(path, {}));
  }

  /** The folder that holds all the stubs of the package at `root`, where it has one. */
  stubFolderOf(root: string, given: GivenOptions = {}): string | undefined {
    const { stubDir } = this.optionsFor(join(root, 'package.json'), given);
    return stubDir === undefined ? undefined : join(root, stubDir);
  }

  /** A config that does not load is reported with each source that needs it. */
  private optionsFor(path: string, given: GivenOptions): Options {
    try {
      return optionsAt(this.files, path, given);
    } catch {
      return { stubs: false };
    }
  }

  /** Every place where a source may have a stub. */
  stubsOf(source: string, given: GivenOptions = {}): string[] {
    const path = this.files.keyOnDisk(source);
    return placesOf(this.files, path, this.optionsFor(path, given));
  }

  /** Whether a file may have a diagnostic, judged from its text without parsing it. */
  mayConcern(given: string): boolean {
    const path = this.files.keyOnDisk(given);
    const text = this.files.read(path) ?? '';
    return IMPORTS_MACRO.test(text) || this.reach.someEnumIn(this.reach.importsUsedBy(path, text));
  }

  /** What would bring these sources' stubs up to date, and remove these stubs if they are orphans. */
  planStubs(sources: string[], stubs: string[], given: GivenOptions = {}): StubPlan {
    const changes = new Map<string, StubChange>();
    const dependencies = new Map<string, ReadonlySet<string>>();
    const deferred: string[] = [];
    const declaring = sources.filter((path) => mayNeedStub(this.files, keyOf(path)));
    const problems = declaring.flatMap((path) =>
      this.withText(path, (file) => {
        const module = this.files.module(file);
        if ('severity' in module) return [asUnparsed(module)];
        const { options, mistakes } = optionsOf(this.files, module, given);
        const usual = new Project(this.files, module);
        const project = usual.forLinking(module);
        for (const change of planStub(module, project, options)) {
          if ((changes.get(change.stub)?.kind ?? 'orphaned') === 'orphaned') changes.set(change.stub, change);
          else deferred.push(path);
        }
        dependencies.set(path, usual.dependencies);
        return [...mistakes, ...module.errors, ...module.enums.flatMap((found) => project.link(found).errors)];
      }),
    );
    const planned = new Set([...changes.keys()].map((stub) => this.files.realPath(stub)));
    for (const stub of stubs.map(keyOf).filter((path) => !planned.has(this.files.realPath(path)))) {
      problems.push(
        ...guarded({ path: stub, text: '' }, () => {
          const orphan = planOrphan(this.files, stub, (source) => optionsAt(this.files, source, given));
          if (orphan) changes.set(stub, orphan);
          return [];
        }),
      );
    }
    return { changes: [...changes.values()], problems, dependencies, deferred };
  }

  /** Compiles a text to a text. Only what holds a macro is changed. */
  compile(given: SourceFile, options: GivenOptions & SpliceOptions = {}): Compiled {
    let output: Spliced | undefined;
    const outcome = this.build(given, true, options, (tree, expansion) => {
      const splicer = new Splicer(tree.file, tree.program, tree.macroHolders(), options);
      expand(tree, expansion);
      output = splicer.finish();
    });
    return { ...outcome, code: outcome.errors.length > 0 ? undefined : (output?.code ?? given.text), map: output?.map };
  }

  /** Only checks a text that does not import the macro. One that does not parse is left for the tool to judge. */
  inspect(given: SourceFile): Outcome {
    return this.build(given, false, {}, () => {});
  }

  /** Expands, in place, a tree that Babel has parsed from the text and that a plugin may since have changed. */
  transform(given: SourceFile, program: t.Program, options: TreeOptions = {}): Outcome {
    const mayHaveMacro =
      options.specifier !== undefined ||
      given.text === '' ||
      IMPORTS_MACRO.test(given.text) ||
      program.body.some((node) => node.type === 'ImportDeclaration' && MACRO_SOURCES.includes(node.source.value));
    return this.build(given, mayHaveMacro, options, (tree, expansion) => expand(tree, expansion, unshare), program);
  }

  private build(
    { path, text }: SourceFile,
    mayHaveMacro: boolean,
    options: TreeOptions,
    expander: Expander,
    program?: t.Program,
  ): Outcome {
    const file = { path: path && this.files.keyOnDisk(withoutQuery(path)), text };
    try {
      // Most files have no macro and use no enum.
      const imported = mayHaveMacro || !file.path ? [] : this.reach.importsUsedBy(file.path, text);
      // Under Babel no answer outlives the file, so a long search costs more than parsing the file and following its names.
      const most = program ? 200 : Infinity;
      if (!mayHaveMacro && !this.reach.someEnumIn(imported, most)) return unexpanded([], imported);

      const { specifier } = options;
      const babel = program && { tree: new Analysis(file, program, specifier), specifier };
      const input = settleInput(this.files, file, !!path && withoutQuery(path) !== path, babel);
      if ('severity' in input) return unexpanded(mayHaveMacro ? [input] : [], imported);
      const outcome = compile(this.files, input, options, expander);
      for (const other of imported) outcome.dependencies.add(other);
      return { ...outcome, errors: inSourceOrder(outcome.errors) };
    } catch (thrown) {
      return unexpanded([internalError(file, thrown)]);
    }
  }

  private withText(given: string, use: (file: SourceFile & { path: string }) => Diagnostic[]): Diagnostic[] {
    const path = this.files.keyOnDisk(given);
    const text = this.files.read(path);
    const file = { path, text: text ?? '' };
    if (text === undefined)
      return [error('unreadable', startOf(file), 'This file cannot be read.', 'Check its permissions.')];
    return guarded(file, () => use(file));
  }
}

function unexpanded(errors: Diagnostic[], dependencies: string[] = []): Outcome {
  return { errors, stubs: [], dependencies: new Set(dependencies), isExpanded: false };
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
  return IMPORTS_MACRO.test(found.span.file.text) ? found : { ...found, severity: 'note', fix: 'It was not checked.' };
}
