/** Suspicions about payload types. Without `tsc` nothing here is certain, so a suspicion is enough to silence a check. */
import { namesIn, payloadTypes, type TypeText } from '../model.js';
import type { Member } from '../project/link.js';
import type { Project } from '../project/project.js';
import { refOfName, type EnumDeclaration, type Module, type Ref } from '../source/module.js';

/** A variant with no values needs no arm. `hasOpenGeneric`: a type argument of its enum may be uninhabited. */
export function mayBeUninhabited(
  project: Project,
  { variant, origin }: Member,
  hasOpenGeneric: boolean,
  seen = new Set<object>(),
): boolean {
  const leadsToNothing = (from: Module, ref: Ref | undefined): boolean => {
    const [inner, declared] = [project.enumAt(from, ref), project.declarationAt(from, ref)];
    const found = inner ?? declared?.local;
    if (!found || seen.has(found)) return false;
    seen.add(found);
    if (inner) return [...inner.live.values()].every((member) => mayBeUninhabited(project, member, false, seen));
    const { local, module } = declared!;
    return local.mayBeUninhabited || local.mentions.some((mentioned) => leadsToNothing(module, mentioned));
  };
  return payloadTypes(variant.payload).some(
    (type) =>
      /\b(?:never|Without)\b/.test(type.text) ||
      namesIn(type).some(({ name, isValue }) => {
        if (isValue) return false;
        return isGeneric(origin, name) ? hasOpenGeneric : leadsToNothing(origin.module, refOfName(origin, name));
      }),
  );
}

/** TypeScript lets a trailing `void` argument be left out. */
export function mayBeVoid(project: Project, { text }: TypeText, origin: EnumDeclaration): boolean {
  if (/(?:^|\| )(?:void|undefined)(?:$| \|)/.test(text) || isGeneric(origin, text)) return true;
  return !!project.localAt(origin.module, refOfName(origin, text))?.mayBeVoid;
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

function isGeneric({ template }: EnumDeclaration, name: string): boolean {
  return template.generics.some((generic) => generic.name === name);
}
