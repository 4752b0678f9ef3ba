/** A loader that webpack and Rspack run only where they have no plugin. It fails the build for each file that imports a macro. */
import { MACRO_SOURCES } from '../shortcuts.js';

const ADVICE = 'partial-enum/macro was not compiled. Add the plugin, as in node_modules/partial-enum/docs/setup.md';

interface Module {
  resource?: string;
  dependencies: { request?: string; type: string; range?: [number, number] }[];
  originalSource(): { source(): string | Buffer } | null;
}

interface LoaderContext {
  /** `?require` where the macro is required rather than imported. */
  query: string;
  cacheable(isCacheable: boolean): void;
  _compiler?: { rspack?: unknown };
  /** Missing under thread-loader. */
  _compilation?: {
    errors: Error[];
    hooks?: { finishModules: { tap(name: string, listener: (modules: Iterable<Module>) => void): void } };
  };
}

export default function loader(this: LoaderContext, text: string): string {
  // Rspack takes no hook this late. But it fails on an import of a missing export, and lists those that there are.
  if (this._compiler?.rspack)
    return this.query ? text : `const none = 0; export { none as ${JSON.stringify(ADVICE)} };`;
  const compilation = this._compilation;
  this.cacheable(false);
  compilation?.hooks?.finishModules.tap('partial-enum', (modules) => {
    for (const module of modules)
      if (usesMacro(module))
        compilation.errors.push(Object.assign(new Error(`${module.resource}: ${ADVICE}`), { stack: '' }));
  });
  return text;
}

/** An import of types alone leaves `import {}`, or in CommonJS a `require` that is a statement of its own. */
function usesMacro(module: Module): boolean {
  return module.dependencies.some(({ request = '', type, range }) => {
    if (!MACRO_SOURCES.includes(request)) return false;
    if (type !== 'cjs require' && type !== 'cjs full require') return type.endsWith('specifier');
    const before = String(module.originalSource()?.source()).slice(0, range?.[0]);
    return type !== 'cjs require' || /[=(]\s*require\s*\(\s*$/.test(before);
  });
}
