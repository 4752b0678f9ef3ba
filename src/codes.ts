/** Every code that a diagnostic can have. Tools depend on them, so none is ever removed. docs/checks.md explains each. */
// prettier-ignore
export const CODES = [
  // In a template.
  'template-syntax', 'unclosed-bracket', 'stray-interpolation', 'bad-payload', 'bad-generics', 'bad-import', 'bad-attribute',
  'bad-message', 'unknown-attribute', 'unknown-derive', 'duplicate-variant', 'reserved-name', 'not-a-class',
  'unchecked-payload', 'unexported-payload', 'unknown-type', 'wrapper-type', 'encoding', 'lossy-payload',
  // In an enum that is made from others, or in flags.
  'not-an-enum', 'cycle', 'declared-later', 'merge-clash', 'flag-count', 'unknown-flag', 'wrong-slot', 'unfollowed-enum',
  // In a use of an enum.
  'unknown-variant', 'disabled-variant', 'disabled-return', 'missing-derive', 'arguments', 'payload', 'unknown-field',
  // In a use of another macro.
  'macro-use', 'missing-arm', 'duplicate-arm', 'bad-pattern', 'not-a-function', 'chain', 'try-block', 'not-a-result',
  'inline-driver', 'shadowed-global',
  // About a stub.
  'missing-stub', 'stale-stub', 'orphaned-stub', 'blocked-stub', 'withheld-stub', 'unwritable-stub', 'contested-stub',
  'unimported-stub', 'missing-annotation', 'untyped-enum',
  // About a whole file, or the set-up.
  'syntax', 'limit', 'option', 'plugin-order', 'unreadable', 'unwritable-output', 'no-files', 'internal',
] as const;

export type Code = (typeof CODES)[number];
