import fs from 'node:fs';

/** The major version of the project's Next. Where there is none to be found, the newest is assumed. */
export function nextMajor(folder: string): number {
  try {
    // The project's folder is first, since a monorepo may have hoisted another Next next to this package.
    const manifest = require.resolve('next/package.json', { paths: [folder, __dirname] });
    return parseInt((JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string }).version, 10);
  } catch {
    return Infinity;
  }
}
