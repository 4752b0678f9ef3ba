/**
 * Spells, in a stub, the names that payloads use. Inside the augmentation a name can be hidden by a variant, as in
 * `User(User)`, or by an export of the module, so each is imported under a free name where that is needed.
 */
import { isValidIdentifier } from '@babel/types';
import type { Span } from '../diagnostics.js';
import { isName, namesIn, type ImportedName, type TypeName, type TypeText } from '../model.js';
import { basename } from '../paths.js';
import type { Enum } from '../project/enum.js';
import type { EnumDeclaration, Module } from '../source/module.js';
import { isDeclarationPath } from '../syntax/parse.js';
import { key, quote } from '../syntax/quoting.js';
import type { Routes } from './import-paths.js';
import { rebase, specifierFor } from './location.js';
import type { Marks } from './marks.js';

/** Types that every enum's namespace declares. */
export const NAMESPACE_TYPES: readonly string[] = ['Tag', 'Only', 'Without', 'Factory'];

const NOT_TYPE_NAMES = new Set(
  'any unknown never void null undefined string number boolean bigint symbol object intrinsic keyof infer readonly unique asserts abstract as of type declare eval arguments'.split(
    ' ',
  ),
);

/** The name of a variant's member type. One that cannot name a type, such as `default` or `Tag`, gains underscores. */
export function memberNameIn({ live }: Enum, tag: string): string {
  if (isValidIdentifier(tag) && !NOT_TYPE_NAMES.has(tag) && !NAMESPACE_TYPES.includes(tag)) return tag;
  let name = `${isValidIdentifier(tag, false) ? tag : tag.replace(/\W/gu, (letter) => `u${letter.codePointAt(0)}`)}_`;
  while (live.has(name)) name += '_';
  return name;
}

/** Types merge with the value only when they are declared under the name that the value is exported by. */
export function typeNameOf({ module, name }: EnumDeclaration): string {
  const exportedAs = module.locals.get(name!)?.exportedAs ?? [];
  return exportedAs.includes(name!) ? name! : (exportedAs.find((alias) => isValidIdentifier(alias)) ?? name!);
}

/** That name, where a stub declares it. */
export function declaredName({ marks }: StubNames, declaration: EnumDeclaration): string {
  const name = typeNameOf(declaration);
  return name === declaration.name ? marks.on(name, declaration.module.locals.get(name)?.span) : name;
}

export type Meaning =
  | { kind: 'generic' | 'global' | 'unexported' }
  | { kind: 'import'; name: ImportedName }
  | { kind: 'export'; name: string; isVisible: boolean };

/** What a name in a template stands for. */
export function meaningOf(part: TypeName, { module, template }: EnumDeclaration): Meaning {
  const { name, hole } = part;
  if (!part.isValue && template.generics.some((generic) => generic.name === name)) return { kind: 'generic' };
  const local = module.locals.get(name);
  const isValue = part.isValue || (!!hole && !local?.isType);
  const imported = template.imports.get(name) ?? local?.imported;
  if (imported) return { kind: 'import', name: imported };
  if (!local || !(isValue ? local.isValue : local.isType || local.isExportedInPlace)) return { kind: 'global' };
  if ((!isValue || hole) && local.ref?.kind === 'enum' && local.ref.path.length === 0) {
    return { kind: 'export', name: typeNameOf(local.ref.declaration), isVisible: true };
  }
  if (local.isExportedInPlace) return { kind: 'export', name, isVisible: true };
  const [exportedAs] = local.exportedAs;
  return exportedAs === undefined
    ? { kind: 'unexported' }
    : { kind: 'export', name: exportedAs === '=' ? 'default' : exportedAs, isVisible: false };
}

/** The span of a name in `${}` is that of the whole hole, where `tsc` sees the name for itself. */
function isSpelt({ name, span }: { name: string; span: Span }): boolean {
  return span.end.index - span.start.index === name.length;
}

export class StubNames {
  /** What each name at the top of the stub stands for. */
  private readonly taken = new Map<string, string>();
  private readonly imports = new Map<string, Map<string, string>>();
  /** What the source has for each name that the stub imports. */
  private readonly origins = new Map<string, Partial<NonNullable<ImportedName['spans']>>>();
  private readonly moduleNames: Set<string>;

  constructor(
    private readonly module: Module,
    readonly stub: string,
    private readonly routes: Routes,
    /** Names that the enums' namespaces and type parameters declare. */
    private readonly hidden: Set<string>,
    readonly marks: Marks,
  ) {
    this.moduleNames = new Set([
      ...module.exports.keys(),
      ...module.enums.flatMap((found) => (found.isTopLevel ? typeNameOf(found) : [])),
    ]);
  }

  get isDeclarationFile(): boolean {
    return isDeclarationPath(this.stub);
  }

  type({ parts }: TypeText, origin: EnumDeclaration): string {
    return parts.map((part) => this.part(part, origin)).join('');
  }

  part(part: TypeText['parts'][number], origin: EnumDeclaration): string {
    if (typeof part === 'string') return part;
    if (!isName(part)) return this.marks.on(part.text, part.span);
    return this.name(part, origin) + (part.hole?.name!.slice(part.name.length) ?? '');
  }

