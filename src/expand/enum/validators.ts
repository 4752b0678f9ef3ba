/**
 * Compiles a plan to the checks that `helpers/types.ts` describes. They are written as text and parsed, since they are all
 * ours but for the names in holes, which stand in that text as `$0`, `$1` and so on.
 */
import { parse } from '@babel/parser';
import * as t from '@babel/types';
import { choicesOf, MAX_ISSUES } from '../../helpers/parse.js';
import type { Hole } from '../../model.js';
import type { EnumDeclaration } from '../../source/module.js';
import type { Plan } from '../../source/payload-schemas.js';
import { discriminantOf, membersOf, resolved, type Literal, type Named, type Schema } from '../../source/schema.js';
import { dottedName } from '../../syntax/ast.js';
import { deepCopy } from '../../syntax/walk.js';
import type { Context } from '../context.js';
import { NOWHERE, unmapped, withoutPosition } from '../coverage.js';
import type { HelperName } from '../helpers.js';
import { pure } from '../nodes.js';
import { anyOf, messageOf, testOf, type Test } from './value-tests.js';

const quote = JSON.stringify;

export class Checks {
  /** The name of the enum's own check. */
  readonly root: string;
  private readonly functions: string[] = [];
  private readonly names = new Map<Schema, string>();
  /** What `$0` and the rest stand for. */
  private readonly references: t.Expression[] = [];
  /** Schemas that are more than a name are evaluated once, where the template stands. */
  private readonly evaluated: [t.Identifier, t.Expression][] = [];
  private readonly locals = new Map<string, string>();
  private readonly found: string;
  private readonly walk: string;
  /** How many variables the function being written has. */
  private count = 0;

  constructor(
    private readonly cx: Context,
    { root }: Plan,
  ) {
    this.found = this.local('found');
    this.walk = `${this.local('depth')}, ${this.local('seen')}`;
    this.root = this.functionOf(root);
  }

  /** `factory`, with the checks in its scope. */
  around(factory: t.Expression): t.Expression {
    const { cx, references } = this;
    const localise = (node: t.Node): t.Node => {
      withoutPosition(node);
      if (node.type !== 'Identifier') return node;
      if (/^\$\d+$/.test(node.name)) return references[Number(node.name.slice(1))]!;
      return node.name.startsWith('$$') ? cx.names.global(node.name.slice(2)) : node;
    };
    const functions = parse(this.functions.join('\n')).program.body.map((each) => unmapped(deepCopy(each, localise)));
    const params = this.evaluated.map(([id]) => id);
    const scope = t.arrowFunctionExpression(params, t.blockStatement([t.returnStatement(factory), ...functions]));
    scope.loc = factory.loc ?? NOWHERE;
    return pure(
      t.callExpression(
        scope,
        this.evaluated.map(([, value]) => value),
      ),
    );
  }

  /** The variable for a hint. It has the same name in every generated function, and clashes with no name of the user's. */
  private local(hint: string): string {
    return this.locals.get(hint) ?? this.locals.set(hint, this.cx.names.local(hint)).get(hint)!;
  }

  private variable(hint: string): string {
    return this.local(`${hint}${++this.count > 1 ? this.count : ''}`);
  }

  private call(helper: HelperName, ...args: string[]): string {
    return `${this.cx.helper(helper).name}(${args.join(', ')})`;
  }

  private refer(expression: t.Expression): string {
    return `$${this.references.push(expression) - 1}`;
  }

  private hole(owner: EnumDeclaration, { index }: Hole): string {
    const expression = this.cx.templateOf(owner).quasi.expressions[index] as t.Expression;
    if (dottedName(expression)) return this.refer(expression);
    const id = this.cx.variable('schema');
    this.evaluated.push([id, expression]);
    return id.name;
  }

  /** The variable that holds one of the file's enums or, once `tsc` has made CommonJS of it, the export. */
  private factory(declaration: EnumDeclaration): string {
    const { scopes } = this.cx;
    const { parent } = scopes.placeOf(this.cx.templateOf(declaration));
    if (parent.type === 'AssignmentExpression') return this.refer(parent.left as t.Expression);
    return this.refer(scopes.alias(t.identifier(declaration.name!), (parent as t.VariableDeclarator).id));
  }

  private functionOf(schema: Schema): string {
    let name = this.names.get(schema);
    if (name !== undefined) return name;
    this.names.set(schema, (name = this.cx.names.local(`check${schema.kind === 'named' ? schema.name : ''}`)));
    const [outer, input, { found }] = [this.count, this.local('input'), this];
    this.count = 0;
    const slot = this.functions.push('') - 1;
    const body = this.check(schema.kind === 'named' ? schema.schema : schema, input, []);
    this.functions[slot] = `function ${name}(${input}, ${this.walk}) { let ${found}; ${body} return ${found}; }`;
    this.count = outer;
    return name;
  }

  private test(schema: Schema, value: string): Test | undefined {
    return testOf(schema, value, () => this.call('isDate', value));
  }

