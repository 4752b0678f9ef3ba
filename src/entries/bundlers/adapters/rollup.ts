/** Rollup, and Rolldown and Vite, which have its hooks. */
import { frame, render } from '../../../render.js';
import type { Adapter } from '../plugin.js';
import type { Session } from '../session.js';

interface PluginContext {
  meta: { watchMode?: boolean };
  warn(message: string): void;
}

export function rollupAdapter(session: Session): Adapter {
  return {
    hooks: {
      buildStart(this: PluginContext, { cwd }: { cwd?: string } = {}): void {
        session.root ??= cwd;
        for (const warning of session.start(!!this.meta.watchMode)) this.warn(warning);
      },
      closeWatcher: () => session.close(),
    },
    // A module fails once, so the first mistake gives the place and the rest go in the message.
    fail(context, [first, ...rest]): void {
      const { file, start } = first!.span;
      const error = {
        message: [render([first!], { hasFrames: false }), ...(rest.length > 0 ? [render(rest)] : [])].join('\n\n'),
        loc: { file: file.path, line: start.line, column: start.column },
        frame: frame(first!.span),
        stack: '',
      };
      context.error(error);
    },
  };
}
