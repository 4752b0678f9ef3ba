import type { Plugin, PluginBuild } from 'esbuild';
import type { Options } from '../../options.js';
import { esbuildAdapter, narrowed } from './adapters/esbuild.js';
import { createPlugin } from './plugin.js';

// One plugin may serve several builds at once, as in tsup, and each has its own end.
export = (options: Options = {}): { name: string; setup(build: unknown): void | Promise<void> } => ({
  name: 'partial-enum',
  setup: (build) => createPlugin<Plugin>('esbuild', options, esbuildAdapter).setup(narrowed(build as PluginBuild)),
});
