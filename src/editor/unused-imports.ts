/** Keeps Organize Imports from deleting what only a template uses. */
import type * as TS from 'typescript';
import type { Features, Workspace } from './workspace.js';

export function unusedImports(workspace: Workspace): Features {
  const { ts, service } = workspace;

  /** Whether an import is used is a question about one file. So a service of its own gets that, with those uses added. */
  function withUses<T>(fileName: string, ask: (service: TS.LanguageService) => T): T {
    const file = workspace.program.getSourceFile(fileName);
    if (!file || !workspace.views.has(fileName)) return ask(service);
    // While a template does not parse, any word in it may be a use.
    const names =
      workspace.compiler.view(fileName).view?.used ??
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
