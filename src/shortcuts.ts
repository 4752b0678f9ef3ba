/**
 * The tests on a file's text that spare a parse. Each errs towards yes, so that no verdict depends on one.
 * `shortcuts.test.js` holds that on random projects. Entries ask before they load the compiler, so this imports nothing.
 */
export const MACRO_SOURCES: readonly string[] = ['partial-enum/macro', 'partial-enum/macro.js'];

/** The name of a file that may import the macro. */
export const SCRIPT_PATH = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export const IMPORTS_MACRO = /['"`]partial-enum\/macro(?:\.js)?['"`]/;

export function mayDeclareEnum(text: string): boolean {
  return text.includes('partialEnum');
}

/** A template names another enum, or a class, only in a `${}`. */
export const mayHaveParents = (text: string): boolean => text.includes('${');

const COMMENT = String.raw`\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\s`;
const UNCALLED = String.raw`(?<![\w$])[\w$]+(?![\w$(])`;

/** A string after `from` or `require`. */
const SPECIFIER = new RegExp(String.raw`\b(?:from|require)(?:[\s(]|${COMMENT})*(?=(['"])(.+?)\1)`, 'g');
/** The names in a plain import, at the end of the text before its `from`. */
const CLAUSE = /\bimport\s+(?:type\s+)?((?:[\w$]+\s*,\s*)?(?:\{[\w$\s,]*\}|\*\s*as\s+[\w$]+)|[\w$]+)\s*$/;
/** A name, wherever it is not being called. */
const USE = new RegExp(`(${UNCALLED})`, 'g');
/** A name at the start of a variable's value, as in `= E`, `= (0, all.E)` or `= <any>all`. */
const ALIAS = new RegExp(String.raw`=(?:[\s(]|\d\w*\s*,|<[^<>]*>|${COMMENT})*(${UNCALLED})`, 'g');
/** An export that may be more than a function, a class, an interface, a TypeScript enum or a variable. */
const OPEN_EXPORT =
  /\bexports\b|\bexport\b(?!\s+(?:default\s+)?(?:async|function|abstract|class|interface|enum|const|let|var)[\s*{([])/;

/** The imports through which a file with no macro could reach an enum, or a type that disables variants. A call does not. */
export function importsInUse(text: string): string[] {
  return importsNamedBy(text, USE);
}

/** The imports whose values or types the file may export in turn. */
export function importsPassedOn(text: string): string[] {
  return text.includes('export') ? importsNamedBy(text, OPEN_EXPORT.test(text) ? USE : ALIAS) : [];
}

/** The specifiers of a file's imports, less each plain import of which `pattern` finds no name in the rest of the file. */
function importsNamedBy(text: string, pattern: RegExp): string[] {
  let [rest, end] = ['', 0];
  const imports = [...text.matchAll(SPECIFIER)].map(({ 2: specifier, index }) => {
    const before = text.slice(end, (end = index));
    const clause = CLAUSE.exec(before);
    rest += before.slice(0, clause?.index);
    return { specifier: specifier!, names: clause?.[1]!.match(/[\w$]+(?=\s*(?:[,}]|$))/g) };
  });
  if (imports.length === 0) return [];
  const found = new Set<string | undefined>();
  for (const [, name] of (rest + text.slice(end)).matchAll(pattern)) found.add(name);
  // An escape such as \u0045 may spell any name.
  const isNamed = text.includes('\\u') ? () => true : (name: string) => found.has(name);
  return imports.flatMap(({ specifier, names }) => (!names || names.some(isNamed) ? specifier : []));
}
