/** Prints a plan as code that gives its JSON Schema, with the help of `helpers/json-schema.ts`. */
import type { VariantFacts } from '../helpers/types.js';
import { BIGINT_TEXT } from '../helpers/wire.js';
import type { Variant } from '../model.js';
import type { Checks } from './checks.js';
import type { Generated } from './generated.js';
import { array, entry } from './objects.js';
import { DATE, leavesOf, mayBeSchema, membersOf, takesUndefined, type Case, type Plan, type PlanOf } from './plan.js';

const quote = JSON.stringify;

/** The facts that say what a variant is called on the wire. */
export function namingOf({ name, names, isOther }: Variant): Pick<VariantFacts, 'names' | 'other'> {
  return { ...((names.length > 1 || names[0] !== name) && { names }), ...(isOther && { other: true }) };
}

export class Descriptions {
  private readonly job: string;

  constructor(
    private readonly code: Generated,
    private readonly checks: Checks,
  ) {
    this.job = code.local('job');
  }

  /** The name of the function that describes a variant. `place` names its enum, for an error. */
  functionOf(each: Case, place: string): string {
    const { name, doc } = each.variant;
    const write = (): string => `(${this.job}) { return ${this.description(each.payload, doc, `${place}.${name}`)}; }`;
    return this.code.functionFor('describe', each, name, write);
  }

  private description(plan: Plan | undefined, doc: string | undefined, place: string): string {
    const { code, job } = this;
    const members = doc === undefined ? [] : [`doc: ${quote(doc)}`];
    if (plan) {
      const asked = leavesOf(plan).flatMap((leaf) =>
        mayBeSchema(leaf) ? code.call('mayLack', job, code.valueOf(leaf)) : [],
      );
      const isOptional = takesUndefined(plan) ? 'true' : asked.join(' || ');
      members.push(`schema: ${this.schema(plan, place)}`, ...(isOptional && [`isOptional: ${isOptional}`]));
    }
    return `{ ${members.join(', ')} }`;
  }

  /** JSON has no `undefined`: a value that may be that is optional instead. */
  private schema(plan: Plan, place: string): string {
    const { code, job } = this;
    const literals = membersOf(plan).flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
    const values = literals.filter((value) => /string|number|boolean/.test(typeof value));
    const members = membersOf(plan).flatMap((member) => this.member(member, place) ?? []);
    if (values.length > 0) members.unshift(code.call('jsonValues', job, quote(values)));
    const isNullable = literals.includes(null);
    if (members.length === 1 && plan.kind !== 'union' && plan.kind !== 'named') return members[0]!;
    return code.call('jsonUnion', job, array(members), ...(isNullable ? ['true'] : []));
  }

  private member(plan: Plan, place: string): string | undefined {
    const { code, job } = this;
    // A Date or a bigint that is not written as text cannot come in JSON.
    const sided = (input: string, output: string): string => `${job}.side === "input" ? ${input} : ${output}`;
    const integer = '{ type: "integer" }';
    switch (plan.kind) {
      case 'any':
        return '{}';
      case 'nonprimitive':
        return '{ anyOf: [{ type: "object" }, { type: "array", items: {} }] }';
      case 'date':
        return sided('false', code.call('jsonDate'));
      case 'literal':
        return typeof plan.value === 'bigint' ? sided('false', integer) : undefined;
      case 'typeof':
        if (plan.name === 'symbol') return code.call('noJsonSchema', quote(place), '"it is a symbol"');
        return plan.name === 'bigint' ? sided('false', integer) : `{ type: ${quote(plan.name)} }`;
      case 'text':
        if (plan.of === DATE) return code.call('jsonDate');
        if (plan.of.kind === 'literal')
          return sided(code.call('jsonValues', job, quote([String(plan.of.value)])), integer);
        return sided(`{ type: "string", pattern: ${quote(BIGINT_TEXT.source)} }`, integer);
      case 'list': {
        const elements = plan.elements.map((element, index) => this.schema(element, `${place}[${index}]`));
        const rest = plan.rest ? [this.schema(plan.rest, `${place}[]`)] : [];
        return code.call('jsonList', job, array(elements), `${plan.required}`, ...rest);
      }
      case 'object': {
        const fields = plan.fields.map(({ name, plan: field, doc }) =>
          array([quote(name), this.description(field, doc, `${place}.${name}`)]),
        );
        return code.call(
          'jsonObject',
          job,
          array(fields),
          plan.rest ? this.schema(plan.rest, `${place}[]`) : `${plan.isStrict}`,
        );
      }
      case 'standard':
        return code.call('jsonOfSchema', job, code.valueOf(plan), quote(plan.hole.name ?? 'its schema'), quote(place));
      case 'hole':
      case 'factory': {
        const { name } = plan.kind === 'hole' ? plan.hole : plan.declaration;
        return code.call('jsonOf', job, code.valueOf(plan), quote(name), quote(place));
      }
      case 'named': {
        const { name, plan: inner } = plan;
        const body = (): string => (inner.kind === 'enum' ? this.enum(inner, plan) : this.schema(inner, place));
        const describe = code.functionFor('describe', plan, name, () => `(${job}) { return ${body()}; }`);
        return code.call('jsonNamed', job, describe, quote(name));
      }
      default:
        throw new Error(`A plan of the kind ${plan.kind} has no JSON Schema.`);
    }
  }

  /** An enum that has no factory to ask gets the facts that one would have. */
  private enum({ format, variants, disabled }: PlanOf<'enum'>, named: PlanOf<'named'>): string {
    const facts = (variant: Variant, ...more: string[]): string => {
      const known = Object.entries({ ...namingOf(variant), format }).flatMap(([key, value]) =>
        value ? entry(key, quote(value)) : [],
      );
      return entry(variant.name, `{ ${[...known, ...more].join(', ')} }`);
    };
    const check = `check: ${this.checks.functionOf(named)}`;
    const all = [
      ...variants.map((each) => facts(each.variant, check, `json: ${this.functionOf(each, named.name)}`)),
      ...disabled.map((variant) => facts(variant)),
    ];
    const tags = quote(variants.map(({ variant }) => variant.name));
    return this.code.call('jsonEnum', this.job, tags, `{ ${all.join(', ')} }`, '""');
  }
}
