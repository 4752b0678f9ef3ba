import fs from 'node:fs';
import path from 'node:path';

/** A file's text, decoded as its byte-order mark says and without that mark. Undefined if it cannot be read. */
export function readText(file: string): string | undefined {
  try {
    const bytes = fs.readFileSync(file);
    const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
    if (mark === 0xfffe || mark === 0xfeff)
      return new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes);
    return bytes.toString('utf8', mark === 0xefbb && bytes[2] === 0xbf ? 3 : 0);
  } catch {
    return undefined;
  }
}

/** The nearest folder that has a package.json, or else the one given. */
export function packageRoot(directory: string): string {
  const start = path.resolve(directory);
  for (let at = start; at !== path.dirname(at); at = path.dirname(at))
    if (fs.existsSync(path.join(at, 'package.json'))) return at;
  return start;
}

/** A folder that vanished or may not be read holds nothing for us. */
export function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}
