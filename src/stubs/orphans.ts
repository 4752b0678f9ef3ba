/** Finds a stub that is certainly no longer needed. */
import { startOf } from '../diagnostics.js';
import type { Options } from '../options.js';
import { isSameButForCase, stemOf } from '../paths.js';
import type { Files } from '../project/files.js';
import type { StubChange } from './changes.js';
import { mayNeedStub, placesOf, sourceOf, stubPathOf } from './location.js';

/** An orphan's source has gone, or has been read and declares no enum, or has its stub in another place. */
export function planOrphan(
  files: Files,
  stub: string,
  optionsFor: (source: string) => Options,
): StubChange | undefined {
  const text = files.read(stub) ?? '';
  const source = sourceOf(stub, text);
  const options = source === undefined ? undefined : optionsFor(source);
  if (source === undefined || options!.stubs === false) return undefined;
  const orphan = { kind: 'orphaned', stub, at: startOf({ path: stub, text }) } as const;
  const isInPlace = placesOf(files, source, options!).some((place) => isSameButForCase(place, stub));
  // The stubs in a source's own places are left to `planStub`.
  if (mayNeedStub(files, source))
    return isInPlace ? undefined : { ...orphan, movedTo: stubPathOf(files, source, options!) };
  // A build may have copied the stub, or `tsc` emitted it, beside output that now has the source's name.
  return hasBuildOutput(files, source) && (isInPlace || stub.endsWith('.d.ts')) ? undefined : orphan;
}

/** Declarations, or compiled code, which has lost its templates but still builds its factories. */
function hasBuildOutput(files: Files, source: string): boolean {
  const isBuilt = (path: string): boolean => files.read(path)?.includes('$enum') ?? files.exists(path);
  if (['.d.ts', '.d.mts', '.d.cts'].some((extension) => files.exists(stemOf(source) + extension))) return true;
  return ['.js', '.mjs', '.cjs', '.jsx'].some((extension) => isBuilt(stemOf(source) + extension));
}
