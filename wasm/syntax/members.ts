// Finds the references in the members of an object stream, without reading their other tokens.
import { classAt, DELIMITER, digitAt, SPACE, where } from './characters';

const NONE: i32 = 0;
const UNCLEAR: i32 = -1;

/** The object number of the reference whose `R` is at `letter`. Text in a string may pass for one, which is harmless. */
function referenceBefore(start: usize, letter: usize): i32 {
  let at = letter;
  let id: u32 = 0;
  for (let number = 0; number < 2; number++) {
    while (at > start && classAt(at - 1) === SPACE) at--;
    const end = at;
    while (at > start && digitAt(at - 1) < 10) at--;
    if (at === end) return number === 0 ? NONE : UNCLEAR;
    if (end - at > 9) return UNCLEAR;
    id = 0;
    for (let digit = at; digit < end; digit++) id = id * 10 + digitAt(digit);
  }
  return id > 0 && (at === start || classAt(at - 1) >= DELIMITER) ? i32(id) : UNCLEAR;
}

// @inline
function surplus(block: v128, open: u8, close: u8, inside: i32): i32 {
  return popcnt(i8x16.bitmask(where(block, open)) & inside) - popcnt(i8x16.bitmask(where(block, close)) & inside);
}

/**
 * Member `i` runs from `offsets[i]` to `offsets[i + 1]`, which ascend. Its object numbers go to `found`, up to index
 * `bounds[i + 1]`. Unequal brackets or a comment leave it to the full reader, which a number of -1 says.
 */
export function surveyMembers(input: usize, offsets: usize, count: u32, bounds: usize, found: usize): u32 {
  let total: u32 = 0;
  store<u32>(bounds, 0);
  for (let i: u32 = 0; i < count; i++) {
    const start = input + load<u32>(offsets + i * 4);
    const end = input + load<u32>(offsets + i * 4, 4);
    let angles = 0;
    let squares = 0;
    let rounds = 0;
    let comments = 0;
    for (let at = start; at < end; at += 16) {
      const block = v128.load(at);
      const inside = (1 << i32(min<usize>(end - at, 16))) - 1;
      angles += surplus(block, 0x3c, 0x3e, inside);
      squares += surplus(block, 0x5b, 0x5d, inside);
      rounds += surplus(block, 0x28, 0x29, inside);
      comments |= i8x16.bitmask(where(block, 0x25)) & inside;
      for (let letters = i8x16.bitmask(where(block, 0x52)) & inside; letters !== 0; letters &= letters - 1) {
        const id = referenceBefore(start, at + ctz(letters));
        if (id !== NONE) store<i32>(found + total++ * 4, id);
      }
    }
    if (start === end || (angles | squares | rounds | comments) !== 0) store<i32>(found + total++ * 4, UNCLEAR);
    store<u32>(bounds + i * 4, total, 4);
  }
  return total;
}
