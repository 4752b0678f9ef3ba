/** webpack and Rspack. */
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
  hooks: { beforeRun: Hook; watchRun: Hook; watchClose: Hook; thisCompilation: Hook<Compilation> };
}

export function webpackAdapter(session: Session): Adapter {
  return {
    hooks({ context, hooks }: Compiler): void {
      let warnings: string[] = [];
      session.root = context;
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
