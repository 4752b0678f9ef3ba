import type { Options } from '../../options.js';
import { rollupAdapter } from './adapters/rollup.js';
import { pluginsOf } from './plugin.js';

export = (options: Options = {}): { name: string } => pluginsOf(options, rollupAdapter)[0]!;
