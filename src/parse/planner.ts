/** What `parse` has to check and `serialize` to write, worked out from the payloads' types and from this file alone. */
import type { Diagnostic } from '../diagnostics.js';
import {
  holeOf,
  includes,
  isJson,
  isPlanned,
  ownVariants,
  payloadName,
  PLAIN,
  type Derive,
  type Hole,
  type Variant,
} from '../model.js';
import { kindOfHole, type EnumDeclaration } from '../source/module.js';
import { placeIn, referentOf, withArguments, type Place, type Placed, type Referent } from '../source/type-names.js';
import type { NamedType, ObjectType, Type, Word } from '../syntax/types.js';
import {
  ANY,
  asText,
  DATE,
  isSame,
  KEYWORDS,
  listOf,
  MAX_OPEN,
  optionalIf,
  resolved,
  stringsOf,
  union,
} from './plan.js';
import type { Field, Filter, Named, Plan, PlanOf } from './plan.js';
import { fail, failHidden, failImported, failUndeclared, TooDeep, Unchecked, unchecked } from './unchecked.js';

export interface EnumPlan {
  /** The enum's own variants. */
  root: Named & { plan: PlanOf<'enum'> };
  /** The other enums whose code it calls. */
  needs: PlanOf<'hole' | 'factory'>[];
  errors: Diagnostic[];
}

/** Where a type is written, and whether the variant that leads there refuses unknown fields and travels as JSON. */
type Site = Place & { isStrict: boolean; isJson: boolean };

const PARAMETER: Plan = { kind: 'opaque', reason: undefined };

/** The checks, the stub and the expansion all ask for an enum's plan, and a declaration never changes. */
const plans = new WeakMap<EnumDeclaration, EnumPlan>();

/** Undefined for an enum that itself derives neither `Deserialize` nor `Serialize`. */
export function planOf(declaration: EnumDeclaration): EnumPlan | undefined {
  const { template, broken } = declaration;
  if (broken || !isPlanned(template)) return undefined;
  if (!plans.has(declaration))
    plans.set(declaration, new Planner(declaration, isJson(template), !template.derives.includes('parse')).result);
  return plans.get(declaration);
}

/** The plan that any enum would have if it derived only `Serialize`. */
export function writingPlanOf(declaration: EnumDeclaration): EnumPlan {
  return new Planner(declaration, true, true).result;
}

class Planner {
  readonly result: EnumPlan;
  /** The named types that have been read, by their declarations and then by all else that they depend on. */
  private readonly known = new Map<object, { args: (Plan | undefined)[]; key: string; named: Named }[]>();
  /** The plan of each type argument. */
  private readonly arguments = new Map<Placed | undefined, Plan>();
  private readonly open: Named[] = [];

  constructor(
    private readonly declaration: EnumDeclaration,
    isJson: boolean,
    /** Nothing is checked, so a type that cannot be read is no error. */
    private readonly isLenient: boolean,
  ) {
    const root: Named = { kind: 'named', name: declaration.name ?? 'Enum', plan: ANY, isRecursive: false };
    this.result = { root: root as EnumPlan['root'], needs: [], errors: [] };
    this.open.push(root);
    root.plan = this.variants({ ...placeIn(declaration), isStrict: false, isJson }, undefined, (variant, site) => {
      try {
        return this.payload(variant, site);
      } catch (thrown) {
        if (!(thrown instanceof Unchecked)) throw thrown;
        if (!isLenient) this.result.errors.push(unchecked(variant, thrown));
        // Forget the types that were only partly read, or a later variant would use them as if they were complete.
        this.known.clear();
        this.open.length = 1;
        return { kind: 'opaque', reason: thrown.message };
      }
    });
  }

  private variants(site: Site, filter: Filter | undefined, read = this.payload.bind(this)): Plan {
    const { template } = site.owner!;
    const isLive = ({ name, disabled }: Variant): boolean =>
      !disabled && (!filter || filter.tags.includes(name) === (filter.form === 'only'));
    return {
      kind: 'enum',
      format: template.wire && (template.format ?? PLAIN),
      variants: ownVariants(template)
        .filter(isLive)
        .map((variant) => {
          const isStrict = site.isStrict || !!variant.strict;
          return { variant, payload: read(variant, { ...site, isStrict }), isStrict };
        }),
      disabled: ownVariants(template).filter((variant) => !isLive(variant)),
    };
  }

