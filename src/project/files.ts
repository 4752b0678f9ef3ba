/** What is known of the host's files, kept until they are said to have changed. */
import { ConfigError, type Diagnostic, type SourceFile } from '../diagnostics.js';
import type { Config, Host } from '../host.js';
import { isSameButForCase, keyOf } from '../paths.js';
import { importsPassedOn } from '../shortcuts.js';
import { Analysis } from '../source/analysis.js';
import { readSource, type Source } from '../source/index.js';
import type { Module } from '../source/module.js';
import { isSourcePath, isTypeScriptPath, parseSource } from '../syntax/parse.js';
import type { Barrel } from './barrel.js';

/** How many syntax trees of unsaved texts are kept: about as many files as an editor shows at once. */
const MAX_TREES = 8;
const MAX_SPARES = 64;

export class Files {
  private readonly unsaved = new Map<string, string>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly resolved = new Map<string, Map<string, string | undefined>>();
  private readonly others = new Map<string, string[]>();
  private readonly realPaths = new Map<string, string>();
  /** The last reading of each file. It outlives a change, and is reused while the text is the same. */
  private readonly modules = new Map<string, { text: string; outcome: Module | Diagnostic }>();
  private readonly trees = new Map<string, Source>();
  /** The trees of files with macros that were parsed for their exports. A bundler is about to compile each, which takes its tree. */
  private readonly spares = new Map<string, Source>();
  /** The last scan of each file's text, which also outlives a change. */
  private readonly scans = new Map<string, { text: string; passed: string[] }>();
  /** What has been found out about the `export *` of each module, until any file changes. */
  barrels = new WeakMap<Module, Barrel>();

  constructor(readonly host: Host) {}

  /** With no paths, any file may have changed. */
  changed(paths: readonly string[]): void {
    if (paths.length === 0) this.texts.clear();
    for (const path of paths) {
      for (const name of [path, this.realPath(path)]) this.texts.delete(name);
      if (!this.exists(path)) this.modules.delete(path);
    }
    // One new file, or one edited package.json, can change where any import leads.
    this.resolved.clear();
    this.others.clear();
    this.realPaths.clear();
    this.barrels = new WeakMap();
    this.host.forget?.();
  }

  reread(path: string): void {
    this.texts.delete(path);
  }

  edit(path: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(this.realPath(path));
    else this.unsaved.set(this.realPath(path), text);
    this.barrels = new WeakMap();
  }

  read(path: string): string | undefined {
    const unsaved = this.unsaved.size > 0 ? this.unsaved.get(this.realPath(path)) : undefined;
    return unsaved ?? cached(this.texts, path, () => this.host.read(path));
  }

  exists(path: string): boolean {
    return this.host.exists?.(path) ?? this.host.read(path) !== undefined;
  }

  realPath(path: string): string {
    return cached(this.realPaths, path, () => keyOf(this.host.realPath?.(path) ?? path));
  }

  /** The key of a file, however a tool has spelt it. Where the disk ignores letter case, the key has the disk's own. */
  keyOnDisk(spelling: string): string {
    const key = keyOf(spelling);
    const real = this.realPath(key);
    if (real === key) return key;
    const [given, onDisk] = [key.split('/'), real.split('/')];
    // Through a link or a mapped drive, only the ends of the two are the same.
    for (
      let back = 1;
      back < Math.min(given.length, onDisk.length) && isSameButForCase(given.at(-back)!, onDisk.at(-back)!);
      back++
    )
      given[given.length - back] = onDisk.at(-back)!;
    return this.realPath(given.join('/')) === real ? given.join('/') : key;
  }

  resolve(importer: string, specifier: string): string | undefined {
    const known = cached(this.resolved, importer, () => new Map<string, string | undefined>());
    return cached(known, specifier, () => {
      const found = this.host.resolve(importer, specifier);
      return found && keyOf(found);
    });
  }

  alternatives(importer: string, specifier: string): string[] {
    return cached(this.others, `${importer}\0${specifier}`, () => this.host.alternatives?.(importer, specifier) ?? []);
  }

  config(path: string | undefined): Config {
    try {
      return this.host.config(path);
    } catch (cause) {
      throw new ConfigError((cause as Error).message, { cause });
    }
  }

  /** The imports that a file with this text may export in turn. */
  passedOn(path: string, text: string): string[] {
    if (this.scans.get(path)?.text !== text) this.scans.set(path, { text, passed: importsPassedOn(text) });
    return this.scans.get(path)!.passed;
  }

  /** The module of a text, or its syntax error. */
  module(file: SourceFile & { path: string }): Module | Diagnostic {
    const known = this.modules.get(file.path);
    if (known?.text === file.text) return known.outcome;
    const source = this.toRead(file);
    return 'module' in source ? source.module : source;
  }

  /** The module of a file. Undefined where it cannot be read, or does not parse. */
  moduleAt(path: string): Module | undefined {
    const text = this.read(path);
    const outcome = text === undefined ? undefined : this.module({ path, text });
    return outcome && 'severity' in outcome ? undefined : outcome;
  }

  /** The same as `source`, for a caller that will not change the tree. Those of the last few unsaved texts are kept. */
  toRead(file: SourceFile & { path: string }): Source | Diagnostic {
    const last = this.trees.get(file.path);
    const isCurrent = last?.module.file.text === file.text && this.modules.get(file.path)?.outcome === last.module;
    const source = isCurrent ? last : this.source(file);
    this.trees.delete(file.path);
    if ('module' in source && this.unsaved.size > 0) this.trees.set(file.path, source);
    else if ('module' in source && source.module.macroImport) this.spares.set(file.path, source);
    if (this.trees.size > MAX_TREES) this.trees.delete(this.trees.keys().next().value!);
    if (this.spares.size > MAX_SPARES) this.spares.delete(this.spares.keys().next().value!);
    return source;
  }

  /** A tree of the text that no one else holds, or its syntax error. `specifier` is one more by which the macro is imported. */
  source(file: SourceFile, specifier?: string): Source | Diagnostic {
    const key = specifier === undefined ? file.path : undefined;
    const known = key === undefined ? undefined : this.modules.get(key);
    const earlier = known?.text === file.text ? known.outcome : undefined;
    if (earlier && 'severity' in earlier) return earlier;
    const spare = key === undefined ? undefined : this.spares.get(key);
    if (spare && this.spares.delete(key!) && spare.module === earlier) return spare;
    const ast = parseSource(file);
    const source =
      'program' in ast
        ? readSource(
            new Analysis(
              earlier?.file ?? { ...file, mayBeCompiled: this.host.mayHoldCompiledCode },
              ast.program,
              specifier,
            ),
            earlier,
          )
        : ast;
    if (key !== undefined)
      this.modules.set(key, { text: file.text, outcome: 'module' in source ? source.module : source });
    return source;
  }
}

export function cached<K, V>(
  cache: Pick<Map<K, V>, 'get' | 'has'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined && !cache.has(key)) cache.set(key, (value = make()));
  return value as V;
}

export function isInNodeModules(path: string): boolean {
  return /(?:^|[\\/])node_modules[\\/]/.test(path);
}

/** Whether a real path is a user's source, rather than compiled code. A linked package lies outside node_modules. */
export function isAuthored(path: string): boolean {
  return isSourcePath(path) && (!isInNodeModules(path) || isTypeScriptPath(path));
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}