  name(name: TypeName, origin: EnumDeclaration): string {
    const text = this.spell(name, origin);
    if (!this.marks.isOn) return text;
    const local = origin.module.locals.get(name.name)?.span;
    this.origins.set(text, origin.template.imports.get(name.name)?.spans ?? (local ? { local } : {}));
    return this.marks.on(text, name.span, isSpelt(name) ? 'word' : 'region');
  }

  /** The same for a place outside the augmentation, where the source's exports are not in scope. */
  outside(name: TypeName, origin: EnumDeclaration): string {
    const meaning = meaningOf(name, origin);
    return meaning.kind === 'export' ? this.exportOf(origin.module, meaning.name, name.name) : this.spell(name, origin);
  }

  /** The name as an `import()` type, which needs no line of its own. Undefined for one that cannot be imported. */
  imported(name: TypeName, origin: EnumDeclaration): string | undefined {
    const meaning = meaningOf(name, origin);
    const source = this.routes.pathOf(origin.module);
    if (meaning.kind === 'import') {
      const { specifier, imported } = meaning.name;
      return `import(${quote(rebase(specifier, source, this.stub))})${imported === '*' ? '' : `.${imported}`}`;
    }
    if (meaning.kind !== 'export') return undefined;
    const found = this.routes.packageExport(origin.module, meaning.name);
    return `import(${quote(found?.specifier ?? specifierFor(this.stub, source))}).${found?.name ?? meaning.name}`;
  }

  private spell(name: TypeName, origin: EnumDeclaration): string {
    const meaning = meaningOf(name, origin);
    const source = this.routes.pathOf(origin.module);
    switch (meaning.kind) {
      case 'generic':
        return name.name;
      case 'global':
        return this.global(name.name);
      case 'import':
        return this.import(rebase(meaning.name.specifier, source, this.stub), meaning.name.imported, name.name);
      case 'export':
        if (meaning.isVisible && origin.module === this.module && !this.hidden.has(meaning.name)) return meaning.name;
        return this.exportOf(origin.module, meaning.name, name.name);
      case 'unexported':
        // The import fails with TypeScript's own "declares it locally, but it is not exported", whatever globals exist.
        return this.import(specifierFor(this.stub, source), name.name, name.name);
    }
  }

  /** `skipLibCheck` would hide a failed import in a declaration file and leave `any`, so there the type is a message. */
  unexportedIn(type: TypeText, origin: EnumDeclaration): string | undefined {
    if (!this.isDeclarationFile) return undefined;
    const part = namesIn(type).find((name) => meaningOf(name, origin).kind === 'unexported');
    return part && quote(`Export ${part.name} from ${basename(origin.module.file.path!)} to use it in a payload`);
  }

  /** The type and namespace of an enum declared in any file. */
  enum(declaration: EnumDeclaration): string {
    const name = typeNameOf(declaration);
    if (declaration.module === this.module && !this.hidden.has(name)) return name;
    return this.exportOf(declaration.module, name, name);
  }

  /** What a package holds is imported from the package, where that exports it. */
  private exportOf(module: Module, name: string, hint: string): string {
    const found = this.routes.packageExport(module, name);
    return this.import(
      found?.specifier ?? specifierFor(this.stub, this.routes.pathOf(module)),
      found?.name ?? name,
      hint,
    );
  }

  global(name: string): string {
    return name === 'globalThis' || this.claim(name, 'global') ? name : `globalThis.${name}`;
  }

  /** A free name for something declared at the top of the stub. */
  declare(hint: string, meaning: string): string {
    let name = hint;
    while (!this.claim(name, meaning)) name += '_';
    return name;
  }

  importLines(): string[] {
    return [...this.imports].flatMap(([specifier, names]) => {
      const mark = (text: string, local: string, part: 'specifier' | 'imported' | 'local'): string =>
        this.marks.on(text, this.origins.get(local)?.[part]);
      const from = `from ${[...names.keys()].reduce((text, local) => mark(text, local, 'specifier'), quote(specifier))};`;
      const named = [...names].filter(([, imported]) => imported !== '*' && imported !== 'default');
      const list = named.map(
        ([local, imported]) =>
          `${local === imported ? '' : `${mark(key(imported), local, 'imported')} as `}${mark(local, local, 'local')}`,
      );
      return [
        ...[...names].flatMap(([local, imported]) =>
          imported === '*' || imported === 'default'
            ? `${imported === '*' ? '* as ' : ''}${mark(local, local, 'local')}`
            : [],
        ),
        ...(list.length > 0 ? [`{ ${list.join(', ')} }`] : []),
      ].map((clause) => `import type ${clause} ${from}`);
    });
  }

  private import(specifier: string, imported: string, hint: string): string {
    const local = this.declare(hint, `${specifier}\0${imported}`);
    this.imports.set(specifier, (this.imports.get(specifier) ?? new Map<string, string>()).set(local, imported));
    return local;
  }

  private claim(name: string, meaning: string): boolean {
    if (this.hidden.has(name) || this.moduleNames.has(name)) return false;
    if (!this.taken.has(name)) this.taken.set(name, meaning);
    return this.taken.get(name) === meaning;
  }
}
