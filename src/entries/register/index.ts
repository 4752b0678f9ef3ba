/** `node --import partial-enum/register`: expands files on their way from the disk to whichever loader runs them. */
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { hookCommonJs } from './commonjs.js';
import { loadSync } from './hooks.js';

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof loadSync }) => void };

process.setSourceMapsEnabled(true);
hookCommonJs();
if (registerHooks) registerHooks({ load: loadSync });
else Module.register('./hooks.js', pathToFileURL(__filename));
