/** What `parse` has to check, worked out from the payloads' types and from this file alone. */
import { error, type Diagnostic, type Span } from '../diagnostics.js';
import { holeOf, includes, ownVariants, payloadName, type Hole, type Variant } from '../model.js';
import type { NamedType, ObjectType, Type } from '../syntax/types.js';
import { respellRust, WRAPPERS } from '../template/rust.js';
import type { EnumDeclaration, Module } from './module.js';
import {
  ANY,
  isSame,
  KEYWORDS,
  listOf,
  MAX_OPEN,
  optionalIf,
  resolved,
  stringsOf,
  union,
  type Named,
  type Schema,
} from './schema.js';

export interface Plan {
  /** The enum's own variants. */
  root: Named;
  /** The other enums whose checks it calls. */
  needs: Extract<Schema, { kind: 'hole' | 'factory' }>[];
  errors: Diagnostic[];
}

/** Where a type is written. */
interface Place {
  /** The template that holds it, if one does. */
  owner: EnumDeclaration | undefined;
  bound: ReadonlyMap<string, Schema | undefined>;
  /** The variant that leads here refuses unknown fields. */
  isStrict: boolean;
}

class Unchecked extends Error {
  constructor(
    reason: string,
    readonly span?: Span,
    readonly advice?: string,
  ) {
    super(reason);
  }
}

/** Undefined for an enum that does not itself derive `Deserialize`. */
export function planOf(declaration: EnumDeclaration): Plan | undefined {
  return declaration.template.derives.includes('parse') && !declaration.broken
    ? new Planner(declaration).plan
    : undefined;
}

class Planner {
  readonly plan: Plan;
  private readonly module: Module;
  /** The named types that have been read, by their declarations and then by their type arguments. */
  private readonly known = new Map<object, { args: (Schema | undefined)[]; isStrict: boolean; named: Named }[]>();
  private readonly open: Named[] = [];

  constructor(private readonly declaration: EnumDeclaration) {
    const { module, template, name = 'Enum' } = declaration;
    this.module = module;
    const root: Named = { kind: 'named', name, schema: ANY, isRecursive: false };
    this.plan = { root, needs: [], errors: [] };
    this.open.push(root);
    const bound = new Map(template.generics.map((generic) => [generic.name, undefined]));
    root.schema = this.variants(declaration, bound, false, (variant, place) => {
      try {
        return this.payload(variant, place);
      } catch (thrown) {
        if (!(thrown instanceof Unchecked)) throw thrown;
        this.plan.errors.push(unchecked(variant, thrown));
        // Forget the types that were only partly read, or a later variant would use them as if they were complete.
        this.known.clear();
        this.open.length = 1;
        return ANY;
      }
    });
  }

  private variants(
    owner: EnumDeclaration,
    bound: Place['bound'],
    areStrict: boolean,
    read = (variant: Variant, place: Place): Schema | undefined => this.payload(variant, place),
  ): Schema {
    const all = ownVariants(owner.template);
    return {
      kind: 'enum',
      variants: all.flatMap((variant) => {
        const isStrict = areStrict || !!variant.strict;
        return variant.disabled
          ? []
          : { tag: variant.name, payload: read(variant, { owner, bound, isStrict }), isStrict };
      }),
      disabled: all.flatMap(({ name, disabled }) => (disabled ? name : [])),
    };
  }

  private payload({ payload, schema }: Variant, place: Place): Schema | undefined {
    if (schema && place.owner !== this.declaration && schema.name === undefined)
      throw new Unchecked('the schema of a generic enum is no plain name', schema.span);
    if (schema) this.reach(place.owner, schema);
    if (schema) return { kind: 'standard', owner: place.owner!, hole: schema };
    if (payload.kind === 'unit') return undefined;
    if (payload.kind !== 'tuple') return this.read(payload.type.parsed, place);
    const elements = payload.elements.map(({ type }) => this.read(type.parsed, place));
    return { kind: 'list', elements, required: elements.length, rest: undefined };
  }

  private read(type: Type, place: Place): Schema {
    switch (type.kind) {
      case 'keyword':
        return KEYWORDS[type.name] ?? fail('it is no type of data', type.span);
      case 'literal':
        return { kind: 'literal', value: type.value };
      case 'union':
        return union(type.members.map((member) => this.read(member, place)));
      case 'array':
        return listOf(this.read(type.element, place), type.isReadonly);
      case 'tuple':
        return this.tuple(type, place);
      case 'object':
        return this.object(type, place);
      case 'name':
        return this.name(type, place);
      case 'opaque':
        return fail('it holds a function, an intersection or a type that is computed');
    }
  }

  private tuple({ elements, isReadonly }: Extract<Type, { kind: 'tuple' }>, place: Place): Schema {
    const last = elements.at(-1)?.role === 'rest' ? this.read(elements.at(-1)!.type, place) : undefined;
    const [fixed, tail] = [last ? elements.slice(0, -1) : elements, last && resolved(last)];
    if (fixed.some(({ role }) => role === 'rest') || (tail && (tail.kind !== 'list' || tail.elements.length > 0)))
      fail('only an array, at the end of a tuple, can follow `...`');
    return {
      kind: 'list',
      elements: fixed.map(({ type, role }) => optionalIf(role === 'optional', this.read(type, place))),
      required: fixed.filter(({ role }) => role === 'required').length,
      rest: tail?.kind === 'list' ? tail.rest : undefined,
      isReadonly,
    };
  }

