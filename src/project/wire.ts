/** Whether an enum's variants, wherever they come from, can share one wire format. */
import { error, type Diagnostic } from '../diagnostics.js';
import type { Format, WireName } from '../helpers/types.js';
import { isSameFormat } from '../helpers/wire.js';
import { includes, type Include } from '../model.js';
import { spell } from '../syntax/quoting.js';
import { spanIn, type Enum, type Member } from './enum.js';
import { declaredAt } from './filters.js';

function spelt([tag, content]: Format): string {
  return `tag = ${spell(tag)}${content === undefined ? '' : `, content = ${spell(content)}`}`;
}

/** Gives an enum that states no format that of its parents, which have to agree. */
export function inheritFormat(built: Enum, parents: Map<Include, Enum>): Diagnostic[] {
  const [first] = parents.values();
  if (!first || built.declaration.template.format) return [];
  built.format = first.format;
  const [include, other] = [...parents].find(([, { format }]) => !isSameFormat(format, first.format)) ?? [];
  if (!include || !other) return [];
  const message = `\`${other.name}\` has the wire format \`${spelt(other.format)}\`, and \`${first.name}\` has \`${spelt(first.format)}\`.`;
  const fix = `Give this merge a format of its own, such as \`#[serde(${spelt(first.format)})]\`.`;
  return [error('merge-clash', include.parent.span, message, fix)];
}

/** Two variants with one name on the wire, or two that take the other names. */
export function checkNames({ live, hasWire }: Enum): Diagnostic[] {
  const owners = new Map<WireName | undefined, Member>();
  return (hasWire ? [...live.values()] : []).flatMap((member) => {
    const { name: tag, names, isOther } = member.variant;
    return [...names, ...(isOther ? [undefined] : [])].flatMap((name) => {
      const first = owners.get(name)?.variant ?? void owners.set(name, member);
      if (!first || first === member.variant) return [];
      const shared =
        name === undefined ? 'both take the other names' : `have the same name on the wire, \`${spell(name)}\``;
      const fix =
        name === undefined ? 'Keep one `#[serde(other)]`.' : 'Give one another, with `#[serde(rename = "...")]`.';
      return error(
        'duplicate-variant',
        spanIn(member),
        `\`${first.name}\` and \`${tag}\` ${shared}.`,
        fix,
        declaredAt(first),
      );
    });
  });
}

/** The variants that an enum has to read or write, but whose own template has generated no code for that. */
export function lacksDerive(built: Enum): Diagnostic[] {
  const { name, derives, live, declaration } = built;
  const errors: Diagnostic[] = [];
  if (declaration.template.derives.includes('jsonSchema') && !derives.includes('parse')) {
    const message = '`JsonSchema` describes what `parse` accepts, so it needs the `Deserialize` derive.';
    errors.push(error('bad-attribute', declaration.span, message, 'Add `Deserialize` beside it.'));
  }
  for (const [member, derive, verb] of [
    ['parse', 'Deserialize', 'check'],
    ['serialize', 'Serialize', 'write'],
  ] as const) {
    const lacking = [...live.values()].filter(({ variant, origin: { template }, via }) => {
      if (!derives.includes(member) || template.derives.includes(member)) return false;
      // With no wire format, a payload can be written as it is, and a unit variant needs no check.
      const [hasPayload, hasWire] = [variant.payload.kind !== 'unit', !!template.wire];
      return member === 'parse'
        ? hasPayload || (hasWire && !!via && includes(template).length === 0)
        : hasPayload && hasWire;
    });
    for (const each of new Map(lacking.map((one) => [one.origin, one])).values()) {
      const { variant, origin, via } = each;
      const home = via ? `\`${origin.name}\`` : 'this template';
      const message = `\`${name}\` has \`${member}\`, which cannot ${verb} \`${variant.name}\`: ${home} does not derive \`${derive}\`.`;
      const fix = `Add \`#[derive(${derive})]\` to ${home}.`;
      errors.push(error('unchecked-payload', spanIn(each), message, fix, via && declaredAt(variant)));
    }
  }
  return errors;
}
