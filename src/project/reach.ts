/** Tells, from text alone, which files cannot lead to an enum. They need not be parsed. Every test errs towards yes. */
import type * as t from '@babel/types';
import type { SourceFile } from '../diagnostics.js';
import { IMPORTS_MACRO, MACRO_SOURCES } from '../source/specifiers.js';
import { isSourcePath, isTypeScriptPath } from '../syntax/parse.js';
import { isInNodeModules, type Files } from './files.js';

/** A file without any of these neither declares an enum nor passes one on. */
export const MAY_LEAD_TO_ENUM =
  /partial-enum\/macro|\bexport\s*(?:type\s*)?[*{=]|\bexport\s+default\s+[^\s(]+\s*(?:;|$)|\bexports\b|\bexport\s+const\s+[^\s=]+\s*=\s*[^\s(;]+\s*(?:;|$)/m;

/** A string after `from`, `import` or `require`, with brackets or comments in between. */
const SPECIFIER = /\b(?:from|import|require)(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*(?=['"]([^'"\n]+)['"])/g;

/** Whether a real path is a user's source, rather than compiled code. A linked package lies outside node_modules. */
export function isAuthored(path: string): boolean {
  return isSourcePath(path) && (!isInNodeModules(path) || isTypeScriptPath(path));
}

/** It does not outlive a change. */
export class Reach {
  private readonly known = new Map<string, boolean>();

  constructor(private readonly files: Files) {}

  /** The real paths of the sources that a text seems to import, but for the specifiers at the `harmless` offsets. */
  importsOf(path: string, text: string, harmless?: ReadonlySet<number>): string[] {
    const { files } = this;
    return [...text.matchAll(SPECIFIER)].flatMap(({ 0: before, 1: specifier, index }) => {
      if (harmless?.has(index + before.length)) return [];
      const found = files.resolve(files.realPath(path), specifier!);
      return found !== undefined && isAuthored(files.realPath(found)) ? files.realPath(found) : [];
    });
  }

  /** The same, less those whose names are only called, which no enum is. Undefined where the text cannot tell. */
  importsOfTree({ path, text }: SourceFile, { body }: t.Program): string[] | undefined {
    const imports = body.filter((node) => node.type === 'ImportDeclaration');
    const hasMacro = IMPORTS_MACRO.test(text) || imports.some(({ source }) => MACRO_SOURCES.includes(source.value));
    if (path === undefined || text === '' || hasMacro) return undefined;
    const isOnlyCalled = ({ local: { name, start } }: t.ImportDeclaration['specifiers'][number]): boolean => {
      for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1))
        if (at !== start && !/[\w(]/.test(text.charAt(at + name.length))) return false;
      return true;
    };
    const harmless = imports.flatMap(({ specifiers, source }) => (specifiers.every(isOnlyCalled) ? source.start! : []));
    return this.importsOf(path, text, new Set(harmless));
  }

  /** Whether this file may declare an enum or pass one on. It reads no other, for a tool whose caches last one file. */
  mayLeadOn(path: string): boolean {
    return MAY_LEAD_TO_ENUM.test(this.files.read(path) ?? '');
  }

  /** Whether one of these files may export an enum. */
  someEnumIn(paths: string[]): boolean {
    // Each file that was reached, and the one that led to it.
    const reached = new Map<string, string | undefined>(paths.map((path) => [path, undefined]));
    for (const path of reached.keys()) {
      const text = this.known.has(path) ? '' : (this.files.read(path) ?? '');
      if (this.known.get(path) ?? text.includes('partialEnum')) {
        for (let at: string | undefined = path; at !== undefined; at = reached.get(at)) this.known.set(at, true);
        return true;
      }
      if (!MAY_LEAD_TO_ENUM.test(text)) continue;
      for (const next of this.importsOf(path, text)) if (!reached.has(next)) reached.set(next, path);
    }
    for (const path of reached.keys()) this.known.set(path, false);
    return false;
  }
}
