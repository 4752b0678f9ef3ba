/** Checks of a template that need the rest of the project. */
import { error, replacing, respell, type Diagnostic } from '../diagnostics.js';
import { classOf, ownVariants, type Variant } from '../model.js';
import type { EnumDeclaration } from '../source/module.js';
import { fieldsOf } from '../syntax/types.js';
import type { Checker } from './context.js';
import { payloadOf } from './shapes.js';

export function checkDeclarations(checker: Checker): void {
  for (const declaration of checker.module.enums) {
    checker.found.push(...checker.project.link(declaration).errors);
    for (const variant of ownVariants(declaration.template)) {
      checker.found.push(...checkClass(checker, declaration, variant), ...checkFields(checker, declaration, variant));
    }
  }
}

function checkClass({ project }: Checker, { module, holes }: EnumDeclaration, variant: Variant): Diagnostic[] {
  const hole = classOf(variant);
  const target = hole && project.resolve(module, holes[hole.index]);
  const isType = target?.kind === 'local' && !target.local.isValue;
  if (!hole || (target?.kind !== 'enum' && !isType)) return [];
  const { name = '', span } = hole;
  const message = `\`${name}\` is ${isType ? 'a type' : 'an enum'}, and \`\${}\` in a payload is for a class.`;
  const fix = replacing(span.start.index, span.end.index, name, `Write \`${variant.name}(${name})\`.`);
  return [error('not-a-class', span, message, fix)];
}

/** A `{field}` in a message, against the interface that the payload names. */
function checkFields(
  { deepShapes }: Checker,
  origin: EnumDeclaration,
  { name, payload, message = [] }: Variant,
): Diagnostic[] {
  return message.flatMap((part) => {
    if (typeof part === 'string' || typeof part.key !== 'string' || payload.kind !== 'single') return [];
    const shape = deepShapes.of(payloadOf(payload.type, origin));
    const fields = shape.kind === 'object' ? fieldsOf(shape) : undefined;
    if (!fields || fields.includes(part.key)) return [];
    const fix = respell(part.span, part.key, [...fields, '0']);
    return error('unknown-field', part.span, `\`${name}\` has no field \`${part.key}\`.`, fix);
  });
}
