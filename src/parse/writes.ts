/** Prints a plan as the code of `serialize`. What has the same form on the wire is passed on, not copied. */
import { PLAIN } from '../model.js';
import { spell } from '../syntax/quoting.js';
import { literalOf } from './conditions.js';
import type { Generated } from './generated.js';
import { building, entry, fieldOf, forOtherKeys } from './objects.js';
import { DATE, leavesOf, reaching, resolved, takesUndefined, type Case, type Plan, type PlanOf } from './plan.js';
import { elementsOf, fieldsOf, groupsOf, identifying, ofKind } from './positions.js';

const quote = JSON.stringify;

export class Writes {
  private readonly differs = reaching((plan) => {
    if (plan.kind === 'hole') return (plan.is ?? 'enum') === 'enum';
    return plan.kind === 'enum' ? !!plan.format : plan.kind === 'text' || plan.kind === 'factory';
  });
  private readonly identify = identifying();
  private readonly input: string;
  /** Whether the position that is being written belongs to only some members of a union. */
  private isShared = false;

  constructor(private readonly code: Generated) {
    this.input = code.local('input');
  }

  /** The name of the function that writes an enum. */
  functionOf(plan: PlanOf<'enum'>, hint = ''): string {
    const { code, input } = this;
    return code.functionFor('write', plan, hint, () => {
      const cases = plan.variants.map((each) => `case ${quote(each.variant.name)}: { ${this.variant(each, plan)} }`);
      return `(${input}) { switch (${input}.tag) { ${cases.join(' ')} default: ${code.call('notLive', input)}; } }`;
    });
  }

  private variant({ variant, payload }: Case, { format: [key, content] = PLAIN }: PlanOf<'enum'>): string {
    const { code, input } = this;
    code.count = 0;
    const name = spell(variant.names[0]);
    if (!payload) return `return { ${entry(key, name)} };`;
    const [value, object] = [code.variable('value'), resolved(payload)];
    const start = `const ${value} = ${input}.value;`;
    if (content !== undefined)
      return `${start} return { ${entry(key, name)}, ${entry(content, this.write([payload], value))} };`;
    if (object.kind !== 'object' || object.rest)
      return `${start} return ${code.call('allBut', quote(key), this.write([payload], value), `{ ${entry(key, name)} }`)};`;

    const fields = object.fields.map(({ name: field, plan }) => {
      const part = code.variable('value');
      const set = this.differs(plan) ? `${part} = ${this.write([plan], part)};` : '';
      const read = `let ${part} = ${fieldOf(code, value, field)}; ${set}`;
      return { name: field, value: part, isOptional: takesUndefined(plan), read };
    });
    const output = code.local('output');
    const all = [{ name: key, value: name, isOptional: false }, ...fields];
    const names = all.map((field) => field.name);
    const others = forOtherKeys(code, value, names, (other) => `${code.call('carry', output, value, other)};`);
    return `${start} ${fields.map(({ read }) => read).join(' ')} ${building(code, output, all)} ${others} return ${output};`;
  }

