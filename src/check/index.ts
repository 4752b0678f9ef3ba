/** The static checks. A false alarm is worse than a miss, so each stays silent where it is not certain. */
import { error, LINE_BREAK, type Diagnostic } from '../diagnostics.js';
import { GLOBALS } from '../expand/helpers/index.js';
import type { Project } from '../project/project.js';
import type { Analysis } from '../source/analysis.js';
import { checkArms } from './arms.js';
import { Checker } from './context.js';
import { checkDeclarations } from './declarations.js';
import { checkReturns } from './returns.js';
import { checkTypes } from './types.js';
import { checkUses } from './uses.js';

/** Every error of the file, those of its analysis included. */
export function checkFile(analysis: Analysis, project: Project): Diagnostic[] {
  const checker = new Checker(analysis, project);
  checkGlobals(checker);
  checkDeclarations(checker);
  const fatal = [...analysis.errors, ...checker.errors.splice(0)];
  for (const check of [checkUses, checkTypes, checkReturns, checkArms]) check(checker);
  return [...fatal, ...withoutExpected(checker.errors, analysis.file.text)];
}

/** These checks stand in for `tsc`, so they give way to the comments that silence it. */
function withoutExpected(errors: Diagnostic[], text: string): Diagnostic[] {
  if (errors.length === 0 || !text.includes('@ts-')) return errors;
  const lines = text.split(LINE_BREAK);
  return errors.filter(
    ({ span }) => !/\/[/*][/*\s]*@ts-(?:expect-error|ignore)/.test(lines[span.start.line - 2] ?? ''),
  );
}

/** Output reaches a shadowed global through `globalThis`, and has no third way. */
function checkGlobals(checker: Checker): void {
  const { declared, all } = checker.scopes;
  const { calls, values } = checker.analysis.uses;
  if (!declared.has('globalThis') || calls.size + values.size === 0) return;
  const other = [...GLOBALS].find((name) => name !== 'undefined' && declared.has(name));
  const binding = all.find(({ name }) => name === 'globalThis')!;
  const message = `This file declares both \`globalThis\` and \`${other}\`, which leaves generated code no way to reach the global \`${other}\`.`;
  if (other) checker.errors.push(error('shadowed-global', checker.span(binding.id), message, 'Rename one of them.'));
}
