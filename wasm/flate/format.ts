// What RFC 1951 fixes, shared by both directions.

export const END_OF_BLOCK: u32 = 256;
export const LITLEN_SYMBOLS: u32 = 288;
export const DISTANCE_SYMBOLS: u32 = 32;
export const PRECODE_SYMBOLS: u32 = 19;
export const MAX_MATCH: u32 = 258;
export const WINDOW: u32 = 32768;

export const STORED_BLOCK: u32 = 0;
export const FIXED_BLOCK: u32 = 1;
export const DYNAMIC_BLOCK: u32 = 2;

/** The order in which a dynamic block lists the lengths of its precode (3.2.7). */
export const PRECODE_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** Writes the lengths of the fixed codes (3.2.6): literal/length, then distance. */
export function writeFixedLengths(lengths: usize): void {
  memory.fill(lengths, 8, LITLEN_SYMBOLS);
  memory.fill(lengths + 144, 9, 112);
  memory.fill(lengths + 256, 7, 24);
  memory.fill(lengths + LITLEN_SYMBOLS, 5, DISTANCE_SYMBOLS);
}

/** A length's slot is its symbol less 257 (3.2.5). */
export function lengthExtraBits(slot: u32): u32 {
  return slot < 8 || slot === 28 ? 0 : (slot >> 2) - 1;
}

export function lengthBase(slot: u32): u32 {
  if (slot === 28) return MAX_MATCH;
  return 3 + (slot < 4 ? slot : (4 | (slot & 3)) << lengthExtraBits(slot));
}

export function distanceExtraBits(slot: u32): u32 {
  return slot < 2 ? 0 : (slot >> 1) - 1;
}

export function distanceBase(slot: u32): u32 {
  return 1 + (slot < 2 ? slot : (2 | (slot & 1)) << distanceExtraBits(slot));
}

// @inline
export function precodeExtraBits(symbol: u32): u32 {
  return symbol < 16 ? 0 : symbol === 18 ? 7 : symbol - 14;
}

/** The canonical codeword after `code`. Codewords are kept bit-reversed, as the stream holds them. */
// @inline
export function nextCodeword(code: u32, length: u32): u32 {
  const bit = <u32>0x80000000 >> clz((code ^ ((1 << length) - 1)) | 1);
  return (code & (bit - 1)) | bit;
}

/** How many codewords there are of each length, as u32. `sortByLength` fills it. */
export const LENGTH_COUNTS = memory.data(17 * 4, 16);
/** Symbols as u16 in canonical order, unused ones first. `sortByLength` fills it. */
export const SORTED_SYMBOLS = memory.data(LITLEN_SYMBOLS * 2, 16);
const OFFSETS = memory.data(16 * 4, 16);

/** Puts the symbols of a code in the order of their codewords (3.2.2). */
export function sortByLength(lengths: usize, symbols: u32): void {
  memory.fill(LENGTH_COUNTS, 0, 64);
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const at = (<u32>load<u8>(lengths + symbol)) << 2;
    store<u32>(at, load<u32>(at, LENGTH_COUNTS) + 1, LENGTH_COUNTS);
  }
  for (let at: u32 = 0, sum: u32 = 0; at < 64; at += 4) {
    store<u32>(at, sum, OFFSETS);
    sum += load<u32>(at, LENGTH_COUNTS) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const at = (<u32>load<u8>(lengths + symbol)) << 2;
    const offset = load<u32>(at, OFFSETS);
    store<u16>(offset, symbol, SORTED_SYMBOLS);
    store<u32>(at, offset + 2, OFFSETS);
  }
}
