/** Expands one file with no Babel config, leaving its types and JSX as they are. */
import { transformFromAstSync, type BabelFileResult, type PluginObj } from '@babel/core';
import { compile } from './compile.js';
import type { Diagnostic, SourceFile } from './diagnostics.js';
import { parseSource } from './syntax/parse.js';

export interface Expanded {
  /** Undefined where there are errors. */
  output: BabelFileResult | undefined;
  errors: Diagnostic[];
  /** The other files that the checks read. */
  dependencies: Set<string>;
}

export function expandAlone(file: SourceFile & { path: string }, options: () => object, sourceMaps = false): Expanded {
  const ast = parseSource(file);
  if (!('program' in ast)) return { output: undefined, errors: [ast], dependencies: new Set() };
  let outcome!: ReturnType<typeof compile>;
  const plugin: PluginObj = { visitor: { Program: (_path, state) => void (outcome = compile(state, options)) } };
  const output = transformFromAstSync(ast, file.text, {
    filename: file.path,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
    compact: false,
    sourceMaps,
    plugins: [plugin],
  })!;
  return { ...outcome, output: outcome.errors.length === 0 ? output : undefined };
}
