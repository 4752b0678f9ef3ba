/** Prints a plan as the run-time checks that `helpers/types.ts` describes. */
import { joinInRuns } from '../expand/nodes.js';
import { spell } from '../syntax/quoting.js';
import { ALWAYS, anyOf, condition, conditionOf, literalOf, messageOf, type Condition } from './conditions.js';
import type { Generated } from './generated.js';
import { discriminantOf, membersOf, resolved, type Plan, type PlanOf } from './plan.js';
import { choicesOf, MAX_ISSUES } from './runtime.js';

const quote = JSON.stringify;

/** The code of each key that leads from a function's input to a part of it. */
type Path = string[];
const array = (items: string[]): string => `[${items.join(', ')}]`;

export class Checks {
  private readonly names = new Map<Plan, string>();
  /** The variable that gathers a function's issues. */
  private readonly found: string;
  /** The two arguments that every check passes on. */
  private readonly walk: string;
  /** Code that is true once no more issues would be kept. */
  private readonly isFull: string;

  constructor(private readonly code: Generated) {
    this.found = code.local('found');
    this.walk = `${code.local('depth')}, ${code.local('seen')}`;
    this.isFull = `${this.found}?.issues.length >= ${MAX_ISSUES}`;
  }

  /** The name of the function that checks a plan. */
  functionOf(plan: Plan): string {
    const { code, names, found } = this;
    if (names.has(plan)) return names.get(plan)!;
    const name = code.cx.names.local(`check${plan.kind === 'named' ? plan.name : ''}`);
    names.set(plan, name);
    code.add(() => {
      const input = code.local('input');
      const body = this.check(plan.kind === 'named' ? plan.plan : plan, input, []);
      return `function ${name}(${input}, ${this.walk}) { let ${found}; ${body} return ${found}; }`;
    });
    return name;
  }

  /** A statement that hands the issues so far to a helper, which may add some. */
  private adding(helper: 'issue' | 'within' | 'standard' | 'unknownField', ...args: string[]): string {
    return `${this.found} = ${this.code.call(helper, this.found, ...args)};`;
  }

  private issue(message: string, path: Path): string {
    return this.adding('issue', quote(message), array(path));
  }

  private unless({ fails, expected }: Condition, path: Path, otherwise = ''): string {
    return `if (${fails}) ${this.issue(messageOf(expected), path)}${otherwise && ` else { ${otherwise} }`}`;
  }

  /** Code that adds the issues which `call` finds in a part of the value. The path's array is made only if there are any. */
  private take(call: string, value: string, path: Path): string {
    const inner = this.code.variable('inner');
    return `const ${inner} = ${call}; if (${inner}) ${this.adding('within', inner, value, array(path))}`;
  }

  /** Reads a part once, and checks it. */
  private part(plan: Plan, read: string, path: Path): string {
    if (resolved(plan).kind === 'any') return '';
    const value = this.code.variable('value');
    return `const ${value} = ${read}; ${this.check(plan, value, path)}`;
  }

  /** Statements that check the variable `value`. */
  private check(plan: Plan, value: string, path: Path): string {
    const { code, walk } = this;
    const simple = conditionOf(code, plan, value);
    if (simple) return simple === ALWAYS ? '' : this.unless(simple, path);
    switch (plan.kind) {
      case 'named': {
        const check = this.functionOf(plan);
        const call = plan.isRecursive ? code.call('descend', check, value, walk) : `${check}(${value}, ${walk})`;
        return this.take(call, value, path);
      }
      case 'hole':
      case 'factory': {
        const { name } = plan.kind === 'hole' ? plan.hole : plan.declaration;
        return this.take(code.call('instance', code.valueOf(plan), quote(name), value, walk), value, path);
      }
      case 'filtered':
        return this.filtered(plan, value, path);
      case 'enum':
        return this.enum(plan, value);
      case 'list':
        return this.list(plan, value, path);
      case 'object':
        return this.object(plan, value, path);
      case 'union':
        return this.union(plan, value, path);
      default:
        throw new Error(`A plan of the kind ${plan.kind} has no check.`);
    }
  }

  private filtered({ of, tags, keeps, all }: PlanOf<'filtered'>, value: string, path: Path): string {
    const has = (list: string[]): string => `${quote(list)}.includes(${value}?.tag)`;
    const live = all?.filter((tag) => tags.includes(tag) === keeps);
    const issues = this.code.call('badTag', value, quote(choicesOf(live ?? [])), all ? has(all) : 'true');
    const isRefused = live || keeps ? `!${has(live ?? tags)}` : has(tags);
    return `if (${isRefused}) ${this.adding('within', issues, value, array(path))} else { ${this.check(of, value, path)} }`;
  }

  /** The check of an enum. It is always a function's whole body, so it may `return`. */
  private enum({ variants, disabled }: PlanOf<'enum'>, input: string): string {
    const { code } = this;
    const cases = variants.map(({ tag, payload, isStrict }) => {
      code.count = 0;
      const keys = isStrict ? this.onlyKeys(payload ? ['tag', 'value'] : ['tag'], input, []) : '';
      if (!payload) return `case ${quote(tag)}: ${keys ? `${keys} break;` : `return ${code.call('unit', input)};`}`;
      const body =
        payload.kind === 'standard'
          ? this.adding('standard', code.valueOf(payload), `${input}.value`)
          : this.part(payload, `${input}.value`, ['"value"']);
      return `case ${quote(tag)}: ${body || keys ? `{ ${body} ${keys} break; }` : 'break;'}`;
    });
    if (disabled.length > 0)
      cases.push(
        ...disabled.map((tag) => `case ${quote(tag)}:`),
        `return ${code.call('badTag', input, '""', 'true')};`,
      );
    const unknown = code.call('badTag', input, quote(choicesOf(variants.map(({ tag }) => tag))));
    return `switch (${input}?.tag) { ${cases.join(' ')} default: return ${unknown}; }`;
  }

