/** What the macro and the plugin share: compiling the file that Babel holds, and telling Babel what changed. */
import type { PluginPass } from '@babel/core';
import type { Outcome } from '../compile.js';
import { buildFile } from '../node/build.js';

export function transform({ file, filename }: PluginPass, defaults: object | undefined, specifier?: string): Outcome {
  const program = file.path;
  const source = { path: filename ?? undefined, text: file.code };
  const outcome = buildFile((compiler) => compiler.transform(source, program.node, { defaults, specifier }));
  if (!outcome.dropped) return outcome;
  // Later plugins trust Babel's scopes, as when they drop unused imports.
  program.scope.crawl();
  // Loading a module can have effects, so an import used only as the first argument of `match` has to stay.
  for (const name of outcome.dropped) program.scope.getBinding(name)?.reference(program);
  return outcome;
}
