/** Wraps TypeScript's language service in our features. Where a feature throws, TypeScript's own answer is given. */
import type * as TS from 'typescript';
import { completions } from './completions.js';
import { diagnostics } from './diagnostics.js';
import { moving } from './file-moves.js';
import { hovers } from './hover.js';
import { references } from './references.js';
import { unusedImports } from './unused-imports.js';
import { Workspace, type Features } from './workspace.js';

/** Holds a project's `wrap`. It is the same symbol in every copy of this package, so that only one serves a project. */
const WRAP = Symbol.for('partial-enum.wrap');

type Wrap = (service: TS.LanguageService) => TS.LanguageService;
type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The server calls this again after an edit to a tsconfig, and where both a tsconfig and the VS Code extension ask for the plugin. */
export function createService(ts: typeof TS, info: TS.server.PluginCreateInfo): TS.LanguageService {
  const project: TS.server.Project & { [WRAP]?: Wrap } = info.project;
  if (project.projectService.serverMode !== ts.LanguageServiceMode.Semantic) return info.languageService;
  if (!project[WRAP]) {
    const workspace = new Workspace(ts, info);
    project[WRAP] = (service) => wrap(workspace, service);
  }
  return project[WRAP](info.languageService);
}

/** `service` may hold an earlier wrapper, or another plugin may have dropped that. So a new one takes over, and the old one only passes calls on. */
function wrap(workspace: Workspace, service: TS.LanguageService): TS.LanguageService {
  workspace.service = service;
  const features: Features = {
    dispose() {
      workspace.close();
      service.dispose();
    },
  };
  for (const feature of [diagnostics, references, hovers, completions, unusedImports, moving])
    Object.assign(features, feature(workspace));

  const guarded = Object.entries(features as Methods).map(([name, feature]): [string, Methods[string]] => [
    name,
    (...args) => {
      const passOn = (): unknown => (service as unknown as Methods)[name]!(...args);
      return workspace.service === service ? workspace.guard(() => feature(...args), passOn) : passOn();
    },
  ]);
  return { ...service, ...Object.fromEntries(guarded) };
}