  /** An expression for the variable `value` on the wire, where it is of one of these plans. */
  private write(plans: Plan[], value: string): string {
    const { code } = this;
    const leaves = leavesOf(...plans);
    // The first test that holds picks the form. Objects come last, since the others are objects too.
    const branches: [test: string, form: string][] = [];
    const texts = ofKind(leaves, 'text');
    if (texts.some(({ of }) => of !== DATE)) branches.push([`typeof ${value} === "bigint"`, `"" + ${value}`]);
    if (texts.some(({ of }) => of === DATE)) branches.push([code.call('isDate', value), `${value}.toISOString()`]);
    else if (leaves.includes(DATE)) branches.push([code.call('isDate', value), value]);
    for (const leaf of leaves) {
      if (leaf.kind === 'enum') {
        const tags = (hasPayload: boolean): string =>
          quote(leaf.variants.flatMap(({ variant, payload }) => (!!payload === hasPayload ? variant.name : [])));
        const test = `${code.call('isObject', value)} && ("value" in ${value} ? ${tags(true)} : ${tags(false)}).includes(${value}.tag)`;
        branches.push([test, this.differs(leaf) ? `${this.functionOf(leaf)}(${value})` : value]);
      } else if (leaf.kind === 'factory' || (leaf.kind === 'hole' && leaf.is !== 'schema')) {
        const [type, name] = [code.valueOf(leaf), leaf.kind === 'hole' ? leaf.hole.name : leaf.declaration.name];
        const test = leaves.length > 1 ? code.call('isOf', type, value) : '';
        branches.push([test, this.differs(leaf) ? code.call('written', type, quote(name), value) : value]);
      }
    }
    const lists = ofKind(leaves, 'list');
    if (lists.length > 0) branches.push([`${code.global('Array')}.isArray(${value})`, this.list(lists, value)]);
    for (const { tests, members } of groupsOf(ofKind(leaves, 'object'))) {
      const picks = tests.map(([name, values]) => {
        const equalities = values.map((each) => `${fieldOf(code, value, name)} === ${literalOf(code, each)}`);
        return `(${equalities.join(' || ')})`;
      });
      if (members.some(this.differs))
        branches.push([[code.call('isObject', value), ...picks].join(' && '), this.object(members, value)]);
    }
    while (branches.at(-1)?.[1] === value) branches.pop();
    // A value that is written is taken to be of its type. Only where several types share a position is it tested.
    const isSure = plans.length === 1 && leaves.length === 1 && !this.isShared;
    return branches.reduceRight(
      (rest, [test, form]) => (!test || isSure ? form : `${test} ? ${form} : ${rest}`),
      value,
    );
  }

  private container(members: Plan[], value: string, body: () => string): string {
    if (!members.some(this.differs)) return value;
    const [outer, isShared] = [this.isShared, this.isShared || members.length > 1];
    const name = this.code.functionFor('write', `${this.identify(members)} ${isShared}`, '', () => {
      this.isShared = isShared;
      return `(${this.input}) { ${body()} }`;
    });
    this.isShared = outer;
    return `${name}(${value})`;
  }

  private list(lists: PlanOf<'list'>[], value: string): string {
    const { code, input } = this;
    return this.container(lists, value, () => {
      const { first, rest } = elementsOf(lists);
      const [item, index] = [code.variable('item'), code.variable('index')];
      const fixed = first.map((plans, at) => `if (${index} === ${at}) return ${this.write(plans, item)};`);
      const other = this.write(rest, item);
      const callback =
        fixed.length > 0 ? `(${item}, ${index}) => { ${fixed.join(' ')} return ${other}; }` : `(${item}) => ${other}`;
      return `return ${input}.map(${callback});`;
    });
  }

  private object(objects: PlanOf<'object'>[], value: string): string {
    const { code, input } = this;
    return this.container(objects, value, () => {
      const { named, rest } = fieldsOf(objects);
      const [output, item] = [code.local('output'), code.variable('item')];
      const copy = rest.some(this.differs)
        ? code.call('writtenValues', input, quote([...named.keys()]), `(${item}) => ${this.write(rest, item)}`)
        : `{ ...${input} }`;
      const sets = [...named].flatMap(([name, plans]) => {
        if (!plans.some(this.differs)) return [];
        const part = code.variable('value');
        // The copy has the field as its own, so even `__proto__` can be set.
        const target = name in Object.prototype ? `${output}[${quote(name)}]` : fieldOf(code, output, name);
        const set = `${target} = ${this.write(plans, part)};`;
        const guard =
          plans.some(takesUndefined) || name in Object.prototype ? `if (${part} !== ${code.global('undefined')})` : '';
        return `const ${part} = ${fieldOf(code, input, name)}; ${guard} ${set}`;
      });
      return `const ${output} = ${copy}; ${sets.join(' ')} return ${output};`;
    });
  }
}
