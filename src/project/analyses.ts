/** The full analysis of another file, for reading a type annotation in it. An AST is large, so few are kept. */
import type { SourceFile } from '../diagnostics.js';
import { Analysis } from '../source/analysis.js';
import type { Module } from '../source/module.js';
import { parseSource } from '../syntax/parse.js';

const MAX_RECENT = 64;

/** Analysing a file again would give its enums a second identity, so these last as long as their modules. */
const declaring = new WeakMap<Module, Analysis>();
const recent = new Map<Module, Analysis>();

export function remember(analysis: Analysis, module = analysis.module): void {
  if (module.enums.length > 0) return void declaring.set(module, analysis);
  recent.set(module, analysis);
  if (recent.size > MAX_RECENT) recent.delete(recent.keys().next().value!);
}

/** Undefined for a file that does not parse. `module` is what an earlier analysis of the same text gave. */
export function analyse(file: SourceFile, module?: Module): Analysis | undefined {
  const ast = parseSource(file);
  if (!('program' in ast)) return undefined;
  const analysis = new Analysis(file, ast.program);
  remember(analysis, module);
  return analysis;
}

export function analysisOf(module: Module): Analysis | undefined {
  return module.enums.length > 0 ? declaring.get(module) : (recent.get(module) ?? analyse(module.file, module));
}
