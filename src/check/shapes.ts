/** Follows a type's names, through aliases and other files, to what the type is. */
import type { Span } from '../diagnostics.js';
import type { TypeText } from '../model.js';
import type { Disabled, Enum } from '../project/enum.js';
import type { Project } from '../project/project.js';
import { MACRO_SOURCES } from '../shortcuts.js';
import type { EnumDeclaration } from '../source/module.js';
import { placeIn, referentOf, type Arguments, type Place, type Placed, type Referent } from '../source/type-names.js';
import { OPAQUE, type NamedType, type Type, type Word } from '../syntax/types.js';

export interface EnumShape {
  kind: 'enum';
  enum: Enum;
  /** The live variants that this type switches off. */
  off: Map<string, Disabled>;
  /** The flags that are not plainly `never`. Unless each has values, more variants may be off. */
  flags: Placed[];
  /** The arguments of the enum's own type parameters. */
  args: Arguments;
  /** No annotation gives `args`, so they are only the defaults of the type parameters. */
  isAssumed?: boolean;
}

export type Shape =
  | (Exclude<Type, NamedType> & { place: Place; /** What was written, before it was given a place. */ origin: Type })
  | EnumShape
  | { kind: 'result'; ok: Placed; err: Placed }
  /** A name that its file does not declare. */
  | { kind: 'global'; name: string; args: Placed[]; place: Place };

/** How many type aliases are followed. The limit ends a cycle. */
export const MAX_ALIASES = 16;

export class Shapes {
  constructor(private readonly project: Project) {}

  of({ type, place }: Placed, depth = 0): Shape {
    if (type.kind !== 'name') return { ...type, place, origin: type };
    return (depth <= MAX_ALIASES && this.ofName(type, place, depth + 1)) || this.of({ type: OPAQUE, place });
  }

  private ofName(type: NamedType, place: Place, depth: number): Shape | undefined {
    const found = this.referentOf(type, place);
    const args = type.args.map((arg) => ({ type: arg, place }));
    if (found.kind === 'parameter') return found.argument && this.of(found.argument, depth);
    if (found.kind === 'declared') return found.member ? undefined : this.of(found.body, depth);
    if (found.kind === 'global') return { kind: 'global', name: type.words[0].text, args, place };
    if (found.kind === 'enum') {
      const target = this.project.link(found.declaration).enum;
      return target && select(target, found.member, type, place);
    }
    if (found.kind !== 'import' || !MACRO_SOURCES.includes(found.specifier) || args.length !== 2) return undefined;
    const name = found.path.join();
    if (name === 'Result') return { kind: 'result', ok: args[0]!, err: args[1]! };
    const whole = name === 'Only' || name === 'Without' ? this.of(args[0]!, depth) : undefined;
    const member = { text: name, span: type.span };
    return whole?.kind === 'enum' ? narrowed(whole, member, [type.args[1]!], type.span) : undefined;
  }

  referentOf(type: NamedType, place: Place, wantsEnum = false): Referent {
    return referentOf(type, place, (ref) => this.project.resolve(place.module, ref, { isType: true, wantsEnum }));
  }

  /**
   * The same, with a union reduced to the one enum, Result or object that it allows. Nothing else in it can be a
   * variant, so a union of primitives alone is `never`.
   */
  single(placed: Placed, depth = 0): Shape {
    const shape = this.of(placed);
    if (shape.kind !== 'union' || depth > MAX_ALIASES) return shape;
    const { place, span } = shape;
    const [first, ...rest] = shape.members
      .map((type) => this.single({ type, place }, depth + 1))
      .filter((member) => member.kind !== 'literal' && (member.kind !== 'keyword' || WIDE.includes(member.name)));
    if (!first) return this.of({ type: { kind: 'keyword', name: 'never', span }, place });
    return rest.reduce((a, b) => unite(a, b) ?? shape, first);
  }
}

export function isNever(shape: Shape): shape is Extract<Shape, { kind: 'keyword' }> & { name: 'never' } {
  return shape.kind === 'keyword' && shape.name === 'never';
}

