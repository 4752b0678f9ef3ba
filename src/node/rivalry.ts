/** Ends a loop in which two watchers, with different options or versions, keep undoing each other's stubs. */
import { warning, type Diagnostic } from '../diagnostics.js';
import { basename } from '../paths.js';
import type { StubChange } from '../stubs/changes.js';
import { sourceOf } from '../stubs/location.js';

const WINDOW_MS = 3000;
const MAX_REPAIRS = 2;

export class Rivalry {
  /** When each stub was last put right, though no source had changed. */
  private readonly repairs = new Map<string, number[]>();

  /** Leaves out the changes for each source whose stub has been put right too often just now. The other watcher's then stands. */
  judge(changes: StubChange[], isRepair: boolean): { allowed: StubChange[]; warnings: Diagnostic[] } {
    const now = performance.now();
    const contested = changes.filter(({ kind, stub }) => {
      if (!isRepair || (kind !== 'stale' && kind !== 'orphaned')) return false;
      const recent = (this.repairs.get(stub) ?? []).filter((time) => now - time < WINDOW_MS);
      this.repairs.set(stub, [...recent, now]);
      return recent.length >= MAX_REPAIRS;
    });
    const sources = new Set(contested.map(ownerOf));
    const fix = 'Set the options in package.json, where every tool reads them, and use one version of partial-enum.';
    return {
      allowed: changes.filter((change) => !sources.has(ownerOf(change))),
      warnings: contested.map(({ stub, at }) =>
        warning(
          'contested-stub',
          at,
          `Another process keeps writing ${basename(stub)} in its own way, so it is left as it is.`,
          fix,
        ),
      ),
    };
  }
}

function ownerOf({ kind, stub, at }: StubChange): string | undefined {
  return kind === 'orphaned' ? sourceOf(stub, at.file.text) : at.file.path;
}
