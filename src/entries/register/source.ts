import path from 'node:path';
import { readText } from '../../node/read.js';
import { IMPORTS_MACRO, SCRIPT_PATH } from '../../shortcuts.js';

/**
 * This package's own folder. Its files mention the macro, but are loaded as part of the compiler, and so must not be
 * compiled.
 */
const OWN = path.join(__dirname, '../../');

/** A file's text with the macro expanded. Undefined for a file that does not import it. */
export function expandedSource(file: string): string | undefined {
  const text = SCRIPT_PATH.test(file) && !file.startsWith(OWN) ? readText(file) : undefined;
  if (text === undefined || !IMPORTS_MACRO.test(text)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a thread or a process may never need the compiler
  return (require('../../node/build.js') as typeof import('../../node/build.js')).expandInline(file, text);
}
