import type { Options } from '../../options.js';
import { setUpBun, type Builder } from './adapters/bun.js';
import { Session } from './session.js';

export = (options: Options = {}): { name: string; setup(build: unknown): void | Promise<void> } => ({
  name: 'partial-enum',
  setup: (build) => setUpBun(new Session(options), build as Builder),
});
