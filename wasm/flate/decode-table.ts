// A decode table is indexed by the next bits of input. Each entry is a u32:
//   bits 0-7    bits to drop: the codeword and its extra bits
//   bits 8-11   length of the codeword alone, or the index width of a subtable
//   bits 12-14  the flags below
//   bits 16-30  the literal, the base of a length or distance, or the index where a subtable starts
//   bit 31      set for a literal
import {
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  LENGTH_COUNTS,
  lengthBase,
  lengthExtraBits,
  nextCodeword,
  SORTED_SYMBOLS,
  sortByLength,
} from './format';

export const IS_INVALID: u32 = 1 << 12;
export const IS_END: u32 = 1 << 13;
export const IS_SUBTABLE: u32 = 1 << 14;
export const IS_RARE: u32 = IS_INVALID | IS_END | IS_SUBTABLE;
const IS_LITERAL: u32 = 1 << 31;

export const LITLEN_BITS: u32 = 11;
export const DISTANCE_BITS: u32 = 8;
export const PRECODE_BITS: u32 = 7;

// The sizes are the most that any complete code needs with its subtables.
export const LITLEN_TABLE = memory.data(2342 * 4, 16);
export const DISTANCE_TABLE = memory.data(402 * 4, 16);
export const PRECODE_TABLE = memory.data(128 * 4, 16);

/** A symbol's entry without its codeword's length. */
// @inline
function meaningOf(table: usize, symbol: u32): u32 {
  if (table === DISTANCE_TABLE) {
    return symbol < 30 ? (distanceBase(symbol) << 16) | distanceExtraBits(symbol) : IS_INVALID;
  }
  if (symbol < END_OF_BLOCK) return IS_LITERAL | (symbol << 16);
  if (symbol === END_OF_BLOCK) return IS_END;
  return symbol < 286 ? (lengthBase(symbol - 257) << 16) | lengthExtraBits(symbol - 257) : IS_INVALID;
}

// @inline
function countOf(length: u32): u32 {
  return load<u32>(length << 2, LENGTH_COUNTS);
}

/** False if the lengths are not a prefix code. Of incomplete codes, zlib too takes only those of at most one word. */
export function buildDecodeTable(table: usize, tableBits: u32, lengths: usize, symbols: u32): bool {
  sortByLength(lengths, symbols);
  let space: u32 = 0;
  for (let length: u32 = 1; length < 16; length++) space = (space << 1) + countOf(length);
  if (space !== 1 << 15 && symbols - countOf(0) !== (countOf(1) === 1 ? 1 : 0)) return false;

  let next = SORTED_SYMBOLS + (countOf(0) << 1);
  let code: u32 = 0;
  let length: u32 = 1;
  store<u32>(table, IS_INVALID);
  store<u32>(table, IS_INVALID, 4);
  // The table doubles with each length, so every codeword is stored once and then copied in bulk.
  for (; length <= tableBits; length++) {
    if (length > 1) memory.copy(table + (2 << length), table, 2 << length);
    for (let left = countOf(length); left > 0; left--, next += 2) {
      store<u32>(table + (code << 2), meaningOf(table, load<u16>(next)) + length * 0x101);
      code = nextCodeword(code, length);
    }
  }

  let prefix: u32 = -1;
  let start: u32 = 0;
  let end: u32 = 1 << tableBits;
  for (; length < 16; length++) {
    const rest = length - tableBits;
    for (let left = countOf(length); left > 0; left--, next += 2) {
      if ((code & ((1 << tableBits) - 1)) !== prefix) {
        prefix = code & ((1 << tableBits) - 1);
        let width = rest;
        for (let used = left; used < <u32>(1 << width); ) used = (used << 1) + countOf(tableBits + ++width);
        start = end;
        end += 1 << width;
        store<u32>(table + (prefix << 2), (start << 16) | IS_SUBTABLE | (width << 8) | tableBits);
      }
      const entry = meaningOf(table, load<u16>(next)) + rest * 0x101;
      for (let i = start + (code >> tableBits); i < end; i += 1 << rest) store<u32>(table + (i << 2), entry);
      code = nextCodeword(code, length);
    }
  }
  return true;
}
