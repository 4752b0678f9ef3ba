/** esbuild, where the plugin that loads a file also decides how it is read. */
import path from 'node:path';
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import { LINE_BREAK, type Diagnostic } from '../../../diagnostics.js';
import { sharedModule } from '../../../expand/helpers.js';
import { withInlineMap } from '../../../node/build.js';
import { readText } from '../../../node/read.js';
import { HELPERS_IMPORT, HELPERS_NAME, HELPERS_SPECIFIER } from '../helpers.js';
import { AS_ASSET, SCRIPT } from '../plugin.js';
import type { Session } from '../session.js';

/** A build that is still open so long after its end is a watch or a server. esbuild does not say. */
const LINGER_MS = 300;

const NAMESPACE = 'shared-enum-helpers';

export function setUpEsbuild(session: Session, build: PluginBuild): void {
  let timer: NodeJS.Timeout | undefined;
  session.root = build.initialOptions.absWorkingDir;
  // Without `bundle`, esbuild leaves every import as it is.
  session.sharesHelpers = !!build.initialOptions.bundle;
  if (session.sharesHelpers) {
    supplyHelpers(session, build);
    build.onStart(() => chooseSpecifier(session, build));
  }
  // Only one plugin can load a file, and none can load `stdin`.
  build.onResolve({ filter: /^partial-enum\/macro(?:\.js)?$/ }, () => ({
    errors: [
      { text: 'This file was not compiled by partial-enum: it is `stdin`, or an earlier plugin has loaded it.' },
    ],
  }));
  build.onLoad({ filter: SCRIPT, namespace: 'file' }, (args) => load(session, args, build.initialOptions.loader));
  build.onStart(() => ({ warnings: session.start(false).map((text) => ({ text })) }));
  build.onEnd(() => void (timer ??= setTimeout(() => session.watch(), LINGER_MS).unref()));
  build.onDispose(() => {
    clearTimeout(timer);
    session.close();
  });
}

function load(session: Session, args: OnLoadArgs, loaders: Record<string, Loader> = {}): OnLoadResult | undefined {
  // As in esbuild, the longest extension that has a loader wins.
  const [extension] = Object.keys(loaders)
    .filter((each) => args.path.endsWith(each))
    .sort((a, b) => b.length - a.length);
  const loader = extension ? loaders[extension]! : 'default';
  const isScript = !args.with?.type && !AS_ASSET.test(args.suffix) && /^(?:[jt]sx?|default)$/.test(loader);
  const text = isScript ? readText(args.path) : undefined;
  const output = text === undefined ? undefined : session.transform(args.path + args.suffix, text);
  if (!output) return undefined;
  return {
    ...(output.isExpanded && { contents: withInlineMap(output.code!, output.map!), loader }),
    errors: output.errors.map(messageOf),
    warnings: session.warningsOf(output.stubs).map((warning) => ({ text: warning })),
    watchFiles: [args.path, ...output.dependencies],
  };
}

/** Bun's bundler has the same hooks. */
export function supplyHelpers(session: Session, build: Pick<PluginBuild, 'onResolve' | 'onLoad'>): void {
  session.helpersFor = () => HELPERS_SPECIFIER;
  build.onResolve({ filter: HELPERS_IMPORT }, () => ({ path: HELPERS_NAME, namespace: NAMESPACE, sideEffects: false }));
  build.onLoad({ filter: /./, namespace: NAMESPACE }, () => ({ contents: sharedModule(), loader: 'js' }));
}

/** An earlier plugin may take every relative import, or every bare one. Where it takes both, the helpers are inlined. */
async function chooseSpecifier(session: Session, build: PluginBuild): Promise<void> {
  const resolveDir = build.initialOptions.absWorkingDir ?? process.cwd();
  const from = {
    kind: 'import-statement',
    namespace: 'file',
    importer: path.join(resolveDir, 'index.js'),
    resolveDir,
  } as const;
  for (const specifier of [HELPERS_SPECIFIER, HELPERS_SPECIFIER.slice(2)]) {
    if ((await build.resolve(specifier, from)).namespace !== NAMESPACE) continue;
    session.helpersFor = () => specifier;
    return;
  }
  session.helpersFor = () => undefined;
  session.sharesHelpers = false;
}

/** A diagnostic as an esbuild message, whose columns count bytes. */
function messageOf({ span: { file, start, end }, message, fix }: Diagnostic): PartialMessage {
  const lineText = file.text.split(LINE_BREAK, start.line).at(-1)!;
  const column = Buffer.byteLength(lineText.slice(0, start.column));
  const length = Buffer.byteLength(lineText.slice(start.column, end.line === start.line ? end.column : undefined));
  const location = { file: file.path, line: start.line, column, length, lineText };
  return { text: message, location, notes: [{ text: `fix: ${fix}` }] };
}
