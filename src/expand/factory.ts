/** A template becomes its factory. Every call is marked pure, so that a bundler drops an unused enum. */
import * as t from '@babel/types';
import {
  classOf,
  disables,
  fieldOf,
  holeOf,
  includes,
  isPlanned,
  partOf,
  payloadName,
  simpleName,
  PLAIN,
  type Derive,
  type Include,
  type MessagePart,
  type Placeholder,
  type Template,
  type Variant,
} from '../model.js';
import { Checks } from '../parse/checks.js';
import { Descriptions, namingOf } from '../parse/descriptions.js';
import { Generated } from '../parse/generated.js';
import { planOf } from '../parse/planner.js';
import { Writes } from '../parse/writes.js';
import type { Context } from './context.js';
import { unmapped } from './coverage.js';
import type { HelperName } from './helpers.js';
import { at, member, optionalMember, property, pure, tagged } from './nodes.js';

const DERIVE_HELPERS = {
  debug: 'deriveDebug',
  equals: 'deriveEquals',
  compare: 'deriveCompare',
  hash: 'deriveHash',
  clone: 'deriveClone',
  parse: 'deriveParse',
  serialize: 'deriveSerialize',
} as const;

const strings = (texts: string[]): t.Expression => t.arrayExpression(texts.map((text) => t.stringLiteral(text)));

/** Coverage does not count a factory's functions: a constructor that no test calls is not untested code. */
const arrow = (params: t.Identifier[], body: t.Expression): t.Expression =>
  unmapped(t.arrowFunctionExpression(params, body));

/** The names of the generated functions that read, write and describe an enum's own variants, where it derives them. */
interface Functions {
  check?: string | undefined;
  write?: string | undefined;
  json?: Map<string, string> | undefined;
}

export function expandEnum(cx: Context, node: t.TaggedTemplateExpression, template: Template): t.Expression {
  if (!isPlanned(template)) return new Factory(cx, node, template, {}).build();
  const declaration = cx.declarationOf(node);
  const plan = declaration?.template.text === template.text ? planOf(declaration) : undefined;
  if (!plan || plan.errors.length > 0)
    throw new Error('Another plugin has changed an enum that derives Deserialize or Serialize.');
  const [{ root }, code] = [plan, new Generated(cx)];
  const functions: Functions = {};
  if (template.derives.includes('parse')) {
    const checks = new Checks(code);
    functions.check = checks.functionOf(root);
    const descriptions = template.derives.includes('jsonSchema') && new Descriptions(code, checks);
    if (descriptions)
      functions.json = new Map(
        root.plan.variants.map((each) => [each.variant.name, descriptions.functionOf(each, root.name)]),
      );
  }
  if (template.derives.includes('serialize')) functions.write = new Writes(code).functionOf(root.plan, root.name);
  return code.around(new Factory(cx, node, template, functions).build());
}

class Factory {
  private spare: string | undefined;

  constructor(
    private readonly cx: Context,
    private readonly node: t.TaggedTemplateExpression,
    private readonly template: Template,
    private readonly functions: Functions,
  ) {}

  build(): t.Expression {
    const { items, derives, wire, format } = this.template;
    // Own variants that follow one another share a part, so that a merge keeps the order as written.
    const parts: (Variant[] | Include)[] = [];
    const live: Variant[] = [];
    for (const item of items) {
      const last = parts.at(-1);
      if (item.kind === 'include') parts.push(item);
      else if (item.disabled && !wire) continue;
      else if (Array.isArray(last)) last.push(item);
      else parts.push([item]);
      if (item.kind === 'variant' && !item.disabled) live.push(item);
    }

    const chosen = live.find(({ isDefault }) => isDefault);
    const extras = [
      ...(live.some(classOf) ? [this.cx.helper('deriveFrom')] : []),
      ...(live.some(({ message }) => message) ? [this.cx.helper('deriveMessage')] : []),
      ...derives.flatMap((derive) => this.derive(derive)),
      ...(wire && this.isMerge && !derives.includes('parse') ? [this.cx.helper('deriveInheritedParse')] : []),
      ...(chosen ? [this.call('deriveDefault', [t.stringLiteral(chosen.name)])] : []),
    ];
    const [first = [], second] = parts;
    if (!second && Array.isArray(first)) return this.own(first, extras);
    if (!second && !Array.isArray(first) && first.filter.kind !== 'all' && extras.length === 0)
      return this.include(first);
    const built = parts.map((part) => {
      if (Array.isArray(part)) return this.own(part, []);
      return format ? this.call('restated', [this.include(part), t.valueToNode(format)]) : this.include(part);
    });
    return this.call('merge', [t.arrayExpression(built), ...(extras.length > 0 ? [t.arrayExpression(extras)] : [])]);
  }