  private payload({ payload, schema }: Variant, site: Site): Plan | undefined {
    if (schema && this.isLenient) return { kind: 'opaque', reason: undefined };
    if (schema && site.owner !== this.declaration && schema.name === undefined)
      throw new Unchecked('the schema of a generic enum is no plain name', schema.span);
    if (schema) this.reach(site.owner, schema);
    if (schema) return { kind: 'standard', owner: site.owner!, hole: schema };
    if (payload.kind === 'unit') return undefined;
    if (payload.kind !== 'tuple') return this.read(payload.type.parsed, site);
    const elements = payload.elements.map(({ type }) => this.read(type.parsed, site));
    return { kind: 'list', elements, required: elements.length, rest: undefined };
  }

  private read(type: Type, site: Site): Plan {
    try {
      const plan = this.plain(type, site);
      return site.isJson ? asText(plan) : plan;
    } catch (thrown) {
      if (!this.isLenient || !(thrown instanceof Unchecked) || thrown instanceof TooDeep) throw thrown;
      return { kind: 'opaque', reason: thrown.message };
    }
  }

  private plain(type: Type, site: Site): Plan {
    switch (type.kind) {
      case 'keyword':
        return KEYWORDS[type.name] ?? fail('it is no type of data', type.span);
      case 'literal':
        return { kind: 'literal', value: type.value };
      case 'union':
        return union(type.members.map((member) => this.read(member, site)));
      case 'array':
        return listOf(this.read(type.element, site), type.isReadonly);
      case 'tuple':
        return this.tuple(type, site);
      case 'object':
        return this.object(type, site);
      case 'name':
        return this.name(type, site);
      case 'opaque':
        return fail('it holds a function, an intersection or a type that is computed');
    }
  }

  private tuple({ elements, isReadonly }: Extract<Type, { kind: 'tuple' }>, site: Site): Plan {
    const last = elements.at(-1)?.role === 'rest' ? this.read(elements.at(-1)!.type, site) : undefined;
    const [fixed, tail] = [last ? elements.slice(0, -1) : elements, last && resolved(last)];
    if (fixed.some(({ role }) => role === 'rest') || (tail && (tail.kind !== 'list' || tail.elements.length > 0)))
      fail('only an array, at the end of a tuple, can follow `...`');
    return {
      kind: 'list',
      elements: fixed.map(({ type, role }) => optionalIf(role === 'optional', this.read(type, site))),
      required: fixed.filter(({ role }) => role === 'required').length,
      rest: tail?.kind === 'list' ? tail.rest : undefined,
      isReadonly,
    };
  }

  private object({ fields, bases, indexes }: ObjectType, site: Site): Plan {
    const all = new Map<string, Field>();
    let rest: Plan | undefined;
    for (const base of bases) {
      const inherited = resolved(base.kind === 'name' ? this.name(base, site, true) : this.read(base, site));
      if (inherited.kind !== 'object') return fail('it extends a type that is no plain object');
      for (const field of inherited.fields) all.set(field.name, field);
      rest ??= inherited.rest;
    }
    for (const { name, type, isOptional, doc } of fields)
      all.set(name, { name, plan: optionalIf(isOptional, this.read(type, site)), isOptional, doc });
    for (const { key, type } of indexes) {
      if (key.kind !== 'keyword' || key.name !== 'string') fail('it has a member that is not named by a string');
      rest = this.read(type, site);
    }
    return { kind: 'object', fields: [...all.values()], rest, isStrict: site.isStrict };
  }

