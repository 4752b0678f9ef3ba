/** Follows a type's names, through aliases and other files, to what the type is. */
import type { Span } from '../diagnostics.js';
import type { Template, TypeText } from '../model.js';
import type { Disabled, Enum } from '../project/enum.js';
import type { Project, Target } from '../project/project.js';
import { refOfImport, type EnumDeclaration, type Module, type Ref } from '../source/module.js';
import { MACRO_SOURCES } from '../shortcuts.js';
import { OPAQUE, type NamedType, type Type, type Word } from '../syntax/types.js';

/** Where a type is written, which gives its names their meaning. */
export interface Place {
  module: Module;
  /** The imports of the template that holds it. */
  imports?: Template['imports'];
  /** The arguments of the type parameters in scope. */
  bound?: ReadonlyMap<string, Placed>;
}

export interface Placed {
  type: Type;
  place: Place;
}

export interface EnumShape {
  kind: 'enum';
  enum: Enum;
  /** The live variants that this type switches off. */
  off: Map<string, Disabled>;
  /** The flags that are not plainly `never`. Unless each has values, more variants may be off. */
  flags: Placed[];
  /** The arguments of the enum's own type parameters. */
  args: ReadonlyMap<string, Placed>;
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
const MAX_ALIASES = 16;

export class Shapes {
  constructor(private readonly project: Project) {}

  of({ type, place }: Placed, depth = 0): Shape {
    if (type.kind !== 'name') return { ...type, place, origin: type };
    const unknown = (): Shape => this.of({ type: OPAQUE, place });
    const [{ text: root }, ...rest] = type.words;
    const given = rest.length === 0 ? place.bound?.get(root) : undefined;
    if (depth > MAX_ALIASES) return unknown();
    if (given) return this.of(given, depth + 1);

    const args = type.args.map((arg) => ({ type: arg, place }));
    const ref = refOf(type.words, place);
    if (!ref)
      return rest.length === 0 && !place.module.locals.has(root)
        ? { kind: 'global', name: root, args, place }
        : unknown();
    if (ref.kind === 'module' && MACRO_SOURCES.includes(ref.specifier)) {
      const name = ref.path.join();
      if (args.length !== 2) return unknown();
      if (name === 'Result') return { kind: 'result', ok: args[0]!, err: args[1]! };
      const whole = name === 'Only' || name === 'Without' ? this.of(args[0]!, depth + 1) : undefined;
      return (
        (whole?.kind === 'enum' && narrowed(whole, { text: name, span: type.span }, [type.args[1]!], type.span)) ||
        unknown()
      );
    }

    const target = this.project.resolve(place.module, ref, { isType: true });
    if (target?.kind !== 'local' || !target.local.type) {
      const named = this.enumIn(type.words, place, target);
      return (named && select(named, type, place)) ?? unknown();
    }
    const { parameters, type: body } = target.local.type;
    const bound = new Map<string, Placed>();
    const home = { module: target.module, bound };
    parameters.forEach(({ name, default: fallback = OPAQUE }, index) =>
      bound.set(name, args[index] ?? { type: fallback, place: { ...home, bound: new Map(bound) } }),
    );
    return this.of({ type: body, place: home }, depth + 1);
  }

  /** The enum that a type name starts with, and the member of its namespace that follows. */
  enumIn(words: Word[], place: Place, whole?: Target): { enum: Enum; member: Word | undefined } | undefined {
    const [{ project }, search] = [this, { isType: true, wantsEnum: true }];
    whole ??= project.resolve(place.module, refOf(words, place), search);
    const member = whole || words.length === 1 ? undefined : words.at(-1);
    const target = member ? project.resolve(place.module, refOf(words.slice(0, -1), place), search) : whole;
    const found = target?.kind === 'enum' ? project.link(target.declaration).enum : undefined;
    return found && { enum: found, member };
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
const WIDE = ['any', 'unknown', 'object'];

function refOf([root, ...rest]: Word[], { module, imports }: Place): Ref | undefined {
  const [imported, local] = [imports?.get(root!.text), module.locals.get(root!.text)];
  const own: Ref | undefined = local?.type && { kind: 'local', name: root!.text, path: [] };
  const ref = imported ? refOfImport(imported) : (own ?? local?.ref);
  return ref && rest.length > 0 ? { ...ref, path: [...ref.path, ...rest.map(({ text }) => text)] } : ref;
}

function unite(a: Shape, b: Shape): Shape | undefined {
  if (a.kind !== 'enum' || b.kind !== 'enum' || a.enum !== b.enum) return undefined;
  const off = new Map([...a.off].filter(([tag]) => b.off.has(tag)));
  return { kind: 'enum', enum: a.enum, off, flags: [...a.flags, ...b.flags], args: new Map() };
}

/** What `E<never, X>`, `E.Only<'A'>`, `E.Without<'A'>` or `E.A` says. Undefined for anything else, or for a mistake. */
function select(
  { enum: target, member }: { enum: Enum; member: Word | undefined },
  type: NamedType,
  place: Place,
): Shape | undefined {
  const args = new Map<string, Placed>();
  target.generics.forEach(({ generic, origin }, index) => {
    const given = type.args[index];
    const fallback = { type: generic.default?.parsed ?? OPAQUE, place: placeOf(origin, new Map(args)) };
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

/** The place of the types in a template. A type parameter that has no argument may be anything. */
function placeOf({ module, template }: EnumDeclaration, args: ReadonlyMap<string, Placed>): Place {
  const open = { type: OPAQUE, place: { module } };
  const bound = new Map(template.generics.map(({ name }) => [name, args.get(name) ?? open]));
  return { module, imports: template.imports, bound };
}

/** One of a payload's types. In a function, its names may be other than those at the top of the file. */
export function payloadOf(
  { parsed }: TypeText,
  origin: EnumDeclaration,
  args: ReadonlyMap<string, Placed> = new Map(),
): Placed {
  const isReadable = origin.isTopLevel || parsed.kind === 'keyword';
  return { type: isReadable ? parsed : OPAQUE, place: placeOf(origin, args) };
}

/** The enum with all its variants. */
export function wholeEnum(target: Enum): EnumShape {
  const args = new Map<string, Placed>();
  for (const { generic, origin } of target.generics) {
    const fallback = generic.default?.parsed ?? { kind: 'opaque', hasValues: true };
    args.set(generic.name, { type: fallback, place: placeOf(origin, new Map(args)) });
  }
  return { kind: 'enum', enum: target, off: new Map(), flags: [], args, isAssumed: true };
}
