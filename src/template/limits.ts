/** Far above real use, and low enough that no template can exhaust the stack or stall a build. */
export const LIMITS = {
  characters: 2_000_000,
  variants: 10_000,
  /** Brackets of any kind, one inside another. */
  nesting: 64,
  /** Tokens in one variant's payload. */
  payloadTokens: 10_000,
} as const;
