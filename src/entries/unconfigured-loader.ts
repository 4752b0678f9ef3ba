/** A loader that webpack and Rspack run only where they have no plugin. It fails the build for each file that imports a macro. */
import { MACRO_SOURCES } from '../shortcuts.js';

const ADVICE = 'partial-enum/macro was not compiled. Add the plugin, as in node_modules/partial-enum/docs/setup.md';

interface Module {
  resource?: string;
  dependencies: { request?: string; type: string }[];
}

interface LoaderContext {
  cacheable(isCacheable: boolean): void;
  _compiler?: { rspack?: unknown };
  /** Missing under thread-loader. */
  _compilation?: {
    errors: Error[];
    hooks?: { finishModules: { tap(name: string, listener: (modules: Iterable<Module>) => void): void } };
  };
}

export default function loader(this: LoaderContext, text: string): string {
  // Rspack takes no hook this late. But it fails on a missing export, and lists those that there are.
  if (this._compiler?.rspack) return `const none = 0; export { none as ${JSON.stringify(ADVICE)} };`;
  const compilation = this._compilation;
  this.cacheable(false);
  compilation?.hooks?.finishModules.tap('partial-enum', (modules) => {
    for (const { resource, dependencies } of modules) {
      const usesMacro = dependencies.some(
        ({ request = '', type }) => MACRO_SOURCES.includes(request) && type.endsWith('specifier'),
      );
      if (usesMacro) compilation.errors.push(Object.assign(new Error(`${resource}: ${ADVICE}`), { stack: '' }));
    }
  });
  return text;
}
