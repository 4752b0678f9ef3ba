/** The declarations for one enum: the union with its flags, and the namespace of the same name. */
import { classOf, namesIn, payloadTypes, type Include } from '../model.js';
import { jsonSchemaType, parseMembers, SERIALIZE_DOC, wireMember } from '../parse/members.js';
import { formatType, WireTypes, type Side } from '../parse/wire-types.js';
import { defaultOf, extrasOf, travels, type Enum, type Member } from '../project/enum.js';
import { cached } from '../project/files.js';
import { key, quote } from '../syntax/quoting.js';
import { guardLines } from './guard.js';
import { valueType } from './holes.js';
import { checkMessageFields } from './messages.js';
import { declaredName, memberNameIn, typeNameOf } from './names.js';
import { signaturesOf, type Signatures } from './signatures.js';
import { memberBody, parameters, parentAsWritten, widest } from './variants.js';
import { angled, documented, indent, union, type StubWriter } from './writer.js';

/**
 * A flag only keeps or drops its member, and defaults to this rather than to its payload. A payload as default would
 * be circular in a recursive enum, and would stay unresolved in generic code.
 */
export const KEEP = "'_'";

export class EnumStub {
  private readonly name: string;
  private readonly members: Member[];
  private readonly generics: string[];

  constructor(
    private readonly writer: StubWriter,
    private readonly target: Enum,
  ) {
    this.name = typeNameOf(target.declaration);
    this.members = [...target.live.values()];
    this.generics = target.generics.map(({ generic }) => generic.name);
  }

  lines(): string[] {
    checkMessageFields(this.writer, this.target, (tag) => this.typeOf(tag, this.nevers));
    const namespace = [
      ...this.members.flatMap((member) => this.writer.names.marks.region(this.memberType(member), member.variant.span)),
      '',
      ...this.selections(),
      '',
      ...this.factory(),
    ];
    return [
      ...this.union(),
      '',
      `export namespace ${this.declared} {`,
      ...indent(namespace.slice(namespace[0] ? 0 : 1)),
      '}',
    ];
  }

  /**
   * The enum's own type parameters. `fallback` gives a default to one that has none; TypeScript allows defaults only
   * at the end of the list.
   */
  private parameters(fallback: (name: string) => string | undefined = () => undefined, keepsDefaults = true): string[] {
    const { names } = this.writer;
    let isTrailing = true;
    return this.target.generics
      .toReversed()
      .map(({ generic, origin }) => {
        const own = keepsDefaults && generic.default ? names.type(generic.default, origin) : undefined;
        const initial = isTrailing ? (own ?? fallback(generic.name)) : undefined;
        isTrailing = initial !== undefined;
        const constraint = generic.constraint ? ` extends ${names.type(generic.constraint, origin)}` : '';
        return `${generic.name}${constraint}${initial === undefined ? '' : ` = ${initial}`}`;
      })
      .reverse();
  }

  /** A type parameter's name that hides none of the enum's own. */
  private fresh(hint: string): string {
    return this.generics.includes(hint) ? this.fresh(`${hint}$`) : hint;
  }

  private typeOf(tag: string, args = this.generics): string {
    return `${this.name}.${memberNameIn(this.target, tag)}${angled(args)}`;
  }

  private get declared(): string {
    return declaredName(this.writer.names, this.target.declaration);
  }

  /** A name in the namespace that is no variant's. */
  private spare(hint: string): string {
    return this.target.live.has(hint) ? this.spare(`${hint}$`) : hint;
  }

  private get fromName(): string {
    return this.spare('From$');
  }

  private get nevers(): string[] {
    return this.generics.map(() => 'never');
  }

  private union(): string[] {
    const { doc } = this.target.declaration.template;
    const flags = this.members.map(({ variant }) => {
      const [flag, type] = [this.fresh(memberNameIn(this.target, variant.name)), this.typeOf(variant.name)];
      const payload = variant.payload.kind === 'unit' ? 'void' : `${type}['value']`;
      return {
        parameter: `${flag} extends ${payload} | ${KEEP} = ${KEEP}`,
        member: `${this.writer.helper('Slot')}<${flag}, ${type}>`,
      };
    });
    const list = [...this.parameters(), ...flags.map(({ parameter }) => parameter)];
    if (flags.length === 0) return documented(doc, `export type ${this.declared}${angled(list)} = never;`);
    const members = flags.map(({ member }, index) => `| ${member}${index === flags.length - 1 ? ';' : ''}`);
    return documented(
      doc,
      `export type ${this.declared}<`,
      ...indent(list.map((item) => `${item},`)),
      '> =',
      ...indent(members),
    );
  }

  private memberType({ variant, origin, via }: Member): string[] {
    const used = payloadTypes(variant.payload).flatMap(namesIn);
    const list = this.parameters((name) => (used.some((part) => part.name === name) ? undefined : 'never'));
    const head = `${this.writer.variant(memberNameIn(this.target, variant.name), variant)}${angled(list)}`;
    if (!via) return documented(variant.doc, `export interface ${head} ${memberBody(this.writer, variant, origin)}`);
    const args = via.parent.generics.map(({ generic }) => generic.name);
    return documented(
      variant.doc,
      `export type ${head} = ${this.parent(via)}.${memberNameIn(via.parent, variant.name)}${angled(args)};`,
    );
  }

