import { fileURLToPath } from 'node:url';
import path from 'node:path';

/** The files on the stack that are neither this package's nor a dependency's, outermost first. A tool's config is among them. */
export function callingFiles(): string[] {
  const own = path.join(__dirname, '..');
  const places = new Error().stack?.matchAll(/(?: at |\()((?:file:|[a-z]:[\\/]|[\\/]).*):\d+:\d+\)?$/gim) ?? [];
  return [...places]
    .map(([, place]) => (place!.startsWith('file:') ? fileURLToPath(place!) : place!))
    .filter((file) => !file.startsWith(own) && !/[\\/]node_modules[\\/]/.test(file))
    .reverse();
}
