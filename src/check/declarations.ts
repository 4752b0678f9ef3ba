/** Checks of a template that need the rest of the project. */
import { error, suggest, type Diagnostic } from '../diagnostics.js';
import { classOf, ownVariants, type Variant } from '../model.js';
import { refOfName, type EnumDeclaration } from '../source/module.js';
import type { Checker } from './context.js';

export function checkDeclarations(checker: Checker): void {
  for (const declaration of checker.analysis.module.enums) {
    checker.errors.push(...checker.project.link(declaration).errors);
    for (const variant of ownVariants(declaration.template)) {
      checker.errors.push(...checkClass(checker, declaration, variant), ...checkFields(checker, declaration, variant));
    }
  }
}

function checkClass({ project }: Checker, { module, holes }: EnumDeclaration, variant: Variant): Diagnostic[] {
  const hole = classOf(variant);
  const target = hole && project.resolve(module, holes[hole.index]);
  const isType = target?.kind === 'local' && !target.module.locals.get(target.name)?.isValue;
  if (!hole || (target?.kind !== 'enum' && !isType)) return [];
  const message = `\`${hole.name}\` is ${isType ? 'a type' : 'an enum'}, and \`\${}\` in a payload is for a class.`;
  return [error('not-a-class', hole.span, message, `Write \`${variant.name}(${hole.name})\`.`)];
}

/** A `{field}` in a message, against the interface that the payload names. */
function checkFields(
  { project }: Checker,
  declaration: EnumDeclaration,
  { name, payload, message = [] }: Variant,
): Diagnostic[] {
  return message.flatMap((part) => {
    if (
      typeof part === 'string' ||
      typeof part.key !== 'string' ||
      payload.kind !== 'single' ||
      !declaration.isTopLevel
    )
      return [];
    const isGeneric = declaration.template.generics.some((generic) => generic.name === payload.type.text);
    const fields = isGeneric
      ? undefined
      : project.localAt(declaration.module, refOfName(declaration, payload.type.text))?.fields;
    if (!fields || fields.includes(part.key)) return [];
    return error(
      'unknown-field',
      part.span,
      `\`${name}\` has no field \`${part.key}\`.`,
      suggest(part.key, [...fields, '0']),
    );
  });
}
