/** Notes on the payloads that would not come back from JSON as they were. */
import { note, type Diagnostic } from '../diagnostics.js';
import { isJson, payloadTypes } from '../model.js';
import {
  isAmbiguous,
  KEYWORDS,
  leavesOf,
  mayBeSchema,
  reaching,
  takesUndefined,
  UNDEFINED,
  type Plan,
  type PlanOf,
} from '../parse/plan.js';
import { planOf, writingPlanOf } from '../parse/planner.js';
import { elementsOf, fieldsOf, groupsOf, identifying, ofKind } from '../parse/positions.js';
import { spanIn, travels, variantsOf, type Enum, type Member } from '../project/enum.js';
import { enumAt } from '../parse/wire-types.js';
import type { Project } from '../project/project.js';
import type { EnumDeclaration } from '../source/module.js';

interface Loss {
  /** Follows the name of the place. */
  problem: string;
  fix: string;
  place: string;
}

export function lossesIn(project: Project, declaration: EnumDeclaration): Diagnostic[] {
  const linked = project.link(declaration).enum;
  const { derives } = linked ?? declaration.template;
  if (!(linked ? travels(linked) : isJson(declaration.template))) return [];
  const losses = new Losses(
    project,
    derives.includes('parse'),
    derives.includes('serialize'),
    !!declaration.template.wire,
  );
  const report = ({ place, problem, fix }: Loss, member: Member): Diagnostic =>
    note('lossy-payload', spanIn(member), `JSON cannot carry \`${place}\` back: ${problem}.`, fix);

  const own = (isJson(declaration.template) && planOf(declaration)?.root.plan.variants) || [];
  const found = own.flatMap(({ variant, payload }) => {
    const loss = payload && losses.of([payload], variant.name);
    return loss ? report(loss, { variant, origin: declaration, via: undefined }) : [];
  });
  for (const member of linked?.live.values() ?? []) {
    const loss = losses.ofMember(member, member.variant.name);
    if (loss) found.push(report(loss, member));
  }
  return found;
}

class Losses {
  private readonly seen = new Set<string>();
  private readonly identify = identifying();
  private readonly hasText = reaching(({ kind }) => kind === 'text');
  private readonly differs = reaching((plan) => plan.kind === 'text' || (plan.kind === 'enum' && !!plan.format));
  private readonly payloads = new Map<EnumDeclaration, Map<object, Plan | undefined>>();

  constructor(
    private readonly project: Project,
    private readonly parses: boolean,
    private readonly writes: boolean,
    private readonly hasWire: boolean,
  ) {}

  /** A Date or a bigint in a variant whose own template has no code for its text. */
  ofMember({ variant, origin }: Member, place: string): Loss | undefined {
    const { template } = origin;
    if (this.writes ? template.derives.includes('serialize') : !this.parses || isJson(template)) return undefined;
    if (!this.payloads.has(origin)) {
      const { variants } = writingPlanOf(origin).root.plan;
      this.payloads.set(origin, new Map(variants.map((each) => [each.variant, each.payload])));
    }
    const payload = this.payloads.get(origin)!.get(variant);
    if (!payload || !this.differs(payload)) return undefined;
    const held = this.hasText(payload) ? 'a Date or a bigint' : 'an enum that has a wire format';
    const problem = `\`${origin.name}\` holds ${held}, and does not derive \`Serialize\``;
    return { place, problem, fix: `Add \`Serialize\` to the derives of \`${origin.name}\`.` };
  }

  /** The first loss at a position that these plans share, or below it. */
  of(plans: Plan[], place: string): Loss | undefined {
    const leaves = leavesOf(...plans);
    if (this.seen.size === this.seen.add(this.identify(leaves)).size && leaves.some(isContainer)) return undefined;
    return (
      first(leaves, (leaf) => this.ofLeaf(leaf, leaves, place)) ??
      this.ofSharedTag(leaves, place) ??
      this.ofLists(ofKind(leaves, 'list'), place) ??
      first(groupsOf(ofKind(leaves, 'object')), ({ members }) => this.ofObjects(members, place))
    );
  }

