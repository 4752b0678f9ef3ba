/** What the macro and the plugin share: compiling the file that Babel holds, and telling Babel what changed. */
import type { PluginPass } from '@babel/core';
import type { Outcome } from '../compile.js';
import { buildFile } from '../node/build.js';

export function transform({ file, filename }: PluginPass, defaults: object | undefined, specifier?: string): Outcome {
  const program = file.path;
  const source = { path: filename ?? undefined, text: file.code };
  const outcome = buildFile((compiler) => compiler.transform(source, program.node, { defaults, specifier }));
  // Later plugins trust Babel's scopes, as when they drop unused imports.
  if (outcome.isExpanded) program.scope.crawl();
  return outcome;
}
