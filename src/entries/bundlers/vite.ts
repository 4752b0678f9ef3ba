import type { Options } from '../../options.js';
import { viteAdapter } from './adapters/vite.js';
import { createPlugin } from './plugin.js';

export = (options: Options = {}): { name: string }[] => createPlugin('vite', options, viteAdapter);
