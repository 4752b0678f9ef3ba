/** Definitions, references and renames, which end in the templates and never in a stub. */
import type * as TS from 'typescript';
import { nodeAt, templateAt } from './nodes.js';
import { placeId, type Place } from './stub-map.js';
import { Variants, type Mention } from './variants.js';
import type { Features, Workspace } from './workspace.js';

export function references(workspace: Workspace): Features {
  const { ts, service, map } = workspace;
  const textAt = ({ fileName, textSpan: { start, length } }: Place): string =>
    workspace.program.getSourceFile(fileName)!.text.slice(start, start + length);
  const variantAt = (file: string, position: number): Mention | undefined =>
    workspace.views.size > 0 ? new Variants(workspace).at(file, position) : undefined;
  const definitionOf = (place: Place): TS.DefinitionInfo => ({
    ...place,
    kind: ts.ScriptElementKind.enumMemberElement,
    name: textAt(place),
    containerKind: ts.ScriptElementKind.enumElement,
    containerName: '',
  });

  /** The same results with each stub's place changed for the source's, once each. */
  function inSources<T extends Place>(found: readonly T[] | undefined, isExact = false): T[] | undefined {
    const mapped = found?.flatMap((each) => {
      if (!map.isStub(each.fileName)) return each;
      const source = map.toSource(each, isExact ? ['word'] : undefined);
      return source ? { ...each, ...source, contextSpan: undefined } : [];
    });
    return mapped && [...new Map(mapped.toReversed().map((each) => [placeId(each), each])).values()].reverse();
  }

  /** The word of a template at a position, and where TypeScript can be asked about it. */
  function wordAt(file: string, position: number): { word: Place; proxy: Place } | undefined {
    if (!templateAt(workspace, file, position)) return undefined;
    const link = map.linkAt(file, position);
    const found = link ? map.toStubs(link.target.fileName, link.target.textSpan.start) : map.toStubs(file, position);
    if (link) return { word: link.place, proxy: found?.images[0] ?? link.target };
    return found && { word: found.word, proxy: found.images[0]! };
  }

  /**
   * A stub spells one word in several places, each a symbol of its own, and imports names for itself. So whatever turns up
   * in a source is asked about again at each of its places in the stubs, until nothing is new.
   */
  function gather<T extends Place>(file: string, position: number, ask: (at: Place) => readonly T[] | undefined): T[] {
    const found = new Map<string, T>();
    const [links, seen] = [map.links.filter(({ isVariant }) => !isVariant), new Set<string>()];
    if (templateAt(workspace, file, position) && !wordAt(file, position)) return [];
    const start = wordAt(file, position)?.proxy ?? { fileName: file, textSpan: { start: position, length: 1 } };
    const queue = [start];
    for (const at of queue) {
      if (seen.has(placeId(at))) continue;
      const answers = ask(at) ?? [];
      for (const each of [at, ...answers]) seen.add(placeId(each));
      for (const each of inSources(answers, true)!) {
        const key = placeId(each);
        if (found.has(key)) continue;
        found.set(key, each);
        const { images = [] } = map.toStubs(each.fileName, each.textSpan.start) ?? {};
        // TypeScript would take a template for one string, and find the others that have its text.
        queue.push(...images, ...(templateAt(workspace, each.fileName, each.textSpan.start) ? [] : [each]));
        for (const use of images.length > 0 ? ownUses(each) : [])
          if (!found.has(placeId(use))) found.set(placeId(use), use as T);
        for (const { place, target } of links)
          if (placeId(target) === key) found.set(placeId(place), { ...each, ...place });
      }
    }
    return [...found.values()];
  }

  /** TypeScript looks for the type of an enum that is not exported only in its stub. */
  function ownUses(declared: Place): Place[] {
    const { fileName, textSpan } = declared;
    const [name, { text }] = [textAt(declared), workspace.program.getSourceFile(fileName)!];
    const uses: Place[] = [];
    for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + name.length)) {
      const node = nodeAt(workspace, fileName, start);
      const symbol =
        node?.getText() === name ? workspace.program.getTypeChecker().getSymbolAtLocation(node) : undefined;
      const isSame = symbol?.declarations?.some((declaration) => {
        const id = ts.getNameOfDeclaration(declaration);
        const place = id && { fileName: id.getSourceFile().fileName, textSpan: { start: id.getStart(), length: 1 } };
        const isType = ts.isModuleDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
        const source = place && isType ? map.toSource(place, ['word']) : undefined;
        return source && placeId(source) === placeId(declared);
      });
      if (isSame) uses.push({ fileName, textSpan: { start, length: textSpan.length } });
    }
    return uses;
  }

  /** Whether the name is one that every stub makes up, such as `Only`, `is` or `tag`. */
  function isGenerated({ fileName, textSpan }: Place): boolean {
    const found = service.getDefinitionAtPosition(fileName, textSpan.start) ?? [];
    return found.length > 0 && found.every((each) => map.isStub(each.fileName) && !map.toSource(each, ['word']));
  }

  const inside = ({ textSpan }: Place): number => textSpan.start + textSpan.length - 1;
  const isOurs = (found: readonly Place[] | undefined): boolean =>
    !!found?.some(({ fileName }) => map.isStub(fileName));

  function getDefinitionAndBoundSpan(file: string, position: number): TS.DefinitionInfoAndBoundSpan | undefined {
    const mention = variantAt(file, position);
    if (mention && !mention.isShorthand)
      return { textSpan: mention.textSpan, definitions: [definitionOf(mention.variant)] };
    const word = wordAt(file, position);
    const found = word
      ? service.getDefinitionAndBoundSpan(word.proxy.fileName, inside(word.proxy))
      : service.getDefinitionAndBoundSpan(file, position);
    return found && { textSpan: word?.word.textSpan ?? found.textSpan, definitions: inSources(found.definitions) };
  }

  function getReferencesAtPosition(file: string, position: number): TS.ReferenceEntry[] | undefined {
    const mention = variantAt(file, position);
    if (mention)
      return new Variants(workspace)
        .mentionsOf(mention.variant)
        .map(({ fileName, textSpan }) => ({ fileName, textSpan, isWriteAccess: false }));
    return gather(file, position, (at) => service.getReferencesAtPosition(at.fileName, inside(at)));
  }

  return {
    getDefinitionAndBoundSpan,
    getDefinitionAtPosition: (file, position) => getDefinitionAndBoundSpan(file, position)?.definitions,
    getTypeDefinitionAtPosition: (file, position) => inSources(service.getTypeDefinitionAtPosition(file, position)),
    getReferencesAtPosition,
    getNavigateToItems: (...args) => inSources(service.getNavigateToItems(...args))!,

    getDocumentHighlights(file, position, files) {
      const mention = variantAt(file, position);
      if (!mention) return service.getDocumentHighlights(file, position, files);
      const mentions = new Variants(workspace).mentionsOf(mention.variant, file);
      return [
        {
          fileName: file,
          highlightSpans: mentions.map(({ textSpan }) => ({ textSpan, kind: ts.HighlightSpanKind.reference })),
        },
      ];
    },

    findReferences(file, position) {
      const mention = variantAt(file, position);
      const word = mention ? undefined : wordAt(file, position)?.proxy;
      const own = mention ? [] : (service.findReferences(word?.fileName ?? file, word ? inside(word) : position) ?? []);
      if (
        !mention &&
        !isOurs(own.flatMap(({ references }) => references)) &&
        !own.some(({ definition }) => workspace.views.has(definition.fileName))
      )
        return own;
      const definition = mention
        ? {
            ...definitionOf(mention.variant),
            displayParts: [{ text: textAt(mention.variant), kind: 'enumMemberName' }],
          }
        : (inSources(own.map((symbol) => symbol.definition))![0] ?? own[0]!.definition);
      const all = getReferencesAtPosition(file, position) ?? [];
      return [
        {
          definition,
          references: all.map((each) => ({ ...each, isDefinition: placeId(each) === placeId(definition) })),
        },
      ];
    },

    getRenameInfo(file, position, preferences?: TS.UserPreferences) {
      const mention = variantAt(file, position);
      const word = mention ? undefined : wordAt(file, position);
      if (!mention) {
        const isFixed = word
          ? isGenerated(word.proxy)
          : !!templateAt(workspace, file, position) ||
            isGenerated({ fileName: file, textSpan: { start: position, length: 1 } });
        if (isFixed)
          return { canRename: false, localizedErrorMessage: 'This is no name of yours, so it cannot be renamed.' };
        const info = service.getRenameInfo(
          word?.proxy.fileName ?? file,
          word ? inside(word.proxy) : position,
          preferences!,
        );
        return info.canRename && word ? { ...info, triggerSpan: word.word.textSpan } : info;
      }
      const { kind, name } = definitionOf(mention.variant);
      return {
        canRename: true,
        displayName: name,
        fullDisplayName: name,
        kind,
        kindModifiers: '',
        triggerSpan: mention.textSpan,
      };
    },

    findRenameLocations(
      file: string,
      position: number,
      inStrings: boolean,
      inComments: boolean,
      preferences?: TS.UserPreferences | boolean,
    ) {
      const mention = variantAt(file, position);
      if (!mention)
        return gather(file, position, (at) =>
          service.findRenameLocations(
            at.fileName,
            inside(at),
            inStrings,
            inComments,
            preferences as TS.UserPreferences,
          ),
        );
      const wireName = map.wireNameAt(mention.variant);
      const keeps = (place: Place): boolean => wireName !== undefined && placeId(place) === placeId(mention.variant);
      return new Variants(workspace).mentionsOf(mention.variant).map(({ fileName, textSpan, isShorthand }) => ({
        fileName,
        textSpan,
        ...(keeps({ fileName, textSpan }) && { prefixText: `#[serde(rename = ${JSON.stringify(wireName)})] ` }),
        ...(isShorthand && { suffixText: `: ${textAt(mention)}` }),
      }));
    },
  };
}
