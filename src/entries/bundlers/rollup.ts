import type { Options } from '../../options.js';
import { rollupAdapter } from './adapters/rollup.js';
import { createPlugin } from './plugin.js';

export = (options: Options = {}): { name: string } => createPlugin('rollup', options, rollupAdapter);
