/** What one file offers to others, as plain data that outlives its AST. */
import type { Diagnostic, SourceFile, Span } from '../diagnostics.js';
import type { Hole, ImportedName, Template } from '../model.js';
import type { Type, TypeDeclaration } from '../syntax/types.js';
import type { Copy } from '../parse/schema-copies.js';

/** Where a name leads, as far as its own file shows. `path` holds the property names that follow. */
export type Ref = { path: string[] } & (
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'module'; specifier: string }
  | { kind: 'local'; name: string }
  | { kind: 'global'; name: string }
);

/** What a `Ref` has been followed to. */
export type Target =
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'module'; module: Module }
  | { kind: 'local'; module: Module; name: string; local: Local };

export interface EnumDeclaration {
  module: Module;
  /** The variable that it initialises, if any. */
  name: string | undefined;
  span: Span;
  /** Where its tagged template starts. */
  offset: number;
  template: Template;
  /** The template has mistakes, so nothing can be concluded from it. */
  broken: boolean;
  /** What each `${...}` refers to, by its index. */
  holes: (Ref | undefined)[];
  /** The expression of each `#[check]`, by the index of its `${...}`. */
  schemas: Map<number, Copy | undefined>;
  /** Only a named enum at the top of its file can have types. */
  isTopLevel: boolean;
  isAnnotated: boolean;
  /** For one inside a function: the names that may mean something else there than at the top of the file. */
  hidden: ReadonlySet<string>;
}

export type HoleKind = 'class' | 'enum' | 'schema';

/** A name declared or imported at the top of a file. */
export interface Local {
  /** Its name in the declaration. Undefined for one that only JSDoc declares. */
  span?: Span;
  ref: Ref | undefined;
  imported: ImportedName | undefined;
  isType: boolean;
  isValue: boolean;
  kind: 'class' | 'generic class' | 'function' | 'other';
  /** Its value is certainly a schema, and no class. */
  isSchema: boolean;
  /** The offset of the statement that declares it. */
  start: number;
  /** Declared with `export` in front, which lets a module augmentation see it. */
  isExportedInPlace: boolean;
  /** Where the name is both a value and a type, and `export` stands before only one: the other. */
  kept: 'value' | 'type' | undefined;
  exportedAs: string[];
  /** The type that the file itself declares under this name. */
  type: TypeDeclaration | undefined;
  /** The return annotation of a function. */
  returns: Type | undefined;
}

export interface Module {
  file: SourceFile;
  /** Where the file first asks for the macro. */
  macroImport: Span | undefined;
  /** The mistakes that need no other file to be seen, in its templates and its uses of macros. */
  errors: Diagnostic[];
  enums: EnumDeclaration[];
  locals: Map<string, Local>;
  /** The namespaces that the file declares itself. One that has an enum's name adds to that enum's types. */
  namespaces: Set<string>;
  /** `=` stands for `module.exports` as a whole. An export that cannot be followed maps to undefined. */
  exports: Map<string, Ref | undefined>;
  /** The exports that the file declares as types, whatever the value of that name is. */
  typeExports: Map<string, Ref>;
  /** The modules of `export * from`. */
  stars: string[];
  isCommonJs: boolean;
}

export function isExported({ isExportedInPlace, exportedAs, kept }: Local, meaning: 'value' | 'type'): boolean {
  return exportedAs.length > (isExportedInPlace && kept === meaning ? 1 : 0);
}

/** What a `${}` holds, where that is certain. With no `target`, only the template's own file is asked. */
export function kindOfHole(
  { holes, module }: EnumDeclaration,
  { index }: Hole,
  target = ownTarget(module, holes[index]),
): HoleKind | undefined {
  if (target?.kind === 'enum') return 'enum';
  if (target?.kind !== 'local') return holes[index]?.kind === 'global' ? 'class' : undefined;
  return target.local.kind.endsWith('class') ? 'class' : target.local.isSchema ? 'schema' : undefined;
}

export function ownTarget(module: Module, ref: Ref | undefined): Target | undefined {
  if (!ref || ref.path.length > 0 || ref.kind === 'module' || ref.kind === 'global') return undefined;
  return ref.kind === 'enum' ? ref : { ...ref, module, local: module.locals.get(ref.name)! };
}

export function refOfImport({ specifier, imported }: ImportedName): Ref {
  return { kind: 'module', specifier, path: imported === '*' ? [] : [imported] };
}
