/** Hovers inside a template, and hovers without an enum's list of flags. */
import type * as TS from 'typescript';
import { templateAt } from './nodes.js';
import type { Features, Workspace } from './workspace.js';

export function hovers(workspace: Workspace): Features {
  const { service, map } = workspace;
  return {
    getQuickInfoAtPosition(file, position, ...rest) {
      if (!templateAt(workspace, file, position))
        return shortened(service.getQuickInfoAtPosition(file, position, ...rest));
      const link = map.linkAt(file, position);
      const found = link ? map.toStubs(link.target.fileName, link.target.textSpan.start) : map.toStubs(file, position);
      // Take the last place in the stub. For a variant that is its constructor, which comes after its type.
      const home = found && workspace.views.get(found.word.fileName)?.stub?.path;
      const at = found?.images.findLast(({ fileName }) => fileName === home) ?? link?.target;
      const info =
        at && service.getQuickInfoAtPosition(at.fileName, at.textSpan.start + at.textSpan.length - 1, ...rest);
      return shortened(info && { ...info, textSpan: (link?.place ?? found!.word).textSpan });
    },
  };
}

/** In a signature, TypeScript writes `E.Read` as `E<Connect extends ..., Read extends ...>.Read` unless `E` is imported. */
function shortened(info: TS.QuickInfo | undefined): TS.QuickInfo | undefined {
  if (!info?.displayParts) return info;
  const parts: TS.SymbolDisplayPart[] = [];
  const open: number[] = [];
  info.displayParts.forEach((part, index, all) => {
    if (part.text === '<') open.push(parts.length);
    parts.push(part);
    const start = part.text === '>' ? open.pop() : undefined;
    const hasFlags = parts.at(-2)?.text.slice(1, -1) === '_';
    if (start !== undefined && hasFlags && all[index + 1]?.text === '.') parts.length = start;
  });
  return { ...info, displayParts: parts };
}
