/** The language service plugin. tsserver finds it by the package's `main`. */
import type * as TS from 'typescript';
import { diagnostics } from './diagnostics.js';
import { hovers } from './hover.js';
import { completions } from './completions.js';
import { moving } from './moving.js';
import { references } from './references.js';
import { unusedImports } from './unused.js';
import { Workspace, type Features } from './workspace.js';

export = ({ typescript }: { typescript: unknown }): { create(info: unknown): unknown } => ({
  create: (info) => create(typescript as typeof TS, info as TS.server.PluginCreateInfo),
});

/** An edit to a tsconfig sets the plugins up again, over the service that they have already wrapped. */
const served = new WeakSet<object>();

function create(ts: typeof TS, info: TS.server.PluginCreateInfo): TS.LanguageService {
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