  /** A package or a path alias is imported as the source imports it; anything else, from the file that declares it. */
  private parent({ include, parent }: NonNullable<Member['via']>): string {
    const { declaration } = this.target;
    const ref = declaration.holes[include.parent.index];
    const [root] = include.parent.name!.split('.') as [string];
    const isPackage = ref?.kind === 'module' && !ref.specifier.startsWith('.') && ref.path.at(-1) !== 'default';
    if (!isPackage || !declaration.module.locals.get(root)?.imported) return this.writer.names.enum(parent.declaration);
    return parentAsWritten(this.writer, include, declaration);
  }

  private selections(): string[] {
    const tags = [...this.target.live.keys()];
    const [own, K] = [this.parameters(), this.fresh('K')];
    const initial = own.at(-1)?.includes(' = ') ? ' = never' : '';
    const list = angled([...own, `${K} extends ${this.name}.Tag${initial}`]);
    const rest = `${this.writer.names.global('Exclude')}<${this.name}.Tag, ${K}>`;
    return [
      ...union('export type Tag =', tags.map(quote)),
      '/** The enum with only these variants. */',
      `export type Only${list} = {`,
      ...indent(tags.map((tag) => `${key(tag)}: ${this.typeOf(tag)};`)),
      `}[${K}];`,
      '/** The enum without these variants. */',
      `export type Without${list} = ${this.name}.Only${angled([...this.generics, rest])};`,
    ];
  }

  private factory(): string[] {
    const constructors = this.members.flatMap((member) =>
      documented(
        member.variant.doc,
        `readonly ${this.writer.variant(key(member.variant.name), member.variant)}: ${this.constructorType(member)};`,
      ),
    );
    const own = this.parameters(undefined, false);
    const only = (tags: string): string => `${this.name}.Only${angled([...this.generics, tags])}`;
    const whole = only(`${this.name}.Tag`);
    const extras = extrasOf(this.target);
    const input = extras.includes('parse') ? this.onWire('input') : undefined;
    const output = travels(this.target) && !this.target.live.has('serialize') ? this.onWire('output') : undefined;
    return [
      ...(input?.lines ?? []),
      ...(output?.lines ?? []),
      // A named type, so that a declaration file that mentions `from` does not spell out its helpers.
      ...(extras.includes('from') ? [`export interface ${this.fromName} {`, `  ${this.fromType()};`, '}'] : []),
      // A hover puts an interface's name before its member's, and with that all the enum's flags.
      // With just one base, `tsc` would take the interface for that alias, which has an implicit index signature.
      `export interface Factory extends ${this.spare('Members$')}, ${this.spare('Tags$')} {}`,
      `export type ${this.spare('Tags$')} = {`,
      ...indent([
        '/** The live tags, in order. */',
        `readonly tags: readonly [${[...this.target.live.keys()].map(quote).join(', ')}];`,
      ]),
      '};',
      // Unnamed, the guard's type would be spelt out in the declaration of `export const isError = AppError.is`.
      `export type ${this.spare('Is$')} = {`,
      ...indent(guardLines(this.writer, own, (hint) => this.fresh(hint), `${this.name}.Tag`, only, whole)),
      '};',
      `export type ${this.spare('Members$')} = {`,
      ...indent([
        ...constructors,
        '/** Whether the value has one of these tags or, given none, any live tag. The payload is not tested. */',
        `readonly is: ${this.name}.${this.spare('Is$')};`,
        ...extras.flatMap((name) => {
          if (name === 'parse') return this.parse(input!.type);
          return name === 'serialize' ? this.serialize() : this.extra(name, angled(own), whole);
        }),
        ...(output ? [wireMember(formatType(this.target.format), (input ?? output).type, output.type)] : []),
      ]),
      '};',
    ];
  }

  /** The whole enum, with the arguments that give it all its values. */
  private get widest(): string {
    return `${this.writer.names.enum(this.target.declaration)}${angled(widest(this.writer, this.target.generics))}`;
  }

  /** The members as `parse` takes them or as `serialize` gives them, and the lines that declare that type. */
  private onWire(side: Side): { type: string; lines: string[] } {
    const args = widest(this.writer, this.target.generics);
    // What a generic enum gives is read off the type of the value that it is given, so no type argument has to be inferred.
    const parameter = side === 'output' && args.length > 0 ? 'V$' : undefined;
    const types = new WireTypes(this.writer, side, (hint) => this.spare(hint), parameter);
    if (side === 'input' && !this.members.some(({ origin, variant }) => types.differs(origin, variant)))
      return { type: this.widest, lines: [] };
    // One type for all that comes from a parent, or `tsc` would search that parent once for each variant.
    const inherited = new Map<Include, Member[]>();
    const members = this.members.flatMap((member) => {
      const { variant, origin, via } = member;
      if (via && !parameter && types.differs(origin, variant)) {
        cached(inherited, via.include, () => []).push(member);
        return [];
      }
      const own = parameter && `${this.writer.helper('Tagged')}<${parameter}, ${quote(variant.name)}>`;
      return types.own(origin, variant, own ?? this.typeOf(variant.name, args));
    });
    for (const list of inherited.values()) {
      const { via } = list[0]!;
      const tags = list.map(({ variant }) => quote(variant.name)).join(' | ');
      members.push(
        types.inherited(`${this.parent(via!)}.Factory`, `${this.name}.Only${angled([...args, tags])}`, via!.parent),
      );
    }
    const name = this.spare(side === 'input' ? 'Input$' : 'Output$');
    const lines = [...types.lines, ...union(`export type ${name}${parameter ? `<${parameter}>` : ''} =`, members)];
    return { type: `${this.name}.${name}${parameter ? `<${this.widest}>` : ''}`, lines };
  }

