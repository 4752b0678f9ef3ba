/** Checks of a template that need the rest of the project. */
import { error, replacing, respell, type Diagnostic } from '../diagnostics.js';
import { classOf, ownVariants, type Variant } from '../model.js';
import { planOf } from '../parse/planner.js';
import { enumDeclaredAt } from '../project/filters.js';
import type { EnumDeclaration } from '../source/module.js';
import { fieldsOf } from '../syntax/types.js';
import type { Checker } from './context.js';
import { payloadOf } from './shapes.js';

export function checkDeclarations(checker: Checker): void {
  for (const declaration of checker.module.enums) {
    checker.found.push(...checker.project.link(declaration).errors);
    checker.found.push(...checkPlan(checker, declaration));
    for (const variant of ownVariants(declaration.template)) {
      checker.found.push(...checkClass(checker, declaration, variant), ...checkFields(checker, declaration, variant));
    }
  }
}

function checkClass({ project }: Checker, { module, holes }: EnumDeclaration, variant: Variant): Diagnostic[] {
  const hole = classOf(variant);
  const target = hole && project.resolve(module, holes[hole.index]);
  const isType = target?.kind === 'local' && !target.local.isValue;
  if (!hole || !isType) return [];
  const { name = '', span } = hole;
  const message = `\`${name}\` is a type, and \`\${}\` in a payload is for a class or an enum.`;
  const fix = replacing(span.start.index, span.end.index, name, `Write \`${variant.name}(${name})\`.`);
  return [error('not-a-class', span, message, fix)];
}

/** What `parse` cannot check: a type, or an enum that has no check of its own. */
function checkPlan({ project }: Checker, declaration: EnumDeclaration): Diagnostic[] {
  const { needs = [], errors = [] } = planOf(declaration) ?? {};
  const lacking = needs.flatMap((need) => {
    const [other, span] =
      need.kind === 'factory'
        ? [project.link(need.declaration).enum, need.span]
        : [project.enumAt(declaration.module, need.owner.holes[need.hole.index]), need.hole.span];
    if (!other || other.derives.includes('parse')) return [];
    const message = `\`parse\` cannot check \`${other.name}\`, which does not derive \`Deserialize\`.`;
    const fix = `Add \`#[derive(Deserialize)]\` to \`${other.name}\`, or put \`#[check(\${schema})]\` on this variant.`;
    return error('unchecked-payload', span, message, fix, enumDeclaredAt(other));
  });
  return [...errors, ...lacking];
}

/** A `{field}` in a message, against the interface that the payload names. */
function checkFields(
  { shapes }: Checker,
  origin: EnumDeclaration,
  { name, payload, message = [] }: Variant,
): Diagnostic[] {
  return message.flatMap((part) => {
    if (typeof part === 'string' || typeof part.key !== 'string' || payload.kind !== 'single') return [];
    const shape = shapes.of(payloadOf(payload.type, origin));
    const fields = shape.kind === 'object' ? fieldsOf(shape) : undefined;
    if (!fields || fields.includes(part.key)) return [];
    const fix = respell(part.span, part.key, [...fields, '0']);
    return error('unknown-field', part.span, `\`${name}\` has no field \`${part.key}\`.`, fix);
  });
}
