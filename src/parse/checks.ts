/** Prints a plan as the run-time checks that `helpers/types.ts` describes. */
import type { Format } from '../helpers/types.js';
import { typesOf } from '../helpers/wire.js';
import { spell } from '../syntax/quoting.js';
import { ALWAYS, anyOf, condition, conditionOf, literalOf, messageOf, type Condition } from './conditions.js';
import type { Generated } from './generated.js';
import { array, building, entry, fieldOf, forOtherKeys } from './objects.js';
import {
  DATE,
  discriminantOf,
  leavesOf,
  mayBeSchema,
  membersOf,
  partsOf,
  reaching,
  resolved,
  takesUndefined,
} from './plan.js';
import type { Case, Plan, PlanOf } from './plan.js';
import { choicesOf, MAX_ISSUES } from './runtime.js';

const quote = JSON.stringify;

/** The code of each key that leads from a function's input to a part of it. */
type Path = string[];

const DATE_HINT = '; to read one from text, derive Serialize';

/** The input is never written to. Where a value changes, its variable is set, and whatever holds it is copied. */
export class Checks {
  /** Whether what a plan gives may be another value than it was given. */
  private readonly changes = reaching((plan) => {
    if (plan.kind === 'enum')
      return !!plan.format || plan.variants.some(({ payload, isStrict }) => !payload && !isStrict);
    return plan.kind === 'hole' ? plan.is !== 'class' : /^(?:text|standard|factory)$/.test(plan.kind);
  });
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
    const { code, found } = this;
    return code.functionFor('check', plan, plan.kind === 'named' ? plan.name : '', () => {
      const [input, output] = [code.local('input'), code.local('output')];
      const inner = plan.kind === 'named' ? plan.plan : plan;
      const isSet = inner.kind === 'enum' ? !!inner.format || partsOf(inner).some(this.changes) : this.changes(inner);
      const body =
        inner.kind === 'enum' ? this.enum(inner, input, output) : this.check(inner, isSet ? output : input, []);
      if (!isSet) return `(${input}, ${this.walk}) { let ${found}; ${body} return ${found}; }`;
      const outcome = code.call('outcome', found, input, output);
      const variants = inner.kind === 'enum' && inner.format && code.local('variants');
      const end = variants ? `${variants} && !${found} ? ${output} : ${outcome}` : outcome;
      const parameters = [input, this.walk, ...(variants ? [variants] : [])].join(', ');
      return `(${parameters}) { let ${found}, ${output} = ${input}; ${body} return ${end}; }`;
    });
  }

  /** A statement that hands the issues so far to a helper, which may add some. */
  private adding(helper: 'issue' | 'within' | 'unknownField', ...args: string[]): string {
    return `${this.found} = ${this.code.call(helper, this.found, ...args)};`;
  }

  private issue(message: string, path: Path): string {
    return this.adding('issue', quote(message), array(path));
  }

  private unless({ fails, expected }: Condition, path: Path, otherwise = ''): string {
    return `if (${fails}) ${this.issue(messageOf(expected), path)}${otherwise && ` else { ${otherwise} }`}`;
  }

  /** Code that adds what `call` finds in a part of the value. The path's array is made only if it finds something. */
  private take(call: string, changes: boolean, value: string, path: Path): string {
    const inner = this.code.variable('inner');
    const set = changes ? `if (${inner}.output) ${value} = ${inner}.output(${value});` : '';
    return `const ${inner} = ${call}; if (${inner}) { ${this.adding('within', inner, array(path))} ${set} }`;
  }

  /** Reads a part once, and checks it. If it has changed, `put` stores it. */
  private part(plan: Plan, read: string, path: Path, put: (value: string) => string): string {
    const { code } = this;
    if (resolved(plan).kind === 'any') return '';
    const value = code.variable('value');
    if (!this.changes(plan)) return `const ${value} = ${read}; ${this.check(plan, value, path)}`;
    const given = code.variable('given');
    const stored = `if (!${code.global('Object')}.is(${value}, ${given})) { ${put(value)} }`;
    return `const ${given} = ${read}; let ${value} = ${given}; ${this.check(plan, value, path)} ${stored}`;
  }

  /** Statements that check the variable `value`. */
  private check(plan: Plan, value: string, path: Path): string {
    const { code } = this;
    const simple = conditionOf(code, plan, value);
    if (simple === ALWAYS) return '';
    if (!simple && plan.kind !== 'union') return this.composite(plan, value, path);
    const leaves = leavesOf(plan);
    const readers = new Set(
      leaves.flatMap((leaf) => (leaf.kind !== 'text' ? [] : leaf.of === DATE ? 'readDate' : 'readBigInt')),
    );
    const reading = [...readers].map(
      (reader) => `if (typeof ${value} === "string") ${value} = ${code.call(reader, value)};`,
    );
    if (!simple) return `${reading.join(' ')} ${this.union(plan, value, path)}`;
    const message = quote(messageOf(simple.expected));
    const hint = leaves.includes(DATE) && !leaves.some((leaf) => leaf.kind === 'typeof' && leaf.name === 'string');
    const text = hint ? `${message} + (typeof ${value} === "string" ? ${quote(DATE_HINT)} : "")` : message;
    return `${reading.join(' ')} if (${simple.fails}) ${this.adding('issue', text, array(path))}`;
  }

  private composite(plan: Plan, value: string, path: Path): string {
    const { code, walk } = this;
    const take = (call: string): string => this.take(call, this.changes(plan), value, path);
    switch (plan.kind) {
      case 'named': {
        const check = this.functionOf(plan);
        return take(plan.isRecursive ? code.call('descend', check, value, walk) : `${check}(${value}, ${walk})`);
      }
      case 'standard':
        return take(code.call('standard', code.valueOf(plan), value));
      case 'hole':
        if (plan.is === 'schema') return take(code.call('standard', code.valueOf(plan), value));
        return take(
          code.call(plan.is ? 'instance' : 'instanceOrSchema', code.valueOf(plan), quote(plan.hole.name), value, walk),
        );
      case 'factory':
        return take(code.call('instance', code.valueOf(plan), quote(plan.declaration.name), value, walk));
      case 'list':
        return this.list(plan, value, path);
      case 'object':
        return this.object(plan, value, path);
      default:
        throw new Error(`A plan of the kind ${plan.kind} has no check.`);
    }
  }

  /** The check of an enum. It is always a function's whole body, so it may `return`. */
  private enum(plan: PlanOf<'enum'>, input: string, output: string): string {
    const { code } = this;
    const { format, variants, disabled } = plan;
    if (format) return this.wire(plan, format, input, output);
    const cases = variants.map(({ variant: { name }, payload, isStrict }) => {
      code.count = 0;
      const keys = isStrict ? this.onlyKeys(payload ? ['tag', 'value'] : ['tag'], input, []) : '';
      if (!payload) return `case ${quote(name)}: ${keys ? `${keys} break;` : `return ${code.call('unit', input)};`}`;
      const body = this.part(
        payload,
        `${input}.value`,
        ['"value"'],
        (value) => `${output} = { ...${input}, value: ${value} };`,
      );
      return `case ${quote(name)}: ${body || keys ? `{ ${body} ${keys} break; }` : 'break;'}`;
    });
    if (disabled.length > 0)
      cases.push(
        ...disabled.map(({ name }) => `case ${quote(name)}:`),
        `return ${code.call('badTag', input, '""', 'true')};`,
      );
    const unknown = code.call('badTag', input, quote(choicesOf(variants.map(({ variant }) => variant.name))));
    return `switch (${input}?.tag) { ${cases.join(' ')} default: return ${unknown}; }`;
  }

  /** The same for an enum that has a wire format. Its values are always made anew. */
  private wire({ variants, disabled }: PlanOf<'enum'>, format: Format, input: string, output: string): string {
    const { code } = this;
    const [key, name] = [quote(format[0]), code.local('name')];
    const live = variants.flatMap(({ variant }) => variant.names);
    const off = disabled.flatMap(({ names }) => names).filter((each) => !live.includes(each));
    const types = quote(typesOf([...live, ...off]));
    const labels = (names: typeof live): string => [...new Set(names)].map((each) => `case ${spell(each)}:`).join(' ');
    const other = variants.find(({ variant }) => variant.isOther);
    const taken = other && `return ${code.call('bare', quote(other.variant.name), 'true')};`;
    const cases = variants.map((each) => {
      code.count = 0;
      return each === other ? '' : `${labels(each.variant.names)} { ${this.wireCase(each, format, input, output)} }`;
    });
    if (off.length > 0) cases.push(`${labels(off)} return ${code.call('badName', input, key, '""', types, 'true')};`);
    const choices = quote(choicesOf(variants.map(({ variant }) => String(variant.names[0]))));
    const unknown = `return ${code.call('badName', input, key, choices, types)};`;
    const rest = taken ? `if (${types}.includes(typeof ${name})) ${taken} ${unknown}` : unknown;
    const read = `${code.call('isObject', input)} ? ${fieldOf(code, input, format[0])} : null`;
    return `const ${name} = ${read}; switch (${name}) { ${cases.join(' ')} default: ${rest} }`;
  }

  private wireCase(
    { variant, payload, isStrict }: Case,
    [key, content]: Format,
    input: string,
    output: string,
  ): string {
    const { code } = this;
    const tag = `tag: ${quote(variant.name)}`;
    if (!payload) {
      const variants = code.local('variants');
      const unit = `${variants}[${quote(variant.name)}]`;
      if (isStrict) return `${this.onlyKeys([key], input, [])} ${output} = ${variants} ? ${unit} : { ${tag} }; break;`;
      const drops = `${code.global('Object')}.keys(${input}).length > 1`;
      return `return ${variants} ? ${unit} : ${code.call('bare', quote(variant.name), drops)};`;
    }
    const [value, object] = [code.variable('payload'), resolved(payload)];
    const end = `${output} = { ${tag}, value: ${value} }; break;`;
    if (content !== undefined) {
      const keys = isStrict ? this.onlyKeys([key, content], input, []) : '';
      return `let ${value} = ${fieldOf(code, input, content)}; ${this.check(payload, value, [quote(content)])} ${keys} ${end}`;
    }
    if (object.kind !== 'object' || object.rest)
      return `let ${value} = ${code.call('allBut', quote(key), input)}; ${this.check(payload, value, [])} ${end}`;

    const fields = object.fields.map(({ name, plan }) => {
      const part = code.variable('value');
      const isOptional = takesUndefined(plan) || leavesOf(plan).some(mayBeSchema);
      const check = `let ${part} = ${fieldOf(code, input, name)}; ${this.check(plan, part, [quote(name)])}`;
      return { name, value: part, isOptional, check };
    });
    const names = [key, ...fields.map(({ name }) => name)];
    const others = object.isStrict
      ? this.onlyKeys(names, input, [])
      : forOtherKeys(code, input, names, (other) => `${code.call('carry', value, input, other)};`);
    return `${fields.map(({ check }) => check).join(' ')} ${building(code, value, fields)} ${others} ${end}`;
  }

  /** A name for a container as it was given, with the statement that declares it, since `value` may become its copy. */
  private original(plan: Plan, value: string): [name: string, declaration: string] {
    const name = this.changes(plan) && this.code.variable('given');
    return name ? [name, `const ${name} = ${value};`] : [value, ''];
  }

  private list(plan: PlanOf<'list'>, value: string, path: Path): string {
    const { elements, required, rest } = plan;
    const [given, declaration] = this.original(plan, value);
    const at = (element: Plan, index: string): string =>
      this.part(
        element,
        `${given}[${index}]`,
        [...path, index],
        (part) => `if (${value} === ${given}) ${value} = ${given}.slice(); ${value}[${index}] = ${part};`,
      );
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
    const parts = [declaration, ...elements.map((element, index) => at(element, `${index}`))];
    if (rest && resolved(rest).kind !== 'any') {
      const index = this.code.variable('index');
      const body = at(rest, index);
      const goesOn = `${index} < ${value}.length && !(${this.isFull})`;
      parts.push(`for (let ${index} = ${elements.length}; ${goesOn}; ${index}++) { ${body} }`);
    }
    const expected = bounds.length > 0 ? `an array of length ${size}` : 'an array';
    return this.unless(condition(holds.join(' && '), expected), path, parts.join(' ').trim());
  }

  private object(object: PlanOf<'object'>, value: string, path: Path): string {
    const { code } = this;
    const { fields, rest, isStrict } = object;
    const [given, declaration] = this.original(object, value);
    const names = fields.map(({ name }) => name);
    const parts = fields.map(({ name, plan }) =>
      this.part(
        plan,
        fieldOf(code, given, name),
        [...path, quote(name)],
        (part) => `${value} = { ...${value}, ${entry(name, part)} };`,
      ),
    );
    if (rest) {
      const key = code.variable('key');
      const named = names.map((name) => `if (${key} === ${quote(name)}) continue;`).join(' ');
      // Code that copies a record key by key would set a prototype with this one.
      const refusal = `if (${key} === "__proto__") ${this.issue('Expected another key', [...path, key])}`;
      const put = (part: string): string =>
        `if (${value} === ${given}) ${value} = { ...${given} }; ${value}[${key}] = ${part};`;
      const body = `${named} ${refusal} else { ${this.part(rest, `${given}[${key}]`, [...path, key], put)} }`;
      parts.push(
        `for (const ${key} of ${code.global('Object')}.keys(${given})) { ${body} if (${this.isFull}) break; }`,
      );
    } else if (isStrict) parts.push(this.onlyKeys(names, given, path));
    const holds = code.call(rest ? 'isRecord' : 'isObject', value);
    return this.unless(
      condition(holds, rest ? 'a plain object' : 'an object'),
      path,
      `${declaration} ${parts.join(' ')}`.trim(),
    );
  }

  /** Refuses every key but these. */
  private onlyKeys(names: string[], value: string, path: Path): string {
    return forOtherKeys(this.code, value, names, (key) => this.adding('unknownField', key, array(path)));
  }

  private union(union: Plan, value: string, path: Path): string {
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
      return this.take(code.call('either', checks, value, this.walk), members.some(this.changes), value, path);
    }
    const { name, groups } = discriminant;
    const cases = groups.map(({ values, members: picked }) => {
      const labels = values.map((each) => `case ${literalOf(code, each)}:`).join(' ');
      return `${labels} { ${this.pick(picked, value, path)} break; }`;
    });
    const refusal = this.issue(messageOf(groups.flatMap(({ values }) => values.map(spell))), [...path, quote(name)]);
    const body = `switch (${fieldOf(code, value, name)}) { ${cases.join(' ')} default: ${refusal} }`;
    return this.unless(condition(code.call('isObject', value), 'an object'), path, body);
  }
}