/** The keywords that allow objects. */
export const WIDE = ['any', 'unknown', 'object'];

function unite(a: Shape, b: Shape): Shape | undefined {
  if (a.kind !== 'enum' || b.kind !== 'enum' || a.enum !== b.enum) return undefined;
  const off = new Map([...a.off].filter(([tag]) => b.off.has(tag)));
  return { kind: 'enum', enum: a.enum, off, flags: [...a.flags, ...b.flags], args: new Map() };
}

/** What `E<never, X>`, `E.Only<'A'>`, `E.Without<'A'>` or `E.A` says. Undefined for anything else, or for a mistake. */
function select(target: Enum, member: Word | undefined, type: NamedType, place: Place): Shape | undefined {
  const args = new Map<string, Placed>();
  target.generics.forEach(({ generic, origin }, index) => {
    const given = type.args[index];
    const fallback = { type: generic.default?.parsed ?? OPAQUE, place: placeIn(origin, new Map(args)) };
    args.set(generic.name, given ? { type: given, place } : fallback);
  });
  const flags = type.args.slice(target.generics.length);
  const shape: EnumShape = { kind: 'enum', enum: target, off: new Map(), flags: [], args };
  if (member) return narrowed(shape, member, flags, type.span);

  const slots = flags.length > 0 ? [...target.live.values()] : [];
  if (flags.length > slots.length) return undefined;
  flags.forEach((flag, index) => {
    const { variant, origin } = slots[index]!;
    if (flag.kind === 'keyword' && flag.name === 'never')
      shape.off.set(variant.name, { variant, origin, span: flag.span });
    else shape.flags.push({ type: flag, place });
  });
  return shape;
}

/** The shape with what `Only`, `Without` or a member's own name leaves of it. */
function narrowed(shape: EnumShape, member: Word, args: Type[], whole: Span): EnumShape | undefined {
  const { live } = shape.enum;
  const named = selectedTags(member, args);
  if (!named?.every(({ text }) => live.has(text))) return undefined;
  const spans = new Map(named.map(({ text, span }) => [text, span]));
  const off = new Map(shape.off);
  for (const [tag, { variant, origin }] of live)
    if (spans.has(tag) === (member.text === 'Without'))
      off.set(tag, { variant, origin, span: spans.get(tag) ?? whole });
  return { ...shape, off };
}

/** The tags that `Only`, `Without` or a member's own name lists, where they are written out. */
export function selectedTags(member: Word, args: Type[]): Word[] | undefined {
  if (member.text === 'Tag' || member.text === 'Factory') return undefined;
  if (member.text !== 'Only' && member.text !== 'Without') return [member];
  const tagsIn = (type: Type): (Word | undefined)[] => {
    if (type.kind === 'union') return type.members.flatMap(tagsIn);
    if (type.kind === 'keyword' && type.name === 'never') return [];
    return [
      type.kind === 'literal' && typeof type.value === 'string' ? { text: type.value, span: type.span } : undefined,
    ];
  };
  const tags = args.length === 1 ? tagsIn(args[0]!) : [undefined];
  return tags.every((tag) => tag !== undefined) ? tags : undefined;
}

/** One of a payload's types. In a function, its names may be other than those at the top of the file. */
export function payloadOf({ parsed }: TypeText, origin: EnumDeclaration, args?: Arguments): Placed {
  const isReadable = origin.isTopLevel || parsed.kind === 'keyword';
  return { type: isReadable ? parsed : OPAQUE, place: placeIn(origin, args) };
}

/** The enum with all its variants. */
export function wholeEnum(target: Enum): EnumShape {
  const args = new Map<string, Placed>();
  for (const { generic, origin } of target.generics) {
    const fallback = generic.default?.parsed ?? { kind: 'opaque', hasValues: true };
    args.set(generic.name, { type: fallback, place: placeIn(origin, new Map(args)) });
  }
  return { kind: 'enum', enum: target, off: new Map(), flags: [], args, isAssumed: true };
}
