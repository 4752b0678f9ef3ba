/** esbuild, where the plugin that loads a file also decides how it is read. */
import path from 'node:path';
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import { LINE_BREAK, type Diagnostic } from '../../../diagnostics.js';
import { sharedModule } from '../../../expand/helpers.js';
import { HELPERS_IMPORT, HELPERS_NAME, HELPERS_SPECIFIER } from '../helpers.js';
import type { Adapter } from '../plugin.js';
import type { Session } from '../session.js';

/** A build that is still open so long after its end is a watch or a server. esbuild does not say. */
const LINGER_MS = 300;

const NAMESPACE = 'shared-enum-helpers';

export function esbuildAdapter(session: Session): Adapter {
  return {
    inlinesMap: true,
    hooks: {
      setup(build: PluginBuild): void {
        let timer: NodeJS.Timeout | undefined;
        session.root = build.initialOptions.absWorkingDir;
        // Without `bundle`, esbuild leaves every import as it is.
        session.sharesHelpers = !!build.initialOptions.bundle;
        if (session.sharesHelpers) {
          supplyHelpers(session, build);
          build.onStart(() => chooseSpecifier(session, build));
        }
        // Only one plugin can load a file, and none can load `stdin`.
        build.onResolve({ filter: /^partial-enum\/macro$/ }, () => ({
          errors: [
            { text: 'This file was not compiled by partial-enum: it is `stdin`, or an earlier plugin has loaded it.' },
          ],
        }));
        build.onStart(() => ({ warnings: session.start(false).map((text) => ({ text })) }));
        build.onEnd(() => void (timer ??= setTimeout(() => session.watch(), LINGER_MS).unref()));
        build.onDispose(() => {
          clearTimeout(timer);
          void session.close();
        });
      },
    },
    fail(context, errors): void {
      for (const error of errors) context.error({ message: error.message, meta: messageOf(error) });
    },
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

/** unplugin would take other plugins' modules too, guess each loader, and drop an error's line of text. */
export function narrowed(build: PluginBuild): PluginBuild {
  const loaderOf = (file: string): Loader | undefined => build.initialOptions.loader?.[path.extname(file)];
  const isScript = (args: OnLoadArgs): boolean =>
    !args.with?.type && /^(?:[jt]sx?|default)$/.test(loaderOf(args.path) ?? 'js');
  return {
    ...build,
    onLoad: (options, load) =>
      build.onLoad({ namespace: 'file', ...options }, async (args): Promise<OnLoadResult | undefined> => {
        const result = isScript(args) ? await load(args) : undefined;
        const errors = result?.errors?.map(({ detail }) => detail as PartialMessage);
        return result
          ? { ...result, errors, loader: result.loader && (loaderOf(args.path) ?? result.loader) }
          : undefined;
      }),
  };
}

/** Columns count bytes. */
function messageOf({ span: { file, start, end }, message, fix }: Diagnostic): PartialMessage {
  const lineText = file.text.split(LINE_BREAK, start.line).at(-1)!;
  const column = Buffer.byteLength(lineText.slice(0, start.column));
  const length = Buffer.byteLength(lineText.slice(start.column, end.line === start.line ? end.column : undefined));
  const location = { file: file.path, line: start.line, column, length, lineText };
  return { text: message, location, notes: [{ text: `fix: ${fix}` }] };
}
