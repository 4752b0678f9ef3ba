/** Flags written as types: `E<never, X>`, `E.Only<'A'>` and `E.Without<'A'>`. */
import type * as t from '@babel/types';
import { nearest, type Diagnostic, type Span } from '../diagnostics.js';
import { payloadName, simpleName, type Variant, type Word } from '../model.js';
import { misplacedPayload, notLive, unknownFlag, wrongFlagCount } from '../project/filters.js';
import type { Disabled, Enum } from '../project/link.js';
import { refOfName } from '../source/module.js';
import { dottedName, typeArgumentsOf } from '../syntax/ast.js';
import type { Checker } from './context.js';
import { descendsFrom, hasEmptyDefault, mayBeEmpty } from './payloads.js';

/** What a type says of an enum's variants. */
export interface EnumType {
  enum: Enum;
  /** The live variants of the enum that this type switches off. */
  off: Map<string, Disabled>;
  /** Some flag could not be read, so `off` may be incomplete. */
  isVague: boolean;
  /** The enum's own type parameters whose arguments may be uninhabited. */
  emptyGenerics: Set<string>;
}

export function checkTypes(checker: Checker): void {
  for (const node of checker.scopes.typeReferences) {
    // A bare name cannot be wrong, and following every imported type would read files for nothing.
    if (typeArgumentsOf(node).length > 0 || node.typeName.type === 'TSQualifiedName')
      readEnumType(checker, node, checker.errors);
  }
}

/** Undefined unless the reference is one of an enum's own types. Its mistakes go to `errors`. */
export function readEnumType(
  checker: Checker,
  node: t.TSTypeReference,
  errors: Diagnostic[] = [],
): EnumType | undefined {
  const { typeName } = node;
  const whole = checker.enumOf(typeName);
  const target = whole ?? (typeName.type === 'TSQualifiedName' ? checker.enumOf(typeName.left) : undefined);
  if (!target || target.declaration.hasOwnType) return undefined;
  const args = typeArgumentsOf(node);
  const flags = args.slice(target.generics.length);
  const type: EnumType = {
    enum: target,
    off: new Map(),
    isVague: false,
    emptyGenerics: new Set(
      target.generics.flatMap(({ generic }, index) =>
        (args[index] ? mayBeEmpty(checker, args[index]) : hasEmptyDefault(generic)) ? generic.name : [],
      ),
    ),
  };
  const switchOff = (variant: Variant, span: Span): unknown => type.off.set(variant.name, { variant, span });
  const variants = [...target.live.values()].map(({ variant }) => variant);

  if (whole) {
    if (flags.length > variants.length) {
      errors.push(wrongFlagCount(target, flags.length, checker.span(node)));
      return undefined;
    }
    flags.forEach((flag, index) => {
      if (flag.type === 'TSNeverKeyword') return switchOff(variants[index]!, checker.span(flag));
      const mistake = checkFlag(checker, target, variants[index]!, flag);
      if (mistake) errors.push(mistake);
      return (type.isVague ||= !keepsSlot(checker, variants[index]!, flag));
    });
    return type;
  }

  const { right } = typeName as t.TSQualifiedName;
  const isOnly = right.name === 'Only';
  let named: Word[] | undefined;
  if (isOnly || right.name === 'Without') named = flags.length === 1 ? tagsIn(checker, flags[0]!) : undefined;
  else if (target.live.has(right.name) || target.disabled.has(right.name) || isMisspelt(target, right.name)) {
    named =
      right.name === 'Tag' || right.name === 'Factory' ? undefined : [{ text: right.name, span: checker.span(right) }];
  }
  if (!named) return undefined;
  const wrong = named.filter(({ text }) => !target.live.has(text));
  const keeps = right.name !== 'Without';
  errors.push(...wrong.map((word) => notLive(target, word, keeps ? 'enabled again' : 'disabled again')));
  if (wrong.length > 0) return undefined;
  const spans = new Map(named.map(({ text, span }) => [text, span]));
  for (const variant of variants) {
    if (spans.has(variant.name) !== keeps) switchOff(variant, spans.get(variant.name) ?? checker.span(node));
  }
  return type;
}

