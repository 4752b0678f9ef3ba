/** Why a type cannot be planned, and what to tell its author. */
import { error, type Diagnostic, type Span } from '../diagnostics.js';
import type { Variant } from '../model.js';
import { respellRust, WRAPPERS } from '../template/rust.js';

export class Unchecked extends Error {
  constructor(
    reason: string,
    readonly span?: Span,
    readonly advice?: string,
  ) {
    super(reason);
  }
}

/** Ends the reading of a whole payload, since each further level of it could double the work. */
export class TooDeep extends Unchecked {}

export function fail(reason: string, span?: Span, advice?: string): never {
  throw new Unchecked(reason, span, advice);
}

export function failHidden(name: string, span: Span): never {
  fail(`the enum is not at the top of its file, and an inner scope declares \`${name}\``, span);
}

export function failImported(name: string, span: Span): never {
  const advice = `If \`${name}\` is also a schema, a class, or an enum that derives \`Deserialize\`, write \`\${${name}}\`.`;
  fail(`\`${name}\` is imported, and a file's code depends on that file alone`, span, advice);
}

export function failUndeclared(name: string, span: Span): never {
  if (span.file.text.split('@').some((tag) => /^typedef\b/.test(tag) && tag.includes(name)))
    fail(
      `\`${name}\` is not declared in this file's code, and a \`@typedef\` is not read`,
      span,
      'Or write the type out in the template.',
    );
  const spelling = WRAPPERS.includes(name)
    ? name.toLowerCase()
    : respellRust(name, span.file.text.slice(span.start.index))?.spelling;
  const advice = spelling ? `If it is Rust's, write \`${spelling}\`.` : `If it is a class, write \`\${${name}}\`.`;
  fail(`\`${name}\` is not declared in this file`, span, advice);
}

export function unchecked(variant: Variant, { message, span, advice }: Unchecked): Diagnostic {
  const fix = `Write a Standard Schema in its place, as \`\${Name}\`, or put \`#[check(\${schema})]\` on \`${variant.name}\`. Those of zod and valibot will do.`;
  const related = span && { span: variant.span, message: `\`${variant.name}\` is declared` };
  const text = `\`parse\` cannot check the payload of \`${variant.name}\`: ${message}.`;
  return error('unchecked-payload', span ?? variant.span, text, advice ? `${fix} ${advice}` : fix, related);
}
