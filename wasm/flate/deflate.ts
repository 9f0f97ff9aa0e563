// Finds matches with hash chains and parses lazily. It reads up to 32 bytes past the input, to no effect on the output.
import { alignOutput, startOutput, writeBlock, writeStored } from './block';
import { MAX_MATCH, WINDOW } from './format';
import { matchToken, TOKENS, TOKENS_END } from './tokens';

/** For each level: candidates tried, the length that ends a search, and the length below which to look ahead. */
const LEVELS = memory.data<u16>([
  0, 0, 0, 1, 32, 0, 2, 32, 0, 4, 32, 0, 8, 32, 0, 8, 32, 16, 16, 65, 32, 64, 130, 130, 200, 258, 258, 600, 258, 258,
]);
const MAX_HASH_BITS: u32 = 16;
// Positions are kept modulo 2^16 and never aged. A stale one is only a poor candidate, since bytes are compared.
const HEADS = memory.data(2 << MAX_HASH_BITS, 16);
const LINKS = memory.data(2 * WINDOW, 16);

let inputStart: usize = 0;
let inputEnd: usize = 0;
let hashShift: u32 = 0;
let niceLength: u32 = 0;

/** Records a position and gives the last one with the same hash. */
// @inline
function insert(at: usize, position: u32, shift: u32): u32 {
  const head = ((load<u32>(at) * 0x1e35a7bd) >> shift) << 1;
  const previous = <u32>load<u16>(head, HEADS);
  store<u16>(head, position, HEADS);
  store<u16>((position & (WINDOW - 1)) << 1, previous, LINKS);
  return previous;
}

// @inline
function matchLength(at: usize, from: usize, longest: u32): u32 {
  let length: u32 = 0;
  let differing: u32;
  do {
    differing = i8x16.bitmask(i8x16.eq(v128.load(at + length), v128.load(from + length))) ^ 0xffff;
    length += ctz(differing | 0x10000);
  } while (differing === 0 && length < longest);
  return min(length, longest);
}

/** The longest match at `at` that is longer than `best`, as its length below its distance; 0 if there is none. */
// @inline
function findMatch(at: usize, best: u32, depth: u32): u32 {
  const position = <u32>(at - inputStart);
  const longest = min(<u32>(inputEnd - at), MAX_MATCH);
  let candidate = insert(at, position, hashShift);
  let match: u32 = 0;
  if (best >= longest) return 0;
  let distance: u32 = 0;
  do {
    const further = (position - candidate) & 0xffff;
    if (further <= distance || further >= WINDOW) break;
    distance = further;
    if (load<u32>(at - distance + best - 3) === load<u32>(at + best - 3)) {
      const length = matchLength(at, at - distance, longest);
      if (length > best) {
        best = length;
        match = length | (distance << 16);
        if (length >= min(niceLength, longest)) break;
      }
    }
    candidate = load<u16>((candidate & (WINDOW - 1)) << 1, LINKS);
  } while (--depth);
  return match;
}

/** Writes raw deflate data and gives its end. `target` needs room for `length + length / 1024 + 32` bytes. */
export function deflate(input: usize, length: usize, target: usize, level: u32): usize {
  const end = input + length;
  startOutput(target);
  if (level === 0) {
    writeStored(input, end, true);
    return alignOutput();
  }
  inputStart = input;
  inputEnd = end;
  // A tiny stream clears a tiny table.
  const shift = max(clz(<u32>length | 64) - 1, 32 - MAX_HASH_BITS);
  hashShift = shift;
  memory.fill(HEADS, 0, 2 << (32 - shift));
  const depth = <u32>load<u16>(level * 6, LEVELS);
  niceLength = load<u16>(level * 6, LEVELS + 2);
  const lazyLength = <u32>load<u16>(level * 6, LEVELS + 4);

  let at = input;
  do {
    const blockStart = at;
    let token = TOKENS;
    while (at < end && token < TOKENS_END) {
      let match = findMatch(at, 3, depth);
      if (match === 0) {
        store<u32>(token, load<u8>(at++));
        token += 4;
        continue;
      }
      let inserted = at + 1;
      while ((match & 0xffff) < lazyLength) {
        const next = findMatch(inserted++, match & 0xffff, depth >> 1);
        const gain = 4 * <i32>((next & 0xffff) - (match & 0xffff)) + clz(next) - clz(match);
        if (next === 0 || gain <= 2) break;
        store<u32>(token, load<u8>(at++));
        token += 4;
        match = next;
      }
      store<u32>(token, matchToken(match & 0xffff, match >> 16));
      token += 4;
      at += match & 0xffff;
      for (; inserted < at; inserted++) insert(inserted, <u32>(inserted - input), shift);
    }
    writeBlock(blockStart, at, token, at === end);
  } while (at < end);
  return alignOutput();
}
