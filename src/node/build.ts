/** Compiles one file on the disk's behalf, and writes its stub. */
import type { Outcome } from '../compile.js';
import { Compiler } from '../compiler.js';
import { basename } from '../paths.js';
import { buildError, render } from '../render.js';
import type { SourceMap } from '../splice/output.js';
import { NodeHost } from './host.js';
import { native } from './read.js';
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
  const { made, problems } = applyChanges(outcome.stubs);
  for (const problem of problems)
    if (problem.code === 'unwritable-stub')
      warnOnce(render([{ ...problem, severity: 'warning' }], { hasFrames: false }));
  if (made.length > 0) compiler.changed(...made.map(({ stub }) => stub));
  const dependencies = new Set([...outcome.dependencies].map(native));
  return { ...outcome, stubs: made, dependencies };
}

const warned = new Set<string>();

/** For what must not fail a build, where the tool has no place for a warning. */
export function warnOnce(text: string): void {
  if (warned.size < warned.add(text).size) process.stderr.write(`partial-enum: ${text}\n`);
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
  return output.isExpanded ? withInlineMap(output.code, output.map!) : text;
}

/** Code with its map in a last comment. There a source is a URL, relative to the file. */
export function withInlineMap(code: string, map: SourceMap): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map((source) => asUrl(basename(source))) });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`;
}

/** A relative path as a URL. */
export function asUrl(path: string): string {
  return path.replace(/[%#? ]/g, encodeURIComponent);
}

/** The map of a text that was made from another, followed through that one's own map. */
export function through(map: SourceMap, earlier: object | string): SourceMap {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few builds need it, and its types for CommonJS do not compile
  const remapping = require('@jridgewell/remapping') as (maps: unknown[], load: () => null) => SourceMap;
  return { ...remapping([map, earlier], () => null) };
}
