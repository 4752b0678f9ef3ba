/** What a pasted Rust enum may hold, and what to say of it. */

/** Attributes that change nothing about a value. */
export const HARMLESS =
  /^(?:allow|warn|deny|forbid|expect|non_exhaustive|must_use|repr|backtrace|doc|deprecated|(?:rustfmt|clippy)::\w+)$/;

/** Derives that have nothing to add to plain data. */
export const IDLE_DERIVES = /^(?:partial_enum::Enum|Copy|(?:thiserror::)?Error)$/;

/** Attributes that would be wrong to pass over. */
export function refusalOf(attribute: string): { message: string; fix: string } | undefined {
  if (attribute !== 'cfg' && attribute !== 'cfg_attr') return undefined;
  return {
    message: `\`#[${attribute}]\` cannot be honoured, since a template has no conditions.`,
    fix: 'Remove it, with the variant if you do not need that. For a build with fewer variants, make a subset with `without`.',
  };
}

const SYNTAX: [RegExp, string, string][] = [
  [/&\s*(?:'\w+\s+)?str\b/, 'string slice', 'Write `string`.'],
  [/\bdyn\s+\w/, 'trait object', 'Write `${Error}` for an error, or the name of an interface.'],
  [/\)\s*->/, 'function type', 'Write `(value: T) => U`.'],
  [/[&<+,]\s*'[a-z_]\w*(?:\s+[\w[(]|\s*[>,+)])/, 'lifetime', 'Remove it, with any `&`: write the type itself.'],
  [
    /\w::\w/,
    'path',
    'Write `${Error}` for an error such as `io::Error`. For another type, import it and write its name.',
  ],
  [/\[[^[\]{}]*;[^[\]{}]*\]/, 'array', 'Write `T[]`, or `Uint8Array` for bytes.'],
  [/\((?:[^():]*,[^():]*)?\)(?!\s*=>)/, 'tuple', 'Write `[A, B]`, or `void` for `()`.'],
];

/** For text that is already known to be no TypeScript: what it looks like in Rust. */
export function rustIn(text: string, kinds = /./): { message: string; fix: string; offset: number } | undefined {
  for (const [pattern, kind, fix] of SYNTAX) {
    const offset = text.search(pattern);
    if (offset >= 0 && kinds.test(kind))
      return { message: `This is a Rust ${kind}, and a template holds TypeScript types.`, fix, offset };
  }
  return undefined;
}

/** By the names of Rust's types: TypeScript's name, or a spelling in terms of the argument `T`. */
const NAMES: [RegExp, string][] = [
  [/^(?:[iu](?:8|16|32|size)|f(?:32|64))$/, 'number'],
  [/^[iu](?:64|128)$/, 'bigint'],
  [/^bool$/, 'boolean'],
  [/^(?:str|char|PathBuf|OsString|Cow)$/, 'string'],
  [/^(?:Vec|VecDeque)$/, 'Array'],
  [/^(?:HashMap|BTreeMap)$/, 'Map'],
  [/^(?:HashSet|BTreeSet)$/, 'Set'],
  [/^Option$/, 'T | undefined'],
  [/^(?:Box|Rc|Arc)$/, 'T'],
];

/**
 * For a name that nothing declares: how TypeScript spells it, and how much of `text`, which starts with the name, that
 * replaces. There is no length where the arguments have to move.
 */
export function respellRust(name: string, text: string): { spelling: string; length: number | undefined } | undefined {
  const bytes = /^Vec\s*<\s*u8\s*>/.exec(text);
  if (bytes) return { spelling: 'Uint8Array', length: bytes[0].length };
  const spelling = NAMES.find(([pattern]) => pattern.test(name))?.[1];
  return spelling === undefined
    ? undefined
    : { spelling, length: /^T\b/.test(spelling) || name === 'Cow' ? undefined : name.length };
}

/** TypeScript has these too, as the types of boxed values, which is hardly ever what is meant. */
export const WRAPPERS: readonly string[] = ['String', 'Number', 'Boolean', 'BigInt', 'Symbol'];
