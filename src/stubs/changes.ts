/** Compares the stub that a module should have with the host's files. Nothing is written here. */
import { note, startOf, warning, type Diagnostic, type Span } from '../diagnostics.js';
import type { Options } from '../options.js';
import { basename, dirname, isSameButForCase, relative } from '../paths.js';
import { isInNodeModules, type Files } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { EnumDeclaration, Module } from '../source/module.js';
import { isCutShort, mayNeedStub, placesOf, sourceOf, stubPathOf } from './location.js';
import { kindIn } from './opaque.js';
import { renderStub, typedEnums } from './render.js';

export type StubChange = { stub: string; /** The place in the source that it is about. */ at: Span } & (
  | {
      kind: 'missing' | 'stale';
      text: string;
      /** The parents whose templates are out of sight. */
      opaque: string[];
    }
  /** With `movedTo`, it may be removed only once the source's stub stands in that place. */
  | { kind: 'orphaned'; movedTo?: string | undefined }
  /** The place is taken: by a file that we did not write, or by the stub of `owner`. */
  | { kind: 'blocked'; owner: string | undefined; isUnreadable: boolean }
  /** It cannot be written until `parent` can be read. What is there stays. */
  | { kind: 'withheld'; parent: string; exists: boolean }
);

/** What differs between the files and the module. Nothing does while the module's enums have mistakes. */
export function planStub(module: Module, project: Project, options: Options): StubChange[] {
  const { files } = project;
  const source = module.file.path;
  // An inline script or a virtual module has no file for a stub to augment.
  if (source === undefined || options.stubs === false || isInNodeModules(source) || !files.exists(source)) return [];
  const [first] = typedEnums(module);
  const wanted = first && stubPathOf(files, source, options);
  const others = earlierStubs(files, source, options).filter(({ path }) => path !== wanted);
  const change = first && planWanted(module, project, wanted!, first.span, others[0]?.text);
  if (change === 'mistaken') return [];
  if (change?.kind === 'withheld' || change?.kind === 'blocked') return [change];
  const orphans = others.map((file): StubChange => ({
    kind: 'orphaned',
    stub: file.path,
    at: startOf(file),
    movedTo: wanted,
  }));
  return [...(change ? [change] : []), ...orphans];
}

function earlierStubs(files: Files, source: string, options: Options): { path: string; text: string }[] {
  return placesOf(files, source, options).flatMap((path) => {
    const text = files.exists(path) ? files.read(path) : undefined;
    return text !== undefined && isSameFile(files, sourceOf(path, text), source) ? { path, text } : [];
  });
}

function planWanted(
  module: Module,
  project: Project,
  stub: string,
  at: Span,
  earlier?: string,
): StubChange | 'mistaken' | undefined {
  const text = renderStub(module, project, stub);
  if (text === undefined) return 'mistaken';
  const [existing, obstacle] = [project.files.read(stub), obstacleTo(module, project, stub, earlier)];
  if (obstacle || existing?.replaceAll('\r\n', '\n') === text) return obstacle;
  const unseen = typedEnums(module).flatMap((declaration) => project.link(declaration).unseen);
  const opaque = [...new Set(unseen.map(({ include }) => include.parent.name!))];
  return { kind: existing === undefined ? 'missing' : 'stale', stub, at, text, opaque };
}

/** What keeps a module's stub from being written. `earlier` is the text of its stub in another place. */
export function obstacleTo(module: Module, project: Project, stub: string, earlier?: string): StubChange | undefined {
  const { files } = project;
  const at = typedEnums(module)[0]!.span;
  const existing = files.read(stub);
  const owner = existing === undefined ? undefined : sourceOf(stub, existing);
  const isTaken =
    owner === undefined
      ? files.exists(stub) && (existing === undefined || !isCutShort(existing))
      : !isSameFile(files, owner, module.file.path!) && mayNeedStub(files, owner);
  if (isTaken) return { kind: 'blocked', stub, at, owner, isUnreadable: existing === undefined };
  const last = owner === undefined ? earlier : existing;
  const parent = typedEnums(module).flatMap((declaration) => awaitedParents(project, declaration, last))[0];
  return parent === undefined ? undefined : { kind: 'withheld', stub, at, parent, exists: last !== undefined };
}

/**
 * An opaque stub lacks positional flags and member names, which code may use. So only a compiled parent turns an exact
 * stub into one, and a broken parent does not give one at all.
 */
function awaitedParents(project: Project, declaration: EnumDeclaration, existing = ''): string[] {
  const kind = kindIn(existing, declaration);
  return project
    .link(declaration)
    .unseen.filter(({ gap }) => (kind === 'exact' ? gap !== 'compiled' : kind === undefined && gap === 'broken'))
    .map(({ include }) => include.parent.name!);
}

/** On a disk that ignores case, `Errors.ts` still reads as the file that was renamed `errors.ts`. */
function isSameFile(files: Files, a: string | undefined, b: string): boolean {
  if (a === undefined || a === b) return a === b;
  return isSameButForCase(a, b) && files.read(a) === files.read(b);
}

const PROBLEMS = {
  missing: 'is missing',
  stale: 'is stale: it no longer matches the enums',
  orphaned: 'is orphaned: no enum has it as its stub',
};

/** A change as a finding, for as long as it is not made. */
export function findingOf(change: StubChange): Diagnostic {
  const name = basename(change.stub);
  if (change.kind === 'blocked') {
    const { owner, at, isUnreadable } = change;
    const [problem, fix] = isUnreadable
      ? ['cannot be read, so it is left alone', 'Check its permissions, or move it.']
      : owner === undefined
        ? ['is not a generated file, so it is left alone', 'Move or delete it.']
        : [`is already the stub of ${basename(owner)}`, 'Rename one of the two source files.'];
    return warning('blocked-stub', at, `${name} ${problem}.`, fix);
  }
  if (change.kind === 'withheld') {
    const { parent, exists, at } = change;
    const message = `The stub ${name} is ${exists ? 'kept as it is' : 'not written'}, since the template of \`${parent}\` cannot be read.`;
    const fix = `Correct the import of \`${parent}\`, or the file that it leads to.`;
    return exists
      ? note('withheld-stub', at, message, `${fix} If that is compiled code, delete the stub and generate it again.`)
      : warning('withheld-stub', at, message, fix);
  }
  const problem =
    change.kind === 'orphaned' && change.movedTo
      ? `belongs at ${relative(dirname(change.stub), change.movedTo)}`
      : PROBLEMS[change.kind];
  return warning(`${change.kind}-stub`, change.at, `The stub ${name} ${problem}.`, 'Run `partial-enum generate`.');
}
