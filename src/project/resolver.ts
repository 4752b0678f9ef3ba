import { isBuiltin } from 'node:module';
import type { ResolverFactory } from 'oxc-resolver';

/** Finds the file that an import names, as bundlers and TypeScript do. It caches, so use one per run. */
export class Resolver {
  private factories: ResolverFactory[] | undefined;

  resolve(importer: string, specifier: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    for (const factory of (this.factories ??= createFactories())) {
      const { path } = factory.resolveFileSync(importer, specifier);
      if (path) return path;
    }
    return undefined;
  }
}

function createFactories(): ResolverFactory[] {
  let oxc: typeof import('oxc-resolver');
  try {
    // A native addon, loaded on first need. Where it has no binary, imports go unfollowed and the build goes on.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    oxc = require('oxc-resolver') as typeof oxc;
  } catch {
    return [];
  }
  const options = {
    extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'],
    extensionAlias: {
      '.js': ['.ts', '.tsx', '.js', '.jsx'],
      '.jsx': ['.tsx', '.jsx'],
      '.mjs': ['.mts', '.mjs'],
      '.cjs': ['.cts', '.cjs'],
    },
    conditionNames: ['import', 'module', 'require', 'node'],
    mainFields: ['module', 'main'],
  };
  const withPaths = new oxc.ResolverFactory({ ...options, tsconfig: 'auto' });
  // The second serves when a tsconfig is broken, which fails every lookup of the first.
  return [withPaths, withPaths.cloneWithOptions(options)];
}