  private list({ elements, required, rest }: PlanOf<'list'>, value: string, path: Path): string {
    const most = rest ? undefined : elements.length;
    const bounds =
      most === required
        ? [`=== ${most}`]
        : [...(required > 0 ? [`>= ${required}`] : []), ...(rest ? [] : [`<= ${most}`])];
    const size = most === required ? `${most}` : rest ? `at least ${required}` : `${required} to ${most}`;
    const holds = [
      `${this.code.global('Array')}.isArray(${value})`,
      ...bounds.map((bound) => `${value}.length ${bound}`),
    ];
    const parts = elements.map((element, index) => this.part(element, `${value}[${index}]`, [...path, `${index}`]));
    if (rest && resolved(rest).kind !== 'any') {
      const index = this.code.variable('index');
      const body = this.part(rest, `${value}[${index}]`, [...path, index]);
      const goesOn = `${index} < ${value}.length && !(${this.isFull})`;
      parts.push(`for (let ${index} = ${elements.length}; ${goesOn}; ${index}++) { ${body} }`);
    }
    const expected = bounds.length > 0 ? `an array of length ${size}` : 'an array';
    return this.unless(condition(holds.join(' && '), expected), path, parts.join(' '));
  }

  private field(value: string, name: string): string {
    // An object that lacks `constructor` still has one.
    if (name in Object.prototype) return this.code.call('own', value, quote(name));
    return /^[a-z]\w*$/i.test(name) && name !== 'undefined' ? `${value}.${name}` : `${value}[${quote(name)}]`;
  }

  private object({ fields, rest, isStrict }: PlanOf<'object'>, value: string, path: Path): string {
    const { code } = this;
    const names = fields.map(({ name }) => name);
    const parts = fields.map(({ name, plan }) => this.part(plan, this.field(value, name), [...path, quote(name)]));
    if (rest) {
      const key = code.variable('key');
      const named = names.map((name) => `if (${key} === ${quote(name)}) continue;`).join(' ');
      // Code that copies a record key by key would set a prototype with this one.
      const refusal = `if (${key} === "__proto__") ${this.issue('Expected another key', [...path, key])}`;
      const body = `${named} ${refusal} else { ${this.part(rest, `${value}[${key}]`, [...path, key])} }`;
      parts.push(
        `for (const ${key} of ${code.global('Object')}.keys(${value})) { ${body} if (${this.isFull}) break; }`,
      );
    } else if (isStrict) parts.push(this.onlyKeys(names, value, path));
    const holds = code.call(rest ? 'isRecord' : 'isObject', value);
    return this.unless(condition(holds, rest ? 'a plain object' : 'an object'), path, parts.join(' '));
  }

  /** Refuses every key but these. */
  private onlyKeys(names: string[], value: string, path: Path): string {
    const key = this.code.variable('key');
    const isOther = joinInRuns(
      names.map((name) => `${key} !== ${quote(name)}`),
      (run) => `(${run.join(' && ') || 'true'})`,
    );
    return `for (const ${key} in ${value}) if ${isOther} ${this.adding('unknownField', key, array(path))}`;
  }

  private union(union: PlanOf<'union'>, value: string, path: Path): string {
    const members = membersOf(union);
    const conditions = members.map((member) => conditionOf(this.code, member, value));
    const simple = conditions.filter((each) => each !== undefined);
    const others = members.filter((_, index) => !conditions[index]);
    if (others.length === 0) return this.unless(anyOf(simple), path);
    const body = this.pick(others, value, path);
    return simple.length > 0 ? `if (${anyOf(simple).fails}) { ${body} }` : body;
  }

  /** If `Array.isArray` or a literal field picks the member, the issues are that member's. Otherwise each member is tried. */
  private pick(members: Plan[], value: string, path: Path): string {
    const { code } = this;
    if (members.length === 1) return this.check(members[0]!, value, path);
    const ofKind = (kind: string): Plan[] => members.filter((member) => resolved(member).kind === kind);
    const [lists, objects] = [ofKind('list'), ofKind('object')];
    if (lists.length > 0 && objects.length > 0 && lists.length + objects.length === members.length) {
      const [list, object] = [lists, objects].map((some) => this.pick(some, value, path));
      return `if (${code.global('Array')}.isArray(${value})) { ${list} } else { ${object} }`;
    }
    const discriminant = objects.length === members.length ? discriminantOf(objects) : undefined;
    if (!discriminant) {
      const checks = array(members.map((member) => this.functionOf(member)));
      return this.take(code.call('either', checks, value, this.walk), value, path);
    }
    const { name, groups } = discriminant;
    const cases = groups.map(({ values, members: picked }) => {
      const labels = values.map((each) => `case ${literalOf(code, each)}:`).join(' ');
      return `${labels} { ${this.pick(picked, value, path)} break; }`;
    });
    const refusal = this.issue(messageOf(groups.flatMap(({ values }) => values.map(spell))), [...path, quote(name)]);
    const body = `switch (${this.field(value, name)}) { ${cases.join(' ')} default: ${refusal} }`;
    return this.unless(condition(code.call('isObject', value), 'an object'), path, body);
  }
}
