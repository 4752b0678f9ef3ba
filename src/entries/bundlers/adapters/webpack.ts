/** webpack and Rspack. */
import type { Options } from '../../../options.js';
import { SCRIPT_PATH } from '../../../shortcuts.js';
import { isHelperImport } from '../helpers.js';
import { AS_ASSET } from '../plugin.js';
import { openSession, warningOf, type LoaderOptions } from './webpack-loader.js';

const LOADER = require.resolve('./webpack-loader.js');

interface Hook<Argument = void> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

interface Compilation {
  warnings: Error[];
  fileDependencies: { add(file: string): unknown };
}

export interface Compiler {
  context: string;
  options: { module: { rules: unknown[] }; externals?: unknown; output: { environment?: { arrowFunction?: boolean } } };
  hooks: {
    afterEnvironment: Hook;
    beforeRun: Hook;
    watchRun: Hook;
    watchClose: Hook;
    thisCompilation: Hook<Compilation>;
    afterCompile: Hook<Compilation>;
  };
}

export function applyToWebpack({ context, options, hooks }: Compiler, defaults: Options): void {
  const { id, session } = openSession(defaults);
  let warnings: string[] = [];
  session.root = context;
  hooks.afterEnvironment.tap('partial-enum', () => {
    options.externals &&= [options.externals].flat(Infinity).map(exceptHelpers);
    // A project's loaders seldom see node_modules, so only helpers in its own files would be lowered to ES5.
    const sharesHelpers = options.output.environment?.arrowFunction !== false;
    for (const enforce of ['pre', 'post']) {
      const settings: LoaderOptions = { id, defaults, sharesHelpers, isLate: enforce === 'post' };
      // webpack 4 skips a rule that has `resourceQuery` for a module with no query, so that test cannot be negated.
      const oneOf = [{ resourceQuery: AS_ASSET }, { enforce, use: [{ loader: LOADER, options: settings }] }];
      options.module.rules.push({ test: SCRIPT_PATH, oneOf });
    }
  });
  hooks.beforeRun.tap('partial-enum', () => (warnings = session.start(false)));
  hooks.watchRun.tap('partial-enum', () => (warnings = session.start(true)));
  hooks.watchClose.tap('partial-enum', () => session.close());
  hooks.thisCompilation.tap('partial-enum', (compilation) =>
    compilation.warnings.push(...warnings.splice(0).map(warningOf)),
  );
  hooks.afterCompile.tap('partial-enum', (compilation) => {
    // A type checker in the build hears only of the files that the build watches.
    if (session.isLive) for (const stub of session.stubs) compilation.fileDependencies.add(stub);
  });
}

type Done = (error?: unknown, result?: unknown) => void;

interface Request {
  context?: string;
  request?: string;
}

/** One entry of the option `externals`, made to pass over the helpers. A name or a table of names never matches them. */
function exceptHelpers(external: unknown): unknown {
  if (typeof external !== 'function' && !(external instanceof RegExp)) return external;
  return (...args: [Request, Done] | [string, string, Done]): void => {
    // webpack 4 gives three arguments, and later versions two.
    const [data, callback] = args.length === 3 ? [{ context: args[0], request: args[1] }, args[2]] : args;
    const { context = '', request = '' } = data;
    if (isHelperImport(context, request)) return callback();
    if (external instanceof RegExp) return callback(undefined, request.search(external) >= 0 ? request : undefined);
    // A function with webpack 4's three parameters works in later versions too.
    const decide = external as (...args: unknown[]) => Promise<unknown> | undefined;
    const answer = decide.length === 3 ? decide(context, request, callback) : decide(data, callback);
    if (typeof answer?.then === 'function') answer.then((result) => callback(undefined, result), callback);
    else if (decide.length === 1) callback(undefined, answer);
  };
}