  private object({ fields, bases, indexes }: ObjectType, place: Place): Schema {
    const all = new Map<string, Schema>();
    let rest: Schema | undefined;
    for (const base of bases) {
      const inherited = resolved(base.kind === 'name' ? this.name(base, place, true) : this.read(base, place));
      if (inherited.kind !== 'object') return fail('it extends a type that is no plain object');
      for (const { name, schema } of inherited.fields) all.set(name, schema);
      rest ??= inherited.rest;
    }
    for (const { name, type, isOptional } of fields) all.set(name, optionalIf(isOptional, this.read(type, place)));
    for (const { key, type } of indexes) {
      if (key.kind !== 'keyword' || key.name !== 'string') fail('it has a member that is not named by a string');
      rest = this.read(type, place);
    }
    return {
      kind: 'object',
      fields: [...all].map(([name, schema]) => ({ name, schema })),
      rest,
      isStrict: place.isStrict,
    };
  }

  /**
   * The schema of a named type. The base of an interface (`isBase`) bypasses the cache, since its entry there may still
   * be unfinished.
   */
  private name(type: NamedType, place: Place, isBase = false): Schema {
    const { owner, bound } = place;
    const [{ text: name }, member, another] = type.words;
    const { span } = type;
    const hole = owner && holeOf(owner.template, type);
    if (hole && type.args.length > 0) return fail('a `${}` takes no type arguments here', span);
    if (hole) return this.needing({ kind: 'hole', owner, hole });
    if (bound.has(name)) return (!member && bound.get(name)) || fail(`\`${name}\` is a type parameter`, span);
    if (owner?.hidden.has(name)) return fail(hiddenReason(name), span);

    const local = this.module.locals.get(name);
    if (owner?.template.imports.has(name) || local?.imported) {
      const advice = `If it is a class, or an enum that derives \`Deserialize\`, write \`\${${name}}\`.`;
      return fail(`\`${name}\` is imported, and a file's code depends on that file alone`, span, advice);
    }
    const declared = local?.type;
    if (!declared && local?.ref?.kind === 'enum' && !another) return this.enum(local.ref.declaration, type, place);
    if (!local && !member) return this.global(type, place);
    const values = declared?.members && (member ? [declared.members.get(member.text)] : [...declared.members.values()]);
    if (values?.every((value) => value !== undefined))
      return union(values.map((value) => ({ kind: 'literal', value })));
    if (!declared || member)
      return fail(
        `\`${type.words.map(({ text }) => text).join('.')}\` is not declared as a type at the top of this file`,
        span,
      );
    if (declared.type.kind === 'opaque')
      return fail(`\`${name}\` is declared twice, or is a function, an intersection or something computed`, span);
    if (declared.type.kind === 'object' && declared.type.isClass)
      return fail(`\`${name}\` is a class`, span, `Write \`\${${name}}\`.`);

    const inner = { ...place, owner: undefined, bound: this.argumentsFor(declared.parameters, type, place, undefined) };
    return this.declared(isBase ? {} : declared, name, inner, () => this.read(declared.type, inner));
  }

  private argumentsFor(
    parameters: { name: string; default: Type | undefined }[],
    { args }: NamedType,
    place: Place,
    owner: EnumDeclaration | undefined,
  ): Map<string, Schema | undefined> {
    const bound = new Map<string, Schema | undefined>();
    parameters.forEach(({ name, default: fallback }, index) => {
      const given = args[index];
      bound.set(name, given ? this.read(given, place) : fallback && this.read(fallback, { ...place, owner, bound }));
    });
    return bound;
  }

  /** Reads a declaration once for each list of arguments, and for strict and other variants apart. */
  private declared(source: object, name: string, { bound, isStrict }: Omit<Place, 'owner'>, read: () => Schema): Named {
    const args = [...bound.values()];
    const uses = this.known.get(source) ?? this.known.set(source, []).get(source)!;
    const found = uses.find(
      (use) => use.isStrict === isStrict && use.args.every((arg, index) => isSame(arg, args[index])),
    )?.named;
    if (found) return this.again(found);
    if (this.open.length > MAX_OPEN) fail(`\`${name}\` holds itself with ever other arguments, or nests too deeply`);
    const named: Named = { kind: 'named', name, schema: { kind: 'union', members: [] }, isRecursive: false };
    uses.push({ args, isStrict, named });
    this.open.push(named);
    named.schema = read();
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
    if (owner !== this.declaration && this.declaration.hidden.has(root)) fail(hiddenReason(root), span);
  }

