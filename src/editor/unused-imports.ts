/** Imports that only a template uses, which TypeScript takes for unused. */
import type * as TS from 'typescript';
import { cached } from '../project/files.js';
import { templateAt } from './nodes.js';
import type { Features, Workspace } from './workspace.js';

export function unusedImports(workspace: Workspace): Features {
  const { ts, service } = workspace;

  /** Whether an import is used is a question about one file. So a service of its own gets that, with those uses added. */
  function withUses<T>(fileName: string, ask: (service: TS.LanguageService) => T): T {
    const file = workspace.program.getSourceFile(fileName);
    if (!file || !workspace.views.has(fileName)) return ask(service);
    // While a template does not parse, any word in it may be a use.
    const names =
      workspace.compiler.view(fileName).view?.used.keys() ??
      new Set(file.text.match(/`[^]*`/)?.[0].match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
    const text = `${file.text}\n;${[...names].map((name) => `[] as unknown as [${name}, typeof ${name}];`).join('\n')}`;
    const options = { ...workspace.host.getCompilationSettings(), noResolve: true, noLib: true, types: [] };
    const alone = ts.createLanguageService({
      getCompilationSettings: () => options,
      getScriptFileNames: () => [fileName],
      getScriptVersion: () => '',
      getScriptSnapshot: (name) => (name === fileName ? ts.ScriptSnapshot.fromString(text) : undefined),
      getCurrentDirectory: () => workspace.host.getCurrentDirectory(),
      getDefaultLibFileName: () => '',
      getNewLine: () => workspace.host.getNewLine?.() ?? '\n',
      readFile: () => undefined,
      fileExists: (name) => name === fileName,
    });
    try {
      return ask(alone);
    } finally {
      alone.dispose();
    }
  }

  return {
    organizeImports: (args, ...rest) => withUses(args.fileName, (asked) => asked.organizeImports(args, ...rest)),
    getCombinedCodeFix: (scope, id, ...rest) =>
      id === 'unusedIdentifier_deleteImports'
        ? withUses(scope.fileName, (asked) => asked.getCombinedCodeFix(scope, id, ...rest))
        : service.getCombinedCodeFix(scope, id, ...rest),
  };
}

/** Where TypeScript's fix would delete an import that a template uses, gives one that moves it into the template instead. */
export function movingImports(workspace: Workspace, fileName: string, fix: TS.CodeFixAction): TS.CodeFixAction {
  const { ts } = workspace;
  const used = workspace.views.get(fileName)?.used;
  const removals = fix.changes[0]?.textChanges ?? [];
  if (fix.fixName !== 'unusedIdentifier' || !used) return fix;

  const isRemoved = (name: TS.Node): boolean =>
    removals.some(({ span }) => ts.textSpanContainsPosition(span, name.getStart()));
  const lines = new Map<TS.Node, Set<string>>();
  for (const statement of workspace.program.getSourceFile(fileName)!.statements.filter(ts.isImportDeclaration)) {
    const { name: whole, namedBindings: bindings } = statement.importClause ?? {};
    const named = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    for (const name of [whole ?? [], named.map((each) => each.name)].flat().filter(isRemoved)) {
      const text = name === whole ? name.text : name.parent.getText().replace(/^type\s+(?!as\s+\S+$)/, '');
      const clause = ts.isImportSpecifier(name.parent) ? `{ ${text} }` : text;
      for (const use of used.get(name.text) ?? []) {
        const template = templateAt(workspace, fileName, use.start.index)?.template;
        if (template)
          cached(lines, template, () => new Set()).add(
            `import type ${clause} from ${statement.moduleSpecifier.getText()};`,
          );
      }
    }
  }
  if (lines.size === 0) return fix;
  const insertions = [...lines].map(([template, imports]): TS.TextChange => {
    const indent = /^`(\r?\n[ \t]*)/.exec(template.getText())?.[1];
    const newText = [...imports].map((line) => (indent ? indent + line : `${line} `)).join('');
    return { span: { start: template.getStart() + 1, length: 0 }, newText };
  });
  const changes = [{ fileName, textChanges: [...removals, ...insertions] }];
  return { fixName: 'partial-enum', description: 'Move the import into the template that uses it', changes };
}
