// Parsers describe a block as tokens. Literals and matches have one shape, so that coding them needs no branch:
//   bits 0-8    a literal, or 253 plus the length of a match
//   bits 9-13   the distance's slot plus 1; 0 for a literal
//   bits 16-28  the distance's extra bits

/** A block ends after this many tokens, so that its codes follow changes in the data. */
export const BLOCK_TOKENS: u32 = 16384;
export const TOKENS = memory.data((BLOCK_TOKENS + 320) * 4, 16);
export const TOKENS_END = TOKENS + BLOCK_TOKENS * 4;
export const LENGTH_BIAS: u32 = 253;

// @inline
export function matchToken(length: u32, distance: u32): u32 {
  const offset = distance - 1;
  const extraBits = 30 - clz(offset | 2);
  const slot = (extraBits << 1) + (offset >> extraBits);
  return length + LENGTH_BIAS + ((slot + 1) << 9) + ((offset & ~(-1 << extraBits)) << 16);
}
