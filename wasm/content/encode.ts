// Turns a tape of f64 cells into content stream syntax. lib/kernel/content.ts describes the records.
import { writeInteger, writeNumber } from './number';

const RAW = -1;
const STRING = -2;
const SHOW_WORDS = -4;
const KERNED_WORDS = -6;
const NOT_FINITE = -1;

/** Each byte as a literal string has it (ISO 32000 7.3.4.2). A branch would often guess wrong among glyph codes. */
const ESCAPED: usize = memory.data(512);
for (let byte: u32 = 0; byte < 256; byte++) {
  const isSpecial = byte === 0x5c || byte === 0x0d || (byte & 0xfe) === 0x28;
  store<u16>(byte << 1, isSpecial ? 0x5c | ((byte === 0x0d ? 0x72 : byte) << 8) : byte, ESCAPED);
}

// @inline
function writeEscaped(out: usize, byte: u32): usize {
  const escaped = <u32>load<u16>(byte << 1, ESCAPED);
  store<u16>(out, escaped);
  return out + 1 + usize(escaped > 0xff);
}

/** Writes codes and adjustments as `Tj` or `TJ`. Gives 0 for an adjustment that is not finite. */
function writeShow(out: usize, start: usize, end: usize, wide: bool): usize {
  let at = out + 1;
  let inString = false;
  let adjusted = start === end;
  for (let cell = start; cell < end; cell += 8) {
    const code = i32(load<f64>(cell));
    if (code >= 0) {
      if (!inString) store<u8>(at++, 0x28);
      inString = true;
      if (wide) at = writeEscaped(at, (code >> 8) & 0xff);
      at = writeEscaped(at, code & 0xff);
    } else {
      cell += 8;
      const amount = load<f64>(cell);
      if (!isFinite(amount)) return 0;
      store<u8>(at, inString ? 0x29 : 0x20);
      at = writeNumber(at + 1, amount);
      inString = false;
      adjusted = true;
    }
  }
  if (inString) store<u8>(at++, 0x29);
  return endShow(out, at, adjusted);
}

/** As `writeShow`, for a unit and then glyphs that carry their kerning. The first glyph has none. */
function writeKerned(out: usize, start: usize, end: usize, wide: bool): usize {
  const unit = load<f64>(start);
  let at = out + 2;
  let owed: f64 = 0;
  let adjusted = false;
  store<u8>(out, 0x28, 1);
  for (let cell = start + 8; cell < end; cell += 8) {
    const glyph = i32(load<f64>(cell));
    if (glyph >> 16) {
      owed -= f64(glyph >> 16) * unit;
      const amount = i32(floor(owed + 0.5));
      if (amount !== 0) {
        owed -= f64(amount);
        store<u16>(at, 0x2d29); // ")-"
        at = writeInteger(at + 1 + usize(amount < 0), abs(amount));
        store<u8>(at++, 0x28);
        adjusted = true;
      }
    }
    if (wide) at = writeEscaped(at, (glyph >> 8) & 0xff);
    at = writeEscaped(at, glyph & 0xff);
  }
  store<u8>(at, 0x29);
  return endShow(out, at + 1, adjusted);
}

// @inline
function endShow(out: usize, at: usize, adjusted: bool): usize {
  store<u8>(out, adjusted ? 0x5b : 0x20);
  store<u32>(at, adjusted ? 0x0a4a545d : 0x0a6a5420); // "]TJ\n" or " Tj\n"
  return at + 4;
}

/**
 * Gives the length of the output, which takes at most 16 bytes a cell and two for each byte of the pool.
 * `marks` are ascending cell indexes that end with one past the last. Each becomes the offset of its cell's output.
 */
export function encodeContent(tape: usize, cellCount: u32, pool: usize, out: usize, marks: usize): i32 {
  const end = tape + cellCount * 8;
  let cell = tape;
  let source = pool;
  let at = out;
  let mark = marks;
  let marked = tape + load<u32>(mark) * 8;
  while (cell < end) {
    while (marked <= cell) {
      store<u32>(mark, at - out);
      mark += 4;
      marked = tape + load<u32>(mark) * 8;
    }
    const header = i32(load<f64>(cell));
    cell += 8;
    if (header >= 0) {
      for (let count = header >> 24; count > 0; count--) {
        const value = load<f64>(cell);
        if (!isFinite(value)) return NOT_FINITE;
        at = writeNumber(at, value);
        store<u8>(at++, 0x20);
        cell += 8;
      }
      const operator = header & 0xffffff;
      store<u32>(at, operator);
      at += (39 - clz(operator)) >> 3;
      if (operator !== 0) store<u8>(at++, 0x0a);
      continue;
    }
    const length = u32(load<f64>(cell));
    cell += 8;
    if (header === RAW) {
      // Most are short names, for which a call to memory.copy costs more than the copy.
      for (let i: u32 = 0; i < length; i += 16) v128.store(at + i, v128.load(source + i));
      at += length;
      source += length;
    } else if (header === STRING) {
      store<u8>(at++, 0x28);
      for (let i: u32 = 0; i < length; i++) at = writeEscaped(at, load<u8>(source++));
      store<u8>(at++, 0x29);
    } else if (header < SHOW_WORDS) {
      at = writeKerned(at, cell, cell + length * 8, header === KERNED_WORDS);
      cell += length * 8;
    } else {
      at = writeShow(at, cell, cell + length * 8, header === SHOW_WORDS);
      if (at === 0) return NOT_FINITE;
      cell += length * 8;
    }
  }
  for (; load<u32>(mark) <= cellCount; mark += 4) store<u32>(mark, at - out);
  return i32(at - out);
}
