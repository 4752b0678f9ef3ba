/**
 * Prints a plan as the type of what `parse` takes (the input), or of what `serialize` gives (the output). A variant is printed
 * as `{ tag, value }`, with a `name` where the wire has another, and the stub's `OnWire` puts it into a format.
 */
import type { Format } from '../helpers/types.js';
import type { Variant } from '../model.js';
import { extrasOf, travels, type Enum } from '../project/enum.js';
import type { Project } from '../project/project.js';
import type { EnumDeclaration } from '../source/module.js';
import { holeType, valueType } from '../stubs/holes.js';
import type { StubWriter } from '../stubs/writer.js';
import { key, quote, spell } from '../syntax/quoting.js';
import { namingOf } from './descriptions.js';
import {
  KEYWORDS,
  leavesOf,
  partsOf,
  takesUndefined,
  UNDEFINED,
  type Field,
  type Named,
  type Plan,
  type PlanOf,
} from './plan.js';
import { planOf } from './planner.js';
import { schemaInput } from './schema-input.js';

export type Side = 'input' | 'output';

/** The type that a part has in memory, by its place in a member's type. Below a union that may be wider than the part. */
interface Memory {
  type: string;
  isExact: boolean;
}

export function formatType(format: Format): string {
  return `[${format.map((each) => quote(each!)).join(', ')}]`;
}

/** The enum that a plan leaves to another factory, if it is one and can be followed. */
export function enumAt(project: Project, plan: PlanOf<'hole' | 'factory'>): Enum | undefined {
  if (plan.kind === 'factory') return project.link(plan.declaration).enum;
  return project.enumAt(plan.owner.module, plan.owner.holes[plan.hole.index]);
}

export class WireTypes {
  /** Aliases that the enum's namespace has to declare. */
  readonly lines: string[] = [];
  private readonly aliases = new Map<Named, string>();
  private count = 0;
  private readonly plans = new Map<EnumDeclaration, Map<Variant, Plan | undefined>>();

  constructor(
    private readonly writer: StubWriter,
    private readonly side: Side,
    /** Gives a name in that namespace that is no variant's. */
    private readonly spare: (hint: string) => string,
    /** A type parameter that the types in memory may depend on. */
    private readonly parameter?: string,
  ) {}

  /** A variant, from the plan of the enum that declares it. `member` is its type in memory. */
  own(origin: EnumDeclaration, variant: Variant, member: string): string {
    if (!this.differs(origin, variant)) return member;
    // An alias is spelt by its first place, and the parameter may lack the variant in which that lies.
    if (this.parameter) this.aliases.clear();
    const type = this.parameter ? `${this.writer.helper('At')}<${member}, 'value'>` : `${member}['value']`;
    const value = { type, isExact: true };
    const payload = this.payloadsOf(origin).get(variant);
    // An enum that has no plan has its payloads as they are.
    const opaque: Plan | undefined =
      variant.payload.kind === 'unit' ? undefined : { kind: 'opaque', reason: undefined };
    return this.variant(variant, payload ?? opaque, this.side === 'output' || !payload ? value : undefined);
  }

  /** These members of another enum, which is unknown if its template cannot be read. */
  inherited(factory: string, members: string, parent?: Enum): string {
    if (parent && !travels(parent) && this.side === 'input')
      return `${this.writer.helper('Inputs')}<${factory}, ${members}>`;
    return `${this.writer.helper('Sided')}<${factory}, '${this.side}', ${members}>`;
  }

  differs(origin: EnumDeclaration, variant: Variant, seen = new Set<object>()): boolean {
    if (this.nameOf(variant)) return true;
    const payload = this.payloadsOf(origin).get(variant);
    return !!payload && this.converts(payload, seen);
  }

  private nameOf(variant: Variant): string | undefined {
    const names = namingOf(variant).names?.slice(0, this.side === 'input' ? undefined : 1);
    return names?.map((name) => (typeof name === 'string' ? quote(name) : name)).join(' | ');
  }

