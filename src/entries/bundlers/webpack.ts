import type { Options } from '../../options.js';
import { webpackAdapter } from './adapters/webpack.js';
import { createPlugin } from './plugin.js';

export = (options: Options = {}): { apply(compiler: unknown): void } =>
  createPlugin('webpack', options, webpackAdapter);