  /** The base of an interface (`isBase`) bypasses the cache, since its entry there may still be unfinished. */
  private name(type: NamedType, site: Site, isBase = false): Plan {
    const { owner } = site;
    const [{ text: name }, span] = [type.words[0], type.span];
    const hole = owner && holeOf(owner.template, type);
    if (hole && type.args.length > 0) return fail('a `${}` takes no type arguments here', span);
    if (hole && site.isJson && hole.name === 'Date' && owner.holes[hole.index]?.kind === 'global') return DATE;
    if (hole) return this.needing({ kind: 'hole', owner, hole, is: kindOfHole(owner, hole) });
    const found = referentOf(type, site);
    if (found.kind === 'parameter') {
      const argument = this.arguments.get(found.argument) ?? (this.isLenient ? PARAMETER : undefined);
      return argument ?? fail(`\`${name}\` is a type parameter`, span);
    }
    if (owner?.hidden.has(name)) return failHidden(name, span);
    if (found.kind === 'global') return this.global(type, site);
    if (found.kind === 'enum') return this.enum(found.declaration, found.member, type, site);
    if (found.kind === 'import') return failImported(name, span);

    const members = membersOfEnum(found);
    if (members) return union(members.map((value) => ({ kind: 'literal', value })));
    if (found.kind !== 'declared' || found.member) {
      const text = type.words.map((word) => word.text).join('.');
      return fail(`\`${text}\` is not declared as a type at the top of this file`, span);
    }
    const { type: body, place } = found.body;
    if (body.kind === 'opaque')
      return fail(`\`${name}\` is declared twice, or is a function, an intersection or something computed`, span);
    if (body.kind === 'object' && body.isClass) return fail(`\`${name}\` is a class`, span, `Write \`\${${name}}\`.`);
    const inner = { ...site, owner: undefined, ...place };
    return this.declared(isBase ? {} : found.declaration, name, site, inner, () => this.read(body, inner));
  }

  /** Reads a declaration once for each list of arguments, each kind of site and each `filter`. */
  private declared(source: object, name: string, use: Site, inner: Site, read: () => Plan, filter?: Filter): Named {
    const args = [...inner.bound!.values()].map((argument) => {
      const site = argument && { ...argument.place, isStrict: use.isStrict, isJson: inner.isJson };
      if (site) this.arguments.set(argument, this.read(argument.type, site));
      return this.arguments.get(argument);
    });
    const key = JSON.stringify([inner.isStrict, inner.isJson, filter]);
    const uses = this.known.get(source) ?? this.known.set(source, []).get(source)!;
    const found = uses.find((each) => each.key === key && each.args.every((arg, index) => isSame(arg, args[index])));
    if (found) return this.again(found.named);
    if (this.open.length > MAX_OPEN)
      throw new TooDeep(`\`${name}\` holds itself with ever other arguments, or nests too deeply`);
    const named: Named = { kind: 'named', name, plan: { kind: 'union', members: [] }, isRecursive: false };
    uses.push({ args, key, named });
    this.open.push(named);
    named.plan = read();
    this.open.pop();
    return named;
  }

  private again(named: Named): Named {
    named.isRecursive ||= this.open.includes(named);
    return named;
  }

  /**
   * Refuses a name from another enum's template if a local variable shadows it at this enum, where the generated checks
   * will stand.
   */
  private reach(owner: EnumDeclaration | undefined, { name = '', span }: Pick<Hole, 'name' | 'span'>): void {
    const [root] = name.split('.') as [string];
    if (owner !== this.declaration && this.declaration.hidden.has(root)) failHidden(root, span);
  }

  private needing<T extends EnumPlan['needs'][number]>(need: T): T {
    if (need.kind === 'hole') this.reach(need.owner, need.hole);
    else this.reach(undefined, { name: need.declaration.name, span: need.span });
    this.result.needs.push(need);
    return need;
  }

  /** `E`, `E.Only<'A'>`, `E.Without<'A'>`, `E.A`, `E.Tag` or `E<never, _>`. */
  private enum(declaration: EnumDeclaration, word: Word | undefined, type: NamedType, site: Site): Plan {
    const { template, name = '' } = declaration;
    const { generics, derives } = template;
    const isOwn = includes(template).length === 0;
    const live = ownVariants(template).flatMap((variant) => (variant.disabled ? [] : variant.name));
    const [member, rest] = [word?.text, type.args.slice(generics.length)];
    const isListed = member === 'Only' || member === 'Without';
    if (declaration.broken || member === 'Factory' || (!isOwn && (member === 'Tag' || (!isListed && rest.length > 0))))
      return fail(`the variants of \`${name}\` are not all written in its template`, type.span);
    if (member === 'Tag') return union(live.map((value) => ({ kind: 'literal', value })));

