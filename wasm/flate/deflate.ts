// Finds matches with hash chains and parses lazily. It reads up to 32 bytes past the input, to no effect on the output.
import { alignOutput, startOutput, writeBlock, writeStored } from './block';
import { MAX_MATCH, WINDOW } from './format';
import { addLiteral, addMatch, BY_VALUE, clearCounts, countBytes, TOKENS, TOKENS_END } from './tokens';

/** For each level: candidates tried, the length that ends a search, and the length below which to look ahead. */
const LEVELS = memory.data<u16>([
  0, 0, 0, 1, 32, 0, 2, 32, 0, 4, 32, 0, 8, 32, 0, 8, 32, 16, 16, 65, 32, 64, 130, 130, 200, 258, 258, 600, 258, 258,
]);
const HASH_MULTIPLIER: u64 = ((<u64>0x9e3779b1) << 32) | 0x85ebca87;
const MAX_HASH_BITS: u32 = 16;
// Positions are kept modulo 2^16 and never aged. A stale one is only a poor candidate, since bytes are compared.
const HEADS = memory.data(2 << MAX_HASH_BITS, 16);
const LINKS = memory.data(2 * WINDOW, 16);
/** Below this size, the fast levels store: coding would save a few bytes at most. */
const TINY_BYTES: usize = 64;
/** How many places in a row may lack a match before only every third is tried. */
const PATIENCE: u32 = 32;
const SAMPLE_BYTES: usize = 1024;
const NOISE_BLOCK_BYTES: usize = 32768;
// Bounds on what a literal costs, between kinds of data.
const CHEAP_BITS: f32 = 4.5;
const DENSE_BITS: f32 = 6.3;

let inputStart: usize = 0;
let inputEnd: usize = 0;
let hashShift: u64 = 0;
let niceLength: u32 = 0;

