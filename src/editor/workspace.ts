/** One project of the server's. Its stubs are made from the editor's text, and stand in for those on disk. */
import { createHash } from 'node:crypto';
import type * as TS from 'typescript';
import { Compiler } from '../compiler.js';
import { NodeHost } from '../node/host.js';
import { realPath } from '../node/read.js';
import { keyOf, speltLike } from '../paths.js';
import { mayDeclareEnum } from '../shortcuts.js';
import { isInNodeModules } from '../project/files.js';
import { isStubPath, sourceOf } from '../stubs/location.js';
import type { View } from '../stubs/view.js';
import { isSourcePath } from '../syntax/parse.js';
import { SavedStubs } from './saved-stubs.js';
import { SpanMap } from './stub-map.js';

export type Features = Partial<TS.LanguageService>;

interface Virtual {
  text: string;
  snapshot: TS.IScriptSnapshot;
  version: string;
}

export class Workspace {
  /** The service that our features wrap. */
  service: TS.LanguageService;
  readonly host: TS.LanguageServiceHost;
  readonly compiler = new Compiler(new NodeHost());
  /** For each file that may declare enums, the last view that was made without an error. */
  readonly views = new Map<string, View | undefined>();
  readonly map = new SpanMap(this);
  /** The stubs that exist only in memory, keyed by `idOf` their file names. */
  private virtual = new Map<string, Virtual>();
  private readonly versions = new Map<string, string>();
  /** The real paths of the files that each view was made from. */
  private readonly inputs = new Map<string, string[]>();
  private readonly byRealPath = new Map<string, string>();
  private readonly byId = new Map<string, string>();
  private readonly saved: SavedStubs;
  private readonly original: Pick<
    TS.LanguageServiceHost,
    'getScriptFileNames' | 'getScriptSnapshot' | 'getScriptVersion'
  >;

  constructor(
    readonly ts: typeof TS,
    private readonly info: TS.server.PluginCreateInfo,
  ) {
    const host = (this.host = info.languageServiceHost);
    this.service = info.languageService;
    this.saved = new SavedStubs(info.serverHost, (step) => this.guard(step, () => {}));
    const original = (this.original = {
      getScriptFileNames: host.getScriptFileNames.bind(host),
      getScriptSnapshot: host.getScriptSnapshot.bind(host),
      getScriptVersion: host.getScriptVersion.bind(host),
    });
    // The service asks for the names first, each time that it brings its program up to date.
    host.getScriptFileNames = () => {
      const roots = original.getScriptFileNames();
      return this.guard(
        () => this.follow(roots),
        () => roots,
      );
    };
    const fileExists = host.fileExists.bind(host);
    host.fileExists = (file) => this.virtual.has(this.idOf(file)) || fileExists(file);
    host.getScriptSnapshot = (file) => this.attached(file)?.snapshot ?? original.getScriptSnapshot(file);
    host.getScriptVersion = (file) => this.attached(file)?.version ?? original.getScriptVersion(file);
  }

  /** Runs a feature. If that throws, the error is logged and the server's own answer is given. */
  guard<T>(step: () => T, instead: () => T): T {
    try {
      return step();
    } catch (thrown) {
      if (thrown instanceof this.ts.OperationCanceledException) throw thrown;
      this.info.project.projectService.logger.info(`partial-enum failed: ${(thrown as Error).stack}`);
      return instead();
    }
  }

  close(): void {
    this.saved.close();
  }

  get program(): TS.Program {
    return this.service.getProgram()!;
  }

  /** The server's name for a file that the compiler knows by its key, or by its real path. */
  nameOf(key: string): string {
    return this.byId.get(this.idOf(key)) ?? this.byRealPath.get(key) ?? key;
  }

  /** An identity for a file, which is the same for every spelling of its path that the server accepts. */
  idOf(name: string): string {
    return this.info.serverHost.useCaseSensitiveFileNames ? keyOf(name) : keyOf(name).toLowerCase();
  }

  private textOf(file: string): string {
    const snapshot = this.original.getScriptSnapshot(file);
    return snapshot?.getText(0, snapshot.getLength()) ?? '';
  }

