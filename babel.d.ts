import type { Options } from './dist/options.js';

/** The Babel plugin. It compiles `partial-enum/macro` as the macro does, and checks files that never import it. */
declare function plugin(api: object, options?: Options): { name: string; visitor: object };
export = plugin;
