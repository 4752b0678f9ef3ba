/**
 * What stands at one position of a value. To write a member of a union, it is enough to know what its members can have
 * at each position, since a Date or a bigint shows by itself what it is.
 */
import { discriminantOf, UNDEFINED, type Literal, type Plan, type PlanOf } from './plan.js';

export function ofKind<Kind extends Plan['kind']>(plans: Plan[], kind: Kind): PlanOf<Kind>[] {
  return plans.filter((plan): plan is PlanOf<Kind> => plan.kind === kind);
}

/** The objects that nothing tells apart, with the field and the values that tell them from the others. */
export function groupsOf(objects: PlanOf<'object'>[]): { tests: [string, Literal[]][]; members: PlanOf<'object'>[] }[] {
  const discriminant = objects.length > 1 ? discriminantOf(objects) : undefined;
  if (!discriminant) return objects.length > 0 ? [{ tests: [], members: objects }] : [];
  return discriminant.groups.flatMap(({ values, members }) =>
    groupsOf(members as PlanOf<'object'>[]).map((group) => ({
      ...group,
      tests: [[discriminant.name, values], ...group.tests],
    })),
  );
}

/** The plans that each named field can have, and those of the other fields. */
export function fieldsOf(objects: PlanOf<'object'>[]): { named: Map<string, Plan[]>; rest: Plan[] } {
  const names = new Set(objects.flatMap(({ fields }) => fields.map(({ name }) => name)));
  const at = (name: string): Plan[] =>
    objects.map(({ fields, rest }) => fields.find((field) => field.name === name)?.plan ?? rest ?? UNDEFINED);
  return {
    named: new Map([...names].map((name) => [name, at(name)])),
    rest: objects.flatMap(({ rest }) => rest ?? []),
  };
}

/** The plans that each of the first elements can have, and those of the other elements. */
export function elementsOf(lists: PlanOf<'list'>[]): { first: Plan[][]; rest: Plan[] } {
  const length = Math.max(0, ...lists.map(({ elements }) => elements.length));
  const first = Array.from({ length }, (_, index) =>
    lists.flatMap(({ elements, rest }) => elements[index] ?? rest ?? []),
  );
  return { first, rest: lists.flatMap(({ rest }) => rest ?? []) };
}

/** Gives a text that is the same for the same plans, in any order. */
export function identifying(): (plans: Plan[]) => string {
  const ids = new Map<Plan, number>();
  const idOf = (plan: Plan): number => ids.get(plan) ?? ids.set(plan, ids.size).get(plan)!;
  return (plans) => plans.map(idOf).sort().join();
}
