/** Keeps every stub under some folders up to date, whether or not anything imports its source. */
import os from 'node:os';
import type { Compiler } from '../compiler.js';
import { error, startOf } from '../diagnostics.js';
import type { GivenOptions } from '../options.js';
import { basename, dirname, isWithin, keyOf } from '../paths.js';
import { mayDeclareEnum, mayHaveParents } from '../shortcuts.js';
import { sourceOf } from '../stubs/location.js';
import { isConfigPath } from './config.js';
import { isSource, isStub, Listing } from './files.js';
import type { Area } from './ignores.js';
import { absolute, exists, packageRoot, readText, realPath } from './read.js';
import { Rivalry } from './rivalry.js';
import { applyChanges, type Applied } from './stubs.js';
import { watchFolders } from './watch.js';
import { clearTemporary, isTemporaryPath } from './write.js';

/** All of the package that a tool runs in, since a tool's own root may be only a part of what `tsc` sees. */
export function projectAround(directory: string): Area {
  const start = realPath(absolute(directory));
  // A stray package.json in the home folder would make a project of all that the user has.
  const isTooWide = (folder: string): boolean => folder === dirname(folder) || folder === realPath(keyOf(os.homedir()));
  return { roots: [packageRoot(start), start].filter((folder) => !isTooWide(folder)).slice(0, 1), isOnePackage: true };
}

export class StubKeeper {
  private listing: Listing | undefined;
  /** Each source that may declare enums, and the files that its stub is made from. Undefined where it can have no such file. */
  private readonly declaring = new Map<string, ReadonlySet<string> | undefined>();
  /** Each stub, and the source that it names. */
  private readonly owners = new Map<string, string | undefined>();
  private readonly rivalry = new Rivalry();

  constructor(
    private readonly compiler: Compiler,
    private readonly area: Area,
    private readonly options: GivenOptions,
  ) {}

  get stubs(): string[] {
    return [...this.owners.keys()];
  }

  get hasSources(): boolean {
    return [...(this.listing?.files ?? [])].some(isSource);
  }

  /** The sources that may declare enums, and the files that their stubs are made from, wherever those lie. */
  get inputs(): string[] {
    const parents = [...this.declaring.values()].flatMap((files) => [...(files ?? [])]);
    return [...this.declaring.keys(), ...parents];
  }

  /** Looks at the whole area. */
  update(): Applied {
    this.compiler.changed();
    this.declaring.clear();
    this.owners.clear();
    return this.guarded(() => {
      this.listing = new Listing(this.area, (root) => this.compiler.stubFolderOf(root, this.options));
      return this.replan([...this.listing.files].sort(), []);
    });
  }

  /** Looks only at what a change to these paths can affect. Undefined where that is nothing. */
  changed(paths: string[]): Applied | undefined {
    const { listing, area } = this;
    const affectsAll = (path: string): boolean =>
      !listing ||
      listing.ignores.sources.has(path) ||
      area.roots.some((root) => isWithin(path, root)) ||
      (isConfigPath(path) &&
        (listing.folders.has(dirname(path)) || area.roots.some((root) => isWithin(dirname(path), root))));
    if (paths.some(affectsAll)) return this.update();

    return this.guarded(() => this.follow(listing!, paths));
  }

  private follow(listing: Listing, paths: string[]): Applied | undefined {
    const known = new Set(paths.filter((path) => listing.files.has(path)));
    const files = paths.flatMap((path) => [...listing.look(path), ...(this.owners.has(path) ? [path] : [])]);
    const touched = new Set([...paths, ...files]);
    // A file that comes or goes, or a tsconfig, can change where an import leads.
    const isRerouted =
      files.some((file) => isSource(file) && !(known.has(file) && listing.files.has(file))) ||
      paths.some((path) => /^[jt]sconfig.*\.json$/.test(basename(path)));
    const affected = [...this.declaring].flatMap(([source, parents]) =>
      parents && (isRerouted || [...parents].some((parent) => touched.has(parent))) ? source : [],
    );
    if (files.length + affected.length === 0) return undefined;
    this.compiler.changed(...touched);
    return this.replan(files, affected);
  }

  /** Follows changes with a watcher of our own, and gives the function that ends that. The first update has to be made already. */
  watch(updated: (update: Applied) => void): () => void {
    const watched = (): { folders: Set<string>; others: string[] } => {
      const { folders = new Set<string>(), ignores } = this.listing ?? {};
      const ignoreFiles = [...(ignores?.sources ?? [])].filter((file) => folders.has(dirname(file)) || exists(file));
      return { folders, others: [...this.area.roots, ...this.inputs, ...ignoreFiles] };
    };
    return watchFolders(watched, (paths) => {
      const update = this.changed(paths);
      if (update) updated(update);
    });
  }

  /** Takes in these files as they are now, and brings up to date their stubs and those of the other sources. */
  private replan(files: string[], others: string[]): Applied {
    const sources = new Set(others);
    const stubs = new Set<string>();
    for (const file of files) {
      if (isTemporaryPath(file)) clearTemporary(file);
      else if (isStub(file)) {
        const before = this.owners.get(file);
        this.noteStub(file);
        for (const owner of [before, this.owners.get(file)]) if (owner !== undefined) sources.add(owner);
        stubs.add(file);
      } else if (isSource(file) && this.noteSource(file)) sources.add(file);
    }
    for (const [stub, owner] of this.owners) if (sources.has(owner!)) stubs.add(stub);
    const plan = this.compiler.planStubs(
      [...sources].filter((source) => this.declaring.has(source)),
      [...stubs],
      this.options,
    );
    for (const [source, parents] of plan.dependencies)
      if (this.declaring.get(source)) this.declaring.set(source, parents);

    const isRepair = others.length === 0 && !files.some(isSource);
    const { allowed, warnings } = this.rivalry.judge(plan.changes, isRepair);
    const { made, problems } = applyChanges(allowed);
    if (made.length > 0) this.compiler.changed(...made.map(({ stub }) => stub));
    for (const { stub } of made) this.noteStub(stub);
    const all = [...plan.problems, ...problems, ...warnings];
    const later = made.length > 0 && plan.deferred.length > 0 ? this.replan([], plan.deferred) : undefined;
    return {
      made: [...made, ...(later?.made ?? [])],
      problems: [...all, ...(later?.problems ?? [])].filter(
        ({ code, severity }) => code !== 'syntax' || severity !== 'note',
      ),
    };
  }

  /** Whether the source may declare enums, or did. Its text is not kept, since most declare none. */
  private noteSource(source: string): boolean {
    const text = readText(source);
    const did = this.declaring.delete(source);
    if (!(text === undefined ? exists(source) : mayDeclareEnum(text))) return did;
    this.declaring.set(source, mayHaveParents(text ?? '') ? new Set() : undefined);
    return true;
  }

  private noteStub(stub: string): void {
    if (exists(stub)) this.owners.set(stub, sourceOf(stub, readText(stub) ?? ''));
    else this.owners.delete(stub);
  }

  private guarded<T>(step: () => T): T | Applied {
    try {
      return step();
    } catch (thrown) {
      const { path, message } = thrown as NodeJS.ErrnoException;
      if (path === undefined) throw thrown;
      const problem = error('unreadable', startOf({ path, text: '' }), `No stub was updated: ${message}`, 'Try again.');
      return { made: [], problems: [problem] };
    }
  }
}
