/** All that `check` finds in a file, the state of its stub included. */
import type { Diagnostic, Severity } from '../../diagnostics.js';
import { findingOf } from '../../stubs/changes.js';
import { isStubPath } from '../../stubs/location.js';
import { ask, type Context, type Fixer, type Rule } from './rule.js';

/** These edits change only types, and have one right answer. Any other is a suggestion, which `--fix` leaves alone. */
const SAFE = ['missing-annotation', 'unexported-payload', 'unimported-stub'];

/** The findings of the last file, cached because the rules `check` and `notes` both ask for them. */
let last: { sourceCode: object; text: string; key: string; found: Diagnostic[] } | undefined;

function findingsIn(context: Context): Diagnostic[] {
  const { sourceCode, filename, options } = context;
  const given = { defaults: options[0] as object | undefined };
  const key = JSON.stringify([filename, given]);
  if (last?.sourceCode === sourceCode && last.text === sourceCode.text && last.key === key) return last.found;
  const found = ask(context, (compiler, file) => {
    const isStub = isStubPath(file);
    const own = isStub || !compiler.mayConcern(file) ? [] : compiler.diagnose(file, given);
    const { changes } = compiler.planStubs(
      isStub ? [] : [file],
      isStub ? [file] : compiler.stubsOf(file, given),
      given,
    );
    const stubs = changes.map(findingOf).map((each) => {
      // An orphaned stub is reported in the stub itself, which the linter may skip. So report it in this source file instead.
      const isElsewhere = each.span.file.text !== sourceCode.text;
      return isElsewhere ? { ...each, span: { ...each.span, file: { path: file, text: sourceCode.text } } } : each;
    });
    return [...own.filter(({ code }) => code !== 'syntax'), ...stubs];
  });
  last = { sourceCode, text: sourceCode.text, key, found };
  return found;
}

export function findingsRule(description: string, takes: (severity: Severity) => boolean): Rule {
  const options = {
    type: 'object',
    properties: { stubs: { enum: ['ts', 'd.ts', false] }, stubDir: { type: 'string' } },
    additionalProperties: false,
  };
  return {
    meta: { type: 'problem', docs: { description }, fixable: 'code', hasSuggestions: true, schema: [options] },
    create: (context) => ({
      Program(): void {
        for (const { severity, code, span, message, fix, edits } of findingsIn(context)) {
          if (!takes(severity)) continue;
          const fixer: Fixer | undefined =
            edits && (() => edits.map(({ start, end, text }) => ({ range: [start, end], text })));
          const [start, end] = [span.start, span.end].map(({ line, column }) => ({ line, column }));
          context.report({
            message: `${message} ${fix} (${code})`,
            loc: { start: start!, end: end! },
            ...(fixer && (SAFE.includes(code) ? { fix: fixer } : { suggest: [{ desc: fix, fix: fixer }] })),
          });
        }
      },
    }),
  };
}
