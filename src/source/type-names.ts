/** The one reader of a type's names. The checks let it follow imports. `parse` does not, since its code depends on one file. */
import type { NamedType, Type, TypeDeclaration, Word } from '../syntax/types.js';
import { ownTarget, refOfImport, type EnumDeclaration, type Module, type Ref, type Target } from './module.js';

/** Where a type is written, which gives its names their meaning. */
export interface Place {
  module: Module;
  /** The enum whose template holds the type, if one does. */
  owner?: EnumDeclaration | undefined;
  /** The arguments of the type parameters in scope. One that has no argument may be anything. */
  bound?: Arguments;
}

export type Arguments = ReadonlyMap<string, Placed | undefined>;

export interface Placed {
  type: Type;
  place: Place;
}

/** `member` is the last word of a name such as `Failure.Only` or `Role.Admin`. */
export type Referent =
  | { kind: 'parameter'; argument: Placed | undefined }
  | { kind: 'declared'; declaration: TypeDeclaration; member: Word | undefined; body: Placed }
  | { kind: 'enum'; declaration: EnumDeclaration; member: Word | undefined }
  /** An import that was not followed to a type. */
  | { kind: 'import'; specifier: string; path: string[] }
  | { kind: 'global' | 'unknown' };

export function referentOf(
  type: NamedType,
  place: Place,
  resolve = (ref: Ref): Target | undefined => ownTarget(place.module, ref),
): Referent {
  const { words } = type;
  const [root, isPlain] = [words[0].text, words.length === 1];
  if (isPlain && place.bound?.has(root)) return { kind: 'parameter', argument: place.bound.get(root) };
  const ref = refOf(words, place);
  if (!ref) return { kind: isPlain && !place.module.locals.has(root) ? 'global' : 'unknown' };

  const whole = resolve(ref);
  const member = whole || isPlain ? undefined : words.at(-1);
  const target = member ? resolve(refOf(words.slice(0, -1), place)!) : whole;
  if (target?.kind === 'enum') return { kind: 'enum', declaration: target.declaration, member };
  if (target?.kind !== 'local' || !target.local.type)
    return ref.kind === 'module' ? { ...ref, kind: 'import' } : { kind: 'unknown' };
  const declaration = target.local.type;
  const home = withArguments({ module: target.module }, declaration.parameters, type, place);
  return { kind: 'declared', declaration, member, body: { type: declaration.type, place: home } };
}

/** The place inside a declaration at `home`, with its parameters bound to the arguments of a use, or else to their defaults. */
export function withArguments(
  home: Place,
  parameters: TypeDeclaration['parameters'],
  use: NamedType,
  place: Place,
): Place {
  const bound = new Map<string, Placed | undefined>();
  parameters.forEach(({ name, default: fallback }, index) => {
    const type = use.args[index];
    bound.set(name, type ? { type, place } : fallback && { type: fallback, place: { ...home, bound: new Map(bound) } });
  });
  return { ...home, bound };
}

/** The place of the types in a template. */
export function placeIn(owner: EnumDeclaration, args?: Arguments): Place {
  return {
    module: owner.module,
    owner,
    bound: new Map(owner.template.generics.map(({ name }) => [name, args?.get(name)])),
  };
}

function refOf([root, ...rest]: Word[], { module, owner }: Place): Ref | undefined {
  const [imported, local] = [owner?.template.imports.get(root!.text), module.locals.get(root!.text)];
  const own: Ref | undefined = local?.type && { kind: 'local', name: root!.text, path: [] };
  const ref = imported ? refOfImport(imported) : (own ?? local?.ref);
  return ref && rest.length > 0 ? { ...ref, path: [...ref.path, ...rest.map(({ text }) => text)] } : ref;
}
