/** Works out an enum's variants from its template and its parents, and finds the mistakes in doing so. */
import { compareSpans, error, type Diagnostic } from '../diagnostics.js';
import { optionalMembers, ownVariants, PLAIN, type Include, type Variant } from '../model.js';
import type { EnumDeclaration } from '../source/module.js';
import { memberClash } from '../template/validate.js';
import { spanIn, variantsOf, type Enum, type Member } from './enum.js';
import { applyFilter } from './filters.js';
import { checkNames, inheritFormat, lacksDerive } from './wire.js';

/**
 * Why a parent's template is out of sight. A `compiled` one stays so. A `broken` one is behind a file that is missing or
 * does not parse, which is likely to pass. Of an `unknown` one, such as a bundler's alias, we cannot say.
 */
export type Gap = 'compiled' | 'unknown' | 'broken';

/** What the `${}` of an include turns out to be. */
export type Parent = EnumDeclaration | Gap | 'not an enum';

export interface Linked {
  /** Undefined where the enum or an ancestor has a mistake, or could not be followed. */
  enum: Enum | undefined;
  errors: Diagnostic[];
  /** The parents that could not be followed, once for each reason. */
  unseen: { include: Include; gap: Gap }[];
}

export class Linker {
  private readonly known = new Map<EnumDeclaration, Linked>();
  /** The enums being linked, outermost first, each with the include that it is waiting on. */
  private readonly waiting: { declaration: EnumDeclaration; include: Include; linked: Linked }[] = [];

  constructor(private readonly findParent: (child: EnumDeclaration, include: Include) => Parent) {}

  link(declaration: EnumDeclaration): Linked {
    const known = this.known.get(declaration);
    if (known) {
      this.reportCycle(this.waiting.findIndex(({ linked }) => linked === known));
      return known;
    }
    const linked: Linked = { enum: undefined, errors: [], unseen: [] };
    this.known.set(declaration, linked);

    const { template } = declaration;
    const built: Enum = {
      declaration,
      name: declaration.name ?? '(unnamed enum)',
      generics: template.generics.map((generic) => ({ generic, origin: declaration })),
      live: new Map(),
      disabled: new Map(),
      derives: [...template.derives],
      format: template.format ?? PLAIN,
      hasWire: !!template.wire,
      hasMessages: ownVariants(template).some(({ message }) => message),
      defaults: [],
    };
    const parents = new Map<Include, Enum>();
    let isComplete = !declaration.broken;
    for (const item of template.items) {
      if (item.kind === 'variant') {
        if (item.isDefault) built.defaults.unshift(item.name);
        if (item.disabled) built.disabled.set(item.name, { variant: item, origin: declaration, span: item.span });
        else addMember(built, { variant: item, origin: declaration, via: undefined }, linked.errors);
        continue;
      }
      this.waiting.push({ declaration, include: item, linked });
      try {
        const parent = this.parentOf(declaration, item, linked);
        if (parent) {
          parents.set(item, parent);
          inherit(built, parent, item, linked.errors);
        } else isComplete = false;
      } finally {
        this.waiting.pop();
      }
    }

    linked.errors.push(...inheritFormat(built, parents), ...(declaration.broken ? [] : checkNames(built)));
    if (isComplete) checkMerged(built, linked.errors);
    for (const name of built.live.keys()) built.disabled.delete(name);
    if (isComplete && linked.errors.length === 0) linked.enum = built;
    return linked;
  }

  private reportCycle(from: number): void {
    const cycle = from < 0 ? [] : this.waiting.slice(from);
    cycle.forEach(({ include, linked }, index) => {
      const names = [...cycle.slice(index), ...cycle.slice(0, index + 1)].map(({ declaration }) => declaration.name);
      const next = cycle[(index + 1) % cycle.length]!.declaration;
      const message = `This enum is made from itself, in a cycle: ${names.join(' -> ')}.`;
      const fix = 'Declare the shared variants in an enum of their own, and make the others from that.';
      const related = { span: next.span, message: `\`${next.name}\` is declared` };
      linked.errors.push(error('cycle', include.parent.span, message, fix, related));
    });
  }

