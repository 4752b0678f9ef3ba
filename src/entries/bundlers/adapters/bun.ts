/** Bun's bundler, and its runtime, which takes the same plugins but has no builds. */
import fs from 'node:fs';
import path from 'node:path';
import type { default as Remapping, EncodedSourceMap } from '@jridgewell/remapping' with {
  'resolution-mode': 'import',
};
import type { PluginBuild } from 'esbuild';
import { supplyHelpers } from './esbuild.js';
import { withInlineMap } from '../../../node/build.js';
import { readText } from '../../../node/read.js';
import { buildError } from '../../../render.js';
import { SCRIPT } from '../plugin.js';
import type { Session } from '../session.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its types for CommonJS do not compile
const remapping = require('@jridgewell/remapping') as typeof Remapping;

export interface Builder {
  /** Only Bun's bundler has this hook, and not its runtime. */
  onStart?(listener: () => void): void;
  onEnd(listener: (result: { outputs: { kind: string; path: string }[] }) => void): void;
  onLoad(
    options: { filter: RegExp },
    load: (args: { path: string; loader?: string }) => { contents: string } | undefined,
  ): void;
}

export function setUpBun(session: Session, build: Builder): void {
  const warn = (warning: string): void => console.warn(`partial-enum: ${warning}`);
  session.sharesHelpers = !!build.onStart;
  if (build.onStart) {
    build.onStart(() => session.start(false).forEach(warn));
    supplyHelpers(session, build as unknown as PluginBuild);
    build.onEnd(({ outputs }) => outputs.forEach((output) => output.kind === 'sourcemap' && mapToSources(output.path)));
  }
  keepText(build as unknown as PluginBuild);
  // With an async hook, the runtime's `require` could load no file at all.
  build.onLoad({ filter: SCRIPT }, ({ path: file, loader = 'js' }) => {
    const text = /^[jt]sx?$/.test(loader) ? readText(file) : undefined;
    const output = text === undefined ? undefined : session.transform(file, text);
    if (output?.errors.length) throw buildError(output.errors);
    if (!output?.isExpanded) return undefined;
    return { contents: build.onStart ? withInlineMap(output.code!, output.map!) : output.code! };
  });
}

const AS_TEXT = 'partial-enum-text';

/** Bun does not tell `onLoad` that a script is imported as text, so such an import is sent to a namespace of its own. */
function keepText(build: Pick<PluginBuild, 'onResolve' | 'onLoad'>): void {
  build.onResolve(
    { filter: /^\.\.?\/.*\.(?:[cm]?[jt]s|[jt]sx)$/ },
    ({ path: specifier, importer, with: attributes }) => {
      // The runtime does not tell `onResolve` either. There the importer has to say so, wherever it names the file.
      const uses = attributes ? [] : (readText(importer)?.split(specifier).slice(1) ?? []);
      const isText =
        attributes?.type === 'text' || (uses.length > 0 && uses.every((after) => TEXT_ATTRIBUTE.test(after)));
      return isText ? { path: path.resolve(importer, '..', specifier), namespace: AS_TEXT } : undefined;
    },
  );
  build.onLoad({ filter: /./, namespace: AS_TEXT }, (args) => ({
    contents: fs.readFileSync(args.path, 'utf8'),
    loader: 'text',
  }));
}

const TEXT_ATTRIBUTE = /^['"][\s,{]*with\s*:?\s*\{\s*type\s*:\s*['"]text['"]/;

/** Bun takes what a plugin gives for the source, with its map as one more comment. This follows those maps. */
function mapToSources(file: string): void {
  // A build with no `outdir` has written nothing.
  const text = path.isAbsolute(file) ? readText(file) : undefined;
  if (text === undefined) return;
  const map = JSON.parse(text) as EncodedSourceMap;
  const contents = new Map(map.sources.map((source, index) => [source, map.sourcesContent?.[index]]));
  const mapped = remapping(map, (source, { depth }) => {
    const inline = depth === 1 && /\n\/\/# sourceMappingURL=data:.*;base64,(.*)\n?$/.exec(contents.get(source) ?? '');
    if (!inline) return null;
    return JSON.parse(Buffer.from(inline[1]!, 'base64').toString()) as EncodedSourceMap;
  });
  fs.writeFileSync(file, JSON.stringify({ ...map, ...mapped }));
}
