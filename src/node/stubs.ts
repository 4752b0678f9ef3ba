/** Makes the changes to stubs that the core has planned. */
import { error, type Diagnostic } from '../diagnostics.js';
import { basename, dirname, isWithin, join } from '../paths.js';
import { findingOf, type StubChange } from '../stubs/changes.js';
import { sourceOf } from '../stubs/location.js';
import { entriesOf, readText, realPath } from './read.js';
import { clearTemporary, isTemporaryPath, removeFile, writeWhole } from './write.js';

export interface Applied {
  /** The changes that touched the disk. */
  made: StubChange[];
  /** Why the others did not. A build needs no stub, so it goes on, and `check` reports what is left. */
  problems: Diagnostic[];
}

export function applyChanges(changes: StubChange[]): Applied {
  const applied: Applied = { made: [], problems: [] };
  const isRemoval = ({ kind }: StubChange): number => Number(kind === 'orphaned');
  // A stub that moves is written before the old one is removed.
  for (const change of changes.toSorted((a, b) => isRemoval(a) - isRemoval(b))) {
    try {
      if (change.kind === 'blocked' || change.kind === 'withheld') applied.problems.push(findingOf(change));
      else if (change.kind === 'orphaned' ? remove(change) : write(change)) applied.made.push(change);
    } catch (thrown) {
      const message = `Cannot update ${basename(change.stub)}: ${(thrown as Error).message}`;
      applied.problems.push(
        error('unwritable-stub', change.at, message, 'Make its folder writable, or free some space.'),
      );
    }
  }
  for (const folder of new Set(applied.made.map(({ stub }) => dirname(stub))))
    for (const { name } of entriesOf(folder)) if (isTemporaryPath(name)) clearTemporary(join(folder, name));
  return applied;
}

function write({ stub, text }: { stub: string; text: string }): true {
  writeWhole(stub, text);
  return true;
}

function remove({ stub, at, movedTo }: StubChange & { kind: 'orphaned' }): boolean {
  const source = sourceOf(stub, at.file.text)!;
  if (movedTo !== undefined) {
    const owner = sourceOf(movedTo, readText(movedTo) ?? '');
    if (owner === undefined || realPath(owner) !== realPath(source) || realPath(movedTo) === realPath(stub))
      return false;
  }
  // Also remove the folders that this leaves empty, but only those of a `stubDir`, which do not hold the source.
  removeFile(stub, (folder) => !isWithin(folder, source));
  return true;
}
