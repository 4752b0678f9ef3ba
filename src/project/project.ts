/** Follows names into other files. Those are parsed, never run, and only diagnostics and stubs depend on them. */
import fs from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../diagnostics.js';
import type { Analysis } from '../source/analysis.js';
import { MACRO_SOURCES } from '../source/macros.js';
import type { EnumDeclaration, Local, Module, Ref } from '../source/module.js';
import { isSourcePath, isTypeScriptPath } from '../syntax/parse.js';
import { analyse, remember } from './analyses.js';
import { link, type Enum, type Linked } from './link.js';
import { readText } from './read.js';
import { Resolver } from './resolver.js';

export type Target =
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'module'; module: Module }
  | { kind: 'local'; module: Module; name: string };

/** A file without any of these neither declares an enum nor passes one on, so it need not be parsed. */
const MAY_LEAD_TO_ENUM =
  /partial-enum\/macro|\bexport\s*(?:type\s*)?[*{=]|\bexport\s+default\s+[^\s(]+\s*(?:;|$)|\bexports\b|\bexport\s+const\s+[^\s=]+\s*=\s*[^\s(;]+\s*(?:;|$)/m;

/** Parsed files, kept between runs of one process and reused only while the text on disk is the same. */
const parsed = new Map<string, { text: string; module: Module | undefined }>();

/** One run's view of the files: each is read at most once, so a new run sees every edit. */
export class Project {
  /** The files that were read to answer questions. */
  readonly dependencies = new Set<string>();
  readonly linked = new Map<EnumDeclaration, Linked>();
  private readonly resolver = new Resolver();
  private readonly resolved = new Map<string, string | undefined>();
  private readonly modules = new Map<string, Module | undefined>();

  /** Makes the text being compiled, rather than the one on disk, stand for its file. */
  add(analysis: Analysis): void {
    const { module } = analysis;
    if (module.enums.length > 0) remember(analysis);
    if (module.file.path !== undefined) this.modules.set(realPath(module.file.path), module);
  }

  link(declaration: EnumDeclaration): Linked {
    return link(declaration, this);
  }

  /** The enum that a reference leads to, if it can be followed all the way. */
  enumAt(from: Module, ref: Ref | undefined): Enum | undefined {
    const target = this.resolve(from, ref);
    return target?.kind === 'enum' ? this.link(target.declaration).enum : undefined;
  }

  /** The class, interface or other declaration that a reference leads to. */
  declarationAt(
    from: Module,
    ref: Ref | undefined,
    deep = true,
  ): { local: Local; module: Module; name: string } | undefined {
    const target = this.resolve(from, ref, deep);
    if (target?.kind !== 'local') return undefined;
    const local = target.module.locals.get(target.name);
    return local && { local, module: target.module, name: target.name };
  }

  localAt(from: Module, ref: Ref | undefined): Local | undefined {
    return this.declarationAt(from, ref)?.local;
  }

  /** A key that is the same for two references to one class, as far as that can be told. */
  identityOf(from: Module, ref: Ref | undefined): string | undefined {
    const target = this.resolve(from, ref, true);
    if (target?.kind === 'local') return `${target.module.file.path}\0${target.name}`;
    if (!ref || ref.kind === 'enum') return undefined;
    const isShared = ref.kind === 'global' || (ref.kind === 'module' && !ref.specifier.startsWith('.'));
    return [isShared ? '' : from.file.path, ref.kind === 'module' ? ref.specifier : ref.name, ...ref.path].join('\0');
  }

  /** `deep` also reads files that cannot hold an enum, to find a class or an interface. */
  resolve(from: Module, ref: Ref | undefined, deep = false, seen = new Set<Ref | Module>()): Target | undefined {
    if (!ref || ref.kind === 'global' || seen.has(ref)) return undefined;
    seen.add(ref);
    let names = ref.path;
    let target: Target | undefined;
    if (ref.kind === 'enum') target = ref;
    else if (ref.kind === 'local') target = { kind: 'local', module: from, name: ref.name };
    else {
      const module = this.load(from, ref.specifier, deep);
      if (!module) return undefined;
      const isWhole = module.exports.has('=');
      if ((isWhole || module.isCommonJs) && names[0] === 'default' && !module.exports.has('default'))
        names = names.slice(1);
      target = isWhole ? this.resolve(module, module.exports.get('='), deep, seen) : { kind: 'module', module };
    }
    for (const name of names) {
      const owner: Module | undefined =
        target?.kind === 'module' ? this.exporter(target.module, name, deep, new Set()) : undefined;
      target = owner && this.resolve(owner, owner.exports.get(name), deep, seen);
    }
    return target;
  }

  /** The module whose own exports hold `name`, looking through `export *`. */
  private exporter(module: Module, name: string, deep: boolean, seen: Set<Module>): Module | undefined {
    if (module.exports.has(name)) return module;
    if (name === 'default' || seen.has(module)) return undefined;
    seen.add(module);
    for (const specifier of module.stars) {
      const next = this.load(module, specifier, deep);
      const found = next && this.exporter(next, name, deep, seen);
      if (found) return found;
    }
    return undefined;
  }

  private load({ file }: Module, specifier: string, deep: boolean): Module | undefined {
    if (file.path === undefined || MACRO_SOURCES.includes(specifier)) return undefined;
    const request = `${path.dirname(file.path)}\0${specifier}`;
    if (!this.resolved.has(request)) this.resolved.set(request, this.resolver.resolve(file.path, specifier));
    const found = this.resolved.get(request);
    if (found === undefined || !isSourcePath(found)) return undefined;
    // Installed JavaScript is already expanded. A linked workspace package resolves to its real path, outside.
    if (isInNodeModules(found) && !isTypeScriptPath(found)) return undefined;

    const key = deep || this.modules.get(found) ? found : `${found}\0shallow`;
    if (!this.modules.has(key)) {
      this.dependencies.add(found);
      const text = readText(found);
      const module =
        text !== undefined && (deep || MAY_LEAD_TO_ENUM.test(text)) ? parseModule({ path: found, text }) : undefined;
      this.modules.set(module ? found : key, module);
      return module;
    }
    return this.modules.get(key);
  }
}

export function parseModule(file: SourceFile & { path: string }): Module | undefined {
  const cached = parsed.get(file.path);
  if (cached?.text === file.text) return cached.module;
  const module = analyse(file)?.module;
  parsed.set(file.path, { text: file.text, module });
  return module;
}

export function isInNodeModules(file: string): boolean {
  return file.split(/[\\/]/).includes('node_modules');
}

function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return file;
  }
}
