/** Makes the changes to stubs that the core has planned. */
import fs from 'node:fs';
import type { StubChange } from '../stubs/plan.js';

/** Says whether the change was one that touches the disk. */
export function applyChange(change: StubChange): boolean {
  if (change.kind === 'blocked' || change.kind === 'withheld') return false;
  if (change.kind === 'orphaned' || change.isTakenOver) fs.rmSync(change.stub, { force: true });
  if (change.kind === 'orphaned') return true;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds write nothing
  const atomic = require('write-file-atomic') as typeof import('write-file-atomic');
  atomic.sync(change.stub, change.text, { fsync: false });
  return true;
}

/** A build does not need the stub, so a folder that cannot be written does not fail it. `check` reports what is left. */
export function applyWhileBuilding(changes: StubChange[]): void {
  try {
    changes.forEach(applyChange);
  } catch (thrown) {
    const isFileSystemError = typeof thrown === 'object' && thrown !== null && 'syscall' in thrown;
    if (!isFileSystemError) throw thrown;
  }
}