  /**
   * Updates the stubs for the files that have changed, and gives the project's root files together with the stubs that
   * are not on disk.
   */
  private follow(roots: string[]): string[] {
    const { project } = this.info;
    const own = (file: string): boolean => isSourcePath(file) && !isInNodeModules(file) && !isStubPath(file);
    const listed = new Set(roots);
    const sources = new Set(roots.filter((file) => this.versions.has(file) || own(file)));
    const imported = (project as { getCurrentProgram?(): TS.Program | undefined }).getCurrentProgram?.();
    for (const { fileName } of imported?.getSourceFiles() ?? [])
      if (!listed.has(fileName) && own(fileName) && this.host.fileExists(fileName)) sources.add(fileName);

    const gone = [...this.versions.keys()].filter((file) => !sources.has(file));
    for (const file of gone) {
      for (const table of [this.versions, this.views, this.inputs]) table.delete(file);
      this.byId.delete(this.idOf(file));
      this.compiler.edit(file, undefined);
    }
    const count = this.versions.size;
    const edited = new Set<string>();
    for (const file of sources) {
      const version = this.original.getScriptVersion(file);
      if (this.versions.get(file) === version) continue;
      this.versions.set(file, version);
      const [text, real] = [this.textOf(file), realPath(keyOf(file))];
      this.byId.set(this.idOf(file), file);
      this.byRealPath.set(real, file);
      this.compiler.edit(file, text);
      if (mayDeclareEnum(text) && !this.views.has(file)) this.views.set(file, undefined);
      edited.add(real);
    }
    const hasOtherFiles = gone.length > 0 || this.versions.size > count;
    const stale = [...this.views.keys()].filter(
      (file) => hasOtherFiles || (this.inputs.get(file)?.some((input) => edited.has(input)) ?? true),
    );
    if (hasOtherFiles) this.compiler.changed();
    if (hasOtherFiles || stale.length > 0) this.refresh(stale, roots, hasOtherFiles);

    const stubs = [...this.views].flatMap(([file, view]) => (view?.stub && listed.has(file) ? view.stub.path : []));
    const onDisk = new Set(roots.filter(isStubPath).map((stub) => this.idOf(stub)));
    return [...roots, ...stubs.filter((stub) => !onDisk.has(this.idOf(stub)))];
  }

  private refresh(stale: string[], roots: string[], hasOtherFiles: boolean): void {
    const onDisk = roots.filter(isStubPath);
    const listed = new Map(onDisk.map((stub) => [this.idOf(stub), stub]));
    for (const file of stale) {
      const { view, dependencies } = this.compiler.view(file);
      this.inputs.set(file, [realPath(keyOf(file)), ...dependencies]);
      if (view?.stub) view.stub.path = listed.get(this.idOf(view.stub.path)) ?? speltLike(file, view.stub.path);
      if (view) this.views.set(file, view);
    }
    const texts = new Map(
      [...this.views.values()].flatMap((view) => (view?.stub ? [[this.idOf(view.stub.path), view.stub.text]] : [])),
    );
    // A stub on disk declares nothing where the editor has deleted its enums, or has their stub in another place.
    for (const stub of onDisk.filter((name) => !texts.has(this.idOf(name)))) {
      const view = this.views.get(this.nameOf(sourceOf(keyOf(stub), this.textOf(stub)) ?? ''));
      if (view?.hasEnums === false || view?.stub) texts.set(this.idOf(stub), 'export {};\n');
    }
    const made = (text: string): Virtual => {
      const version = createHash('sha1').update(text).digest('hex');
      return { text, version, snapshot: this.ts.ScriptSnapshot.fromString(text) };
    };
    const last = this.virtual;
    this.virtual = new Map(
      [...texts].map(([stub, text]) => [stub, last.get(stub)?.text === text ? last.get(stub)! : made(text)]),
    );
    this.map.forget();
    this.saved.follow([...this.views.keys()], [...this.inputs.values()].flat(), onDisk, hasOtherFiles);
  }

  /** The server keeps a record of each file in a program, also of one that no disk has. */
  private attached(file: string): Virtual | undefined {
    const stub = this.virtual.get(this.idOf(file));
    if (!stub) return undefined;
    const { project } = this.info;
    project.projectService
      .getOrCreateScriptInfoForNormalizedPath(
        this.ts.server.toNormalizedPath(file),
        false,
        undefined,
        undefined,
        false,
        {
          fileExists: () => true,
        },
      )
      ?.attachToProject(project);
    return stub;
  }
}
