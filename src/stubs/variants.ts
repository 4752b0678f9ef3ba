/** The member type and the constructor of a variant that an enum declares itself. */
import { isValidIdentifier } from '@babel/types';
import { isName, namesIn, type Include, type Placeholder, type TypeText, type Variant } from '../model.js';
import type { Enum } from '../project/enum.js';
import type { EnumDeclaration } from '../source/module.js';
import { quote } from '../syntax/quoting.js';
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
    const [text, next] = [names.name(part, origin), type.parts[index + 1]];
    const isWhole = !part.isValue && !(typeof next === 'string' && /^\s*[<.]/.test(next));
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
  if (wrapped?.kind === 'enum') {
    const { generics = [] } = writer.project.link(wrapped.declaration).enum ?? {};
    return `${text}${angled(widest(writer, generics))}`;
  }
  // `${X}` names a value. Only a plain class declaration is sure to be a type of the same name too.
  const isPlainClass = origin.module.locals.get(payload.type.text)?.kind === 'class';
  return isPlainClass ? text : `${writer.helper('Instance')}<typeof ${text}>`;
}

/** A parent's name, such as `errors.AppError`, with its root imported as the source imports it. */
export function parentAsWritten({ names }: StubWriter, { parent }: Include, origin: EnumDeclaration): string {
  return parent.name!.replace(/^[^.]+/, (name) => names.name({ name, isValue: false, span: parent.span }, origin));
}

/** The arguments with which a generic enum has all its values. */
export function widest({ names }: StubWriter, generics: Enum['generics']): string[] {
  const isFree = (type: TypeText): boolean =>
    namesIn(type).every(({ name }) => !generics.some(({ generic }) => generic.name === name));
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

/**
 * The `{field}` placeholders of a message. `isUnchecked` asks for those whose payload is a named type, which only `tsc`
 * can check, and otherwise for the rest.
 */
export function messageFields({ payload, message = [] }: Variant, isUnchecked: boolean): Placeholder[] {
  if (isUnchecked !== (payload.kind === 'single' && namesIn(payload.type).length > 0)) return [];
  return message.flatMap((part) => (typeof part !== 'string' && typeof part.key === 'string' ? part : []));
}
