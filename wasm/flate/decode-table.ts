// A decode table is indexed by the next bits of input. Each entry is a u32:
//   bits 0-7    bits to drop: the codeword and its extra bits
//   bits 8-12   length of the codeword alone plus LAG, or the index width of a subtable
//   bits 13-15  the flags below
//   bits 16-30  the literal, the base of a length or distance, or the index where a subtable starts
//   bit 31      set for a literal
import {
  DISTANCE_SYMBOLS,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  LITLEN_SYMBOLS,
  lengthBase,
  lengthExtraBits,
  nextCodeword,
} from './format';

export const IS_INVALID: u32 = 1 << 13;
export const IS_END: u32 = 1 << 14;
export const IS_SUBTABLE: u32 = 1 << 15;
export const IS_RARE: u32 = IS_INVALID | IS_END | IS_SUBTABLE;
const IS_LITERAL: u32 = 1 << 31;
/** The fast loop keeps this many spent bits below the next, so that masking them gives an entry's offset. */
export const LAG: u32 = 2;

export const LITLEN_BITS: u32 = 11;
export const DISTANCE_BITS: u32 = 8;
export const PRECODE_BITS: u32 = 7;

// The sizes are the most that any complete code needs with its subtables.
export const LITLEN_TABLE = memory.data(2342 * 4, 16);
export const DISTANCE_TABLE = memory.data(402 * 4, 16);
export const PRECODE_TABLE = memory.data(128 * 4, 16);

/** Each symbol's entry without its codeword's length. The distances follow the literals and lengths. */
const MEANINGS = memory.data((LITLEN_SYMBOLS + DISTANCE_SYMBOLS) * 4, 16);
for (let symbol: u32 = 0; symbol < LITLEN_SYMBOLS + DISTANCE_SYMBOLS; symbol++) {
  store<u32>(symbol << 2, meaningOf(symbol) + (LAG << 8), MEANINGS);
}

function meaningOf(symbol: u32): u32 {
  if (symbol < END_OF_BLOCK) return IS_LITERAL | (symbol << 16);
  if (symbol === END_OF_BLOCK) return IS_END;
  if (symbol < 286) return (lengthBase(symbol - 257) << 16) | lengthExtraBits(symbol - 257);
  const slot = symbol - LITLEN_SYMBOLS;
  return slot < 30 ? (distanceBase(slot) << 16) | distanceExtraBits(slot) : IS_INVALID;
}

// Symbols are filed by length as a header lists them, which puts them in the order of their codewords (3.2.2).
// There is a row for each length of the first code, and then of the distance code.
const ROW_BYTES: u32 = (LITLEN_SYMBOLS + 16) * 4;
const DISTANCE_ROWS: u32 = 16;
const ROWS = memory.data(2 * DISTANCE_ROWS * ROW_BYTES, 16);
/** In bytes, as u32. */
const ROW_SIZES = memory.data(2 * DISTANCE_ROWS * 4, 16);

export function clearSymbols(): void {
  for (let at: u32 = 0; at < 2 * DISTANCE_ROWS * 4; at += 16) v128.store(at, i32x4.splat(0), ROW_SIZES);
}

/** Call it in the order of the symbols. Those of no length may be left out. */
// @inline
export function addSymbol(symbol: u32, length: u32): void {
  const row = length + select<u32>(DISTANCE_ROWS, 0, symbol >= LITLEN_SYMBOLS);
  const size = sizeOf(row);
  store<u32>(row * ROW_BYTES + size, load<u32>(symbol << 2, MEANINGS), ROWS);
  store<u32>(row << 2, size + 4, ROW_SIZES);
}

// @inline
function sizeOf(row: u32): u32 {
  return load<u32>(row << 2, ROW_SIZES);
}

/** False if the symbols are not a prefix code. Of incomplete codes, zlib too takes only those of at most one word. */
export function buildDecodeTable(table: usize, tableBits: u32): bool {
  const rows = table === DISTANCE_TABLE ? DISTANCE_ROWS : 0;
  let space: u32 = 0;
  for (let length: u32 = 1; length < 16; length++) space = (space << 1) + sizeOf(rows + length);
  if (space !== 4 << 15 && space !== 0 && (space !== 4 << 14 || sizeOf(rows + 1) === 0)) return false;

  let code: u32 = 0;
  let length: u32 = 1;
  v128.store(table, i32x4.splat(IS_INVALID));
  // The table doubles with each length, so every codeword is stored once and then copied in bulk.
  for (; length <= tableBits; length++) {
    const half = 2 << length;
    if (length === 2) store<u64>(table, load<u64>(table), 8);
    for (let at = table; length > 2 && at < table + half; at += 32) {
      v128.store(at + half, v128.load(at));
      v128.store(at + half, v128.load(at, 16), 16);
    }
    let next = (rows + length) * ROW_BYTES;
    for (const end = next + sizeOf(rows + length); next < end; next += 4) {
      store<u32>(table + (code << 2), load<u32>(next, ROWS) + length * 0x101);
      code = nextCodeword(code, length);
    }
  }

  let prefix: u32 = -1;
  let start: u32 = 0;
  let end: u32 = 1 << tableBits;
  for (; length < 16; length++) {
    const rest = length - tableBits;
    for (let left = sizeOf(rows + length), next = (rows + length) * ROW_BYTES; left > 0; left -= 4, next += 4) {
      if ((code & ((1 << tableBits) - 1)) !== prefix) {
        prefix = code & ((1 << tableBits) - 1);
        let width = rest;
        for (let used = left; used < <u32>(4 << width); ) used = (used << 1) + sizeOf(rows + tableBits + ++width);
        start = end;
        end += 1 << width;
        store<u32>(table + (prefix << 2), (start << 16) | IS_SUBTABLE | (width << 8) | tableBits);
      }
      const entry = load<u32>(next, ROWS) + length * 0x101;
      for (let i = start + (code >> tableBits); i < end; i += 1 << rest) store<u32>(table + (i << 2), entry);
      code = nextCodeword(code, length);
    }
  }
  return true;
}
