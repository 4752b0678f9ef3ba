/** Prints a plan as the type of the data that `parse` takes. That differs from the enum where a schema, at any depth, converts a payload. */
import type { Hole } from '../model.js';
import { isInNodeModules } from '../project/files.js';
import type { EnumDeclaration } from '../source/module.js';
import { meaningOf } from '../stubs/names.js';
import type { StubWriter } from '../stubs/writer.js';
import { key, quote, spell } from '../syntax/quoting.js';
import { membersOf, partsOf, type Named, type Plan } from './plan.js';
import { planOf } from './planner.js';
import type { Copy } from './schema-copies.js';

export class Inputs {
  /** Aliases that the enum's namespace has to declare. */
  readonly lines: string[] = [];
  private readonly aliases = new Map<Named, string>();
  private readonly plans = new Map<EnumDeclaration, Map<string, Plan | undefined>>();

  constructor(
    private readonly writer: StubWriter,
    /** Gives a name in that namespace that is no variant's. */
    private readonly spare: (hint: string) => string,
  ) {}

  /** The input of a variant, in the enum that declares it. Undefined where that is the variant's own type. */
  own(origin: EnumDeclaration, tag: string): string | undefined {
    if (!this.differs(origin, tag)) return undefined;
    return this.variant(tag, this.payloadsOf(origin).get(tag));
  }

  private variant(tag: string, payload: Plan | undefined): string {
    if (payload?.kind === 'standard') return `${this.writer.helper('Taking')}<${quote(tag)}, ${this.print(payload)}>`;
    return `{ tag: ${quote(tag)}${payload ? `; value: ${this.print(payload)}` : ''} }`;
  }

  /** The input of these variants of another enum. */
  inherited(factory: string, members: string): string {
    return `${this.writer.helper('Inputs')}<${factory}, ${members}>`;
  }

  differs(origin: EnumDeclaration, tag: string, seen = new Set<object>()): boolean {
    const payload = this.payloadsOf(origin).get(tag);
    return !!payload && this.converts(payload, seen);
  }

  private payloadsOf(origin: EnumDeclaration): Map<string, Plan | undefined> {
    if (!this.plans.has(origin)) {
      const root = planOf(origin)?.root.plan;
      const variants = root?.kind === 'enum' ? root.variants : [];
      this.plans.set(origin, new Map(variants.map(({ tag, payload }) => [tag, payload])));
    }
    return this.plans.get(origin)!;
  }

  /** Whether a schema may lie anywhere below. What cannot be read, such as an enum in a compiled package, may hold one. */
  private converts(plan: Plan, seen: Set<object>): boolean {
    if (plan.kind === 'standard') return true;
    if (seen.has(plan)) return false;
    seen.add(plan);
    if (plan.kind !== 'hole' && plan.kind !== 'factory') return partsOf(plan).some((part) => this.converts(part, seen));
    const { project } = this.writer;
    const ref = plan.kind === 'hole' ? plan.owner.holes[plan.hole.index] : undefined;
    const target = plan.kind === 'hole' ? project.resolve(plan.owner.module, ref) : plan;
    if (target?.kind === 'local') return !target.local.kind.endsWith('class');
    if (!target || target.kind === 'module') return ref?.kind !== 'global';
    const live = project.link(target.declaration).enum?.live;
    return !live || [...live].some(([tag, { origin }]) => this.differs(origin, tag, seen));
  }

