/** The edits for a file or a folder that moves. An editor asks for them just before the move, or just after it. */
import type * as TS from 'typescript';
import { basename, dirname, isWithin, join, keyOf, relative, speltLike } from '../paths.js';
import { isRelative } from '../project/files.js';
import { isStubPath, specifierFor } from '../stubs/location.js';
import type { Place } from './stub-map.js';
import type { Features, Workspace } from './workspace.js';

type Change = Place & { newText: string };

const stemOf = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, '');

export function moving(workspace: Workspace): Features {
  const { ts, service, map } = workspace;

  /** TypeScript takes a module that a stub augments for an ambient one, whose imports no move can change. */
  function withoutAugmentations<T>(ask: () => T): T {
    const { program } = workspace;
    const checker = program.getTypeChecker();
    const modules = program
      .getSourceFiles()
      .filter(({ fileName }) => isStubPath(fileName))
      .flatMap(({ statements }) => statements.filter(ts.isModuleDeclaration))
      .flatMap(({ name }) => checker.getSymbolAtLocation(name) ?? []);
    const kept = new Map(modules.map((symbol) => [symbol, symbol.declarations]));
    for (const [symbol, all] of kept)
      symbol.declarations = all?.filter((each) => !isStubPath(each.getSourceFile().fileName));
    try {
      return ask();
    } finally {
      for (const [symbol, all] of kept) symbol.declarations = all;
    }
  }

  /** The imports that TypeScript cannot follow: those in templates, and a file's import of its own stub. */
  function ownChanges(from: string, to: string): Change[] {
    const under = (file: string, a: string, b: string): string =>
      isWithin(workspace.idOf(a), workspace.idOf(file)) ? b + file.slice(a.length) : file;
    const moved = (target: string): string => {
      const [stem, isIndex] = [stemOf(target), `${target}/index` === stemOf(from)];
      if (stem === stemOf(from) && stem !== from) return stemOf(to) + target.slice(stem.length);
      return isIndex ? stemOf(to) : under(target, from, to);
    };
    return [...workspace.views].flatMap(([fileName, view]) => {
      const [before, after] = [under(keyOf(fileName), to, from), under(keyOf(fileName), from, to)];
      const file = workspace.program.getSourceFile(fileName);
      const places = new Map(
        view?.specifiers.flatMap((span) => map.placeOf(span) ?? []).map((place) => [place.textSpan.start, place]),
      );
      const inTemplates = [...places.values()].flatMap(({ textSpan: { start, length } }): Change | [] => {
        const written = file!.text.slice(start, start + length);
        const way = relative(dirname(after), moved(join(dirname(before), written)));
        const newText = isRelative(way) ? way : `./${way}`;
        const isSame = !isRelative(written) || keyOf(newText) === keyOf(written);
        return isSame ? [] : { fileName, textSpan: { start, length }, newText };
      });
      const ofStub = (before === after ? [] : (file?.statements.filter(ts.isImportDeclaration) ?? [])).flatMap(
        ({ moduleSpecifier: node }): Change | [] => {
          const written = (node as TS.StringLiteral).text;
          const [, extension] = written.split(`${stemOf(basename(before))}.enum.gen`);
          if (extension === undefined) return [];
          const newText = specifierFor(after, stemOf(speltLike(after, workspace.compiler.stubOf(after)))) + extension;
          return { fileName, textSpan: { start: node.getStart() + 1, length: written.length }, newText };
        },
      );
      return [...inTemplates, ...ofStub];
    });
  }

  return {
    getEditsForFileRename(from, to, ...rest) {
      const theirs = withoutAugmentations(() => service.getEditsForFileRename(from, to, ...rest)).flatMap(
        ({ fileName, textChanges }) =>
          textChanges.flatMap(({ span, newText }): Change | [] => {
            if (!isStubPath(fileName)) return { fileName, textSpan: span, newText };
            // A path alias reads the same in a stub as in its template.
            const source = isRelative(newText) ? undefined : map.toSource({ fileName, textSpan: span }, ['word']);
            if (!source) return [];
            const quotes = (source.textSpan.length - span.length) / 2;
            return { ...source, textSpan: { start: source.textSpan.start + quotes, length: span.length }, newText };
          }),
      );
      const byFile = new Map<string, Map<number, TS.TextChange>>();
      for (const { fileName, textSpan: span, newText } of [...theirs, ...ownChanges(keyOf(from), keyOf(to))])
        byFile.set(
          fileName,
          (byFile.get(fileName) ?? new Map<number, TS.TextChange>()).set(span.start, { span, newText }),
        );
      return [...byFile].map(([fileName, changes]) => ({
        fileName,
        textChanges: [...changes.values()].sort((a, b) => a.span.start - b.span.start),
      }));
    },
  };
}