  private needing<T extends Plan['needs'][number]>(need: T): T {
    if (need.kind === 'hole') this.reach(need.owner, need.hole);
    else this.reach(undefined, { name: need.declaration.name, span: need.span });
    this.plan.needs.push(need);
    return need;
  }

  /** `E`, `E.Only<'A'>`, `E.Without<'A'>`, `E.A`, `E.Tag` or `E<never, _>`. */
  private enum(declaration: EnumDeclaration, type: NamedType, place: Place): Schema {
    const { template, name = '' } = declaration;
    const { generics, derives } = template;
    const isOwn = includes(template).length === 0;
    const live = ownVariants(template).flatMap((variant) => (variant.disabled ? [] : variant.name));
    const [member, rest] = [type.words[1]?.text, type.args.slice(generics.length)];
    const isListed = member === 'Only' || member === 'Without';
    if (declaration.broken || member === 'Factory' || (!isOwn && (member === 'Tag' || (!isListed && rest.length > 0))))
      return fail(`the variants of \`${name}\` are not all written in its template`, type.span);
    if (member === 'Tag') return union(live.map((value) => ({ kind: 'literal', value })));

    let whole: Schema;
    if (declaration === this.declaration && isOwn && generics.length === 0) whole = this.again(this.plan.root);
    else if (!isOwn || (derives.includes('parse') && generics.length === 0))
      whole = this.needing({ kind: 'factory', declaration, span: type.span });
    else {
      const parameters = generics.map((generic) => ({ name: generic.name, default: generic.default?.parsed }));
      const bound = this.argumentsFor(parameters, type, place, declaration);
      // An enum that has a `parse` of its own has its own rule for unknown fields.
      const isStrict = place.isStrict && !derives.includes('parse');
      whole = this.declared(declaration, name, { bound, isStrict }, () => this.variants(declaration, bound, isStrict));
    }
    const all = isOwn ? live : undefined;

    if (member !== undefined && !isListed) return { kind: 'filtered', of: whole, tags: [member], keeps: true, all };
    if (rest.length === 0) return isListed ? fail('its tags are not written out', type.span) : whole;
    // A flag that is its slot's payload may name a type that cannot be read. Were that `never`, no value would pass anyway.
    const isNever = (flag: Type, index: number): boolean => {
      const name = flag.kind === 'name' && flag.args.length === 0 ? flag.words.at(-1)!.text : undefined;
      const slot = ownVariants(template).find((variant) => variant.name === live[index]);
      if (name !== undefined && !place.bound.has(name) && slot && name === payloadName(slot)) return false;
      return stringsOf(this.read(flag, place))?.length === 0;
    };
    const tags = isListed
      ? (stringsOf(this.read(rest.at(-1)!, place)) ?? fail('its tags are not written out', type.span))
      : rest.flatMap((flag, index) => (isNever(flag, index) ? live[index]! : []));
    return { kind: 'filtered', of: whole, tags, keeps: member === 'Only', all };
  }

  private global({ words: [{ text: name }], args, span }: NamedType, place: Place): Schema {
    const read = (index: number): Schema => this.read(args[index]!, place);
    if (name === 'Date') return { kind: 'date' };
    if (args.length === 1 && name === 'Readonly') {
      const inner = read(0);
      const list = resolved(inner);
      return list.kind === 'list' ? { ...list, isReadonly: true } : inner;
    }
    if (args.length === 1 && (name === 'Array' || name === 'ReadonlyArray')) return listOf(read(0), name !== 'Array');
    if (args.length === 2 && name === 'Record') {
      const [keys, schema] = [resolved(read(0)), read(1)];
      if (keys.kind === 'typeof' && keys.name === 'string')
        return { kind: 'object', fields: [], rest: schema, isStrict: false };
      const names =
        stringsOf(keys) ?? fail('the keys of a `Record` have to be `string`, or strings that are written out', span);
      return {
        kind: 'object',
        fields: names.map((field) => ({ name: field, schema })),
        rest: undefined,
        isStrict: place.isStrict,
      };
    }
    const spelling = WRAPPERS.includes(name)
      ? name.toLowerCase()
      : respellRust(name, span.file.text.slice(span.start.index))?.spelling;
    const advice = spelling ? `If it is Rust's, write \`${spelling}\`.` : `If it is a class, write \`\${${name}}\`.`;
    return fail(`\`${name}\` is not declared in this file`, span, advice);
  }
}

function fail(reason: string, span?: Span, advice?: string): never {
  throw new Unchecked(reason, span, advice);
}

function hiddenReason(name: string): string {
  return `the enum is not at the top of its file, and an inner scope declares \`${name}\``;
}

function unchecked(variant: Variant, { message, span, advice }: Unchecked): Diagnostic {
  const fix = `Put \`#[check(\${schema})]\` on \`${variant.name}\`, with a Standard Schema such as those of zod and valibot.`;
  const related = span && { span: variant.span, message: `\`${variant.name}\` is declared` };
  const text = `\`parse\` cannot check the payload of \`${variant.name}\`: ${message}.`;
  return error('unchecked-payload', span ?? variant.span, text, advice ? `${fix} ${advice}` : fix, related);
}
