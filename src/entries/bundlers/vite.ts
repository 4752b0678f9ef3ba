import type { Options } from '../../options.js';
import { viteAdapter } from './adapters/vite.js';
import { pluginsOf } from './plugin.js';

export = (options: Options = {}): { name: string }[] => pluginsOf(options, viteAdapter);
