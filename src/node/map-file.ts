/** An expanded file for another folder, with its source map as a file beside it. */
import { basename, dirname, isAbsolute, join, relative } from '../paths.js';
import type { SourceMap } from '../splice/output.js';
import { isTypeScriptPath } from '../syntax/parse.js';
import { asUrl, through } from './build.js';
import { readText } from './read.js';

/** `source` may be what `tsc` has emitted. The map then leads through that one's own, to the file that the user wrote. */
export function withMapFile(
  source: string,
  copy: string,
  expanded: string,
  own: SourceMap,
): { code: string; map: string } {
  const [comment, url = ''] = /\/\/# sourceMappingURL=(\S+)(?=\s*$)/.exec(own.sourcesContent[0]!) ?? [];
  const earlier = mapAt(url, dirname(source));
  const map = earlier ? through(own, earlier.map) : { ...own, sources: [asUrl(basename(source))] };
  const toFolder = asUrl(relative(dirname(copy), earlier?.folder ?? dirname(source)));
  map.sources = map.sources.map((each) =>
    isAbsolute(each) || /^\w+:/.test(each) ? each : join(toFolder || '.', each),
  );

  // Helpers that were appended now stand after the old comment, which is blanked so that no line moves.
  const at = comment ? expanded.lastIndexOf(comment) : -1;
  let code = at < 0 ? expanded : expanded.slice(0, at) + expanded.slice(at + comment!.length);
  if (isTypeScriptPath(copy)) {
    // Generated code has no types, and a tool such as Angular's would check it.
    const [shebang = ''] = /^#!.*\n/.exec(code) ?? [];
    code = `${shebang}// @ts-nocheck\n${code.slice(shebang.length)}`;
    map.mappings = shebang ? map.mappings.replace(';', ';;') : `;${map.mappings}`;
  }
  return { code: `${code.trimEnd()}\n//# sourceMappingURL=${asUrl(basename(copy))}.map\n`, map: JSON.stringify(map) };
}

/** The map that a comment names, and the folder that its sources start from. Undefined where it cannot be read. */
function mapAt(url: string, folder: string): { map: object; folder: string } | undefined {
  try {
    const inline = /^data:.*;base64,(.*)/.exec(url)?.[1];
    const path = inline ? undefined : join(folder, decodeURIComponent(url));
    const map = JSON.parse(path ? readText(path)! : Buffer.from(inline!, 'base64').toString()) as { mappings?: string };
    return typeof map.mappings === 'string' ? { map, folder: path ? dirname(path) : folder } : undefined;
  } catch {
    return undefined;
  }
}
