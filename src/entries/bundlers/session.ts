/** One bundler's use of the compiler, from its first build to its last. Nothing here knows which bundler it is. */
import type { Outcome } from '../../compile.js';
import { Compiler, type Compiled } from '../../compiler.js';
import { buildFile, warnOnce } from '../../node/build.js';
import { NodeHost } from '../../node/host.js';
import { projectAround, StubKeeper } from '../../node/keeper.js';
import { absolute, native, readText } from '../../node/read.js';
import type { Applied } from '../../node/stubs.js';
import type { Options } from '../../options.js';
import { isAbsolute, relative } from '../../paths.js';
import { isInNodeModules } from '../../project/files.js';
import { render } from '../../render.js';
import { IMPORTS_MACRO } from '../../shortcuts.js';
import type { StubChange } from '../../stubs/changes.js';

export class Session {
  readonly compiler = new Compiler(new NodeHost());
  /** A folder of the project, where the bundler has one of its own. */
  root: string | undefined;
  /** True in a watch or a dev server. No type check runs before those, so a rewritten stub needs no warning. */
  isLive = false;
  /** A dev server, which makes no bundle. */
  isServing = false;
  /** A test runner, which may measure coverage. */
  isUnderTest = false;
  /** Whether helpers are shared unless an option says otherwise. */
  sharesHelpers = true;
  /** The specifier by which a module imports the shared helpers. Undefined where the entry cannot supply them. */
  helpersFor: (id: string) => string | undefined = () => undefined;
  private keeper: StubKeeper | undefined;
  private stopWatching: (() => void) | undefined;
  private readonly texts = new Map<string, string>();

  constructor(private readonly defaults: Options) {}

  get stubs(): string[] {
    return this.keeper?.stubs.map(native) ?? [];
  }

  /** Writes every stub, as a build or a rebuild starts, and gives what to warn of. */
  start(isWatching: boolean): string[] {
    if (this.stopWatching) {
      this.compiler.changed();
      return [];
    }
    this.isLive ||= isWatching;
    const update = this.keep().update();
    if (isWatching) this.watch();
    return [...this.warningsOf(update.made), ...troubleIn(update)];
  }

  /** Keeps the stubs up to date until `close`. Given a way to follow the tool's own watcher, it starts none. */
  watch(follow = (keeper: StubKeeper) => keeper.watch(report)): void {
    this.isLive = true;
    this.stopWatching ??= follow(this.keep());
  }

  close(): void {
    this.stopWatching?.();
    this.stopWatching = this.keeper = undefined;
  }

  /** Expands a module that imports the macro, and checks any other of the project's. */
  transform(id: string, text: string): Compiled | undefined {
    if (isInNodeModules(id) && !IMPORTS_MACRO.test(text)) return undefined;
    // Not every bundler says that a file was edited.
    if ((this.texts.get(id) ?? text) !== text) this.compiler.changed();
    this.texts.set(id, text);

    const file = { path: isAbsolute(id) && !id.includes('\0') ? id : undefined, text };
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
    const names = made.flatMap(({ kind, stub }) => (kind === 'stale' ? native(relative(absolute('.'), stub)) : []));
    if (this.isLive || names.length === 0) return [];
    return [
      `This build had to rewrite ${names.join(', ')}, so any type check before it saw an old stub. ` +
        'Run `partial-enum generate` before `tsc`, as in "build": "partial-enum generate && tsc -b && ...".',
    ];
  }

  private keep(): StubKeeper {
    return (this.keeper ??= new StubKeeper(this.compiler, projectAround(this.root ?? '.'), {
      defaults: this.defaults,
    }));
  }
}

/** What has kept a stub from being written, other than a mistake that the build reports in its source. */
function troubleIn({ problems }: Applied): string[] {
  const trouble = problems.filter(({ code }) => /^(?:(?:blocked|unwritable|contested)-stub|unreadable)$/.test(code));
  return trouble.map((problem) => render([{ ...problem, severity: 'warning' }]));
}

export function report(update: Applied | undefined): void {
  if (update) troubleIn(update).forEach(warnOnce);
}
