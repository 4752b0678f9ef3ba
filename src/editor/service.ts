/** Wraps TypeScript's language service in our features. Where a feature throws, TypeScript's own answer is given. */
import type * as TS from 'typescript';
import { completions } from './completions.js';
import { diagnostics } from './diagnostics.js';
import { moving } from './file-moves.js';
import { hovers } from './hover.js';
import { references } from './references.js';
import { unusedImports } from './unused-imports.js';
import { Workspace, type Features } from './workspace.js';

/** An edit to a tsconfig sets the plugins up again, over the service that they have already wrapped. */
const served = new WeakSet<object>();

export function createService(ts: typeof TS, info: TS.server.PluginCreateInfo): TS.LanguageService {
  const { languageService: service, project } = info;
  if (served.has(project) || project.projectService.serverMode !== ts.LanguageServiceMode.Semantic) return service;
  served.add(project);

  const workspace = new Workspace(ts, info);
  const features: Features = {
    dispose() {
      workspace.close();
      service.dispose();
    },
  };
  for (const feature of [diagnostics, references, hovers, completions, unusedImports, moving])
    Object.assign(features, feature(workspace));

  type Method = (...args: unknown[]) => unknown;
  const guarded = Object.entries(features as Record<string, Method>).map(([name, method]): [string, Method] => [
    name,
    (...args) =>
      workspace.guard(
        () => method(...args),
        () => (service as unknown as Record<string, Method>)[name]!(...args),
      ),
  ]);
  return { ...service, ...Object.fromEntries(guarded) };
}