    // A flag that is its slot's payload may name a type that cannot be read. Were that `never`, no value would pass anyway.
    const isNever = (flag: Type, index: number): boolean => {
      const name = flag.kind === 'name' && flag.args.length === 0 ? flag.words.at(-1)!.text : undefined;
      const slot = ownVariants(template).find((variant) => variant.name === live[index]);
      if (name !== undefined && !site.bound?.has(name) && slot && name === payloadName(slot)) return false;
      return stringsOf(this.read(flag, site))?.length === 0;
    };
    let tags =
      member === undefined ? rest.flatMap((flag, index) => (isNever(flag, index) ? live[index]! : [])) : [member];
    if (isListed)
      tags = (rest[0] && stringsOf(this.read(rest.at(-1)!, site))) ?? fail('its tags are not written out', type.span);
    const form = member === undefined || member === 'Without' ? 'without' : 'only';
    const filter: Filter | undefined = form === 'only' || tags.length > 0 ? { form, tags } : undefined;

    const isSelf = declaration === this.declaration;
    if (isSelf && isOwn && generics.length === 0 && !filter) return this.again(this.result.root);
    if (!isOwn || (!isSelf && generics.length === 0 && this.canLeaveTo(declaration, site)))
      return this.needing({ kind: 'factory', declaration, span: type.span, filter });
    const parameters = generics.map((generic) => ({ name: generic.name, default: generic.default?.parsed }));
    const inner = {
      ...withArguments(placeIn(declaration), parameters, type, site),
      // An enum that has a `parse` of its own has its own rule for unknown fields.
      isStrict: site.isStrict && !derives.includes('parse'),
      isJson: site.isJson || isJson(template),
    };
    return this.declared(declaration, name, site, inner, () => this.variants(inner, filter), filter);
  }

  /** Whether another enum of the file does for its values all that is needed. If not, its variants are planned here. */
  private canLeaveTo({ template }: EnumDeclaration, site: Site): boolean {
    const has = (derive: Derive): boolean =>
      template.derives.includes(derive) || !this.declaration.template.derives.includes(derive);
    const hasAll = isPlanned(template) && (['parse', 'serialize', 'jsonSchema'] as const).every(has);
    if (hasAll && (isJson(template) || !site.isJson)) return true;
    // Only a name can be repeated here, and only where nothing hides it.
    const isRepeatable = this.declaration.isTopLevel && template.holes.every(({ name }) => name !== undefined);
    return template.derives.includes('parse') && !this.isLenient && !isRepeatable;
  }

  private global({ words: [{ text: name }], args, span }: NamedType, site: Site): Plan {
    const read = (index: number): Plan => this.read(args[index]!, site);
    if (name === 'Date') return DATE;
    if (args.length === 1 && name === 'Readonly') {
      const inner = read(0);
      const list = resolved(inner);
      return list.kind === 'list' ? { ...list, isReadonly: true } : inner;
    }
    if (args.length === 1 && (name === 'Array' || name === 'ReadonlyArray')) return listOf(read(0), name !== 'Array');
    if (args.length === 2 && name === 'Record') {
      const [keys, plan] = [resolved(read(0)), read(1)];
      if (keys.kind === 'typeof' && keys.name === 'string')
        return { kind: 'object', fields: [], rest: plan, isStrict: false };
      const names =
        stringsOf(keys) ?? fail('the keys of a `Record` have to be `string`, or strings that are written out', span);
      return {
        kind: 'object',
        fields: names.map((field) => ({ name: field, plan, isOptional: false, doc: undefined })),
        rest: undefined,
        isStrict: site.isStrict,
      };
    }
    return failUndeclared(name, span);
  }
}

/** The values of a TypeScript enum, or of the member that is named, if all are written out or counted up. */
function membersOfEnum(found: Referent): (string | number)[] | undefined {
  if (found.kind !== 'declared') return undefined;
  const { members } = found.declaration;
  const values = members && (found.member ? [members.get(found.member.text)] : [...members.values()]);
  return values?.every((value) => value !== undefined) ? values : undefined;
}
