/** A loader for webpack and Turbopack. It expands the macro and leaves types, JSX and directives for SWC. */
import { buildFile } from '../../node/build.js';
import { buildError } from '../../render.js';
import { IMPORTS_MACRO } from '../../shortcuts.js';
import { pathToHelpers } from '../bundlers/helpers.js';

/** The part of webpack's loader API that is used here. Turbopack has it too. */
interface LoaderContext {
  resourcePath: string;
  sourceMap?: boolean;
  addDependency(file: string): void;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

export default function loader(this: LoaderContext, text: string, map?: unknown, meta?: unknown): void {
  if (!IMPORTS_MACRO.test(text)) return this.callback(null, text, map, meta);

  const file = { path: this.resourcePath, text };
  const options = { defaults: { helpers: 'shared' }, helpersFrom: pathToHelpers(file.path), sourceMap: this.sourceMap };
  const output = buildFile((compiler) => compiler.compile(file, options));
  // Watch the dependencies after an error too, since the fix may be an edit to one of them.
  for (const dependency of output.dependencies) this.addDependency(dependency);
  if (output.code === undefined) this.callback(buildError(output.errors, true));
  else this.callback(null, output.code, output.map);
}
