/** Compiles one file on the disk's behalf, and writes its stub. */
import path from 'node:path';
import type { Outcome } from '../compile.js';
import { Compiler } from '../compiler.js';
import { buildError } from '../render.js';
import type { SourceMap } from '../splice/output.js';
import { NodeHost } from './host.js';
import { applyChanges } from './stubs.js';

/** Babel and loaders give an entry nowhere to keep it. It holds only readings that are checked against the disk's text. */
const shared = new Compiler(new NodeHost());

/**
 * Runs `step` on the files as they are now or, given a compiler that is told of changes, as that knows them. The stubs
 * that come back are those that were written or removed, and the dependencies are native paths.
 */
export function buildFile<T extends Outcome>(step: (compiler: Compiler) => T, compiler = shared): T {
  if (compiler === shared) compiler.changed();
  const outcome = step(compiler);
  const { made } = applyChanges(outcome.stubs);
  if (made.length > 0) compiler.changed(...made.map(({ stub }) => stub));
  const dependencies = new Set([...outcome.dependencies].map((file) => path.resolve(file)));
  return { ...outcome, stubs: made, dependencies };
}

/** The text expanded, with its source map in a last comment, for a tool that takes only text. It throws any errors. */
export function expandInline(file: string, text: string, defaults?: object, coverageHints = false): string {
  const output = buildFile((compiler) =>
    compiler.compile({ path: file, text }, { defaults, sourceMap: true, coverageHints }),
  );
  if (output.code === undefined) {
    // `node --watch` knows only the files that were loaded, and the fix may be in one that now is not.
    if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ 'watch:require': [file, ...output.dependencies] });
    throw buildError(output.errors);
  }
  if (!output.isExpanded) return text;
  const map = JSON.stringify(withUrlSource(output.map!));
  return `${output.code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

/** The map for a comment in the file itself. There a source is a URL, relative to the file, so `#` and `%` need escapes. */
export function withUrlSource(map: SourceMap): SourceMap {
  return { ...map, sources: map.sources.map((source) => path.basename(source).replace(/[%#?]/g, encodeURIComponent)) };
}
