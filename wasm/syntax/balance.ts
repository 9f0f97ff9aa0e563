// Tells whether a content stream closes all that it opens, without reading its operands.
import { classAt, DELIMITER, NUMERIC, REGULAR, where } from './characters';

/** Operators by their bytes, little-endian. */
const SAVE: u32 = 0x71;
const RESTORE: u32 = 0x51;
const BT: u32 = 0x5442;
const ET: u32 = 0x5445;
const BMC: u32 = 0x434d42;
const BDC: u32 = 0x434442;
const EMC: u32 = 0x434d45;
const BX: u32 = 0x5842;
const BI: u32 = 0x4942;

/** False also means "cannot tell": inline images and odd spacing are left to the full reader. */
export function isBalanced(input: usize, length: usize): bool {
  const end = input + length;
  let strings = 0;
  let states = 0;
  let texts = 0;
  let marks = 0;
  let at = input;
  while (at < end) {
    // Up to the next q, Q, B, E, % or backslash, only the number of parentheses matters.
    const block = v128.load(at);
    const letters = v128.or(
      where(v128.or(block, i8x16.splat(0x20)), 0x71),
      v128.or(where(block, 0x42), where(block, 0x45)),
    );
    const stops = i8x16.bitmask(v128.or(letters, v128.or(where(block, 0x25), where(block, 0x5c))));
    const run = ctz(stops | (1 << i32(min<usize>(end - at, 16))));
    const before = (1 << run) - 1;
    strings += popcnt(i8x16.bitmask(where(block, 0x28)) & before) - popcnt(i8x16.bitmask(where(block, 0x29)) & before);
    at += run;
    if (strings < 0) return false;
    if (run === 16 || at >= end) continue;

    const byte = load<u8>(at);
    if (strings > 0) at += byte === 0x5c ? 2 : 1;
    else if (byte === 0x25) while (at < end && load<u8>(at) !== 0x0a && load<u8>(at) !== 0x0d) at++;
    else {
      const first = at;
      while (at < end && classAt(at) < DELIMITER) at++;
      const inWord = first > input && (classAt(first - 1) === REGULAR || load<u8>(first - 1) === 0x2f);
      if (inWord || at - first > 3) continue;
      const word = load<u32>(first) & ((1 << (u32(at - first) * 8)) - 1);
      const state = i32(word === SAVE) - i32(word === RESTORE);
      const text = i32(word === BT) - i32(word === ET);
      const mark = i32(word === BMC || word === BDC) - i32(word === EMC);
      if (word === BI || word === BX) return false;
      // After a digit it may be the end of a name, or an operator without its space.
      if ((state | text | mark) !== 0 && first > input && classAt(first - 1) === NUMERIC) return false;
      states += state;
      texts += text;
      marks += mark;
      if ((states | texts | marks) < 0) return false;
    }
  }
  return (strings | states | texts | marks) === 0;
}
