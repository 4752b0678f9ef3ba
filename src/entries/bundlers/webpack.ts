import type { Options } from '../../options.js';
import { applyToWebpack, type Compiler } from './adapters/webpack.js';

export = (options: Options = {}): { apply(compiler: unknown): void } => ({
  apply: (compiler) => applyToWebpack(compiler as Compiler, options),
});