  private get isMerge(): boolean {
    return includes(this.template).length > 0;
  }

  private derive(derive: Derive): t.Expression[] {
    const { wire, doc, derives } = this.template;
    if (derive === 'default' || (derive === 'parse' && derives.includes('jsonSchema'))) return [];
    if (derive === 'jsonSchema')
      return [this.call('deriveJsonSchema', doc === undefined ? [] : [t.stringLiteral(doc)])];
    return [this.cx.helper(derive === 'parse' && wire ? 'deriveWireParse' : DERIVE_HELPERS[derive])];
  }

  private call(helper: HelperName, args: t.Expression[]): t.Expression {
    return pure(this.cx.callHelper(this.node, helper, args));
  }

  private hole(index: number): t.Expression {
    return this.node.quasi.expressions[index] as t.Expression;
  }

  private include({ parent, filter }: Include): t.Expression {
    const args = [t.stringLiteral(parent.name!), this.hole(parent.index)];
    if (filter.kind === 'all') return this.call('parent', args);
    const words = filter.words.map(({ text }) => text);
    if (filter.kind !== 'flags') return this.call('subset', [...args, t.stringLiteral(filter.kind), strings(words)]);
    return this.call('flags', [
      ...args,
      strings(words.map((word) => (disables(word) ? '!' : (simpleName(word) ?? word)))),
    ]);
  }

  private own(variants: Variant[], extras: t.Expression[]): t.Expression {
    const constructors = variants
      .filter(({ disabled }) => !disabled)
      .map((variant) => {
        const origin = {
          loc:
            variant.span.file.text === ''
              ? this.node.loc
              : { ...this.node.loc, start: variant.span.start, end: variant.span.end },
        } as t.Node;
        return at(origin, property(variant.name, this.constructorOf(variant)));
      });
    const facts = variants.flatMap((variant) => {
      const known = this.factsOf(variant);
      // Most variants have only a payload's name, which then stands alone to save bytes.
      const name = known.length === 1 && t.isStringLiteral(known[0]!.value) ? known[0]!.value : undefined;
      return known.length > 0 ? [property(variant.name, name ?? t.objectExpression(known))] : [];
    });
    const args: t.Expression[] = [t.objectExpression(constructors), t.objectExpression(facts)];
    if (extras.length > 0) args.push(t.arrayExpression(extras));
    return this.call(extras.length > 0 ? 'derived' : 'factory', args);
  }

  private constructorOf({ name, payload }: Variant): t.Expression {
    if (payload.kind === 'unit') {
      const object = this.cx.names.global('Object');
      return pure(t.callExpression(member(object, 'freeze'), [tagged(name)]));
    }
    const params =
      payload.kind === 'tuple'
        ? payload.elements.map((_, index) => t.identifier(`value${index}`))
        : [t.identifier('value')];
    return arrow(params, tagged(name, payload.kind === 'tuple' ? t.arrayExpression(params) : params[0]));
  }

