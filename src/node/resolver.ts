import { isBuiltin } from 'node:module';
import type { ResolverFactory } from 'oxc-resolver';

/** Finds the file that an import names, as bundlers and TypeScript do. */
export class Resolver {
  /** Slow to make. The first reads tsconfig files, and the second does not. */
  private factories: ResolverFactory[] | undefined;
  private isFresh = true;

  forget(): void {
    this.isFresh = false;
  }

  resolve(importer: string, specifier: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const factories = (this.factories ??= createFactories());
    if (!this.isFresh) for (const factory of factories) factory.clearCache();
    this.isFresh = true;
    // A relative import seldom needs a tsconfig, and a broken tsconfig fails every lookup that reads it.
    for (const factory of specifier.startsWith('.') ? factories.toReversed() : factories) {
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
    symlinks: false,
  };
  const withPaths = new oxc.ResolverFactory({ ...options, tsconfig: 'auto' });
  return [withPaths, withPaths.cloneWithOptions(options)];
}
