/** webpack and Rspack. */
import { isHelperImport, pathToHelpers } from '../helpers.js';
import { SCRIPT, type Adapter, type Context } from '../plugin.js';
import type { Session } from '../session.js';

interface Hook<Argument = void> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

interface Compilation {
  warnings: Error[];
  fileDependencies: { add(file: string): unknown };
}

interface Compiler {
  context: string;
  options: { externals?: unknown; output: { environment?: { arrowFunction?: boolean } } };
  hooks: {
    afterEnvironment: Hook;
    beforeRun: Hook;
    watchRun: Hook;
    watchClose: Hook;
    thisCompilation: Hook<Compilation>;
  };
}

export function webpackAdapter(session: Session): Adapter {
  return {
    hooks({ context, options, hooks }: Compiler): void {
      let warnings: string[] = [];
      session.root = context;
      session.helpersFor = pathToHelpers;
      hooks.afterEnvironment.tap('partial-enum', () => {
        options.externals &&= [options.externals].flat(Infinity).map(exceptHelpers);
        // A project's loaders seldom see node_modules, so only helpers in its own files would be lowered to ES5.
        session.sharesHelpers = options.output.environment?.arrowFunction !== false;
      });
      hooks.beforeRun.tap('partial-enum', () => (warnings = session.start(false)));
      hooks.watchRun.tap('partial-enum', () => (warnings = session.start(true)));
      hooks.watchClose.tap('partial-enum', () => void session.close());
      hooks.thisCompilation.tap('partial-enum', (compilation) => {
        // A type checker in the build hears only of the files that the build watches.
        if (session.isLive) for (const stub of session.stubs) compilation.fileDependencies.add(stub);
        for (const warning of warnings.splice(0))
          compilation.warnings.push(Object.assign(new Error(`partial-enum: ${warning}`), { stack: '' }));
      });
    },
    skips: (context) => isAsset(context) || isTypeChecked(context),
    late: { ids: SCRIPT, skips: (context) => isAsset(context) || !isTypeChecked(context) },
  };
}

interface Request {
  context?: string;
  request?: string;
}

/** One entry of the option `externals`, made to pass over the helpers. A name or a table of names never matches them. */
function exceptHelpers(external: unknown): unknown {
  if (typeof external !== 'function' && !(external instanceof RegExp)) return external;
  return (data: Request, callback: (error?: unknown, result?: unknown) => void): void => {
    const { context = '', request = '' } = data;
    if (isHelperImport(context, request)) return callback();
    if (external instanceof RegExp) return callback(undefined, request.search(external) >= 0 ? request : undefined);
    // webpack 4's form, which still works, has three parameters.
    const decide = external as (...args: unknown[]) => Promise<unknown> | undefined;
    const answer = decide.length === 3 ? decide(context, request, callback) : decide(data, callback);
    if (typeof answer?.then === 'function') answer.then((result) => callback(undefined, result), callback);
    else if (decide.length === 1) callback(undefined, answer);
  };
}

interface LoaderContext {
  _module?: { type?: string };
  loaders: { path: string; options?: { transpileOnly?: boolean; happyPackMode?: boolean } }[];
}

function loaderOf(context: Context): LoaderContext | undefined {
  return (context.getNativeBuildContext?.() as { loaderContext?: LoaderContext } | undefined)?.loaderContext;
}

function isAsset(context: Context): boolean {
  return !!loaderOf(context)?._module?.type?.startsWith('asset');
}

/** ts-loader checks the types of the text that it is given, which have to be the user's. */
function isTypeChecked(context: Context): boolean {
  return !!loaderOf(context)?.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
}