  private print(plan: Plan): string {
    const { writer } = this;
    const parsed = (value: string): string => this.inherited(value, `${writer.helper('Instance')}<${value}>`);
    switch (plan.kind) {
      case 'any':
        return 'unknown';
      case 'nonprimitive':
        return 'object';
      case 'date':
        return writer.names.global('Date');
      case 'typeof':
        return plan.name;
      case 'literal':
        return spell(plan.value);
      case 'union':
        return plan.members.map((member) => this.print(member)).join(' | ') || 'never';
      case 'list': {
        const { elements, required, rest, isReadonly } = plan;
        const items = elements.map((each, at) => (at < required ? this.print(each) : `(${this.print(each)})?`));
        const others = rest && `(${this.print(rest)})[]`;
        const list =
          others && items.length === 0 ? others : `[${[...items, ...(others ? [`...${others}`] : [])].join(', ')}]`;
        return isReadonly ? `readonly ${list}` : list;
      }
      case 'object': {
        const isOptional = (field: Plan): boolean =>
          membersOf(field).some((each) => each.kind === 'any' || (each.kind === 'literal' && each.value === undefined));
        const fields = plan.fields.map(
          ({ name, plan: field }) => `${key(name)}${isOptional(field) ? '?' : ''}: ${this.print(field)}`,
        );
        if (plan.rest) {
          const values = [plan.rest, ...plan.fields.map((field) => field.plan)];
          fields.push(`[key: string]: ${this.print({ kind: 'union', members: values })}`);
        }
        return `{ ${fields.join('; ')} }`;
      }
      case 'enum':
        return plan.variants.map(({ tag, payload }) => this.variant(tag, payload)).join(' | ') || 'never';
      case 'filtered': {
        const filter = writer.names.global(plan.keeps ? 'Extract' : 'Exclude');
        return `${filter}<${this.print(plan.of)}, { tag: ${plan.tags.map(quote).join(' | ') || 'never'} }>`;
      }
      case 'factory':
        return parsed(`${writer.names.enum(plan.declaration)}.Factory`);
      case 'hole': {
        const value = this.typeOf(plan.owner, plan.hole);
        return plan.owner.holes[plan.hole.index]?.kind === 'global' ? `(${value})['prototype']` : parsed(value);
      }
      case 'standard':
        return this.schemaInput(plan.owner, plan.hole);
      case 'named':
        return this.aliases.get(plan) ?? this.alias(plan);
    }
  }

  private alias(named: Named): string {
    const name = this.spare(`${named.name}$${this.aliases.size + 1}`);
    this.aliases.set(named, name);
    const type = this.print(named.plan);
    this.lines.push(`export type ${name} = ${type};`);
    return name;
  }

  /** The type of the value that a `${}` names. An enum has its `Factory` even if it is not exported. */
  private typeOf(owner: EnumDeclaration, { name, span, index }: Hole): string {
    const [root, ...path] = name!.split('.') as [string, ...string[]];
    const isEnum = owner.holes[index]?.kind === 'enum';
    const value = [this.writer.names.name({ name: root, isValue: !isEnum, span }, owner), ...path].join('.');
    return isEnum ? `${value}.Factory` : `typeof ${value}`;
  }

  /** The input type of a `#[check]` schema, or `unknown` where the stub can neither name the schema nor copy it. */
  private schemaInput(owner: EnumDeclaration, hole: Hole): string {
    const { writer } = this;
    const copy = owner.schemas.get(hole.index);
    if (!copy) return 'unknown';
    if (hole.name && !('parts' in (copy.parts[1] as object)))
      return `${writer.helper('Input')}<${this.typeOf(owner, hole)}>`;
    // To emit a copy, `tsc` has to spell its type, and a module of the project may keep a part of that private.
    const declarations = writer.project.files.host.declarations?.(owner.module.file.path!);
    if (declarations === 'isolated' || (declarations && !this.usesOnlyPackages(copy, owner))) return 'unknown';
    return `typeof ${this.declare(copy, owner)}.input`;
  }

  private usesOnlyPackages({ parts }: Copy, owner: EnumDeclaration): boolean {
    return parts.every((part) => {
      if (typeof part === 'string') return true;
      if ('parts' in part) return this.usesOnlyPackages(part, owner);
      const meaning = meaningOf(part, owner);
      if (meaning.kind !== 'import') return meaning.kind === 'global';
      return isInNodeModules(this.writer.project.files.resolve(owner.module.file.path!, meaning.name.specifier) ?? '');
    });
  }

  /** A class's `extends` is the one place where a declaration may hold an expression. No code is emitted for it. */
  private declare(copy: Copy, owner: EnumDeclaration): string {
    const { names, copies, topLevel } = this.writer;
    if (!copies.has(copy)) {
      const parts = copy.parts.map((part) => {
        if (typeof part === 'string') return part;
        return 'parts' in part ? `${this.declare(part, owner)}.value` : names.outside(part, owner);
      });
      const name = names.declare(`${copy.name ?? 'Schema'}$`, `copy ${copies.size}`);
      const base = `${this.writer.helper(copy.name ? 'holding' : 'inputOf')}(${parts.join('')})`;
      copies.set(copy, name);
      topLevel.push(
        `// @ts-ignore: the source reports any error in this copy\ndeclare class ${name} extends ${base} {}`,
      );
    }
    return copies.get(copy)!;
  }
}