  private issue(message: string, path: string[]): string {
    return `${this.found} = ${this.call('issue', this.found, quote(message), `[${path.join(', ')}]`)};`;
  }

  private unless(test: Test, path: string[], otherwise = ''): string {
    const { holds } = test;
    const [, left, right] = /^((?:typeof )?[\w$]+) === ("\w*"|[\w$]+)$/.exec(holds) ?? [];
    const fails = left ? `${left} !== ${right}` : `!(${holds})`;
    return `if (${fails}) ${this.issue(messageOf(test), path)}${otherwise && ` else { ${otherwise} }`}`;
  }

  /** Code that adds the issues which `call` finds in a part of the value. The path's array is made only if there are any. */
  private take(call: string, value: string, path: string[]): string {
    const inner = this.variable('inner');
    return `const ${inner} = ${call}; if (${inner}) ${this.found} = ${this.call('within', this.found, inner, value, `[${path.join(', ')}]`)};`;
  }

  /** Reads a part once, and checks it. */
  private part(schema: Schema, read: string, path: string[]): string {
    if (resolved(schema).kind === 'any') return '';
    const value = this.variable('value');
    return `const ${value} = ${read}; ${this.check(schema, value, path)}`;
  }

  /** Statements that check the variable `value`. `path` holds the code of each key that leads there. */
  private check(schema: Schema, value: string, path: string[]): string {
    const test = this.test(schema, value);
    if (test) return test.holds === 'true' ? '' : this.unless(test, path);
    switch (schema.kind) {
      case 'named':
        return this.take(this.named(schema, value), value, path);
      case 'hole':
        return this.take(
          this.call('instance', this.hole(schema.owner, schema.hole), quote(schema.hole.name), value, this.walk),
          value,
          path,
        );
      case 'factory':
        return this.take(
          this.call('instance', this.factory(schema.declaration), quote(schema.declaration.name), value, this.walk),
          value,
          path,
        );
      case 'filtered':
        return this.filtered(schema, value, path);
      case 'enum':
        return this.enum(schema, value);
      case 'list':
        return this.list(schema, value, path);
      case 'object':
        return this.object(schema, value, path);
      case 'union':
        return this.union(schema, value, path);
      default:
        throw new Error(`A schema of the kind ${schema.kind} has no check.`);
    }
  }

  private named(schema: Named, value: string): string {
    const check = this.functionOf(schema);
    return schema.isRecursive ? this.call('descend', check, value, this.walk) : `${check}(${value}, ${this.walk})`;
  }

  private filtered(schema: Extract<Schema, { kind: 'filtered' }>, value: string, path: string[]): string {
    const { of, tags, keeps, all } = schema;
    const has = (list: string[]): string => `${quote(list)}.includes(${value}?.tag)`;
    const live = all?.filter((tag) => tags.includes(tag) === keeps);
    const issues = this.call('badTag', value, quote(choicesOf(live ?? [])), all ? has(all) : 'true');
    const refusal = this.call('within', this.found, issues, value, `[${path.join(', ')}]`);
    const isRefused = live || keeps ? `!${has(live ?? tags)}` : has(tags);
    return `if (${isRefused}) ${this.found} = ${refusal}; else { ${this.check(of, value, path)} }`;
  }

  /** The check of an enum. It is always a function's whole body, so it may `return`. */
  private enum({ variants, disabled }: Extract<Schema, { kind: 'enum' }>, input: string): string {
    const cases = variants.map(({ tag, payload, isStrict }) => {
      this.count = 0;
      const keys = isStrict ? this.onlyKeys(payload ? ['tag', 'value'] : ['tag'], input, []) : '';
      if (!payload) return `case ${quote(tag)}: ${keys ? `${keys} break;` : `return ${this.call('unit', input)};`}`;
      const body =
        payload.kind === 'standard'
          ? `${this.found} = ${this.call('standard', this.found, this.hole(payload.owner, payload.hole), `${input}.value`)};`
          : this.part(payload, `${input}.value`, ['"value"']);
      return `case ${quote(tag)}: ${body || keys ? `{ ${body} ${keys} break; }` : 'break;'}`;
    });
    const refusals =
      disabled.length > 0
        ? `${disabled.map((tag) => `case ${quote(tag)}:`).join(' ')} return ${this.call('badTag', input, '""', 'true')};`
        : '';
    const unknown = this.call('badTag', input, quote(choicesOf(variants.map(({ tag }) => tag))));
    return `switch (${input}?.tag) { ${cases.join(' ')} ${refusals} default: return ${unknown}; }`;
  }

  private get hasRoom(): string {
    return `!(${this.found}?.issues.length >= ${MAX_ISSUES})`;
  }

