/** Follows imports by the tests of `shortcuts.ts`, to find the files with no macro that need no check, and so no parse. */
import { importsInUse, MACRO_SOURCES, mayDeclareEnum } from '../shortcuts.js';
import { isAuthored, type Files } from './files.js';

/** Its answers hold until a file changes. */
export class Reach {
  private readonly known = new Map<string, boolean>();

  constructor(private readonly files: Files) {}

  /** The real paths of the sources through which a text could reach an enum. */
  importsUsedBy(path: string, text: string): string[] {
    return this.sourcesAt(path, importsInUse(text));
  }

  /** Whether one of these files may export an enum, or an alias of an enum's type or of `Result`. Past `most` files, it says yes. */
  someEnumIn(paths: string[], most = Infinity): boolean {
    // Each file that was reached, and the one that led to it.
    const reached = new Map<string, string | undefined>(paths.map((path) => [path, undefined]));
    for (const path of reached.keys()) {
      if (this.known.get(path) === false) continue;
      if (reached.size > most) return true;
      const text = this.files.read(path) ?? '';
      const passed = this.known.has(path) || mayDeclareEnum(text) ? undefined : this.files.passedOn(path, text);
      if (!passed || passed.some((specifier) => MACRO_SOURCES.includes(specifier))) {
        for (let at: string | undefined = path; at !== undefined; at = reached.get(at)) this.known.set(at, true);
        return true;
      }
      for (const next of this.sourcesAt(path, passed)) if (!reached.has(next)) reached.set(next, path);
    }
    for (const path of reached.keys()) this.known.set(path, false);
    return false;
  }

  private sourcesAt(importer: string, specifiers: string[]): string[] {
    const { files } = this;
    return specifiers.flatMap((specifier) => {
      const found = files.resolve(files.realPath(importer), specifier);
      return found !== undefined && isAuthored(files.realPath(found)) ? files.realPath(found) : [];
    });
  }
}
