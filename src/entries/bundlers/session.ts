/** One bundler's use of the compiler, from its first build to its last. Nothing here knows which bundler it is. */
import path from 'node:path';
import type { Outcome } from '../../compile.js';
import { Compiler, type Compiled } from '../../compiler.js';
import { buildFile } from '../../node/build.js';
import { NodeHost } from '../../node/host.js';
import { projectAround, StubKeeper } from '../../node/keeper.js';
import { readText } from '../../node/read.js';
import type { Watcher } from '../../node/watch.js';
import type { Options } from '../../options.js';
import { isInNodeModules } from '../../project/files.js';
import { render } from '../../render.js';
import { IMPORTS_MACRO } from '../../source/specifiers.js';
import type { StubChange } from '../../stubs/changes.js';

export class Session {
  readonly compiler = new Compiler(new NodeHost());
  /** A folder of the project, where the bundler has one of its own. */
  root: string | undefined;
  /** True in a watch or a dev server. No type check runs before those, so a rewritten stub needs no warning. */
  isLive = false;
  mayWatch = true;
  /** A dev server, which makes no bundle. */
  isServing = false;
  /** A test runner, which may measure coverage. */
  isUnderTest = false;
  /** Whether helpers are shared unless an option says otherwise. */
  sharesHelpers = true;
  /** The specifier by which a module imports the shared helpers. Undefined where the entry cannot supply them. */
  helpersFor: (id: string) => string | undefined = () => undefined;
  stubs: string[] = [];
  private watcher: Watcher | undefined;
  private readonly texts = new Map<string, string>();

  constructor(private readonly defaults: Options) {}

  /** Writes every stub, as a build or a rebuild starts, and gives what to warn of. */
  start(isWatching: boolean): string[] {
    if (this.watcher) {
      this.compiler.changed();
      return [];
    }
    if (isWatching) this.watch();
    const { made, problems, stubs } = this.keeper().update();
    this.stubs = stubs;
    const blocked = problems.filter(({ code }) => code === 'blocked-stub');
    return [...this.warningsOf(made), ...blocked.map((problem) => render([problem]))];
  }

  /** Keeps the stubs up to date until `close`. */
  watch(): void {
    this.isLive = true;
    if (this.mayWatch) this.watcher ??= this.keeper().watch(({ stubs }) => (this.stubs = stubs));
  }

  async close(): Promise<void> {
    const { watcher } = this;
    this.watcher = undefined;
    await watcher?.close();
  }

  /** Expands a module that imports the macro, and checks any other of the project's. */
  transform(id: string, text: string): Compiled | undefined {
    if (isInNodeModules(id) && !IMPORTS_MACRO.test(text)) return undefined;
    // Not every bundler says that a file was edited.
    if ((this.texts.get(id) ?? text) !== text) this.compiler.changed();
    this.texts.set(id, text);

    const file = { path: path.isAbsolute(id) && !id.includes('\0') ? id : undefined, text };
    if (IMPORTS_MACRO.test(text)) {
      const defaults = {
        ...this.defaults,
        helpers: this.defaults.helpers ?? (this.sharesHelpers ? 'shared' : 'inline'),
      };
      const options = { defaults, helpersFrom: this.helpersFor(id), sourceMap: true, coverageHints: this.isUnderTest };
      return buildFile((compiler) => compiler.compile(file, options), this.compiler);
    }
    return { ...buildFile((compiler) => compiler.inspect(file), this.compiler), code: undefined, map: undefined };
  }

  /** The same for a file as it is saved. */
  recheck(file: string): Outcome | undefined {
    const text = readText(file);
    return text === undefined ? undefined : this.transform(file, text);
  }

  warningsOf(made: StubChange[]): string[] {
    const names = made.flatMap(({ kind, stub }) => (kind === 'stale' ? path.relative(process.cwd(), stub) : []));
    if (this.isLive || names.length === 0) return [];
    return [
      `This build had to rewrite ${names.join(', ')}, so any type check before it saw an old stub. ` +
        'Run `partial-enum generate` before `tsc`, as in "build": "partial-enum generate && tsc -b && ...".',
    ];
  }

  private keeper(): StubKeeper {
    return new StubKeeper(this.compiler, projectAround(this.root ?? '.'), { defaults: this.defaults });
  }
}
