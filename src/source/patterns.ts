/** Takes an arm's key apart. `api/pattern.ts` does the same for `tsc`, and the helper `pathsOf` at run time. */

/** A tag, and where it starts in its key. */
export interface Step {
  tag: string;
  offset: number;
}

/** Tags from the outside in: each is that of the payload before it. */
export type Path = Step[];

/** What is amiss in a key that looks like a pattern. The key is then a tag, or has that text among its tags. */
export interface Flaw {
  offset: number;
  message: string;
  fix: string;
  /** It is no pattern at all, rather than one with an unlikely tag in it. */
  isFatal: boolean;
}

export interface Cases {
  /** What the key names. It also matches a tag that is exactly its own text. */
  paths: Path[];
  flaw: Flaw | undefined;
}

const BAR = ' | ';

/** In `matchOn` and `matchValue`, which do not nest, a bracket is a character like any other. */
export function readKey(key: string, nests: boolean): Cases {
  let offset = 0;
  const parts = key.split(BAR).map((tag): Step => {
    offset += tag.length + BAR.length;
    return { tag, offset: offset - tag.length - BAR.length };
  });
  const empty = parts.length > 1 ? parts.find(({ tag }) => tag === '') : undefined;
  if (empty) {
    const at = empty.offset === 0 ? 1 : empty.offset - 2;
    const fix = nests ? 'Remove it.' : "Remove it. The empty string needs an arm of its own, with the key `''`.";
    return { paths: [[{ tag: key, offset: 0 }]], flaw: flawAt(at, 'This `|` has nothing on one side.', fix) };
  }
  const flat = parts.map((part) => [part]);
  const nested = nests && /[()]/.test(key) ? readNested(parts) : flat;
  if (!Array.isArray(nested)) return { paths: flat, flaw: nested };
  const suspect = nests || key.includes('|') ? suspectIn(nested) : undefined;
  return { paths: nested, flaw: suspect && { ...suspect, isFatal: false } };
}

function readNested(parts: Step[]): Path[] | Flaw {
  const paths: Path[] = [];
  const open: Step[] = [];
  for (const part of parts) {
    // Each tag comes with the bracket that follows it.
    let wantsTag = true;
    for (const { 0: token, index } of part.tag.matchAll(/[^()]+\(?|[()]/g)) {
      const offset = part.offset + index;
      if (token === ')' && !wantsTag) {
        if (!open.pop()) return flawAt(offset, 'This `)` closes nothing.', 'Remove it.');
      } else if (!wantsTag) return flawAt(offset, 'Only ` | ` or `)` can follow a pattern.', 'Write `A(B) | C`.');
      else if (token === '(' || token === ')')
        return flawAt(offset, 'A variant is missing here.', 'Write `Err(Read)`.');
      else if (token.endsWith('(')) open.push({ tag: token.slice(0, -1), offset });
      else {
        paths.push([...open, { tag: token, offset }]);
        wantsTag = false;
      }
    }
    if (wantsTag)
      return flawAt(part.offset + part.tag.length - 1, 'A variant is missing after this `(`.', 'Write `Err(Read)`.');
  }
  const unclosed = open.at(-1);
  return unclosed
    ? flawAt(unclosed.offset + unclosed.tag.length, 'This `(` is never closed.', 'Add the matching `)`.')
    : paths;
}

/** Tags that a hand-written union could have, but that are far more likely to be slips. */
function suspectIn(paths: Path[]): Flaw | undefined {
  for (const { tag, offset } of paths.flat()) {
    const [bar, space] = [tag.indexOf('|'), tag.search(/^\s|\s$/)];
    if (bar >= 0) return flawAt(offset + bar, 'A `|` needs one space on each side.', 'Write `A | B`.');
    if (space >= 0) return flawAt(offset + space, 'This space is a part of the tag.', 'Remove it.');
    if (tag === '_')
      return flawAt(
        offset,
        '`_` is an arm of its own, and no part of a pattern.',
        'For any error write `Err`, and for any value `_`.',
      );
  }
  return undefined;
}

function flawAt(offset: number, message: string, fix: string): Flaw {
  return { offset, message, fix, isFatal: true };
}

export function tagsOf(path: Path): string[] {
  return path.map(({ tag }) => tag);
}

/** A path as a key would spell it. */
export function spell(tags: readonly string[]): string {
  return tags.join('(') + ')'.repeat(tags.length - 1);
}
