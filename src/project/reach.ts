/** Tells, from text alone, which files cannot lead to an enum. They need not be parsed. Every test errs towards yes. */
import { IMPORTS_MACRO } from '../source/specifiers.js';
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

  /** The real paths of the sources that a text seems to import. */
  importsOf(path: string, text: string): string[] {
    const { files } = this;
    return [...text.matchAll(SPECIFIER)].flatMap(([, specifier]) => {
      const found = files.resolve(files.realPath(path), specifier!);
      return found !== undefined && isAuthored(files.realPath(found)) ? files.realPath(found) : [];
    });
  }

  /** Whether one of these files may export an enum. */
  someEnumIn(paths: string[]): boolean {
    // Each file that was reached, and the one that led to it.
    const reached = new Map<string, string | undefined>(paths.map((path) => [path, undefined]));
    for (const path of reached.keys()) {
      const text = this.known.has(path) ? '' : (this.files.read(path) ?? '');
      if (this.known.get(path) ?? IMPORTS_MACRO.test(text)) {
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
