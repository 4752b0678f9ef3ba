/** The member type and the constructor of a variant that an enum declares itself. */
import { isValidIdentifier } from '@babel/types';
import { isName, type Include, type TypeText, type Variant } from '../model.js';
import type { Enum } from '../project/enum.js';
import type { EnumDeclaration } from '../source/module.js';
import { quote } from '../syntax/quoting.js';
import { holeType } from './holes.js';
import { meaningOf } from './names.js';
import { angled, type StubWriter } from './writer.js';

/** Globals that need no guard against a misspelling. */
const WELL_KNOWN = /^(?:Date|RegExp|Uint8Array|ArrayBuffer|(?:Type|Range|Syntax)?Error)$/;

function spell(writer: StubWriter, type: TypeText, origin: EnumDeclaration): string {
  const { names } = writer;
  const message = names.unexportedIn(type, origin);
  if (message) return message;
  const guarded = type.parts.map((part, index) => {
    if (!isName(part)) return names.part(part, origin);
    const { hole, isValue } = part;
    if (hole && (isValue || meaningOf(part, origin).kind !== 'global')) return holeType(writer, origin, hole, isValue);
    const [text, next] = [names.part(part, origin), type.parts[index + 1]];
    const isWhole = !isValue && !hole?.name!.includes('.') && !(typeof next === 'string' && /^\s*[<.]/.test(next));
    const isDoubtful =
      names.isDeclarationFile && meaningOf(part, origin).kind === 'global' && !WELL_KNOWN.test(part.name);
    return isWhole && isDoubtful ? `${writer.helper('Declared')}<${text}, ${quote(part.name)}>` : text;
  });
  return guarded.join('');
}

function payloadType(writer: StubWriter, { payload }: Variant, origin: EnumDeclaration): string | undefined {
  if (payload.kind === 'unit') return undefined;
  if (payload.kind === 'tuple') {
    const isLabelled = payload.elements.every(({ label }) => label);
    const elements = payload.elements.map(
      ({ label, type }) => `${isLabelled ? `${label}: ` : ''}${spell(writer, type, origin)}`,
    );
    return `[${elements.join(', ')}]`;
  }
  const text = spell(writer, payload.type, origin);
  if (payload.kind === 'struct' || !payload.class || writer.names.unexportedIn(payload.type, origin)) return text;
  const wrapped = writer.project.resolve(origin.module, origin.holes[payload.class.index], { wantsEnum: true });
  const generics = wrapped?.kind === 'enum' ? writer.project.link(wrapped.declaration).enum?.generics : undefined;
  return `${text}${angled(widest(writer, generics ?? []))}`;
}

/** A parent's name, such as `errors.AppError`, with its root imported as the source imports it. */
export function parentAsWritten({ names }: StubWriter, { parent }: Include, origin: EnumDeclaration): string {
  return parent.name!.replace(/^[^.]+/, (name) => names.name({ name, isValue: false, span: parent.span }, origin));
}

/** The arguments with which a generic enum has all its values. */
export function widest({ names }: StubWriter, generics: Enum['generics']): string[] {
  const isFree = (type: TypeText): boolean =>
    type.parts.every(
      (part) =>
        typeof part === 'string' ||
        !generics.some(({ generic }) => generic.name === (isName(part) ? part.name : part.text)),
    );
  return generics.map(({ generic: { constraint }, origin }) =>
    !constraint ? 'unknown' : isFree(constraint) ? names.type(constraint, origin) : 'never',
  );
}

export function memberBody(writer: StubWriter, variant: Variant, origin: EnumDeclaration): string {
  const value = payloadType(writer, variant, origin);
  return `{ tag: ${writer.variant(quote(variant.name), variant)}${value === undefined ? '' : `; value: ${value}`} }`;
}

/** The constructor's parameter list; undefined for a unit variant. */
export function parameters(writer: StubWriter, variant: Variant, origin: EnumDeclaration): string | undefined {
  const { payload } = variant;
  if (payload.kind === 'unit') return undefined;
  if (payload.kind !== 'tuple') return `(value: ${payloadType(writer, variant, origin)})`;
  const labels = payload.elements.map(({ label }) => label ?? '');
  const areUsable = labels.every((label) => isValidIdentifier(label)) && new Set(labels).size === labels.length;
  const list = payload.elements.map(
    ({ label, type }, index) => `${areUsable ? label : `value${index}`}: ${spell(writer, type, origin)}`,
  );
  return `(${list.join(', ')})`;
}
