/** What the macro and the plugin share: compiling the file that Babel holds, and telling Babel what changed. */
import type { PluginPass } from '@babel/core';
import type { Outcome } from '../../compile.js';
import type { TreeOptions } from '../../compiler.js';
import { buildFile } from '../../node/build.js';

export function transform({ file, filename }: PluginPass, options: TreeOptions): Outcome {
  const program = file.path;
  const source = { path: filename ?? undefined, text: file.code };
  const outcome = buildFile((compiler) => compiler.transform(source, program.node, options));
  // Later plugins trust Babel's scopes, as when they drop unused imports.
  if (outcome.isExpanded) program.scope.crawl();
  return outcome;
}
