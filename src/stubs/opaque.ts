/**
 * The declarations for an enum whose parent's template cannot be read, as when that is in a compiled package. They
 * lean on the parent's types, so they are exact, but the enum has no positional flags and no member names.
 */
import { disables, includes, ownVariants, type Include } from '../model.js';
import { Inputs } from '../parse/input-type.js';
import { parseMembers } from '../parse/members.js';
import type { EnumDeclaration } from '../source/module.js';
import { key, quote } from '../syntax/quoting.js';
import { KEEP } from './enum.js';
import { guardLines } from './guard.js';
import { declaredName, typeNameOf } from './names.js';
import { memberBody, parameters, parentAsWritten } from './variants.js';
import { documented, indent, union, type StubWriter } from './writer.js';

const INHERITED = ['from', 'message', 'toError', 'debug', 'equals', 'compare', 'hash', 'clone'];

export function opaqueLines(writer: StubWriter, declaration: EnumDeclaration): string[] {
  const { names } = writer;
  const name = declaredName(names, declaration);
  const variants = ownVariants(declaration.template).filter(({ disabled }) => !disabled);
  const parents = includes(declaration.template).map((include) => {
    const parent = parentAsWritten(writer, include, declaration);
    return { parent, type: selected(parent, include.filter) };
  });
  const [extract, exclude, pick] = ['Extract', 'Exclude', 'Pick'].map((global) => names.global(global));
  const self = names.enum(declaration);
  // A parent's derives take the parent's values, which covers this enum only where it adds none.
  const inherited =
    parents.length === 1 && variants.length === 0 ? INHERITED.map((member) => ` | ${quote(member)}`).join('') : '';

  const keys = parents.map(({ parent }) => `keyof ${parent}.Factory`).join(' | ');
  const hasParse = declaration.template.derives.includes('parse') ? 'true extends true' : `'~standard' extends ${keys}`;

  const constructors = variants.flatMap((variant) => {
    const [list, type] = [parameters(writer, variant, declaration), `Only<${quote(variant.name)}>`];
    return documented(
      variant.doc,
      `readonly ${writer.variant(key(variant.name), variant)}: ${list === undefined ? type : `${list} => ${type}`};`,
    );
  });
  const members = [
    ...parents.map(({ type }) => type),
    ...variants.map((variant) => memberBody(writer, variant, declaration)),
  ];
  const inputs = new Inputs(writer, (hint) => hint);
  const input = [
    ...parents.map(({ parent, type }) => inputs.inherited(`${parent}.Factory`, type)),
    ...variants.map(({ name: tag }) => inputs.own(declaration, tag) ?? `Only<${quote(tag)}>`),
  ];
  return [
    ...documented(declaration.template.doc, ...union(`export type ${name} =`, members)),
    '',
    `export namespace ${name} {`,
    ...indent([
      `export type Tag = ${self}['tag'];`,
      `export type Only<K extends Tag> = ${extract}<${self}, { tag: K }>;`,
      `export type Without<K extends Tag> = ${exclude}<${self}, { tag: K }>;`,
      ...inputs.lines,
      'export type Factory = {',
      ...indent([
        ...constructors,
        'readonly tags: readonly Tag[];',
        ...guardLines(
          writer,
          [],
          (hint) => hint,
          'Tag',
          (tags) => `Only<${tags}>`,
          self,
        ),
      ]),
      `}${parents.map(({ parent, type }) => ` & ${pick}<${parent}.Factory, ${extract}<keyof ${parent}.Factory, ${type}['tag']${inherited}>>`).join('')} & (${hasParse} ? {`,
      ...indent(
        parseMembers(writer, declaration.template, [input.join(' | '), self], (tag) => `Only<${quote(tag)}>['value']`),
      ),
      '} : unknown);',
    ]),
    '}',
  ];
}

/** How a stub's text declares an enum, if it does. */
export function kindIn(stub: string, declaration: EnumDeclaration): 'exact' | 'opaque' | undefined {
  const start = stub.indexOf(`export namespace ${typeNameOf(declaration)} {`);
  if (start < 0) return undefined;
  return /^ +export (interface|type) Factory\b/m.exec(stub.slice(start))?.[1] === 'type' ? 'opaque' : 'exact';
}

function selected(parent: string, filter: Include['filter']): string {
  if (filter.kind === 'all') return parent;
  const words = filter.words.map(({ text }) => text);
  if (filter.kind === 'flags')
    return words.length === 0
      ? parent
      : `${parent}<${words.map((word) => (disables(word) ? 'never' : KEEP)).join(', ')}>`;
  return `${parent}.${filter.kind === 'only' ? 'Only' : 'Without'}<${words.map(quote).join(' | ')}>`;
}
