/** Mistakes that show only across a template's items. */
import { error, type Diagnostic, type Span } from '../diagnostics.js';
import { FIXED_MEMBERS, includes, optionalMembers, ownVariants, type Template, type Variant } from '../model.js';

const UNUSABLE_NAMES = new Map([
  ['_', '`_` is the arm of `match` that takes every other variant'],
  ['__proto__', "`__proto__` sets an object's prototype"],
]);

/** `incomplete`: some item could not be read, so the absence of one proves nothing. */
export function validate(template: Template, defaultDerive: Span | undefined, incomplete: boolean): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const variants = ownVariants(template);
  const live = variants.filter(({ disabled }) => !disabled);
  const members = [...FIXED_MEMBERS, ...optionalMembers(live, template.derives)];
  // Only `serialize` can write a wire format, so there it does not give way to a variant.
  if (template.wire && template.derives.includes('serialize')) members.push('serialize');

  const seen = new Map<string, Variant>();
  for (const variant of variants) {
    const { name, span } = variant;
    const first = seen.get(name);
    const reason = UNUSABLE_NAMES.get(name);
    if (first) {
      const related = { span: first.span, message: 'first declared' };
      errors.push(error('duplicate-variant', span, `Duplicate variant \`${name}\`.`, 'Rename or remove one.', related));
    } else if (reason) {
      errors.push(error('reserved-name', span, `A variant cannot have this name: ${reason}.`, 'Rename it.'));
    } else if (!variant.disabled && members.includes(name)) errors.push(memberClash(name, span));
    seen.set(name, first ?? variant);
  }

  if (!incomplete && !template.derives.includes('parse')) {
    const fix = 'Add `#[derive(Deserialize)]` at the start of the template.';
    const lacking = (name: string, span: Span): Diagnostic =>
      error('bad-attribute', span, `\`#[${name}]\` needs the \`Deserialize\` derive.`, fix);
    for (const { schema } of live) if (schema) errors.push(lacking('check', schema.span));
    for (const span of new Set(live.map(({ strict }) => strict))) if (span) errors.push(lacking('serde', span));
    // A merge may have the derive from a part, and a generic enum is read and written by the enums that hold it.
    const isAlone = includes(template).length === 0 && template.generics.length === 0;
    if (template.wire && isAlone && !template.derives.includes('serialize')) {
      const message = '`#[serde]` needs the `Deserialize` or the `Serialize` derive.';
      errors.push(error('bad-attribute', template.wire, message, fix.replace('(', '(Serialize, ')));
    }
  }

  const [chosen, second] = live.filter(({ isDefault }) => isDefault);
  if (chosen && second) {
    const related = { span: chosen.span, message: 'the first is' };
    errors.push(
      error('bad-attribute', second.span, 'An enum has only one default.', 'Remove one `#[default]`.', related),
    );
  }
  if (!incomplete && chosen && !defaultDerive) {
    const fix = 'Add `#[derive(Default)]` at the start of the template.';
    errors.push(error('bad-attribute', chosen.span, '`#[default]` needs the `Default` derive.', fix));
  }
  if (!incomplete && !chosen && defaultDerive && includes(template).length === 0) {
    const message = 'The `Default` derive needs to know which variant is the default.';
    errors.push(error('bad-attribute', defaultDerive, message, 'Put `#[default]` on a unit variant.'));
  }
  return errors;
}

export function memberClash(name: string, span: Span): Diagnostic {
  const capitalised = name.replace(/^\$?(.)/, (_, first: string) => first.toUpperCase());
  const message = `The variant \`${name}\` clashes with the factory's own member \`${name}\`.`;
  return error('reserved-name', span, message, `Rename it. Did you mean \`${capitalised}\`?`);
}
