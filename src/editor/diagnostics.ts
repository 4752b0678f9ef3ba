/** Our findings and their fixes, beside TypeScript's own, and a stub's type errors at their places in the template. */
import type * as TS from 'typescript';
import { addingArms } from '../check/missing.js';
import type { Diagnostic, Edit } from '../diagnostics.js';
import { cached } from '../project/files.js';
import { isSourcePath } from '../syntax/parse.js';
import { nodeAt, templateAt } from './nodes.js';
import { placeId } from './stub-map.js';
import { movingImports } from './unused-imports.js';
import type { Features, Workspace } from './workspace.js';

/** TypeScript wants a number. Our own name for the kind of mistake ends the message. */
const CODE = 990_001;
/** The errors of TypeScript's that stand in for one of ours, and so have to offer its fix. */
const STANDING_IN = [2304, 2322, 2339, 2344, 2345, 2353, 2459, 2551, 2552, 2561, 2694, 2724, 2769];

export function diagnostics(workspace: Workspace): Features {
  const { ts, service, compiler, map } = workspace;
  const CATEGORIES = {
    error: ts.DiagnosticCategory.Error,
    warning: ts.DiagnosticCategory.Warning,
    note: ts.DiagnosticCategory.Suggestion,
  };
  const lineOf = (file: TS.SourceFile, position = 0): number => file.getLineAndCharacterOfPosition(position).line;

  /** The findings are cached, since an editor asks three times after each edit. */
  const known = new WeakMap<TS.Program, Map<string, Diagnostic[]>>();
  function findings(file: string): Diagnostic[] {
    const byFile = cached(known, workspace.program, () => new Map<string, Diagnostic[]>());
    return cached(byFile, file, () => {
      const isOurs = isSourcePath(file) && !map.isStub(file) && compiler.mayConcern(file);
      // TypeScript reports what does not parse.
      return isOurs ? compiler.diagnose(file).filter(({ code }) => code !== 'syntax') : [];
    });
  }

  function inStub(file: TS.SourceFile): TS.Diagnostic[] {
    const stub = workspace.views.get(file.fileName)?.stub?.path;
    const all = stub !== undefined && workspace.program.getSourceFile(stub) ? service.getSemanticDiagnostics(stub) : [];
    const mapped = all.flatMap(({ start = 0, length = 1, ...rest }): [string, TS.Diagnostic][] => {
      const place = map.toSource({ fileName: stub!, textSpan: { start, length } });
      if (place?.fileName !== file.fileName) return [];
      // The stub repeats the file's own imports, whose errors the file has too.
      const isEcho =
        !map.toSource({ fileName: stub!, textSpan: { start, length } }, ['region']) &&
        !templateAt(workspace, file.fileName, place.textSpan.start);
      if (isEcho) return [];
      return [[`${placeId(place)}:${rest.code}`, { ...rest, ...place.textSpan, file, relatedInformation: undefined }]];
    });
    return [...new Map(mapped).values()];
  }

  function converted(file: TS.SourceFile, { severity, code, span, message, fix, related }: Diagnostic): TS.Diagnostic {
    const other = related && map.placeOf(related.span);
    const category = CATEGORIES[severity];
    return {
      file,
      start: span.start.index,
      length: span.end.index - span.start.index,
      messageText: `${message} ${fix} (${code})`,
      category,
      code: CODE,
      source: 'partial-enum',
      relatedInformation: other && [
        {
          file: workspace.program.getSourceFile(other.fileName),
          ...other.textSpan,
          messageText: `${related.message} here.`,
          category,
          code: CODE,
        },
      ],
    };
  }

  /** Our diagnostics, except on the lines where TypeScript has an error of its own. */
  function unsaid(file: TS.SourceFile, theirs: TS.Diagnostic[], areNotes: boolean): TS.Diagnostic[] {
    const lines = new Set(theirs.map(({ start }) => lineOf(file, start)));
    return findings(file.fileName)
      .filter(({ severity, span }) => (severity === 'note') === areNotes && !lines.has(lineOf(file, span.start.index)))
      .map((found) => converted(file, found));
  }

  const typeErrors = (file: TS.SourceFile): TS.Diagnostic[] => [
    ...service.getSemanticDiagnostics(file.fileName),
    ...inStub(file),
  ];

  /** Where only types show that arms are missing, the error's text names them. */
  function missingByType(file: TS.SourceFile, start: number): { fix: string; edits: Edit[] }[] {
    const said = service.getSemanticDiagnostics(file.fileName).find((found) => found.start === start);
    const list =
      said &&
      /MissingArms<((?:"(?:\\.|[^"\\])*"(?: \| )?)+)/.exec(ts.flattenDiagnosticMessageText(said.messageText, '\n'));
    const object = nodeAt(workspace, file.fileName, start);
    if (!list || !object || !ts.isObjectLiteralExpression(object)) return [];
    const cases = list[1]!.match(/"(?:\\.|[^"\\])*"/g)!.map((quoted) => JSON.parse(quoted) as string);
    const range = (node: TS.Node): { start: number; end: number } => ({ start: node.getStart(), end: node.end });
    const made = addingArms(file.text, { ...range(object), properties: object.properties.map(range) }, cases, '');
    return typeof made === 'string' ? [] : [{ fix: 'Add the missing arms.', edits: made.edits }];
  }

  // An editor asks for fixes only for the codes in the server's one list, which no plugin's service has a say in.
  const { codefix } = ts as { codefix?: { registerCodeFix(fix: object): void } };
  const listed = ts.getSupportedCodeFixes();
  const errorCodes = [CODE, ...STANDING_IN].filter((code) => !listed.includes(String(code)));
  codefix?.registerCodeFix({ errorCodes, getCodeActions: () => [] });

  return {
    getSemanticDiagnostics(name) {
      // An open stub shows the disk's text, which these offsets may not fit. Its errors show in its source.
      if (workspace.program && map.isStub(name)) return [];
      const file = workspace.program.getSourceFile(name)!;
      const theirs = typeErrors(file);
      return [...theirs, ...unsaid(file, theirs, false)];
    },

    getSuggestionDiagnostics(name) {
      const file = workspace.program.getSourceFile(name)!;
      if (map.isStub(name)) return [];
      const hasNotes = findings(name).some(({ severity }) => severity === 'note');
      const notes = hasNotes ? (unsaid(file, typeErrors(file), true) as TS.DiagnosticWithLocation[]) : [];
      const used = workspace.views.get(name)?.used;
      const isUsed = ({ reportsUnnecessary, start, length }: TS.DiagnosticWithLocation): boolean =>
        !!reportsUnnecessary &&
        file.text
          .slice(start, start + length)
          .split(/[^\p{ID_Continue}$]+/u)
          .some((word) => used?.has(word));
      return [...service.getSuggestionDiagnostics(name).filter((found) => !isUsed(found)), ...notes];
    },

    getCodeFixesAtPosition(name, start, end, codes, ...rest) {
      const file = workspace.program.getSourceFile(name)!;
      const line = lineOf(file, start);
      const onLine = findings(name).filter(({ span, edits }) => edits && lineOf(file, span.start.index) === line);
      const here = onLine.filter(({ span }) => span.start.index <= end && start <= span.end.index);
      const ours = here.length > 0 ? here : onLine;
      const fixes = [
        ...ours.map(({ code, fix, edits }) => ({
          fix: code === 'missing-arm' ? 'Add the missing arms.' : fix,
          edits: edits!,
        })),
        ...(ours.some(({ code }) => code === 'missing-arm') ? [] : missingByType(file, start)),
      ];
      const actions = fixes.map(({ fix, edits }): TS.CodeFixAction => {
        const textChanges = edits.map((edit) => ({
          span: { start: edit.start, length: edit.end - edit.start },
          newText: edit.text,
        }));
        return { fixName: 'partial-enum', description: fix, changes: [{ fileName: name, textChanges }] };
      });
      // TypeScript's fixes expect one of its own errors at that place, and may throw inside a template.
      const own = codes.filter((code) => code !== CODE);
      const isInTemplate = ts.isTemplateLiteralToken(nodeAt(workspace, name, start) ?? file);
      const theirs =
        own.length === 0 || (isInTemplate && workspace.views.has(name))
          ? []
          : service.getCodeFixesAtPosition(name, start, end, own, ...rest);
      const usable = theirs.filter(({ changes }) => !changes.some(({ fileName }) => map.isStub(fileName)));
      return [...actions, ...usable.map((fix) => movingImports(workspace, name, fix))];
    },
  };
}
