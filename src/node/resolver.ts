import { isBuiltin } from 'node:module';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { basename, dirname, join, keyOf, stemOf } from '../paths.js';
import { isSourcePath } from '../syntax/parse.js';
import { entriesOf, native, packageRoot, readText } from './read.js';

const OPTIONS = {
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

/** Finds the file that an import names, as bundlers and TypeScript do. */
export class Resolver {
  /** Two resolvers, cached because they are slow to make. The first reads tsconfig files, and the second does not. */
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
      const found = factory.resolveFileSync(native(importer), specifier).path;
      if (found) return keyOf(found);
    }
    return undefined;
  }

  /** The other sources that the import leads to under other conditions, main fields or lists of extensions. */
  alternatives(importer: string, specifier: string): string[] {
    const usual = this.resolve(importer, specifier);
    if (usual === undefined) return [];
    const [folder, name] = [dirname(usual), basename(usual)];
    // Metro and react-native-web try `errors.web.ts` before `errors.ts` or `errors/index.ts`, and any suffix can be configured.
    const stems = [stemOf(usual), ...(name.startsWith('index.') ? [folder] : [])];
    const siblings = specifier.endsWith(`/${name}`) ? [] : stems.flatMap(filesWithStem);
    const conditions = specifier.startsWith('.')
      ? []
      : conditionsIn(specifier.startsWith('#') ? dirname(importer) : folder);
    const settings: NapiResolveOptions[] = [
      ...['browser', 'react-native', 'main'].map((field) => ({
        mainFields: [field, 'module', 'main'],
        aliasFields: [field],
      })),
      ...conditions.map((conditionNames) => ({ conditionNames })),
    ];
    const resolved = settings.flatMap(
      (changed) =>
        this.factories![0]!.cloneWithOptions({ ...OPTIONS, tsconfig: 'auto', ...changed }).resolveFileSync(
          native(importer),
          specifier,
        ).path ?? [],
    );
    const all = new Set([...siblings, ...resolved.map(keyOf)]);
    return [...all].filter((other) => other !== usual && isSourcePath(other) && !other.includes('.enum.gen.'));
  }
}

function filesWithStem(stem: string): string[] {
  const folder = dirname(stem);
  return entriesOf(folder).flatMap(({ name }) => (name.startsWith(`${basename(stem)}.`) ? join(folder, name) : []));
}

/** Each set of conditions that leads to a target in the `imports` or `exports` of a folder's package. */
function conditionsIn(folder: string): string[][] {
  const setsIn = (value: unknown): string[][] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, inner]) =>
          setsIn(inner).map((set) => (/^[.#\d]/.test(key) ? set : [key, ...set])),
        )
      : [[]];
  try {
    const { imports, exports } = JSON.parse(readText(join(packageRoot(folder), 'package.json')) ?? '{}') as Record<
      string,
      unknown
    >;
    return [...new Map(setsIn([imports, exports]).map((set) => [set.join(), set])).values()];
  } catch {
    return [];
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
  const withPaths = new oxc.ResolverFactory({ ...OPTIONS, tsconfig: 'auto' });
  return [withPaths, withPaths.cloneWithOptions(OPTIONS)];
}
