/** The functions that are generated for one enum. They are written as text and parsed, with a stand-in for each of the user's names. */
import { parse } from '@babel/parser';
import * as t from '@babel/types';
import type { Context } from '../expand/context.js';
import { NOWHERE, unmapped, withoutPosition } from '../expand/coverage.js';
import type { HelperName } from '../expand/helpers.js';
import { pure } from '../expand/nodes.js';
import { dottedName } from '../syntax/ast.js';
import { deepCopy } from '../syntax/walk.js';
import type { PlanOf } from './plan.js';

export class Generated {
  private readonly functions: string[] = [];
  private readonly standIns = new Map<string, () => t.Expression>();
  /** A `${}` that is more than a name is evaluated once, where the template stands. */
  private readonly evaluated = new Map<t.Expression, t.Identifier>();
  private readonly named = new Map<unknown, Map<string, string>>();
  private readonly locals = new Map<string, string>();
  /** How many variables the scope that is being written has. */
  count = 0;

  constructor(readonly cx: Context) {}

  /** The name of the function that does `job` for `subject`. `write` is asked once, for its parameters and body, and may add others. */
  functionFor(job: string, subject: unknown, hint: string, write: (name: string) => string): string {
    const jobs = this.named.get(subject) ?? this.named.set(subject, new Map()).get(subject)!;
    if (jobs.has(job)) return jobs.get(job)!;
    const name = this.cx.names.local(`${job}${hint}`);
    jobs.set(job, name);
    const [outer, slot] = [this.count, this.functions.push('') - 1];
    this.count = 0;
    this.functions[slot] = `function ${name}${write(name)}`;
    this.count = outer;
    return name;
  }

  /** `factory`, with the functions in its scope. */
  around(factory: t.Expression): t.Expression {
    const localise = (node: t.Node): t.Node =>
      (node.type === 'Identifier' && this.standIns.get(node.name)?.()) || withoutPosition(node);
    const functions = parse(this.functions.join('\n')).program.body.map((each) => unmapped(deepCopy(each, localise)));
    const body = t.blockStatement([t.returnStatement(factory), ...functions]);
    const scope = t.arrowFunctionExpression([...this.evaluated.values()], body);
    scope.loc = factory.loc ?? NOWHERE;
    return pure(t.callExpression(scope, [...this.evaluated.keys()]));
  }

  /** The variable for a hint. It has the same name in every function, and clashes with no name of the user's. */
  local(hint: string): string {
    return this.locals.get(hint) ?? this.locals.set(hint, this.cx.names.local(hint)).get(hint)!;
  }

  /** One more variable of the scope that is being written. */
  variable(hint: string): string {
    return this.local(`${hint}${++this.count > 1 ? this.count : ''}`);
  }

  call(helper: HelperName, ...args: string[]): string {
    return `${this.cx.helper(helper).name}(${args.join(', ')})`;
  }

  global(name: string): string {
    return this.standIn(() => this.cx.names.global(name));
  }

  /** The value that a plan names: what a `${}` holds, or the variable or CommonJS export that holds one of the file's enums. */
  valueOf(plan: PlanOf<'hole' | 'standard' | 'factory'>): string {
    const { cx } = this;
    if (plan.kind === 'factory' && plan.filter) {
      const { declaration, filter } = plan;
      const args = [declaration.name, filter.form, filter.tags].map((each) => JSON.stringify(each));
      const subset = (): string =>
        this.call('subset', args[0]!, this.valueOf({ ...plan, filter: undefined }), ...args.slice(1));
      const write = (name: string): string => `() { return ${name}.made || (${name}.made = ${subset()}); }`;
      return `${this.functionFor('subset', args.join(), declaration.name!, write)}()`;
    }
    if (plan.kind === 'factory') {
      const { parent } = cx.scopes.placeOf(cx.templateOf(plan.declaration));
      if (parent.type === 'AssignmentExpression') return this.standIn(() => parent.left as t.Expression);
      return this.standIn(() =>
        cx.scopes.alias(t.identifier(plan.declaration.name!), (parent as t.VariableDeclarator).id),
      );
    }
    const expression = cx.templateOf(plan.owner).quasi.expressions[plan.hole.index] as t.Expression;
    if (dottedName(expression)) return this.standIn(() => expression);
    if (!this.evaluated.has(expression)) this.evaluated.set(expression, cx.variable('schema'));
    return this.evaluated.get(expression)!.name;
  }

  private standIn(make: () => t.Expression): string {
    const name = `$${this.standIns.size}`;
    this.standIns.set(name, make);
    return name;
  }
}
