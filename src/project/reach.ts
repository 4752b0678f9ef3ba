/** Tells, from text alone, which files cannot lead to an enum. They need not be parsed. Every test errs towards yes. */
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

/** The names in a plain import, just before its `from`. */
const CLAUSE = /\bimport\s+(?:type\s+)?((?:[\w$]+\s*,\s*)?(?:\{[\w$\s,]*\}|\*\s*as\s+[\w$]+)|[\w$]+)\s*$/;

/** Beyond this many files, following the names that a file uses is cheaper than asking all that it imports. */
const MAX_STAMPS = 200;

/** Where a file leads: to an enum that it may declare, or to the files whose exports it may pass on. */
type Leads = 'enum' | string[];

export class Reach {
  private readonly known = new Map<string, boolean>();
  /** This outlives a change, and is checked against each file's stamp. */
  private readonly remembered = new Map<string, { stamp: string; leads: Leads }>();

  constructor(private readonly files: Files) {}

  changed(): void {
    this.known.clear();
  }

  /** The real paths of the sources that a text seems to import, less those imports whose names it only calls or lists. */
  importsUsedBy(path: string, text: string): string[] {
    return this.importsOf(path, text, (end) => {
      const start = Math.max(0, text.lastIndexOf('import', end));
      const clause = CLAUSE.exec(text.slice(start, end))?.[1];
      const names = clause?.match(/[\w$]+(?=\s*(?:[,}]|$))/g);
      return !names?.every((name) => isOnlyPassed(text, name, start, end));
    });
  }

  /** The real paths of the sources that a text seems to import. `isWanted` gets the offset of each `from`. */
  importsOf(path: string, text: string, isWanted: (offset: number) => boolean = () => true): string[] {
    const { files } = this;
    return [...text.matchAll(SPECIFIER)].flatMap(({ 1: specifier, index }) => {
      const found = isWanted(index) ? files.resolve(files.realPath(path), specifier!) : undefined;
      return found !== undefined && isAuthored(files.realPath(found)) ? files.realPath(found) : [];
    });
  }

  /**
   * Whether one of these files may export an enum. `byStamps` is for a tool that tells of no changes, so that any file may have
   * changed before each call. A file is then read again only if its stamp differs.
   */
  someEnumIn(paths: string[], byStamps = false): boolean {
    // Each file that was reached, and the one that led to it.
    const reached = new Map<string, string | undefined>(paths.map((path) => [path, undefined]));
    for (const path of reached.keys()) {
      if (this.known.get(path) === false) continue;
      if (byStamps && reached.size > MAX_STAMPS) return true;
      const leads = this.known.has(path) ? 'enum' : byStamps ? this.rememberedLeadsOf(path) : this.leadsOf(path);
      if (leads === 'enum') {
        for (let at: string | undefined = path; at !== undefined; at = reached.get(at)) this.known.set(at, true);
        return true;
      }
      for (const next of leads) if (!reached.has(next)) reached.set(next, path);
    }
    for (const path of reached.keys()) this.known.set(path, false);
    return false;
  }

  private leadsOf(path: string): Leads {
    const text = this.files.read(path) ?? '';
    return text.includes('partialEnum') ? 'enum' : MAY_LEAD_TO_ENUM.test(text) ? this.importsOf(path, text) : [];
  }

  private rememberedLeadsOf(path: string): Leads {
    const { files } = this;
    const stamp = files.host.stamp?.(path);
    // A file that is gone may have made way for another, so the list that led here is out of date.
    if (stamp === undefined) return (this.remembered.clear(), 'enum');
    const last = this.remembered.get(path);
    if (last?.stamp === stamp) return last.leads;
    const leads = this.leadsOf(path);
    // A file that is missing now may be made later.
    const isMissing = ({ 1: specifier }: RegExpExecArray): boolean =>
      specifier!.startsWith('.') && !files.resolve(path, specifier!);
    if (leads === 'enum' || ![...(files.read(path) ?? '').matchAll(SPECIFIER)].some(isMissing))
      this.remembered.set(path, { stamp, leads });
    return leads;
  }
}

/** Whether each use of a name, outside the import between these offsets, calls it or lists it. No check can object to either. */
function isOnlyPassed(text: string, name: string, start: number, end: number): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const next = text.charAt(at + name.length);
    // With a comma on one side, it cannot be the value of a variable or be read from.
    const before = text.slice(Math.max(0, at - 2), at);
    const isListed = (next === ',' && /[(,] ?$/.test(before)) || (next === ')' && before === ', ');
    if ((at < start || at > end) && !isListed && !/[\w(]/.test(next)) return false;
  }
  return true;
}
