/** The pipeline for one file: check it, plan its stub, and expand it. */
import { checkFile } from './check/index.js';
import { optionsOf } from './configuration.js';
import { error, isError, type Diagnostic } from './diagnostics.js';
import type { Expansion } from './expand/index.js';
import type { Input } from './input.js';
import type { GivenOptions } from './options.js';
import type { Files } from './project/files.js';
import { Project } from './project/project.js';
import type { Analysis } from './source/analysis.js';
import { templatesOf } from './source/index.js';
import { planStub, type StubChange } from './stubs/changes.js';
import { isSourcePath } from './syntax/parse.js';

export interface Outcome {
  /** In source order. With any, nothing is expanded. */
  errors: Diagnostic[];
  stubs: StubChange[];
  /** The other files that were read. */
  dependencies: Set<string>;
  /** False for a file that does not use the macro, or has errors. */
  isExpanded: boolean;
}

export type Expander = (tree: Analysis, expansion: Expansion) => void;

export function compile(files: Files, input: Input, given: GivenOptions, expand: Expander): Outcome {
  const { checked, declared, tree } = input;
  const project = new Project(files, checked.module);
  const errors = check(input, project);
  const dependencies = new Set(project.dependencies);
  if (!tree.firstImport) return { errors, stubs: [], dependencies, isExpanded: false };

  const { options, mistakes, path } = optionsOf(files, checked.module, given);
  if (path !== undefined) dependencies.add(path);
  errors.push(...mistakes);

  // A mistake elsewhere in the file does not hold back its types, which the editor needs to help fix that mistake.
  const stubProject = declared === checked.module ? project : new Project(files, declared);
  const stubs = isSourcePath(declared.file.path ?? '')
    ? planStub(declared, stubProject.forLinking(declared), options)
    : [];
  if (errors.length > 0) return { errors, stubs, dependencies, isExpanded: false };

  const inTreeOnly = [...tree.errors];
  const templates = templatesOf(tree, checked.module, inTreeOnly);
  const helpersFrom = options.helpers === 'shared' ? (given.helpersFrom ?? 'partial-enum/helpers') : undefined;
  if (inTreeOnly.length === 0) expand(tree, { templates, enums: checked.module.enums, helpersFrom });
  return { errors: inTreeOnly.map(blameOrder), stubs, dependencies, isExpanded: inTreeOnly.length === 0 };
}

/** A file's errors. Where the saved file has the very same ones, they are shown there, at the places that the author knows. */
function check({ checked, saved }: Input, project: Project): Diagnostic[] {
  const found = checkFile(checked, project).filter(isError);
  if (found.length === 0 || !saved) return found;
  const inSaved = checkFile(saved, new Project(project.files, saved.module)).filter(isError);
  const messagesOf = (errors: Diagnostic[]): string => errors.map(({ message }) => message).join();
  return messagesOf(found) === messagesOf(inSaved) ? inSaved : found;
}

/** For a mistake that is in the tree but not in the text. */
function blameOrder({ span, message }: Diagnostic): Diagnostic {
  return error(
    'plugin-order',
    span,
    `Another plugin or preset has rewritten this code before the macro could run, so the order of the two is wrong. ${message}`,
    "List 'macros' under the top-level `plugins`, before any other. Or use 'partial-enum/babel', which runs first wherever it stands.",
  );
}
