/** Follows names into other files. Those are parsed, never run, and only diagnostics and stubs depend on them. */
import type { Hole, Include } from '../model.js';
import { MACRO_SOURCES, mayDeclareEnum } from '../shortcuts.js';
import {
  kindOfHole,
  type EnumDeclaration,
  type HoleKind,
  type Module,
  type Ref,
  type Target,
} from '../source/module.js';
import { isDeclarationPath } from '../syntax/parse.js';
import { Barrel } from './barrel.js';
import type { Enum } from './enum.js';
import { cached, isAuthored, isInNodeModules, isRelative, type Files } from './files.js';
import { Linker, type Gap, type Linked, type Parent } from './link.js';

/** One import that a search followed. */
export interface Hop {
  importer: Module;
  specifier: string;
  /** What was looked for in that module. */
  names: string[];
  /** As the host resolved it, with its links. */
  path: string | undefined;
  module: Module | undefined;
  gap: Gap | undefined;
}

export interface Search {
  /** Only an enum is of use, so a file that cannot export one need not be parsed. */
  wantsEnum?: boolean;
  /** The name is a type, which a file may declare apart from the value. */
  isType?: boolean;
  /** Gets every import that is followed. */
  trail?: Hop[];
}

/** One view of the files, in which each enum has one identity. It does not outlive a change. */
export class Project {
  /** The files that were read to answer questions. */
  readonly dependencies = new Set<string>();
  private readonly linker = new Linker((child, include) => this.parentOf(child, include));
  /** The modules that have been read, keyed by real path. */
  private readonly modules = new Map<string, Module | undefined>();

  /** By importer and by specifier, the names that were looked for in each import that was followed. */
  private readonly followed = new Map<string, Map<string, Set<string | undefined>>>();

  constructor(
    readonly files: Files,
    private readonly own?: Module,
    /** Takes an import that may lead to several files for one that cannot be followed. */
    private readonly isWary = false,
  ) {
    if (own) this.add(own);
  }

  /**
   * A view that follows no import which a bundler could resolve to another file, as by a `browser` condition or a name
   * such as `errors.web.ts`. Undefined where none was followed. Looking for those files is slow, so ask only on an error.
   */
  wary(): Project | undefined {
    const isUnsure = [...this.followed].some(([from, imports]) =>
      [...imports].some(([specifier, names]) => [...names].some((name) => this.isAmbiguous(from, specifier, name))),
    );
    return isUnsure && !this.isWary ? new Project(this.files, this.own, true) : undefined;
  }

  /** This view or, where the module's enums have errors that may come from following the wrong file, the wary one. */
  forLinking({ enums }: Module): Project {
    return (enums.some((declaration) => this.link(declaration).errors.length > 0) && this.wary()) || this;
  }

  /** Whether the import may lead to another file that exports this name. */
  private isAmbiguous(from: string, specifier: string, name: string | undefined): boolean {
    return this.files.alternatives(from, specifier).some((path) => {
      const other = this.files.moduleAt(path);
      if (!other) return false;
      if (name === undefined || other.exports.has('=') || other.typeExports.has(name)) return true;
      return !!new Project(this.files).exporter(other, name, {});
    });
  }

  /** Makes the text being compiled, rather than the one that the host has, stand for its file. */
  add(module: Module): void {
    if (module.file.path !== undefined) this.modules.set(this.files.realPath(module.file.path), module);
  }

  link(declaration: EnumDeclaration): Linked {
    return this.linker.link(declaration);
  }

  /** The enum that a reference leads to, if it can be followed all the way. */
  enumAt(from: Module, ref: Ref | undefined): Enum | undefined {
    const target = this.resolve(from, ref, { wantsEnum: true });
    return target?.kind === 'enum' ? this.link(target.declaration).enum : undefined;
  }

  /** What a `${}` holds, with imports followed. */
  kindHeld(origin: EnumDeclaration, hole: Hole): HoleKind | undefined {
    return kindOfHole(origin, hole, this.resolve(origin.module, origin.holes[hole.index]));
  }

  /** A key that is the same for two references to one class, as far as that can be told. */
  identityOf(from: Module, ref: Ref | undefined): string | undefined {
    const target = this.resolve(from, ref);
    if (target?.kind === 'local') return `${target.module.file.path}\0${target.name}`;
    if (!ref || ref.kind === 'enum') return undefined;
    const isShared = ref.kind === 'global' || (ref.kind === 'module' && !isRelative(ref.specifier));
    return [isShared ? '' : from.file.path, ref.kind === 'module' ? ref.specifier : ref.name, ...ref.path].join('\0');
  }

