/** Makes the changes to stubs that the core has planned. */
import fs from 'node:fs';
import path from 'node:path';
import { error, type Diagnostic } from '../diagnostics.js';
import { findingOf, type StubChange } from '../stubs/changes.js';

export interface Applied {
  /** The changes that touched the disk. */
  made: StubChange[];
  /** Why the others did not. A build needs no stub, so it goes on, and `check` reports what is left. */
  problems: Diagnostic[];
}

export function applyChanges(changes: StubChange[]): Applied {
  const applied: Applied = { made: [], problems: [] };
  for (const change of changes) {
    try {
      if (apply(change)) applied.made.push(change);
      else applied.problems.push(findingOf(change));
    } catch (thrown) {
      const message = `Cannot update ${path.basename(change.stub)}: ${(thrown as Error).message}`;
      applied.problems.push(error('unwritable-stub', change.at, message, 'Make its folder writable.'));
    }
  }
  return applied;
}

function apply(change: StubChange): boolean {
  if (change.kind === 'blocked' || change.kind === 'withheld') return false;
  if (change.kind === 'orphaned' || change.isTakenOver) fs.rmSync(change.stub, { force: true });
  if (change.kind === 'orphaned') return true;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds write nothing
  const atomic = require('write-file-atomic') as typeof import('write-file-atomic');
  atomic.sync(change.stub, change.text, { fsync: false });
  return true;
}
