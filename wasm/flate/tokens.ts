// Parsers describe a block as tokens. Literals and matches have one shape, so that coding them needs no branch:
//   bits 0-8    a literal, or 253 plus the length of a match
//   bits 9-13   the distance's slot plus 1; 0 for a literal
//   bits 16-28  the distance's extra bits

/** A block ends after this many tokens, so that its codes follow changes in the data. */
const BLOCK_TOKENS: u32 = 16384;
/** How many bytes are linked and then parsed in one go. A block's last tokens may run that far over. */
export const LINKED_AHEAD: u32 = 512;
export const TOKENS = memory.data((BLOCK_TOKENS + LINKED_AHEAD + 16) * 4, 16);
export const TOKENS_END = TOKENS + BLOCK_TOKENS * 4;
export const LENGTH_BIAS: u32 = 253;

/** Indexed by the first field of a token, then by the second: at first counts, then codewords. */
export const BY_VALUE = memory.data((512 + 32) * 4, 16);
export const BY_SLOT = BY_VALUE + 512 * 4;

export function clearCounts(): void {
  memory.fill(BY_VALUE, 0, (512 + 32) * 4);
}

// @inline
export function increment(at: usize): void {
  store<u32>(at, load<u32>(at) + 1);
}

/** Starts the counts anew with every `step`th byte of a range. */
export function countBytes(at: usize, end: usize, step: usize): void {
  clearCounts();
  for (; at < end; at += step) increment(BY_VALUE + ((<u32>load<u8>(at)) << 2));
}

/** Stores and counts a token, and gives the place of the next. */
// @inline
export function addLiteral(token: usize, byte: u32): usize {
  store<u32>(token, byte);
  increment(BY_VALUE + (byte << 2));
  return token + 4;
}

// @inline
export function addMatch(token: usize, length: u32, distance: u32): usize {
  const offset = distance - 1;
  const extraBits = 30 - clz(offset | 2);
  const slot = (extraBits << 1) + (offset >> extraBits);
  store<u32>(token, length + LENGTH_BIAS + ((slot + 1) << 9) + ((offset & ~(-1 << extraBits)) << 16));
  increment(BY_VALUE + ((length + LENGTH_BIAS) << 2));
  increment(BY_SLOT + ((slot + 1) << 2));
  return token + 4;
}