  private variant(variant: Variant, payload: Plan | undefined, memory: Memory | undefined): string {
    const [tag, name] = [quote(variant.name), this.nameOf(variant)];
    if (payload && this.mayBeLeftOut(payload))
      return `${this.writer.helper('Taking')}<${tag}, ${this.print(payload, memory)}>${name ? ` & { name: ${name} }` : ''}`;
    return `{ tag: ${tag}${name ? `; name: ${name}` : ''}${payload ? `; value: ${this.print(payload, memory)}` : ''} }`;
  }

  /** Whether a schema decides if the value has to be there. */
  private mayBeLeftOut(plan: Plan): boolean {
    const isSchema = (leaf: Plan): boolean =>
      leaf.kind === 'standard' ||
      (leaf.kind === 'hole' && (this.writer.project.kindHeld(leaf.owner, leaf.hole) ?? 'schema') === 'schema');
    return this.side === 'input' && leavesOf(plan).some(isSchema);
  }

  private payloadsOf(origin: EnumDeclaration): Map<Variant, Plan | undefined> {
    if (!this.plans.has(origin)) {
      const isDerived = origin.template.derives.includes(this.side === 'input' ? 'parse' : 'serialize');
      const variants = (isDerived && planOf(origin)?.root.plan.variants) || [];
      this.plans.set(origin, new Map(variants.map(({ variant, payload }) => [variant, payload])));
    }
    return this.plans.get(origin)!;
  }

  /** Whether anything below has another type than in memory. What cannot be read, such as an enum in a compiled package, may. */
  private converts(plan: Plan, seen = new Set<object>()): boolean {
    const isInput = this.side === 'input';
    if (plan.kind === 'text' || (plan.kind === 'enum' && plan.format)) return true;
    if (plan.kind === 'standard') return isInput;
    if (seen.has(plan)) return false;
    seen.add(plan);
    if (plan.kind !== 'hole' && plan.kind !== 'factory') return partsOf(plan).some((part) => this.converts(part, seen));
    const kind = plan.kind === 'hole' ? this.writer.project.kindHeld(plan.owner, plan.hole) : 'enum';
    if (kind === 'class' || kind === 'schema') return kind === 'schema' && isInput;
    const other = enumAt(this.writer.project, plan);
    if (!other) return true;
    if (!isInput && !extrasOf(other).includes('serialize')) return false;
    return other.hasWire || [...other.live.values()].some(({ origin, variant }) => this.differs(origin, variant, seen));
  }

  private print(plan: Plan, memory: Memory | undefined): string {
    const { writer } = this;
    if (memory?.isExact && plan.kind !== 'typeof' && !this.converts(plan)) return memory.type;
    const at = (step: string): Memory | undefined =>
      memory && { ...memory, type: `${writer.helper('At')}<${memory.type}, ${step}>` };
    switch (plan.kind) {
      case 'any':
        return 'unknown';
      case 'opaque':
        return memory?.type ?? 'unknown';
      case 'nonprimitive':
        return 'object';
      case 'date':
        return writer.names.global('Date');
      case 'typeof':
        return plan.name;
      case 'literal':
        return spell(plan.value);
      case 'text': {
        const text = plan.of.kind === 'literal' ? quote(String(plan.of.value)) : 'string';
        return this.side === 'input' ? `${this.print(plan.of, undefined)} | ${text}` : text;
      }
      case 'union': {
        const others = plan.members.filter((member) => member !== UNDEFINED && member !== KEYWORDS.null);
        const within = memory && {
          type: `${writer.names.global('NonNullable')}<${memory.type}>`,
          isExact: memory.isExact && others.length === 1,
        };
        const members = plan.members.map((member) => this.print(member, others.includes(member) ? within : undefined));
        return members.join(' | ') || 'never';
      }
      case 'list': {
        const { elements, required, rest, isReadonly } = plan;
        const items = elements.map((each, index) => {
          const item = this.print(each, at(`'${index}'`));
          return index < required ? item : `(${item})?`;
        });
        const element = at('number');
        const others =
          rest && `(${this.print(rest, element && { ...element, isExact: element.isExact && items.length === 0 })})[]`;
        const list =
          others && items.length === 0 ? others : `[${[...items, ...(others ? [`...${others}`] : [])].join(', ')}]`;
        return isReadonly ? `readonly ${list}` : list;
      }
      case 'object':
        return this.object(plan, at);
      case 'enum': {
        const members = plan.variants.map(({ variant, payload }) => {
          const member = memory && `${writer.helper('Tagged')}<${memory.type}, ${quote(variant.name)}>`;
          return this.variant(
            variant,
            payload,
            memory && { ...memory, type: `${writer.helper('At')}<${member}, 'value'>` },
          );
        });
        const whole = members.join(' | ') || 'never';
        return plan.format ? `${writer.helper('OnWire')}<${formatType(plan.format)}, ${whole}>` : whole;
      }
      case 'factory':
      case 'hole':
        return this.nested(plan);
      case 'standard':
        return memory?.type ?? schemaInput(writer, plan.owner, plan.hole);
      case 'named':
        return this.aliases.get(plan) ?? this.alias(plan, memory);
    }
  }

