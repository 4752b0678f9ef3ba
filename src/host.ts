/** All that the core knows of the world outside. Each path that it is given, or gives, is a key of `paths.ts`. */
export interface Host {
  /** A file's text, without a byte-order mark. Undefined where it cannot be read. */
  read(path: string): string | undefined;
  /** The file that an import names, with the symbolic links on the way left as they are. */
  resolve(importer: string, specifier: string): string | undefined;
  /** The options that apply to a source file. It throws where the user's config does not load. */
  config(path: string | undefined): Config;

  /** Its JavaScript may be what `tsc` has emitted. */
  mayHoldCompiledCode?: boolean;
  /** The other source files that a tool with other settings may take this import for. */
  alternatives?(importer: string, specifier: string): string[];
  /** False only where it is certain that nothing has this name. Left out, only what can be read exists. */
  exists?(path: string): boolean;
  /** The path with its links followed, in the letter case that the disk has. */
  realPath?(path: string): string;
  /** Whether other TypeScript projects can reference the one that holds this file. */
  isComposite?(path: string): boolean;
  /** Whether a TypeScript project that holds this file emits declarations, and whether with `isolatedDeclarations`. */
  declarations?(path: string): 'emitted' | 'isolated' | undefined;
  /** Whether a TypeScript project that holds the first file would hold the second. Undefined where none holds the first. */
  isCompiledWith?(path: string, other: string): boolean | undefined;
  /** The source and declaration files of the package that holds this file. */
  packageFiles?(path: string): string[];
  /** The declaration files of the `@types` packages that this file can see. */
  installedTypes?(path: string): string[];
  /** Files have changed, so what the host has cached may be out of date. */
  forget?(): void;
}

export interface Config {
  options: object;
  /** The file that they come from. */
  path?: string | undefined;
}
