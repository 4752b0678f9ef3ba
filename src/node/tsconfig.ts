/** Finds the TypeScript project that holds a file. */
import fs from 'node:fs';
import path from 'node:path';
import type { TsConfigResult } from 'get-tsconfig';

/** Whether that project can be referenced: it is `composite`, and emits. A tsconfig that does not load says no. */
export function isComposite(file: string, cache: Map<string, unknown>): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only `check` asks
  const { createFilesMatcher, getTsconfig, parseTsconfig } = require('get-tsconfig') as typeof import('get-tsconfig');
  try {
    const nearest = getTsconfig(path.dirname(file), undefined, cache);
    if (!nearest) return false;
    // The nearest may be a solution, which only lists the projects in its folder.
    const referenced = (nearest.config.references ?? []).flatMap((reference): TsConfigResult | [] => {
      const target = path.resolve(path.dirname(nearest.path), reference.path);
      const config = target.endsWith('.json') ? target : path.join(target, 'tsconfig.json');
      return fs.existsSync(config) ? { path: config, config: parseTsconfig(config, cache as Map<string, string>) } : [];
    });
    return [nearest, ...referenced].some((project) => {
      const { composite, noEmit } = project.config.compilerOptions ?? {};
      return !!composite && !noEmit && !!createFilesMatcher(project)(file);
    });
  } catch {
    return false;
  }
}
