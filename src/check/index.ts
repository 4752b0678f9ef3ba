/** The static checks. An error needs a proof; what is only likely is a note. */
import { error, inSourceOrder, isError, type Diagnostic } from '../diagnostics.js';
import { GLOBALS } from '../expand/helpers.js';
import type { Options } from '../options.js';
import type { Project } from '../project/project.js';
import type { Source } from '../source/index.js';
import { advise } from './advice.js';
import { checkArms } from './arms.js';
import { checkBlocks, checkCalls } from './calls.js';
import { Checker } from './context.js';
import { checkDeclarations } from './declarations.js';
import { checkFlags } from './flags.js';
import { checkReturns } from './returns.js';
import { checkUses } from './uses.js';

/** Every finding in a file. Without `options` it gives only the errors, which is all that a build shows. */
export function checkFile(source: Source, project: Project, options?: Options): Diagnostic[] {
  const found = findings(source, project, options);
  // An error may come from following an import that a bundler resolves to another file. So check again without such imports.
  const wary = found.some(isError) ? project.wary() : undefined;
  return wary ? findings(source, wary, options) : found;
}

function findings(source: Source, project: Project, options: Options | undefined): Diagnostic[] {
  const checker = new Checker(source, project, !!options);
  for (const check of [checkGlobals, checkDeclarations, checkCalls, checkUses, checkFlags, checkReturns, checkArms])
    check(checker);
  if (options) checkBlocks(checker);
  return inSourceOrder([...source.module.errors, ...checker.found, ...(options ? advise(checker, options) : [])]);
}

/** Compiled code reaches a shadowed global through `globalThis`. So it is an error to shadow both. */
function checkGlobals(checker: Checker): void {
  const { declared, all } = checker.scopes;
  const { calls, values } = checker.analysis.uses;
  if (!declared.has('globalThis') || calls.size + values.size === 0) return;
  const other = [...GLOBALS].find((name) => name !== 'undefined' && declared.has(name));
  const binding = all.find(({ name }) => name === 'globalThis')!;
  const message = `This file declares both \`globalThis\` and \`${other}\`, which leaves generated code no way to reach the global \`${other}\`.`;
  if (other) checker.found.push(error('shadowed-global', checker.span(binding.id), message, 'Rename one of them.'));
}