  private parse(members: string): string[] {
    const { writer, target } = this;
    const input = target.hasWire ? `${writer.helper('OnWire')}<${formatType(target.format)}, ${members}>` : members;
    const payloadOf = (tag: string): string => `${this.typeOf(tag, widest(writer, target.generics))}['value']`;
    const more = target.derives.includes('jsonSchema') ? jsonSchemaType(writer) : undefined;
    return parseMembers(writer, target.declaration, target.format, [input, this.widest], payloadOf, more);
  }

  /** It gives the wire type of just the variants that it is given. */
  private serialize(): string[] {
    const { writer, target } = this;
    const wide = widest(writer, target.generics);
    // Where one parameter bounds another, no arguments but `any` take all values.
    const args = wide.includes('never') ? wide.map(() => 'any') : wide;
    const output = `${this.name}.${this.spare('Output$')}${args.length > 0 ? '<V$>' : ''}`;
    const members = `${writer.helper('Tagged')}<${output}, V$['tag']>`;
    const result = `${writer.helper('OnWire')}<${formatType(target.format)}, ${members}>`;
    return documented(
      SERIALIZE_DOC,
      `readonly serialize: <V$ extends ${writer.names.enum(target.declaration)}${angled(args)}>(value: V$) => ${result};`,
    );
  }

  private constructorType({ variant, origin, via }: Member): string {
    if (via) return `${this.parent(via)}.Factory[${quote(variant.name)}]`;
    const list = parameters(this.writer, variant, origin);
    if (list === undefined) return this.typeOf(variant.name, this.nevers);
    return `${angled(this.parameters(() => 'never', false))}${list} => ${this.typeOf(variant.name)}`;
  }

  private extra(name: string, generics: string, whole: string): string[] {
    const { writer, target } = this;
    const isGeneric = this.generics.length > 0;
    const value = isGeneric ? whole : writer.names.enum(target.declaration);
    // prettier-ignore
    const members: Signatures = {
      from: () => ['Wraps a value in the variant of its class or enum. The most derived class wins.', `${this.name}.${this.fromName}`],
      ...signaturesOf(writer, generics, value, isGeneric ? `{ tag: ${this.name}.Tag }` : value),
      default: () => ['The `#[default]` variant.', `() => ${this.typeOf(defaultOf(target)!, this.nevers)}`],
    };
    const [doc, type] = members[name]!();
    return documented(doc, `readonly ${name}: ${type};`);
  }

  private fromType(): string {
    const byClass = new Map<unknown, string[]>();
    const tags: string[] = [];
    for (const { variant, origin } of this.members) {
      const hole = classOf(variant);
      const kind = hole && this.writer.project.kindHeld(origin, hole);
      if (!hole || kind === 'schema') continue;
      const member = this.typeOf(variant.name, this.nevers);
      const type = kind
        ? member
        : `${this.writer.helper('Unschemed')}<${valueType(this.writer, origin, hole)}, ${member}>`;
      tags.push(...(this.writer.project.enumAt(origin.module, origin.holes[hole.index])?.live.keys() ?? []));
      const identity = this.writer.project.identityOf(origin.module, origin.holes[hole.index]) ?? variant;
      byClass.set(identity, [...(byClass.get(identity) ?? []), type]);
    }
    const groups = [...byClass.values()];
    const all = groups.flat().join(' | ') || 'never';
    const shared = groups
      .filter((group) => group.length > 1)
      .flat()
      .join(' | ');
    const wrapped = `${this.writer.helper('Wrapped')}<P$, ${all}>`;
    const result = shared ? `${this.writer.names.global('Exclude')}<${wrapped}, ${shared}>` : wrapped;
    const taken = `${this.writer.helper('Wrappable')}<P$, ${all}${shared && `, ${shared}`}>`;
    // Values are plain data, so only its tag says which enum one is of.
    const twice = [...new Set(tags.filter((tag, index) => tags.indexOf(tag) < index))].map(quote).join(' | ');
    const refusal = `[Extract<P$, { tag: ${twice} }>] extends [never] ? unknown : 'More than one wrapped enum has this tag'`;
    return `<P$>(payload: ${taken}${twice && ` & (${refusal.replace('Extract', this.writer.names.global('Extract'))})`}): ${result}`;
  }
}