/** Records a position and gives the last one with the same hash. Only if `links` is that one kept as well. */
// @inline
function insert(at: usize, position: u32, multiplier: u64, shift: u64, links: bool = true): u32 {
  const head = (<u32>((load<u64>(at) * multiplier) >> shift)) << 1;
  const previous = <u32>load<u16>(head, HEADS);
  store<u16>(head, position, HEADS);
  if (links) store<u16>((position & (WINDOW - 1)) << 1, previous, LINKS);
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
function findMatch(at: usize, position: u32, candidate: u32, best: u32, depth: u32): u32 {
  let match: u32 = 0;
  let reach: u32 = 0;
  for (let tries: u32 = 1; ; tries++) {
    // A candidate that is too far wraps into the window. Trying it costs less than a branch that cannot be predicted.
    const distance = ((position - candidate - 1) & (WINDOW - 1)) + 1;
    if (load<u32>(at - distance + best - 3) === load<u32>(at + best - 3)) {
      const longest = min(<u32>(inputEnd - at), MAX_MATCH);
      const length = matchLength(at, at - distance, longest);
      if (length > best) {
        best = length;
        match = length | (distance << 16);
        if (length >= min(niceLength, longest)) break;
      }
    }
    if (tries >= depth) break;
    candidate = load<u16>((candidate & (WINDOW - 1)) << 1, LINKS);
    if (depth > 2) {
      const further = (position - candidate) & 0xffff;
      if (further - reach - 1 >= WINDOW - 1 - reach) break;
      reach = further;
    }
  }
  return match;
}

/** What a literal costs near `at`, by the entropy of a sample. */
function literalBits(at: usize): f32 {
  const size = min(inputEnd - at, NOISE_BLOCK_BYTES);
  // The step is prime to the sizes of codes and pixels.
  const step: usize = size < SAMPLE_BYTES * 4 ? 1 : size < SAMPLE_BYTES * 18 ? 7 : 37;
  const count = min(size / step, SAMPLE_BYTES);
  countBytes(at, at + count * step, step);
  // A float's bits are close to its logarithm.
  const all = f32x4.splat(<f32>count);
  let sums = all;
  for (let i: usize = 0; i < 1024; i += 16) {
    const counts = f32x4.convert_i32x4_s(v128.load(i, BY_VALUE));
    sums = f32x4.add(sums, f32x4.mul(counts, f32x4.convert_i32x4_s(i32x4.sub(all, counts))));
  }
  const sum =
    f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    f32x4.extract_lane(sums, 2) +
    f32x4.extract_lane(sums, 3);
  return sum / <f32>count / <f32>(1 << 23);
}

/** Where literals are cheap, as among digits, short matches lose bits. Leaving them out also spares time. */
function shortestMatch(literalBits: f32, level: u32): u32 {
  if (literalBits < CHEAP_BITS) return level < 7 ? 6 : 5;
  return literalBits < DENSE_BITS && level < 5 ? 5 : 4;
}

/**
 * Parses and writes one block, and gives the end of its input. In data that `isDense`, such as a font, matches are few
 * and short, so it remembers only their edges and hurries through stretches without any.
 */
// @inline
function compressBlock(start: usize, shortest: u32, depth: u32, lazyLength: u32, isDense: bool = false): usize {
  // The bytes after the shortest match overflow out of the product.
  const multiplier = HASH_MULTIPLIER << (64 - 8 * shortest);
  const shift = hashShift;
  const input = inputStart;
  const end = inputEnd;
  let at = start;
  let token = TOKENS;
  let misses: u32 = 0;
  clearCounts();
  // The first byte has nothing before it to try.
  if (at === input) token = addLiteral(token, load<u8>(at++));
  while (at < end && token < TOKENS_END) {
    let match = findMatch(at, at - input, insert(at, at - input, multiplier, shift, !isDense), shortest - 1, depth);
    if (match === 0) {
      token = addLiteral(token, load<u8>(at++));
      if (isDense && ++misses > PATIENCE && at + 2 < end) {
        token = addLiteral(token, load<u8>(at++));
        token = addLiteral(token, load<u8>(at++));
      }
      continue;
    }
    misses = 0;
    let inserted = at + 1;
    while (lazyLength > 0 && (match & 0xffff) < lazyLength) {
      const candidate = insert(inserted, inserted - input, multiplier, shift);
      const next = findMatch(inserted, inserted - input, candidate, match & 0xffff, depth >> 1);
      inserted++;
      const gain = 4 * <i32>((next & 0xffff) - (match & 0xffff)) + clz(next) - clz(match);
      if (next === 0 || gain <= 2) break;
      token = addLiteral(token, load<u8>(at++));
      match = next;
    }
    token = addMatch(token, match & 0xffff, match >> 16);
    at += match & 0xffff;
    if (isDense) {
      insert(inserted, inserted - input, multiplier, shift, false);
      insert(inserted + 1, inserted + 1 - input, multiplier, shift, false);
      insert(at - 2, at - 2 - input, multiplier, shift, false);
      insert(at - 1, at - 1 - input, multiplier, shift, false);
    } else {
      // The fastest levels remember only the end of a long match.
      if (depth <= 2 && at - inserted > 64) inserted = at - 16;
      for (; inserted < at; inserted++) insert(inserted, inserted - input, multiplier, shift);
    }
  }
  writeBlock(start, at, token, at === end);
  return at;
}

/**
 * Writes raw deflate data and gives its end. `target` needs room for `length + length / 1024 + 32` bytes.
 * No matches are sought where a literal costs more than `noiseBits`.
 */
export function deflate(input: usize, length: usize, target: usize, level: u32, noiseBits: f32): usize {
  const end = input + length;
  startOutput(target);
  if (level === 0 || length === 0 || (length < TINY_BYTES && level < 6)) {
    writeStored(input, end, true);
    return alignOutput();
  }
  inputStart = input;
  inputEnd = end;
  // A tiny stream clears a tiny table.
  const hashBits = min(33 - clz(<u32>length | 64), MAX_HASH_BITS);
  hashShift = 64 - hashBits;
  memory.fill(HEADS, 0, 2 << hashBits);
  memory.fill(LINKS, 0, 2 * min(length, WINDOW));
  niceLength = load<u16>(level * 6, LEVELS + 2);

  for (let at = input; at < end; ) {
    const bits = literalBits(at);
    if (bits > noiseBits) {
      const start = at;
      at = min(at + NOISE_BLOCK_BYTES, end);
      countBytes(start, at, 1);
      writeBlock(start, at, TOKENS, at === end);
      continue;
    }
    const shortest = shortestMatch(bits, level);
    // The fast levels each get a copy of the loop in which their settings are constants.
    // Level 1 serves pictures, which the shortcuts for dense data would make a tenth larger.
    if (level === 1) at = compressBlock(at, shortest, 1, 0);
    else if (bits > DENSE_BITS && level < 4) at = compressBlock(at, shortest, 1, 0, true);
    else if (level === 2) at = compressBlock(at, shortest, 2, 0);
    else at = compressBlock(at, shortest, load<u16>(level * 6, LEVELS), load<u16>(level * 6, LEVELS + 4));
  }
  return alignOutput();
}
