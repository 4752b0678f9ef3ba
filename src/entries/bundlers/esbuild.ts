import type { PluginBuild } from 'esbuild';
import type { Options } from '../../options.js';
import { setUpEsbuild } from './adapters/esbuild.js';
import { Session } from './session.js';

// One plugin may serve several builds at once, as in tsup, and each has its own end.
export = (options: Options = {}): { name: string; setup(build: unknown): void | Promise<void> } => ({
  name: 'partial-enum',
  setup: (build) => setUpEsbuild(new Session(options), build as PluginBuild),
});