  private object({ fields, rest }: PlanOf<'object'>, at: (step: string) => Memory | undefined): string {
    const isOptional = (field: Field): boolean =>
      this.side === 'input' ? takesUndefined(field.plan) : field.isOptional;
    const lines = fields.map(
      (field) => `${key(field.name)}${isOptional(field) ? '?' : ''}: ${this.print(field.plan, at(quote(field.name)))}`,
    );
    if (rest) {
      const values = [
        this.print(rest, at('string')),
        ...fields.map(({ name, plan }) => this.print(plan, at(quote(name)))),
      ];
      lines.push(`[key: string]: ${values.join(' | ')}`);
    }
    const loose = fields.flatMap((field) =>
      !rest && !isOptional(field) && this.mayBeLeftOut(field.plan) ? quote(field.name) : [],
    );
    const type = `{ ${lines.join('; ')} }`;
    return loose.length > 0 ? `${this.writer.helper('Loose')}<${type}, ${loose.join(' | ')}>` : type;
  }

  /** A class, a schema, or an enum that has a factory. */
  private nested(plan: PlanOf<'hole' | 'factory'>): string {
    const { writer, side } = this;
    const kind = plan.kind === 'hole' ? writer.project.kindHeld(plan.owner, plan.hole) : 'enum';
    const value =
      plan.kind === 'hole'
        ? valueType(writer, plan.owner, plan.hole)
        : `${writer.names.enum(plan.declaration)}.Factory`;
    if (plan.kind === 'hole' && plan.owner.holes[plan.hole.index]?.kind === 'global') return `(${value})['prototype']`;
    if (kind === 'schema' && side === 'input') return `${writer.helper('Input')}<${value}>`;
    const isPlain = plan.kind === 'factory' || kind === 'enum' || kind === 'class';
    let members = isPlain ? `${writer.helper('Instance')}<${value}>` : holeType(writer, plan.owner, plan.hole, false);
    if (plan.kind === 'factory' && plan.filter) {
      const filter = writer.names.global(plan.filter.form === 'only' ? 'Extract' : 'Exclude');
      members = `${filter}<${members}, { tag: ${plan.filter.tags.map(quote).join(' | ') || 'never'} }>`;
    }
    if (!this.converts(plan)) return members;
    const other = enumAt(this.writer.project, plan);
    return other && !other.hasWire
      ? this.inherited(value, members, other)
      : `${writer.helper('Nested')}<${value}, '${side}', ${members}>`;
  }

  private alias(named: Named, memory: Memory | undefined): string {
    const hint = this.spare(`${named.name}$${this.side === 'output' ? 'Out' : ''}${++this.count}`);
    const name = this.parameter ? `${hint}<${this.parameter}>` : hint;
    this.aliases.set(named, name);
    const type = this.print(named.plan, memory);
    this.lines.push(`export type ${name} = ${type};`);
    return name;
  }
}
