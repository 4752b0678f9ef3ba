/** Finds a stub whose source has gone, or no longer declares an enum. */
import { extname } from 'pathe';
import { startOf } from '../diagnostics.js';
import type { Files } from '../project/files.js';
import { declaresEnums, type StubChange } from './changes.js';
import { sourceOf, stubPathOf } from './location.js';

/** The stubs of a source that may declare enums are left to `planStub`. */
export function planOrphan(files: Files, stub: string): StubChange | undefined {
  const text = files.read(stub) ?? '';
  const source = sourceOf(stub, text);
  if (source === undefined) return undefined;
  // A build may have copied the stub, or `tsc` emitted it, beside output that now has the source's name.
  const isInPlace = stub === stubPathOf(files, source, 'ts') || stub === stubPathOf(files, source, 'd.ts');
  if (isInPlace && (declaresEnums(files, source) || hasBuildOutput(files, source))) return undefined;
  return { kind: 'orphaned', stub, at: startOf({ path: stub, text }) };
}

/** Declarations, or compiled code, which has lost its templates but still builds its factories. */
function hasBuildOutput(files: Files, source: string): boolean {
  const stem = source.slice(0, -extname(source).length);
  if (['.d.ts', '.d.mts', '.d.cts'].some((extension) => files.exists(stem + extension))) return true;
  return ['.js', '.mjs', '.cjs', '.jsx'].some((extension) => files.read(stem + extension)?.includes('$enum'));
}