  private list({ elements, required, rest }: Extract<Schema, { kind: 'list' }>, value: string, path: string[]): string {
    const most = rest ? undefined : elements.length;
    const bounds =
      most === required
        ? [`=== ${most}`]
        : [...(required > 0 ? [`>= ${required}`] : []), ...(rest ? [] : [`<= ${most}`])];
    const size = most === required ? `${most}` : rest ? `at least ${required}` : `${required} to ${most}`;
    const holds = [`$$Array.isArray(${value})`, ...bounds.map((bound) => `${value}.length ${bound}`)].join(' && ');
    const parts = elements.map((element, index) => this.part(element, `${value}[${index}]`, [...path, `${index}`]));
    if (rest && resolved(rest).kind !== 'any') {
      const index = this.variable('index');
      const body = this.part(rest, `${value}[${index}]`, [...path, index]);
      parts.push(
        `for (let ${index} = ${elements.length}; ${index} < ${value}.length && ${this.hasRoom}; ${index}++) { ${body} }`,
      );
    }
    return this.unless(
      { holds, expected: [bounds.length > 0 ? `an array of length ${size}` : 'an array'] },
      path,
      parts.join(' '),
    );
  }

  private field(value: string, name: string): string {
    // An object that lacks `constructor` still has one.
    if (name in Object.prototype) return this.call('own', value, quote(name));
    return /^[a-z]\w*$/i.test(name) && name !== 'undefined' ? `${value}.${name}` : `${value}[${quote(name)}]`;
  }

  private object(
    { fields, rest, isStrict }: Extract<Schema, { kind: 'object' }>,
    value: string,
    path: string[],
  ): string {
    const parts = fields.map(({ name, schema }) => this.part(schema, this.field(value, name), [...path, quote(name)]));
    if (rest) {
      const key = this.variable('key');
      const named = fields.map(({ name }) => `if (${key} === ${quote(name)}) continue;`).join(' ');
      // Code that copies a record key by key would set a prototype with this one.
      const body = `if (${key} === "__proto__") ${this.issue('Expected another key', [...path, key])} else { ${this.part(rest, `${value}[${key}]`, [...path, key])} }`;
      parts.push(
        `for (const ${key} of $$Object.keys(${value})) { ${named} ${body} if (${this.hasRoom.slice(2, -1)}) break; }`,
      );
    } else if (isStrict)
      parts.push(
        this.onlyKeys(
          fields.map(({ name }) => name),
          value,
          path,
        ),
      );
    const holds = this.call(rest ? 'isRecord' : 'isObject', value);
    return this.unless({ holds, expected: [rest ? 'a plain object' : 'an object'] }, path, parts.join(' '));
  }

  /** Refuses every key but these. */
  private onlyKeys(names: string[], value: string, path: string[]): string {
    const key = this.variable('key');
    const isOther = names.map((name) => `${key} !== ${quote(name)}`).join(' && ') || 'true';
    const refusal = this.call('unknownField', this.found, key, `[${path.join(', ')}]`);
    return `for (const ${key} in ${value}) if (${isOther}) ${this.found} = ${refusal};`;
  }

  private union(union: Extract<Schema, { kind: 'union' }>, value: string, path: string[]): string {
    const members = membersOf(union);
    const tests = members.flatMap((member) => this.test(member, value) ?? []);
    const others = members.filter((member) => !this.test(member, value));
    if (others.length === 0) return this.unless(anyOf(tests), path);
    const body = this.pick(others, value, path);
    return tests.length > 0 ? `if (!(${anyOf(tests).holds})) { ${body} }` : body;
  }

  /** If `Array.isArray` or a literal field picks the member, the issues are that member's. Otherwise each member is tried. */
  private pick(members: Schema[], value: string, path: string[]): string {
    if (members.length === 1) return this.check(members[0]!, value, path);
    const ofKind = (kind: string): Schema[] => members.filter((member) => resolved(member).kind === kind);
    const [lists, objects] = [ofKind('list'), ofKind('object')];
    if (lists.length > 0 && objects.length > 0 && lists.length + objects.length === members.length) {
      const [list, object] = [lists, objects].map((some) => this.pick(some, value, path));
      return `if ($$Array.isArray(${value})) { ${list} } else { ${object} }`;
    }
    const discriminant = objects.length === members.length ? discriminantOf(objects) : undefined;
    if (!discriminant) {
      const checks = `[${members.map((member) => this.functionOf(member)).join(', ')}]`;
      return this.take(this.call('either', checks, value, this.walk), value, path);
    }
    const { name, groups } = discriminant;
    const field = this.variable('value');
    const isOneOf = (values: Literal[]): Test =>
      anyOf(values.map((each) => this.test({ kind: 'literal', value: each }, field)!));
    const branches = groups.map(
      (group) => `if (${isOneOf(group.values).holds}) { ${this.pick(group.members, value, path)} } else `,
    );
    const refusal = this.issue(messageOf(isOneOf(groups.flatMap(({ values }) => values))), [...path, quote(name)]);
    const body = `const ${field} = ${this.field(value, name)}; ${branches.join('')}${refusal}`;
    return this.unless({ holds: this.call('isObject', value), expected: ['an object'] }, path, body);
  }
}
