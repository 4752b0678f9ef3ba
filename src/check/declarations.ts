/** Checks of a template that need the rest of the project. */
import { error, replacing, respell, type Diagnostic } from '../diagnostics.js';
import { classOf, fieldOf, namesIn, ownVariants, payloadTypes, type Derive, type Variant } from '../model.js';
import { planOf } from '../parse/planner.js';
import { enumAt } from '../parse/wire-types.js';
import { enumDeclaredAt } from '../project/filters.js';
import { isExported, type EnumDeclaration } from '../source/module.js';
import type { Placed } from '../source/type-names.js';
import { fieldsOf } from '../syntax/types.js';
import type { Checker } from './context.js';
import { payloadOf } from './shapes.js';
import { checkFlat } from './wire.js';

export function checkDeclarations(checker: Checker): void {
  for (const declaration of checker.module.enums) {
    checker.found.push(...checker.project.link(declaration).errors);
    checker.found.push(
      ...checkPlan(checker, declaration),
      ...checkFlat(checker, declaration),
      ...checkSchemas(declaration),
    );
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
  const message = `\`${name}\` is a type, and \`\${}\` in a payload is for a class, an enum or a schema.`;
  const fix = replacing(span.start.index, span.end.index, name, `Write \`${variant.name}(${name})\`.`);
  return [error('not-a-class', span, message, fix)];
}

/** A stub can refer only to what is exported. What may be a class gets only a warning, unless the template is for the wire. */
function checkSchemas({ module, template, isTopLevel, name: owner }: EnumDeclaration): Diagnostic[] {
  const { wire, derives } = template;
  const parts = ownVariants(template).flatMap(({ payload }) => payloadTypes(payload).flatMap(namesIn));
  const holes = new Map(parts.toReversed().flatMap(({ name, hole }) => (hole && isTopLevel ? [[name, hole]] : [])));
  return [...holes].flatMap(([name, hole]) => {
    const local = module.locals.get(name);
    if (!local?.isValue || local.imported || isExported(local, 'value')) return [];
    if (local.type && isExported(local, 'type') && !derives.includes('parse')) return [];
    const isLikely = (!!wire || derives.includes('jsonSchema')) && local.kind === 'other' && local.ref?.kind !== 'enum';
    if (!(local.isSchema && hole.name === name) && !isLikely) return [];
    const message = `\`${name}\` is not exported, so the stub of \`${owner}\` cannot see it.`;
    const fix = `Export \`${name}\`.`;
    return error(
      'unexported-payload',
      hole.span,
      message,
      local.type ? fix : replacing(local.start, local.start, 'export ', fix),
    );
  });
}

/** What cannot be checked or written: a type, or an enum that has no code of its own for that. */
function checkPlan({ project }: Checker, declaration: EnumDeclaration): Diagnostic[] {
  const { needs = [], errors = [] } = planOf(declaration) ?? {};
  const { derives } = declaration.template;
  const lacking = needs.flatMap((need) => {
    const [other, span] = [enumAt(project, need), need.kind === 'factory' ? need.span : need.hole.span];
    const lacks = (derive: Derive): boolean => derives.includes(derive) && !other!.derives.includes(derive);
    if (other && lacks('parse')) {
      const message = `\`parse\` cannot check \`${other.name}\`, which does not derive \`Deserialize\`.`;
      const fix = `Add \`#[derive(Deserialize)]\` to \`${other.name}\`, or put \`#[check(\${schema})]\` on this variant.`;
      return error('unchecked-payload', span, message, fix, enumDeclaredAt(other));
    }
    if (!other?.hasWire || !lacks('serialize')) return [];
    const message = `\`serialize\` cannot write \`${other.name}\`, which has a wire format but does not derive \`Serialize\`.`;
    return error(
      'unchecked-payload',
      span,
      message,
      `Add \`#[derive(Serialize)]\` to \`${other.name}\`.`,
      enumDeclaredAt(other),
    );
  });
  return [...errors, ...lacking];
}

/** The fields that a message names, against the interfaces that they lead through. */
function checkFields(
  { shapes }: Checker,
  origin: EnumDeclaration,
  { name, payload, message = [] }: Variant,
): Diagnostic[] {
  return message.flatMap((part) => {
    if (typeof part === 'string' || payload.kind === 'unit') return [];
    const { key, path, span } = part;
    const type = payload.kind === 'tuple' ? payload.elements[key as number]!.type : payload.type;
    let [placed, holder]: [Placed, string] = [payloadOf(type, origin), name];
    for (const word of [...(typeof key === 'string' ? [{ text: key, span }] : []), ...path]) {
      const shape = shapes.of(placed);
      if (shape.kind !== 'object') break;
      const [field, fields] = [fieldOf(shape, word.text), fieldsOf(shape)];
      if (!field && fields) {
        const fix = respell(word.span, word.text, holder === name ? [...fields, '0'] : fields);
        return error('unknown-field', word.span, `\`${holder}\` has no field \`${word.text}\`.`, fix);
      }
      if (!field) break;
      [placed, holder] = [{ type: field, place: shape.place }, `${holder}.${word.text}`];
    }
    return [];
  });
}
