/** Keeps every stub under some folders up to date, whether or not anything imports its source. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Compiler } from '../compiler.js';
import type { GivenOptions } from '../options.js';
import { findFiles } from './files.js';
import type { Area } from './ignores.js';
import { packageRoot } from './read.js';
import { applyChanges, type Applied } from './stubs.js';
import { Watcher } from './watch.js';

export interface Update extends Applied {
  /** How many source files there are. */
  found: number;
  /** The stubs that there were, or now are. */
  stubs: string[];
}

/** All of the package that a tool runs in, since a tool's own root may be only a part of what `tsc` sees. */
export function projectAround(directory: string): Area {
  const root = packageRoot(directory);
  // A stray package.json there would make a project of all that the user has.
  const chosen = root === os.homedir() ? directory : root;
  return { roots: [fs.existsSync(chosen) ? fs.realpathSync.native(chosen) : chosen], skipsHidden: true };
}

export class StubKeeper {
  constructor(
    private readonly compiler: Compiler,
    private readonly area: Area,
    private readonly options: GivenOptions,
  ) {}

  /** Every update is a whole pass, since any file may be another's parent. */
  update(): Update {
    const { compiler } = this;
    compiler.changed();
    const { sources, stubs } = findFiles(this.area);
    const planned = compiler.planStubs(sources, stubs, this.options);
    const { made, problems } = applyChanges(planned.changes);
    const all = [...planned.problems, ...problems];
    return {
      found: sources.length,
      stubs: [...stubs, ...made.map(({ stub }) => path.resolve(stub))],
      made,
      problems: all.filter(({ code, severity }) => code !== 'syntax' || severity !== 'note'),
    };
  }

  /** Updates once the watch has started, and after each change. The process lives until the watch is closed. */
  watch(updated: (update: Update) => void = () => {}): Watcher {
    return new Watcher(this.area, {
      changed: () => {
        updated(this.update());
        return this.compiler.dependencies;
      },
      failed: (thrown) => process.stderr.write(`partial-enum: ${String(thrown)}\n`),
    });
  }
}
