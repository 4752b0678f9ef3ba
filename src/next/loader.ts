/** A loader for webpack and Turbopack. It expands the macro and leaves types, JSX and directives for SWC. */
import { buildMessage } from '../compile.js';
import { configuredOptions } from '../options.js';
import { expandAlone } from '../standalone.js';
import { IMPORTS_MACRO } from './imports.js';

/** The part of webpack's loader API that is used here. Turbopack has it too. */
interface LoaderContext {
  resourcePath: string;
  sourceMap?: boolean;
  addDependency(file: string): void;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

export default function loader(this: LoaderContext, text: string, map?: unknown, meta?: unknown): void {
  if (!IMPORTS_MACRO.test(text)) return this.callback(null, text, map, meta);

  const path = this.resourcePath;
  const { output, errors, dependencies } = expandAlone({ path, text }, () => configuredOptions(path), this.sourceMap);
  // Also after a mistake, since its fix may be an edit to one of these.
  for (const file of dependencies) this.addDependency(file);
  if (!output) return this.callback(withoutStack(buildMessage(errors)));
  // Babel names the source by its base name, which a bundler cannot place.
  this.callback(null, output.code ?? '', output.map ? { ...output.map, sources: [path] } : undefined);
}

/** Both bundlers print an error's stack, and the loader's own frames say nothing about the user's mistake. */
function withoutStack(message: string): Error {
  return Object.assign(new SyntaxError(message), { stack: '', hideStack: true });
}
