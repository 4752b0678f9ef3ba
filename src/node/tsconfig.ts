/** Finds the TypeScript projects that hold a file. */
import fs from 'node:fs';
import type { TsConfigResult } from 'get-tsconfig';
import { dirname, join, keyOf } from '../paths.js';

export interface TsProject {
  /** Other projects can reference it: it is `composite`, and emits. */
  isComposite: boolean;
  declarations: 'emitted' | 'isolated' | undefined;
  holds: (file: string) => boolean;
}

/** A tsconfig that does not load holds nothing. */
export function projectsOf(file: string, cache: Map<string, unknown>): TsProject[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few builds ask
  const { createFilesMatcher, getTsconfig, parseTsconfig } = require('get-tsconfig') as typeof import('get-tsconfig');
  try {
    const nearest = getTsconfig(dirname(file), undefined, cache);
    if (!nearest) return [];
    // The nearest may be a solution, which only lists the projects in its folder.
    const referenced = (nearest.config.references ?? []).flatMap((reference): TsConfigResult | [] => {
      const target = join(dirname(keyOf(nearest.path)), reference.path);
      const config = target.endsWith('.json') ? target : join(target, 'tsconfig.json');
      return fs.existsSync(config) ? { path: config, config: parseTsconfig(config, cache as Map<string, string>) } : [];
    });
    const projects = [nearest, ...referenced].map((project): TsProject => {
      const { composite, noEmit, declaration, isolatedDeclarations } = project.config.compilerOptions ?? {};
      const matches = createFilesMatcher(project);
      return {
        isComposite: !!composite && !noEmit,
        declarations: isolatedDeclarations ? 'isolated' : declaration || composite ? 'emitted' : undefined,
        holds: (other) => !!matches(other),
      };
    });
    return projects.filter(({ holds }) => holds(file));
  } catch {
    return [];
  }
}