  private ofLeaf(leaf: Plan, leaves: Plan[], place: string): Loss | undefined {
    const isBig = leaf === KEYWORDS.bigint || (leaf.kind === 'literal' && typeof leaf.value === 'bigint');
    if (leaf.kind === 'date' || isBig || isAmbiguous(leaf, leaves)) {
      const problem = 'a Date or a bigint is written as text, and a string can stand there too';
      return { place, problem, fix: 'Keep one of the two types, or give each a variant or a field of its own.' };
    }
    if (leaf === KEYWORDS.symbol) return { place, problem: 'it is a symbol', fix: 'Use a string.' };
    // An enum that is only written, and in no format, is most likely an error for a log. It may hold anything.
    const isExact = this.parses || this.hasWire;
    if (leaf.kind === 'opaque' && leaf.reason && isExact) {
      const fix = 'It is written as it is. None is needed if it holds only plain JSON; write an enum as `${Name}`.';
      return { place, problem: `its type cannot be read, since ${leaf.reason}`, fix };
    }
    if (leaf.kind === 'enum')
      return first(leaf.variants, ({ variant, payload }) => payload && this.of([payload], `${place}.${variant.name}`));
    if (leaf.kind !== 'hole' && leaf.kind !== 'factory') return undefined;
    const other = enumAt(this.project, leaf);
    if (other || leaf.kind === 'factory') return this.ofEnum(other, place);
    const { owner, hole } = leaf;
    if (this.project.kindHeld(owner, hole) !== 'class' || !isExact) return undefined;
    return {
      place,
      problem: `it is an instance of \`${hole.name}\``,
      fix: 'It is written as it is. Use plain data, or a schema.',
    };
  }

  /** A value is plain data, so nothing but its tag says which enum it is of. */
  private ofSharedTag(leaves: Plan[], place: string): Loss | undefined {
    const variants = leaves.flatMap((leaf) => {
      if (leaf.kind === 'enum') return leaf.variants.map(({ variant }) => variant);
      const other = leaf.kind === 'hole' || leaf.kind === 'factory' ? enumAt(this.project, leaf) : undefined;
      return other ? variantsOf(other) : [];
    });
    const payloads = new Map<string, string>();
    return first(this.writes ? variants : [], ({ name, payload }) => {
      const text = payloadTypes(payload)
        .map((type) => type.text)
        .join();
      if (!text || (payloads.get(name) ?? payloads.set(name, text).get(name)) === text) return undefined;
      const problem = `two enums there have different payloads for \`${name}\`, and \`serialize\` takes a value for the first one's`;
      return { place, problem, fix: 'Rename one, or give each enum a variant of its own.' };
    });
  }

  private ofEnum(other: Enum | undefined, place: string): Loss | undefined {
    return first([...(other?.live.values() ?? [])], (member) => this.ofMember(member, place));
  }

  private ofLists(lists: PlanOf<'list'>[], place: string): Loss | undefined {
    const sure = lists.flatMap(({ elements, required, rest }) => elements.slice(0, required).concat(rest ?? []));
    if (leavesOf(...sure).includes(UNDEFINED))
      return {
        place,
        problem: 'it makes `null` of an `undefined` in an array',
        fix: 'Use `null`, or an optional field.',
      };
    const { first: elements, rest } = elementsOf(lists);
    return first([...elements, rest], (plans) => (plans.length > 0 ? this.of(plans, `${place}[]`) : undefined));
  }

  /** `parse` goes by the first member that takes a value, which leaves the fields that it does not name as they are. */
  private ofObjects(objects: PlanOf<'object'>[], place: string): Loss | undefined {
    const has = (object: PlanOf<'object'>, name: string): boolean =>
      !!object.rest || object.fields.some((field) => field.name === name);
    const hides = (earlier: PlanOf<'object'>, later: PlanOf<'object'>): boolean =>
      !earlier.isStrict &&
      earlier.fields.every(({ name, plan }) => has(later, name) || takesUndefined(plan) || mayBeSchema(plan)) &&
      later.fields.some(({ name, plan }) => !has(earlier, name) && this.differs(plan));
    if (objects.some((later, index) => objects.slice(0, index).some((earlier) => hides(earlier, later)))) {
      const problem =
        'an earlier member of the union also takes the values of a later one, and leaves their text unread';
      return {
        place,
        problem,
        fix: 'Put the member with more fields first, or give each a literal field that tells them apart.',
      };
    }
    const { named, rest } = fieldsOf(objects);
    return (
      first([...named], ([name, plans]) => this.of(plans, `${place}.${name}`)) ??
      (rest.length > 0 ? this.of(rest, `${place}[]`) : undefined)
    );
  }
}

function isContainer({ kind }: Plan): boolean {
  return kind === 'list' || kind === 'object' || kind === 'enum';
}

function first<T>(items: T[], find: (item: T) => Loss | undefined): Loss | undefined {
  for (const item of items) {
    const loss = find(item);
    if (loss) return loss;
  }
  return undefined;
}
