/** Flags written as types: `E<never, X>`, `E.Only<'A'>`, `E.Without<'A'>` and `E.A`. */
import type * as t from '@babel/types';
import { note, type Diagnostic } from '../diagnostics.js';
import { isAmbient } from '../project/ambient.js';
import type { Disabled, Enum, Member } from '../project/enum.js';
import { misplacedPayload, notLive, unknownFlag, wrongFlagCount } from '../project/filters.js';
import type { Placed } from '../source/type-names.js';
import { memberNameIn } from '../stubs/names.js';
import { typeArgumentsOf } from '../syntax/ast.js';
import type { Type, Word } from '../syntax/types.js';
import type { Checker } from './context.js';
import { payloadOf, selectedTags, type Shape } from './shapes.js';
import { isStandard } from './standard.js';

export function checkFlags(checker: Checker): void {
  for (const node of checker.scopes.typeReferences) {
    // A bare name cannot be wrong, and following every imported type would read files for nothing.
    if (typeArgumentsOf(node).length === 0 && node.typeName.type !== 'TSQualifiedName') continue;
    for (const found of mistakesIn(checker, node)) if (found) checker.report(found, node);
  }
}

function mistakesIn(checker: Checker, node: t.TSTypeReference): (Diagnostic | undefined)[] {
  const { type, place } = checker.typeOf(node);
  if (type.kind !== 'name') return [];
  const named = checker.shapes.referentOf(type, place, true);
  const target = named.kind === 'enum' && checker.project.link(named.declaration).enum;
  if (!target) return [];
  const { member } = named;
  const flags = type.args.slice(target.generics.length);
  if (!member) {
    const slots = [...target.live.values()];
    if (flags.length > slots.length) return [wrongFlagCount(target, flags.length, type.span)];
    return flags.map((flag, index) => checkFlag(checker, target, slots[index]!, flag));
  }
  const action = member.text === 'Without' ? 'disabled again' : 'enabled again';
  return (selectedTags(member, flags) ?? []).map((word) => {
    if (target.live.has(word.text)) return undefined;
    return word === member ? checkMember(checker, target, word) : notLive(target, word, action);
  });
}

/** Any file can add a type to an enum's namespace, so one that we do not know is no proof of a mistake. */
function checkMember({ project, module, wantsNotes }: Checker, target: Enum, member: Word): Diagnostic | undefined {
  const home = target.declaration.module;
  if (home.namespaces.has(target.name)) return undefined;
  const found = notLive(target, member, 'enabled again');
  if (target.disabled.has(member.text)) return found;
  const isRenamed = (tag: string): boolean => memberNameIn(target, tag) === member.text;
  if (!wantsNotes || [...target.live.keys()].some(isRenamed) || member.text.startsWith('From$')) return undefined;
  return isAmbient(project.files, module.file.path, member.text) ? undefined : { ...found, severity: 'note' };
}

function checkFlag(checker: Checker, target: Enum, slot: Member, flag: Type): Diagnostic | undefined {
  if (flag.kind !== 'name' && (flag.kind !== 'keyword' || flag.name === 'never')) return undefined;
  const { shapes, module, project } = checker;
  const text = flag.kind === 'name' ? flag.words.at(-1)!.text : flag.name;
  const word = { text, span: flag.span };
  const given = shapes.of({ type: flag, place: { module } });
  const payload = ({ variant: { payload, span }, origin }: Member | Disabled): Shape | undefined => {
    if (payload.kind === 'unit') return shapes.of({ type: { kind: 'keyword', name: 'void', span }, place: { module } });
    return payload.kind === 'single' ? shapes.of(payloadOf(payload.type, origin)) : undefined;
  };
  const wanted = payload(slot);
  if (isSame(given, wanted)) return undefined;
  const misplaced = misplacedPayload(target, slot.variant, word, (other) => isSame(given, payload(other)));
  if (misplaced) return !wanted || cannotBe(checker, given, wanted) ? misplaced : undefined;

  const isUndeclared = checker.wantsNotes && given.kind === 'global' && !isStandard(given.name);
  if (!isUndeclared || isAmbient(project.files, module.file.path, given.name)) return undefined;
  const { code, message, fix, edits, related } = unknownFlag(target, slot.variant, word);
  return note(code, word.span, message, edits ? { text: fix, edits } : fix, related);
}

/** Whether two types are one keyword, one global or one declaration. */
function isSame(a: Shape, b: Shape | undefined): boolean {
  if (a.kind === 'keyword') return b?.kind === 'keyword' && a.name === b.name;
  if (a.kind === 'global') return b?.kind === 'global' && a.name === b.name && a.args.length + b.args.length === 0;
  return a.kind === 'object' && b?.kind === 'object' && a.origin === b.origin;
}

const PRIMITIVES = ['string', 'number', 'boolean', 'bigint', 'symbol', 'void'];

/**
 * Whether a flag is certainly not of the slot's type. A class is told by what it is declared to extend, since two
 * empty error classes are one type to `tsc`. Any other object type is told by a field that the flag lacks.
 */
function cannotBe(checker: Checker, flag: Shape, slot: Shape): boolean {
  const isPrimitive = (shape: Shape): boolean => shape.kind === 'keyword' && PRIMITIVES.includes(shape.name);
  if (isPrimitive(slot)) return isPrimitive(flag) || flag.kind === 'object';
  if (slot.kind !== 'object') return false;
  if (isPrimitive(flag))
    return slot.isClass || slot.fields.some(({ name, isOptional }) => !isOptional && !(name in Object('')));

  const line = lineOf(checker, flag);
  if (line.some((base) => isSame(base, slot) || (base.kind !== 'object' && base.kind !== 'global'))) return false;
  // Of the standard types, only the members of Error are known here.
  const mayHave = (name: string): boolean =>
    line.some((base) =>
      base.kind === 'object'
        ? base.isOpen || base.fields.some((field) => field.name === name)
        : !(base.kind === 'global' && base.name === 'Error') || ['name', 'message', 'stack', 'cause'].includes(name),
    );
  return slot.isClass || slot.fields.some(({ name, isOptional }) => !isOptional && !mayHave(name));
}

/** A type, and all that it extends or implements. */
function lineOf({ shapes }: Checker, first: Shape): Shape[] {
  const line = [first];
  for (const shape of line) {
    const bases = shape.kind === 'object' ? shape.bases.map((type): Placed => ({ type, place: shape.place })) : [];
    for (const base of bases.map((placed) => shapes.of(placed)))
      if (!line.some((seen) => isSame(seen, base))) line.push(base);
  }
  return line;
}
