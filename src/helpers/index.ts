/**
 * The functions that compiled code calls. `scripts/helpers.js` turns these files into the text that is written into a user's
 * file, and into the modules that a bundle shares. So a file here holds only exported function declarations, constants that
 * are literals, and types. A function may name only other helpers and the globals in `expand/helpers.ts`.
 *
 * Every byte here is shipped, in each file where helpers are inlined. `npm run bench -- size` measures that.
 */
export * from '../parse/runtime.js';
export * from './arms.js';
export * from './enums.js';
export * from './errors.js';
export * from './json-schema.js';
export * from './results.js';
export * from './structure.js';
export * from './wire.js';