  resolve(from: Module, ref: Ref | undefined, search: Search = {}, seen = new Set<Ref>()): Target | undefined {
    if (!ref || ref.kind === 'global' || seen.has(ref)) return undefined;
    seen.add(ref);
    let names = ref.path;
    let target: Target | undefined;
    if (ref.kind === 'enum') target = ref;
    else if (ref.kind === 'local') target = { ...ref, module: from, local: from.locals.get(ref.name)! };
    else {
      const module = this.load(from, ref.specifier, names, search);
      if (!module) return undefined;
      const isWhole = module.exports.has('=');
      if ((isWhole || module.isCommonJs) && names[0] === 'default' && !module.exports.has('default'))
        names = names.slice(1);
      target = isWhole ? this.resolve(module, module.exports.get('='), search, seen) : { kind: 'module', module };
    }
    for (const name of names) {
      const owner: Module | undefined =
        target?.kind === 'module' ? this.exporter(target.module, name, search) : undefined;
      const next = (search.isType ? owner?.typeExports.get(name) : undefined) ?? owner?.exports.get(name);
      target = owner && this.resolve(owner, next, search, seen);
    }
    return target;
  }

  private parentOf({ module, holes }: EnumDeclaration, { parent }: Include): Parent {
    const trail: Hop[] = [];
    const target = this.resolve(module, holes[parent.index], { trail });
    if (target?.kind === 'enum') return target.declaration;
    if (target?.kind === 'local' && target.local.kind !== 'other') return 'not an enum';
    const gaps = trail.map(({ gap }) => gap);
    return gaps.includes('broken') ? 'broken' : gaps.includes('compiled') ? 'compiled' : 'unknown';
  }

  /** The module whose own exports hold `name`, looking through `export *`. */
  private exporter(module: Module, name: string, search: Search): Module | undefined {
    if (module.exports.has(name)) return module;
    if (name === 'default' || module.stars.length === 0) return undefined;
    const barrel = cached(this.files.barrels, module, () => new Barrel(this.files, module));
    const route = barrel.routeTo(name);
    if (route)
      return route.reduce<Module | undefined>((from, star) => from && this.load(from, star, [name], search), module);
    // Any of those files may come to export it.
    for (const path of barrel.paths) this.dependencies.add(path);
    const hop = search.trail?.at(-1);
    if (hop && barrel.isBroken) hop.gap = 'broken';
    return undefined;
  }

  private load(importer: Module, specifier: string, names: string[], { wantsEnum, trail }: Search): Module | undefined {
    const { files } = this;
    const from = importer.file.path;
    const path =
      from === undefined || MACRO_SOURCES.includes(specifier)
        ? undefined
        : files.resolve(files.realPath(from), specifier);
    const hop: Hop = { importer, specifier, names, path, module: undefined, gap: undefined };
    trail?.push(hop);
    if (path === undefined) return void (hop.gap = isRelative(specifier) ? 'broken' : 'unknown');
    const real = files.realPath(path);
    if (!isAuthored(real))
      return void (hop.gap = isDeclarationPath(real) || isInNodeModules(real) ? 'compiled' : 'unknown');

    const [origin, name] = [files.realPath(from!), names[0]];
    if (this.isWary && this.isAmbiguous(origin, specifier, name)) return void (hop.gap = 'unknown');
    const imports = cached(this.followed, origin, () => new Map<string, Set<string | undefined>>());
    cached(imports, specifier, () => new Set()).add(name);

    const own = this.modules.get(real);
    const text = own?.file.text ?? files.read(real);
    if (!own) this.dependencies.add(real);
    if (text === undefined) return void (hop.gap = 'broken');
    if (wantsEnum && !mayDeclareEnum(text) && files.passedOn(real, text).length === 0) return undefined;
    hop.module = cached(this.modules, real, () => files.moduleAt(real));
    if (!hop.module) hop.gap = 'broken';
    else if (trail && isCompiled(hop.module)) hop.gap = 'compiled';
    return hop.module;
  }
}

/** Compiled code has lost its templates, but still builds its factories. */
function isCompiled({ macroImport, file }: Module): boolean {
  return !macroImport && file.text.includes('$enum');
}
