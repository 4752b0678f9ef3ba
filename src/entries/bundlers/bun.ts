import type { Options } from '../../options.js';
import { bunAdapter, hookRuntime, type Builder } from './adapters/bun.js';
import { createPlugin } from './plugin.js';
import { Session } from './session.js';

export = (options: Options = {}): { name: string; setup(build: unknown): void | Promise<void> } => ({
  name: 'partial-enum',
  setup: (build) =>
    (build as Builder).onStart
      ? createPlugin<{ setup(build: unknown): Promise<void> }>('bun', options, bunAdapter).setup(build)
      : hookRuntime(new Session(options), build as Builder),
});