  /** What derives, and enums made from this one, need to know about the variant. */
  private factsOf(variant: Variant): t.ObjectProperty[] {
    const { payload, message, isDefault } = variant;
    const { check, write, json } = this.functions;
    const { wire, format = this.isMerge ? undefined : PLAIN } = this.template;
    const describe = json?.get(variant.name);
    const data = {
      ...namingOf(variant),
      format: wire && format,
      adopts: !format && !!(check ?? write),
      off: variant.disabled,
    };
    const [name, hole] = [payloadName(variant), classOf(variant)];
    const facts: Record<string, t.Expression | false | undefined> = {
      payload: payload.kind === 'single' && name !== undefined && t.stringLiteral(name),
      tuple: payload.kind === 'tuple' && t.booleanLiteral(true),
      fields: payload.kind === 'struct' && strings(payload.fields),
      class: hole && arrow([], this.hole(hole.index)),
      message: message && this.message(message, variant),
      source: this.source(variant),
      // With no check at all, a plain `parse` would take a unit variant by its tag.
      check: check === undefined ? wire && !this.isMerge && t.booleanLiteral(false) : t.identifier(check),
      default: isDefault && t.booleanLiteral(true),
      ...Object.fromEntries(Object.entries(data).map(([key, value]) => [key, value && t.valueToNode(value)])),
      write: write !== undefined && t.identifier(write),
      json: describe !== undefined && t.identifier(describe),
    };
    return Object.entries(facts).flatMap(([key, value]) => (value ? [property(key, value)] : []));
  }

  /** Reads a part of the payload. If its type is a `${}`, that goes with it to `wrapper`, since it may be an enum. */
  private part(
    { payload }: Variant,
    { key, path = [] }: { key: Placeholder['key']; path?: Placeholder['path'] },
    wrapper: HelperName,
  ): { read: t.Expression; wrapped: t.Expression | undefined } {
    const value = t.identifier(this.parameter);
    let read: t.Expression = value;
    if (key !== undefined)
      read = typeof key === 'number' ? t.memberExpression(value, t.numericLiteral(key), true) : member(value, key);
    let type = partOf(payload, key);
    // A message must not throw, so a field that is missing on the way shows as `undefined`.
    for (const { text } of path) {
      read = /^\d/.test(text)
        ? t.optionalMemberExpression(read, t.numericLiteral(+text), true, true)
        : optionalMember(read, text);
      type = fieldOf(type, text);
    }
    const hole = holeOf(this.template, type);
    return { read, wrapped: hole && this.cx.callHelper(this.node, wrapper, [this.hole(hole.index), read]) };
  }

  /** The name of the payload in the functions of the facts. It must not hide a class or an enum that a `${}` names. */
  private get parameter(): string {
    return this.template.holes.some(({ name }) => name?.split('.')[0] === 'value')
      ? (this.spare ??= this.cx.names.local('value'))
      : 'value';
  }

  /** Gives an error's cause, where that is not as the helper `errorOf` would guess. */
  private source(variant: Variant): t.Expression | undefined {
    const { source, payload } = variant;
    const labelled = payload.kind === 'tuple' ? payload.elements.findIndex(({ label }) => label === 'source') : -1;
    const key =
      source === undefined ? (labelled < 0 ? 'source' : labelled) : payload.kind === 'single' ? undefined : source;
    if (source === undefined && labelled < 0 && !holeOf(this.template, partOf(payload, key))) return undefined;
    const { read, wrapped } = this.part(variant, { key }, 'causeAs');
    return arrow([t.identifier(this.parameter)], wrapped ?? read);
  }

  private message(parts: MessagePart[], variant: Variant): t.Expression {
    const value = t.identifier(this.parameter);
    const pieces = parts.map((part): t.Expression => {
      if (typeof part === 'string') return t.stringLiteral(part);
      const { read, wrapped } = this.part(variant, part, part.debug ? 'debug' : 'showAs');
      return (!part.debug && wrapped) || this.cx.callHelper(this.node, part.debug ? 'debug' : 'show', [read]);
    });
    const [first = t.stringLiteral(''), ...rest] = pieces;
    const text = rest.reduce((left, right) => t.binaryExpression('+', left, right), first);
    return arrow(parts.some((part) => typeof part !== 'string') ? [value] : [], text);
  }
}
