/** The full analysis of another file, for reading a type annotation in it. An AST is large, so few are kept. */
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

export function analysisOf(module: Module): Analysis | undefined {
  const known = declaring.get(module) ?? recent.get(module);
  if (known || module.enums.length > 0) return known;
  const ast = parseSource(module.file);
  const analysis = 'program' in ast ? new Analysis(module.file, ast.program) : undefined;
  if (analysis) remember(analysis, module);
  return analysis;
}