/** Any other unknown name may be one that the user has added to the enum's namespace. */
function isMisspelt(target: Enum, name: string): boolean {
  return !/^(?:Tag|Factory)$|_$/.test(name) && nearest(name, target.live.keys()) !== undefined;
}

/** The tags in `'A' | 'B'`; undefined if the type is anything else. */
function tagsIn(checker: Checker, node: t.TSType): Word[] | undefined {
  if (node.type === 'TSNeverKeyword') return [];
  if (node.type === 'TSLiteralType' && node.literal.type === 'StringLiteral')
    return [{ text: node.literal.value, span: checker.span(node) }];
  const parts = node.type === 'TSUnionType' ? node.types.map((part) => tagsIn(checker, part)) : [undefined];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** The name by which the flag's type was declared, looking through a renaming import. */
function flagName(checker: Checker, flag: t.TSType): string | undefined {
  const keyword = /^TS(String|Number|Boolean|BigInt|Symbol|Void)Keyword$/.exec(flag.type)?.[1];
  if (keyword) return keyword.toLowerCase();
  const dotted =
    flag.type === 'TSTypeReference' && typeArgumentsOf(flag).length === 0 ? dottedName(flag.typeName) : undefined;
  const ref = dotted && checker.analysis.refOf((flag as t.TSTypeReference).typeName);
  if (!ref || ref.kind === 'enum') return undefined;
  const name = ref.path.at(-1) ?? (ref.kind === 'module' ? undefined : ref.name);
  return name === 'default' ? dotted.root.name : name;
}

function keepsSlot(checker: Checker, slot: Variant, flag: t.TSType): boolean {
  if (flag.type !== 'TSTypeReference') return /Keyword$|Literal|Tuple|Array/.test(flag.type);
  return flagName(checker, flag) === (payloadName(slot) ?? '');
}

function checkFlag(checker: Checker, target: Enum, slot: Variant, flag: t.TSType): Diagnostic | undefined {
  const [name, expected] = [flagName(checker, flag), payloadName(slot)];
  const written = flag.type === 'TSTypeReference' ? dottedName(flag.typeName) : undefined;
  if (name === undefined || name === expected || written?.root.name === expected) return undefined;
  // A slot whose type is a union, a top type or a type parameter may well take another variant's payload.
  const slotText = slot.payload.kind === 'single' ? slot.payload.type.text : 'void';
  const isWide = !simpleName(slotText) || /^(?:unknown|any|object|Object|Error)$/.test(slotText);
  if (isWide || target.generics.some(({ generic }) => generic.name === slotText || generic.name === name))
    return undefined;
  if (mayBeSubtype(checker, target, slot, flag)) return undefined;

  const word = { text: name, span: checker.span(flag) };
  const isUndeclared = written?.path.length === 0 && !checker.scopes.bindingOf(written.root) && !(name in globalThis);
  const isSlip = isUndeclared && (name === slot.name || nearest(name, [expected ?? 'never', 'never']) !== undefined);
  return misplacedPayload(target, slot, word) ?? (isSlip ? unknownFlag(target, slot, word) : undefined);
}

/** Whether the flag's type is declared as descending from the slot's, or the slot's type is an alias. */
function mayBeSubtype({ project, analysis }: Checker, target: Enum, slot: Variant, flag: t.TSType): boolean {
  const { origin } = target.live.get(slot.name)!;
  const slotName = payloadName(slot) ?? '';
  if (project.localAt(origin.module, refOfName(origin, slotName))?.isAlias) return true;
  if (flag.type !== 'TSTypeReference') return false;
  const ref = analysis.refOf(flag.typeName);
  // Of the built-in types, the runtime knows which descends from which.
  const builtIn = (name: string): unknown => (globalThis as Record<string, unknown>)[name];
  const [given, wanted] = [ref?.kind === 'global' && builtIn(ref.name), builtIn(slotName)];
  if (typeof given === 'function' && typeof wanted === 'function') return given.prototype instanceof wanted;
  return descendsFrom(project, analysis.module, ref, slotName);
}
