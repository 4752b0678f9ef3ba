/** Suspicions about payload types. Without `tsc` nothing here is certain, so a suspicion is enough to silence a check. */
import type * as t from '@babel/types';
import { namesIn, payloadTypes, type Generic, type TypeText } from '../model.js';
import type { Member } from '../project/link.js';
import type { Project } from '../project/project.js';
import { refOfName, type EnumDeclaration, type Module, type Ref } from '../source/module.js';
import { some } from '../syntax/walk.js';
import type { Checker } from './context.js';

const STRINGS = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;
/** Built-in types that can give `never`. */
const MAY_FILTER = /^(?:Exclude|Extract|NonNullable|ReturnType|Awaited)$/;
const NEVER = /(?<!=>\s*|\?:\s*)\bnever\b(?!\s*\[\])/g;

/**
 * A variant with no values needs no arm. `emptyGenerics` names the type parameters that may be uninhabited; left out,
 * their defaults decide.
 */
export function mayBeUninhabited(
  project: Project,
  { variant, origin }: Member,
  emptyGenerics?: ReadonlySet<string>,
  seen = new Set<object>(),
): boolean {
  return payloadTypes(variant.payload).some((type) => {
    const names = namesIn(type).filter(({ isValue }) => !isValue);
    const nevers = type.text.replace(STRINGS, "''").match(NEVER)?.length ?? 0;
    const dropped = /\.Without\b/.test(type.text)
      ? names.length > 1
        ? Infinity
        : (type.text.match(STRINGS)?.length ?? Infinity)
      : nevers;
    if (/\.Only<\s*never/.test(type.text) || names.some(({ name }) => MAY_FILTER.test(name))) return true;
    // `E.Without<'A'>` and `E<never>` are empty only when they drop every variant.
    const inner =
      /^[^<]+<[^<>]*>$/.test(type.text) && names[0]
        ? project.enumAt(origin.module, refOfName(origin, names[0].name))
        : undefined;
    if (dropped >= (inner?.generics.length === 0 ? inner.live.size : 1)) return true;
    return names.some(({ name }) => {
      const generic = origin.template.generics.find((candidate) => candidate.name === name);
      if (generic) return emptyGenerics?.has(name) ?? hasEmptyDefault(generic);
      return leadsToNothing(project, origin.module, refOfName(origin, name), seen);
    });
  });
}

function leadsToNothing(project: Project, from: Module, ref: Ref | undefined, seen = new Set<object>()): boolean {
  const [inner, declared] = [project.enumAt(from, ref), project.declarationAt(from, ref)];
  const found = inner ?? declared?.local;
  if (!found || seen.has(found)) return false;
  seen.add(found);
  if (inner) return [...inner.live.values()].every((member) => mayBeUninhabited(project, member, undefined, seen));
  const { local, module } = declared!;
  return local.mayBeUninhabited || local.mentions.some((mentioned) => leadsToNothing(project, module, mentioned, seen));
}

export function hasEmptyDefault(generic: Generic): boolean {
  return !!generic.default && (/\bnever\b/.test(generic.default.text) || namesIn(generic.default).length > 0);
}

/** Whether a type argument may be uninhabited. */
export function mayBeEmpty({ project, analysis }: Checker, type: t.TSType): boolean {
  return some(type, (node) => {
    if (node.type !== 'TSTypeReference')
      return /^TS(?:NeverKeyword|(?:IndexedAccess|Conditional|Intersection|Import)Type|TypeQuery)$/.test(node.type);
    const ref = analysis.refOf(node.typeName);
    if (ref?.kind === 'global') return MAY_FILTER.test(ref.name);
    const isPlain = !!ref && node.typeName.type === 'Identifier' && !!project.resolve(analysis.module, ref, true);
    // `tsc` takes a function's type parameter for inhabited, but an alias may be given anything.
    const { declaration, scope } = analysis.scopes.bindingOf(node.typeName) ?? {};
    const isParameter = declaration?.type === 'TSTypeParameter' && scope?.node.type !== 'TSTypeAliasDeclaration';
    return isPlain ? leadsToNothing(project, analysis.module, ref) : !isParameter;
  });
}

/** TypeScript lets a trailing `void` argument be left out. */
export function mayBeVoid(project: Project, { text }: TypeText, origin: EnumDeclaration): boolean {
  return text.split('|').some((part) => {
    const name = part.trim();
    const isGeneric = origin.template.generics.some((generic) => generic.name === name);
    return (
      isGeneric ||
      /^\(?(?:void|undefined)\)?$/.test(name) ||
      !!project.localAt(origin.module, refOfName(origin, name))?.mayBeVoid
    );
  });
}

/** Whether a class or an interface names `ancestor` after `extends` or `implements`, directly or further up. */
export function descendsFrom(
  project: Project,
  from: Module,
  ref: Ref | undefined,
  ancestor: string,
  seen = new Set<object>(),
): boolean {
  const declared = project.declarationAt(from, ref);
  if (!declared || seen.has(declared.local)) return false;
  seen.add(declared.local);
  return declared.local.supertypes.some(
    (parent) => parent.name === ancestor || descendsFrom(project, declared.module, parent.ref, ancestor, seen),
  );
}
