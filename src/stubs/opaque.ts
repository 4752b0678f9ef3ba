/**
 * The declarations for an enum whose parent's template cannot be read, as when that is in a compiled package. They
 * lean on the parent's types, so they are exact, but the enum has no positional flags and no member names.
 */
import { disables, includes, isJson, optionalMembers, ownVariants, PLAIN, type Include } from '../model.js';
import { jsonSchemaType, parseMembers, SERIALIZE_DOC, wireMember } from '../parse/members.js';
import { formatType, WireTypes } from '../parse/wire-types.js';
import type { EnumDeclaration } from '../source/module.js';
import { key, quote } from '../syntax/quoting.js';
import { KEEP } from './enum.js';
import { guardLines } from './guard.js';
import { probe } from './holes.js';
import { declaredName, typeNameOf } from './names.js';
import { signaturesOf } from './signatures.js';
import { memberBody, parameters, parentAsWritten } from './variants.js';
import { documented, indent, union, type StubWriter } from './writer.js';

const INHERITED = ['from', 'message', 'toError', 'debug', 'equals', 'compare', 'hash', 'clone'];

export function opaqueLines(writer: StubWriter, declaration: EnumDeclaration): string[] {
  const { names } = writer;
  const name = declaredName(names, declaration);
  const variants = ownVariants(declaration.template).filter(({ disabled }) => !disabled);
  const parents = includes(declaration.template).map((include) => {
    const parent = parentAsWritten(writer, include, declaration);
    const whole = `${writer.helper('Whole')}<${parent}.Factory, ${probe(writer, declaration, include.parent)}>`;
    return { parent, whole, type: selected(writer, parent, whole, include.filter) };
  });
  const [extract, exclude, pick] = ['Extract', 'Exclude', 'Pick'].map((global) => names.global(global));
  const self = names.enum(declaration);
  // A parent's derives take the parent's values, which covers this enum only where it adds none.
  const isSubset = parents.length === 1 && variants.length === 0;
  const inherited = isSubset ? INHERITED.map((member) => ` | ${quote(member)}`).join('') : '';

  const { derives, format: stated } = declaration.template;
  const own = [...optionalMembers(variants, derives), ...(isJson(declaration.template) ? ['~wire'] : [])].map(quote);
  const theirs = parents.map(({ parent, whole }) => `${exclude}<keyof ${parent}.Factory, ${whole}['tag']>`);
  const standards = parents.map(
    ({ parent }) => `keyof (${parent}.Factory extends { '~standard': infer S } ? S : unknown)`,
  );
  const hasJsonSchema = `'jsonSchema' extends ${derives.includes('jsonSchema') ? 'string' : standards.join(' | ')}`;
  const derived = Object.entries(signaturesOf(writer, '', self)).map(
    ([member, get]) => `readonly ${member}: ${get()[1]};`,
  );
  const format = stated
    ? formatType(stated)
    : parents.map(({ parent }) => `${writer.helper('Wire')}<${parent}.Factory, 'format'>`).join(' | ');
  const onWire = (members: string): string => `${writer.helper('OnWire')}<Format$, ${members}>`;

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
  const sides = (['input', 'output'] as const).flatMap((side) => {
    const types = new WireTypes(writer, side, (hint) => hint);
    const all = [
      ...parents.map(({ parent, type }) => types.inherited(`${parent}.Factory`, type)),
      ...variants.map((variant) => types.own(declaration, variant, `Only<${quote(variant.name)}>`)),
    ];
    return [...types.lines, ...union(`export type ${side === 'input' ? 'Input$' : 'Output$'} =`, all)];
  });
  const serialize = `readonly serialize: <V$ extends ${self}>(value: V$) => ${onWire(`${writer.helper('Tagged')}<Output$, V$['tag']>`)};`;
  const payloadOf = (tag: string): string => `Only<${quote(tag)}>['value']`;
  const more = `(${hasJsonSchema} ? ${jsonSchemaType(writer)} : unknown)`;
  return [
    ...documented(declaration.template.doc, ...union(`export type ${name} =`, members)),
    '',
    `export namespace ${name} {`,
    ...indent([
      `export type Tag = ${self}['tag'];`,
      `export type Only<K extends Tag> = ${extract}<${self}, { tag: K }>;`,
      `export type Without<K extends Tag> = ${exclude}<${self}, { tag: K }>;`,
      `export type Format$ = ${format};`,
      ...sides,
      `export type Derives$ = ${exclude}<${[...own, ...theirs].join(' | ')}, Tag>;`,
      'export type Derived$ = {',
      ...indent([
        ...(isSubset && own.length === 0 ? [] : derived),
        ...documented(SERIALIZE_DOC, serialize),
        wireMember('Format$', 'Input$', 'Output$'),
      ]),
      '};',
      'export type Factory = {',
      ...indent([
        ...constructors,
        'readonly tags: readonly Tag[];',
        'readonly is: {',
        ...indent(
          guardLines(
            writer,
            [],
            (hint) => hint,
            'Tag',
            (tags) => `Only<${tags}>`,
            self,
          ),
        ),
        '};',
      ]),
      `}${parents.map(({ parent, type }) => ` & ${pick}<${parent}.Factory, ${extract}<keyof ${parent}.Factory, ${type}['tag']${inherited}>>`).join('')} & ${pick}<Derived$, Derives$ & keyof Derived$> & ('parse' extends Derives$ ? {`,
      ...indent(parseMembers(writer, declaration, stated ?? PLAIN, [onWire('Input$'), self], payloadOf, more)),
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

function selected(writer: StubWriter, parent: string, whole: string, filter: Include['filter']): string {
  if (filter.kind === 'all') return whole;
  const words = filter.words.map(({ text }) => text);
  if (filter.kind === 'flags')
    return words.length === 0
      ? parent
      : `${parent}<${words.map((word) => (disables(word) ? 'never' : KEEP)).join(', ')}>`;
  return `${writer.helper(filter.kind === 'only' ? 'Kept' : 'Dropped')}<${whole}, ${words.map(quote).join(' | ')}>`;
}
