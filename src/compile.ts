/** The pipeline for one file: settle whose text it is, check it, plan its stub, and expand it. */
import { settleAuthored, type Authored } from './authored.js';
import { checkFile } from './check/index.js';
import { optionsOf } from './configuration.js';
import { error, isError, type Diagnostic } from './diagnostics.js';
import type { Expansion } from './expand/index.js';
import type { GivenOptions } from './options.js';
import type { Files } from './project/files.js';
import { Project } from './project/project.js';
import type { Analysis } from './source/analysis.js';
import { templatesOf, type Source } from './source/index.js';
import { planStub, type StubChange } from './stubs/changes.js';
import { isSourcePath } from './syntax/parse.js';

export interface Job {
  /** The text that the tool handed over, read. */
  given: Source;
  /** The tree to expand. Under Babel it is Babel's own, and otherwise that of `given`. */
  tree: Analysis;
  /** The tool named the file with a query, so the text may be only a part of it. */
  isPart: boolean;
  options: GivenOptions;
  expand(expansion: Expansion): void;
}

export interface Outcome {
  /** In source order. With any, nothing is expanded. */
  errors: Diagnostic[];
  stubs: StubChange[];
  /** The other files that were read. */
  dependencies: Set<string>;
  /** False for a file that does not use the macro, or has errors. */
  isExpanded: boolean;
}

export function compile(files: Files, job: Job): Outcome {
  const authored = settleAuthored(files, job.given, job.isPart);
  const { source, declared } = authored;
  const project = new Project(files, source.module);
  const errors = check(authored, project);
  const dependencies = new Set(project.dependencies);
  if (!job.tree.firstImport) return { errors, stubs: [], dependencies, isExpanded: false };

  const { options, mistakes, path } = optionsOf(files, source.module, job.options);
  if (path !== undefined) dependencies.add(path);
  errors.push(...mistakes);

  // A mistake elsewhere in the file does not hold back its types, which the editor needs to help fix that mistake.
  const stubProject = declared === source.module ? project : new Project(files, declared);
  const stubs = isSourcePath(declared.file.path ?? '')
    ? planStub(declared, stubProject.forLinking(declared), options)
    : [];
  if (errors.length > 0) return { errors, stubs, dependencies, isExpanded: false };

  const inTreeOnly = [...job.tree.errors];
  const templates = templatesOf(job.tree, job.given.module, inTreeOnly);
  const helpersFrom = options.helpers === 'shared' ? (job.options.helpersFrom ?? 'partial-enum/helpers') : undefined;
  if (inTreeOnly.length === 0) job.expand({ templates, enums: source.module.enums, helpersFrom });
  return { errors: inTreeOnly.map(blameOrder), stubs, dependencies, isExpanded: inTreeOnly.length === 0 };
}

/** A file's errors. Where the saved file has the very same ones, they are shown there, at the places that the author knows. */
function check({ source, saved }: Authored, project: Project): Diagnostic[] {
  const found = checkFile(source, project).filter(isError);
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
