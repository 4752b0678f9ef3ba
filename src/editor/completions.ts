/** Completion inside a template or a pattern. It goes by the text before the cursor, since a half-typed one does not parse. */
import type * as TS from 'typescript';
import { DERIVES } from '../model.js';
import { ATTRIBUTES } from '../template/attributes.js';
import { CASES, SERDE_OPTIONS } from '../template/serde.js';
import { nodeAt, templateAt } from './nodes.js';
import { Variants } from './variants.js';
import type { Features, Workspace } from './workspace.js';

/** Comments, strings and `${}`, of which the last may still be open. */
const SKIPPED = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\$\{[^}]*\}/g;
const WORD = /[\p{ID_Continue}$]*$/u;
const PLAIN = { isGlobalCompletion: false, isMemberCompletion: false, isNewIdentifierLocation: false };

type Wanted =
  { kind: 'words'; words: readonly string[] } | { kind: 'variants' } | { kind: 'type'; qualifier: string | undefined };

function wantedAfter(written: string): Wanted | undefined {
  let isInText = false;
  const text = written.replace(SKIPPED, (found, offset: number) => {
    isInText = offset + found.length === written.length && !/^\$|^\/\*[^]*\*\/$|^(["']).*\1$/.test(found);
    return found.startsWith('$') ? '\uFFFC' : ' ';
  });
  const before = text.replace(WORD, '');
  if (/#\[\s*serde\s*\([^)]*\brename_all\s*=\s*["'][\w-]*$/.test(written))
    return { kind: 'words', words: Object.keys(CASES) };
  if (isInText) return undefined;
  if (/#\[\s*$/.test(before)) return { kind: 'words', words: ATTRIBUTES };
  if (/#\[\s*serde\s*\((?:[^)]*,)?\s*$/.test(before)) return { kind: 'words', words: SERDE_OPTIONS };
  if (/#\[\s*derive\s*\([^)]*$/.test(before)) return { kind: 'words', words: Object.keys(DERIVES) };
  if (/^\s*\uFFFC\s+$/.test(before)) return { kind: 'words', words: ['only', 'without'] };
  if (/^\s*\uFFFC\s+(?:only|without)\s/.test(before)) return { kind: 'variants' };

  const open: string[] = [];
  const body = before.replace(/#\[[^\]]*\]?|=>/g, ' ').replace(/^[^]*?\benum\s+[^{]*\{/, '');
  for (const [bracket] of body.matchAll(/[([{<>}\])]/g)) {
    if ('([{<'.includes(bracket)) open.push(bracket);
    else open.pop();
  }
  const isFieldName = open.at(-1) === '{' && !/[:|&.]\s*$/.test(body);
  if (open.length === 0 || isFieldName || /\bimport\b[^'"]*$/.test(written)) return undefined;
  return { kind: 'type', qualifier: /([\p{ID_Continue}$.]+)\.\s*$/u.exec(body)?.[1] };
}

export function completions(workspace: Workspace): Features {
  const { ts, service } = workspace;

  /** The start of the enum's annotation has the scope of its payloads, and takes an import where the file needs one. */
  const typePosition = ({ parent }: TS.Node): number | undefined =>
    ts.isVariableDeclaration(parent) ? parent.type?.getStart() : undefined;

  function namesFor(wanted: Wanted, tagged: TS.TaggedTemplateExpression): readonly string[] {
    const checker = workspace.program.getTypeChecker();
    if (wanted.kind === 'words') return wanted.words;
    if (wanted.kind === 'variants') {
      const parent = (tagged.template as TS.TemplateExpression).templateSpans[0]!.expression;
      const tags = checker.getTypeAtLocation(parent).getProperty('tags');
      const list = tags && checker.getTypeOfSymbolAtLocation(tags, parent).getNumberIndexType();
      return (list?.isUnion() ? list.types : [list]).flatMap((tag) => (tag?.isStringLiteral() ? tag.value : []));
    }
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
    let symbols = checker.getSymbolsInScope(tagged, meaning);
    for (const name of wanted.qualifier?.split('.') ?? []) {
      const found = symbols.find((symbol) => symbol.name === name);
      const space = found && (found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found);
      symbols = space ? checker.getExportsOfModule(space).filter(({ flags }) => flags & meaning) : [];
    }
    const keywords = wanted.qualifier ? [] : ['string', 'number', 'boolean', 'bigint', 'null', 'undefined', 'unknown'];
    return [...keywords, ...symbols.map(({ name }) => name).filter((name) => !/^"|\$$/.test(name))];
  }

  function inPattern(file: string, position: number): TS.CompletionInfo | undefined {
    const key = nodeAt(workspace, file, position);
    if (!key || !ts.isStringLiteral(key) || position === key.end) return undefined;
    const written = key.getSourceFile().text.slice(key.getStart() + 1, position);
    const { length } = WORD.exec(written)![0];
    const replacementSpan = { start: position - length, length };
    const tags = new Variants(workspace).following(key, written.replace(WORD, ''));
    const kind = ts.ScriptElementKind.enumMemberElement;
    return tags && { ...PLAIN, entries: tags.map((name) => ({ name, kind, sortText: '11', replacementSpan })) };
  }

  return {
    getCompletionsAtPosition(file, position, options, ...rest) {
      const tagged = templateAt(workspace, file, position);
      if (!tagged)
        return inPattern(file, position) ?? service.getCompletionsAtPosition(file, position, options, ...rest);
      const written = tagged.getSourceFile().text.slice(tagged.template.getStart() + 1, position);
      const wanted = wantedAfter(written);
      if (!wanted) return undefined;
      const { length } = WORD.exec(written)![0];
      const at = wanted.kind === 'type' && !wanted.qualifier ? typePosition(tagged) : undefined;
      const plain = { ...options, triggerCharacter: undefined, triggerKind: undefined };
      const kind = wanted.kind === 'variants' ? ts.ScriptElementKind.enumMemberElement : ts.ScriptElementKind.keyword;
      const entries =
        (at === undefined ? undefined : service.getCompletionsAtPosition(file, at, plain, ...rest)?.entries) ??
        namesFor(wanted, tagged).map((name) => ({ name, kind, sortText: '11' }));
      return { ...PLAIN, entries, optionalReplacementSpan: { start: position - length, length } };
    },

    getCompletionEntryDetails(file, position, ...rest) {
      const tagged = templateAt(workspace, file, position);
      return service.getCompletionEntryDetails(file, (tagged && typePosition(tagged)) ?? position, ...rest);
    },
  };
}
