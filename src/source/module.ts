/** What one file offers to others, as plain data that outlives its AST. */
import type { SourceFile, Span } from '../diagnostics.js';
import type { ImportedName, Template } from '../model.js';

/** Where a name leads, as far as its own file shows. `path` holds the property names that follow. */
export type Ref = { path: string[] } & (
  | { kind: 'enum'; declaration: EnumDeclaration }
  | { kind: 'module'; specifier: string }
  | { kind: 'local'; name: string }
  | { kind: 'global'; name: string }
);

export interface EnumDeclaration {
  module: Module;
  /** The variable that it initialises, if any. */
  name: string | undefined;
  span: Span;
  template: Template;
  /** The template has mistakes, so nothing can be concluded from it. */
  broken: boolean;
  /** What each `${...}` refers to, by its index. */
  holes: (Ref | undefined)[];
  /** Only a named enum at the top of its file can have types. */
  isTopLevel: boolean;
  isAnnotated: boolean;
  /** The file declares a type of the same name itself. */
  hasOwnType: boolean;
}

/** A name declared or imported at the top of a file. */
export interface Local {
  ref: Ref | undefined;
  imported: ImportedName | undefined;
  isType: boolean;
  isValue: boolean;
  kind: 'class' | 'generic class' | 'function' | 'other';
  /** Declared with `export` in front, which lets a module augmentation see it. */
  isExportedInPlace: boolean;
  exportedAs: string[];
  /** All the fields of an interface or object type, where its declaration shows them. */
  fields: string[] | undefined;
  /** A type alias of anything but an object type. */
  isAlias: boolean;
  /** An alias of named types, or a function whose return annotation is one, so it may stand for an enum or a Result. */
  leadsToType: boolean;
  /** What follows `extends` and `implements`. */
  supertypes: { name: string; ref: Ref | undefined }[];
  /** The types that a type's declaration names. */
  mentions: Ref[];
  /** A type whose own declaration could make it uninhabited. */
  mayBeUninhabited: boolean;
  /** An alias that could stand for `void`. */
  mayBeVoid: boolean;
}

export interface Module {
  file: SourceFile;
  enums: EnumDeclaration[];
  locals: Map<string, Local>;
  /** `=` stands for `module.exports` as a whole. An export that cannot be followed maps to undefined. */
  exports: Map<string, Ref | undefined>;
  /** The modules of `export * from`. */
  stars: string[];
  isCommonJs: boolean;
}

/** Where a plain name in a template leads. */
export function refOfName({ template, module }: EnumDeclaration, name: string): Ref | undefined {
  const imported = template.imports.get(name);
  return imported ? refOfImport(imported) : module.locals.get(name)?.ref;
}

export function refOfImport({ specifier, imported }: ImportedName): Ref {
  return { kind: 'module', specifier, path: imported === '*' ? [] : [imported] };
}
