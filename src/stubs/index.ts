/** Compares the stub that a module should have with the disk, and brings the disk in line. */
import fs from 'node:fs';
import { freeNames } from '../model.js';
import type { Options } from '../options.js';
import { isInNodeModules, parseModule, type Project } from '../project/project.js';
import { readText } from '../project/read.js';
import type { EnumDeclaration, Module } from '../source/module.js';
import { isSourcePath } from '../syntax/parse.js';
import { sourceOf, stubPathOf } from './location.js';
import { meaningOf } from './names.js';
import { renderStub, typedEnums } from './render.js';

export type StubChange =
  | { kind: 'missing' | 'stale'; stub: string; text: string }
  | { kind: 'orphaned'; stub: string }
  /** The place is taken: by a file that we did not write, or by the stub of `owner`. */
  | { kind: 'blocked'; stub: string; owner: string | undefined };

/** What differs between the disk and the module. Nothing does while the module's enums have mistakes. */
export function planStub(module: Module, project: Project, { stubs }: Options): StubChange[] {
  const source = module.file.path;
  if (source === undefined || stubs === false || isInNodeModules(source)) return [];
  const changes: StubChange[] = [];
  const wanted = typedEnums(module).length > 0 ? stubPathOf(source, stubs) : undefined;
  if (wanted !== undefined) {
    const text = renderStub(module, project, wanted);
    if (text === undefined) return [];
    const existing = readText(wanted);
    const owner = existing === undefined ? undefined : sourceOf(wanted, existing);
    if (existing === undefined)
      changes.push(
        isPresent(wanted) ? { kind: 'blocked', stub: wanted, owner } : { kind: 'missing', stub: wanted, text },
      );
    else if (owner === undefined || (owner !== source && declaresEnums(owner)))
      return [{ kind: 'blocked', stub: wanted, owner }];
    else if (existing.replaceAll('\r\n', '\n') !== text) changes.push({ kind: 'stale', stub: wanted, text });
  }
  for (const stub of [stubPathOf(source, 'ts'), stubPathOf(source, 'd.ts')]) {
    const existing = stub !== wanted && isPresent(stub) ? readText(stub) : undefined;
    if (existing !== undefined && sourceOf(stub, existing) === source) changes.push({ kind: 'orphaned', stub });
  }
  return changes;
}

function isPresent(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

/** A cheap test that errs towards yes. */
export function declaresEnums(source: string): boolean {
  return readText(source)?.includes('partialEnum') ?? false;
}

export function applyChange(change: StubChange): void {
  if (change.kind === 'orphaned') fs.rmSync(change.stub, { force: true });
  else if (change.kind !== 'blocked') {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds write nothing
    const atomic = require('write-file-atomic') as typeof import('write-file-atomic');
    atomic.sync(change.stub, change.text, { fsync: false });
  }
}

/** A build does not need the stub, so a folder that cannot be written does not fail it. `check` reports what is left. */
export function updateStubWhileCompiling(compiled: Module, project: Project, options: Options): void {
  // A bundler's virtual file, or a component file such as `.vue`, is no module that a stub could augment.
  if (compiled.file.path === undefined || !isSourcePath(compiled.file.path) || options.stubs === false) return;
  try {
    for (const change of planStub(asSaved(compiled), project, options)) applyChange(change);
  } catch (thrown) {
    const isFileSystemError = typeof thrown === 'object' && thrown !== null && 'syscall' in thrown;
    if (!isFileSystemError) throw thrown;
  }
}

/**
 * The module as its author wrote it. A tool or a plugin that ran before us may have stripped the types and imports
 * that payloads name, so the file on disk is used whenever it holds the same templates.
 */
function asSaved(compiled: Module): Module {
  const path = compiled.file.path!;
  const isKnown = (declaration: EnumDeclaration): boolean =>
    freeNames(declaration.template).every((name) => meaningOf(name, declaration).kind !== 'global');
  if (typedEnums(compiled).every(isKnown)) return compiled;
  const saved = parseModule({ path, text: readText(path) ?? compiled.file.text });
  const templates = ({ enums }: Module): string =>
    JSON.stringify(enums.map(({ name, template }) => [name, template.text]));
  return saved && templates(saved) === templates(compiled) ? saved : compiled;
}
