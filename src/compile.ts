/** One file through the whole pipeline: analyse, check, write the stub, expand. The macro and the plugin both call this. */
import type { NodePath, PluginPass } from '@babel/core';
import type * as t from '@babel/types';
import { checkFile } from './check/index.js';
import { inSourceOrder, internalError, plural, render, type Diagnostic, type SourceFile } from './diagnostics.js';
import { expand, type Expansion } from './expand/index.js';
import { checkOptions } from './options.js';
import { Project } from './project/project.js';
import { Analysis } from './source/analysis.js';
import { MACRO_SOURCES } from './source/macros.js';
import { updateStubWhileCompiling } from './stubs/index.js';
import { spanOf } from './syntax/ast.js';

export interface Outcome {
  /** In source order. With any, the program is left as it was. */
  errors: Diagnostic[];
  /** The other files that the checks read. */
  dependencies: Set<string>;
}

/** `options` is called only for a file that uses the macro. `source` is the specifier by which that was imported. */
export function compile(state: PluginPass, options: () => object, source?: string): Outcome {
  const program = state.file.path;
  const file: SourceFile = { path: state.filename ?? undefined, text: state.file.code };
  const project = new Project();
  let errors: Diagnostic[];
  try {
    const analysis = new Analysis(
      file,
      program.node,
      source === undefined ? MACRO_SOURCES : [source, ...MACRO_SOURCES],
    );
    project.add(analysis);
    const [firstImport] = [...analysis.uses.removals, ...analysis.uses.calls.keys(), ...analysis.uses.values.keys()];
    const given = firstImport ? options() : {};
    const optionErrors = firstImport ? checkOptions(given, spanOf(file, firstImport)) : [];
    errors = [...optionErrors, ...checkFile(analysis, project)];

    // A mistake elsewhere in the file does not hold back its types, which the editor needs to help fix it.
    if (firstImport && optionErrors.length === 0) updateStubWhileCompiling(analysis.module, project, given);
    if (firstImport && errors.length === 0) {
      const visiting = program.get('body');
      refresh(program, expand(analysis), visiting, file);
    }
  } catch (thrown) {
    errors = [internalError(file, thrown)];
  }
  return { errors: inSourceOrder(errors), dependencies: project.dependencies };
}

/** The message of the one Error that carries all of a file's mistakes through the host. */
export function buildMessage(errors: Diagnostic[]): string {
  return `${plural(errors.length, 'error')} from partial-enum\n\n${render(errors)}\n`;
}

/** Brings Babel's view of the program up to date. Later plugins trust its scopes, as when they drop unused imports. */
function refresh(program: NodePath<t.Program>, { dropped }: Expansion, oldPaths: NodePath[], file: SourceFile): void {
  program.scope.crawl();
  // Loading a module can have effects, so an import used only as the first argument of `match` has to stay.
  for (const name of dropped) program.scope.getBinding(name)?.reference(program);

  // babel-plugin-macros is part-way through the old statements, and must still find other macros required in the new.
  if (!/require\([^)]*[./]macro/.test(file.text)) return;
  const current = oldPaths.find((path) => path.contexts.length > 0);
  const old = new Set(oldPaths);
  for (const path of program.get('body')) if (!old.has(path)) current?.requeue(path);
}
