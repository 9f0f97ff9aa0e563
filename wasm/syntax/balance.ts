// Tells whether a content stream closes all that it opens, without reading its operands.
import { classAt, DELIMITER, lanesOf, NUMERIC, REGULAR } from './characters';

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

/** By their low four bits: Q, B, E and the backslash, then q and the percent sign. */
const STOPS: usize = memory.data<u8>([
  1, 0x51, 0x42, 0, 0, 0x45, 0, 0, 0, 0, 0, 0, 0x5c, 0, 0, 0, 1, 0x71, 0, 0, 0, 0x25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
]);

/** False also means "cannot tell": inline images and odd spacing are left to the full reader. */
export function isBalanced(input: usize, length: usize): bool {
  const end = input + length;
  let strings = 0;
  let states = 0;
  let texts = 0;
  let marks = 0;
  let at = input;
  const firstStops = v128.load(STOPS);
  const secondStops = v128.load(STOPS, 16);
  const nibble = lanesOf(0x0f);
  const opening = lanesOf(0x28);
  const closing = lanesOf(0x29);
  while (at < end) {
    // Up to the next q, Q, B, E, % or backslash, only the number of parentheses matters.
    let stops: u32 = 0;
    let opens: u32 = 0;
    let closes: u32 = 0;
    for (let half: u32 = 0; half < 32; half += 16) {
      const block = v128.load(at + half);
      const low = v128.and(block, nibble);
      const first = i8x16.eq(block, i8x16.swizzle(firstStops, low));
      stops |= i8x16.bitmask(v128.or(first, i8x16.eq(block, i8x16.swizzle(secondStops, low)))) << half;
      opens |= i8x16.bitmask(i8x16.eq(block, opening)) << half;
      closes |= i8x16.bitmask(i8x16.eq(block, closing)) << half;
    }
    const run = u32(ctz(u64(stops) | (u64(1) << min<u64>(end - at, 32))));
    const before = u32((u64(1) << run) - 1);
    strings += popcnt(opens & before) - popcnt(closes & before);
    // Unlike a sum with `run`, this lets the processor go on before it has the masks.
    if (run === 32 && strings >= 0) {
      at += 32;
      continue;
    }
    at += run;
    if (strings < 0) return false;
    if (at >= end) break;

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