  private parentOf(child: EnumDeclaration, include: Include, { errors, unseen }: Linked): Enum | undefined {
    const { name, span } = include.parent;
    const parent = this.findParent(child, include);
    if (parent === 'not an enum') {
      const fix = `Name an enum made by \`partialEnum\`. For a payload, write \`Name(\${${name}})\`.`;
      return void errors.push(error('not-an-enum', span, `\`${name}\` is not an enum.`, fix));
    }
    if (typeof parent === 'string') return void unseen.push({ include, gap: parent });

    const result = this.link(parent);
    for (const gap of new Set(result.unseen.map((above) => above.gap))) unseen.push({ include, gap });
    const isBelow = compareSpans(parent.span, child.span) > 0;
    if (result.enum && parent.module === child.module && parent.isTopLevel && child.isTopLevel && isBelow) {
      const related = { span: parent.span, message: `\`${name}\` is declared` };
      const message = `\`${name}\` is used before it is declared.`;
      errors.push(error('declared-later', span, message, 'Move it above this enum.', related));
    }
    return result.enum;
  }
}

function inherit(built: Enum, parent: Enum, include: Include, errors: Diagnostic[]): void {
  const dropped = applyFilter(include, parent, errors);
  for (const [name, entry] of parent.disabled) if (!built.disabled.has(name)) built.disabled.set(name, entry);
  for (const [name, { variant, origin }] of parent.live) {
    const span = dropped.get(name);
    if (span) built.disabled.set(name, { variant, origin, span });
    else addMember(built, { variant, origin, via: { include, parent } }, errors);
  }
  for (const entry of parent.generics) {
    const { name, constraint } = entry.generic;
    const same = built.generics.find(({ generic }) => generic.name === name);
    if (!same) built.generics.push(entry);
    else if (constraint && !same.generic.constraint)
      built.generics[built.generics.indexOf(same)] = { ...entry, generic: { ...entry.generic, default: undefined } };
    else if (constraint && same.generic.constraint?.text !== constraint.text && same.origin !== built.declaration) {
      const message = `The merged enums constrain \`${name}\` differently: \`${same.generic.constraint?.text}\` and \`${constraint.text}\`.`;
      const fix = `Wrap this template in \`enum Name<${name} extends ...> { }\`, with a constraint that meets both.`;
      errors.push(error('merge-clash', include.parent.span, message, fix));
    }
  }
  built.derives = [...new Set([...built.derives, ...parent.derives])];
  built.hasWire ||= parent.hasWire;
  built.hasMessages ||= parent.hasMessages;
  built.defaults.push(...parent.defaults);
}

function addMember({ live }: Enum, member: Member, errors: Diagnostic[]): void {
  const { name } = member.variant;
  const first = live.get(name);
  if (!first) live.set(name, member);
  // Two own variants of one name are the template's mistake, and are reported there.
  else if (first.variant !== member.variant && (first.via ?? member.via)) errors.push(clash(member, first.variant));
}

function clash(member: Member, first: Variant): Diagnostic {
  const message = `This merge has two different variants named \`${first.name}\`, which clash.`;
  const fix = `Rename one, or merge a subset made with \`without ${first.name}\`.`;
  return error('merge-clash', spanIn(member), message, fix, { span: first.span, message: 'the other is declared' });
}

function checkMerged(built: Enum, errors: Diagnostic[]): void {
  for (const { name, span, disabled } of built.declaration.template.items.filter((item) => item.kind === 'variant')) {
    const member = built.live.get(name);
    if (!disabled || !member?.via) continue;
    const fix = `To disable it, merge a subset made with \`without ${name}\`.`;
    const related = { span: member.variant.span, message: 'it is declared' };
    errors.push(
      error(
        'merge-clash',
        span,
        `\`${name}\` is disabled here, which clashes with the live variant merged in.`,
        fix,
        related,
      ),
    );
  }
  errors.push(...lacksDerive(built));
  for (const name of optionalMembers(variantsOf(built), built.derives, built.hasMessages)) {
    const member = built.live.get(name);
    if (member) errors.push(memberClash(name, spanIn(member)));
  }
}
