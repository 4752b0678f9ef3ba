/** Bun's bundler, and its runtime, which takes the same plugins but has no builds. */
import fs from 'node:fs';
import path from 'node:path';
import type { default as Remapping, EncodedSourceMap } from '@jridgewell/remapping' with {
  'resolution-mode': 'import',
};
import type { PluginBuild } from 'esbuild';
import { supplyHelpers } from './esbuild.js';
import { readText } from '../../../node/read.js';
import { buildError } from '../../../render.js';
import { SCRIPT, type Adapter } from '../plugin.js';
import type { Session } from '../session.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its types for CommonJS do not compile
const remapping = require('@jridgewell/remapping') as typeof Remapping;

export interface Builder {
  onStart?(listener: () => void): void;
  onEnd(listener: (result: { outputs: { kind: string; path: string }[] }) => void): void;
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => { contents: string } | undefined): void;
}

export function bunAdapter(session: Session): Adapter {
  const start = (): void => session.start(false).forEach((warning) => console.warn(`partial-enum: ${warning}`));
  const setup = (build: Builder): void => {
    build.onStart!(start);
    supplyHelpers(session, build as unknown as PluginBuild);
    build.onEnd(({ outputs }) => outputs.forEach((output) => output.kind === 'sourcemap' && mapToSources(output.path)));
  };
  return { hooks: { setup } };
}

/** Bun takes what a plugin gives for the source, with its map as one more comment. This follows those maps. */
function mapToSources(file: string): void {
  // A build with no `outdir` has written nothing.
  const text = path.isAbsolute(file) ? readText(file) : undefined;
  if (text === undefined) return;
  const map = JSON.parse(text) as EncodedSourceMap;
  const contents = new Map(map.sources.map((source, index) => [source, map.sourcesContent?.[index]]));
  const mapped = remapping(map, (source, { depth }) => {
    const inline = depth === 1 && /\n\/\/# sourceMappingURL=data:.*;base64,(.*)$/.exec(contents.get(source) ?? '');
    if (!inline) return null;
    const inner = JSON.parse(Buffer.from(inline[1]!, 'base64').toString()) as EncodedSourceMap;
    return inner.sources.length === 1 ? { ...inner, sources: [path.basename(inner.sources[0]!)] } : inner;
  });
  fs.writeFileSync(file, JSON.stringify({ ...map, ...mapped }));
}

/** unplugin's hook is async, and `require` could then load no file at all. */
export function hookRuntime(session: Session, runtime: Builder): void {
  session.sharesHelpers = false;
  runtime.onLoad({ filter: SCRIPT }, ({ path: file }) => {
    const text = readText(file);
    const output = text === undefined ? undefined : session.transform(file, text);
    if (output?.errors.length) throw buildError(output.errors);
    return output?.isExpanded ? { contents: output.code! } : undefined;
  });
}
