/**
 * Node's module hooks. Node's own loader, the last in the chain, takes a `source` in its context for the file's text. So
 * a loader such as tsx gets the expanded text, whether it was registered before this one or after.
 */
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expandedSource } from './source.js';

interface Loaded {
  format?: string | null;
  source?: unknown;
}

type Next<Result> = (url: string, context: object) => Result;

function withSource(url: string, context: { importAttributes?: { type?: string } }): { source?: string } {
  const isScript = url.startsWith('file:') && !context.importAttributes?.type;
  const source = isScript ? expandedSource(fileURLToPath(url)) : undefined;
  return source === undefined ? (context as object) : { ...context, source };
}

export function loadSync(url: string, context: object, next: Next<Loaded>): Loaded {
  return next(url, withSource(url, context));
}

/** Runs in the thread of the async hooks, which only loaders share. There tsx reads a CommonJS file itself. */
export function initialize(): void {
  const { readFile } = promises;
  const answer = async (...args: Parameters<typeof readFile>): Promise<unknown> =>
    (args[0] instanceof URL && args[1] ? expandedSource(fileURLToPath(args[0])) : undefined) ?? readFile(...args);
  Object.assign(promises, { readFile: answer });
  syncBuiltinESMExports();
}

export async function load(url: string, context: object, next: Next<Promise<Loaded>>): Promise<Loaded> {
  const given = withSource(url, context);
  const loaded = await next(url, given);
  // With no source, Node leaves CommonJS to its usual loader, whose `require` is the whole one.
  return loaded.format === 'commonjs' && loaded.source === given.source ? { ...loaded, source: undefined } : loaded;
}
