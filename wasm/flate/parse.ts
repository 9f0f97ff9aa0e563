// Turns the input into literals and matches, by following its links.
import { MAX_MATCH, WINDOW } from './format';
import { candidateOf, link, startLinks } from './links';
import { addLiteral, addMatch, clearCounts, LINKED_AHEAD, TOKENS, TOKENS_END } from './tokens';

/** For each level: candidates tried, the length that ends a search, and the length below which to look ahead. */
const LEVELS = memory.data<u16>([
  0, 0, 0, 1, 32, 0, 2, 32, 0, 4, 32, 0, 8, 32, 0, 8, 32, 16, 16, 65, 32, 64, 130, 130, 200, 258, 258, 600, 258, 258,
]);
export const LAST_FAST_LEVEL: u32 = 2;

let inputStart: usize = 0;
let inputEnd: usize = 0;
/** The address of the next byte to parse. */
export let parsed: usize = 0;
/** The position up to which places have their links. */
let linked: u32 = 0;

export function startParsing(input: usize, length: u32, pixelBytes: u32, rowSize: u32): void {
  inputStart = parsed = input;
  inputEnd = input + length;
  linked = 0;
  startLinks(input, length, pixelBytes, rowSize);
}

/** Passes over input that is coded without matches. */
export function skipTo(at: usize): void {
  parsed = at;
  linked = <u32>(at - inputStart);
}

/** How many of the first 16 bytes are equal. */
// @inline
function equalBytes(bytes: v128, from: usize): u32 {
  return ctz(~i8x16.bitmask(i8x16.eq(bytes, v128.load(from))));
}

/** Goes on from `length` bytes that are known to be equal. */
// @inline
function matchLength(at: usize, from: usize, longest: u32, length: u32): u32 {
  let equal: u32;
  do {
    equal = equalBytes(v128.load(at + length), from + length);
    length += equal;
    if (equal < 16) break;
  } while (length < longest);
  return min(length, longest);
}

/** The longest match at `at` that is longer than `best`, as its length below its distance; 0 if there is none. */
function findMatch(at: usize, best: u32, depth: u32, niceLength: u32): u32 {
  const position = <u32>(at - inputStart);
  const longest = min(<u32>(inputEnd - at), MAX_MATCH);
  const reach = min(position, WINDOW - LINKED_AHEAD);
  let match: u32 = 0;
  for (let candidate = candidateOf(position), nearer: u32 = 0; ; candidate = candidateOf(candidate)) {
    const distance = (position - candidate) & 0xffff;
    if (distance <= nearer) break;
    if (distance > reach) break;
    nearer = distance;
    if (load<u32>(at - distance + best - 3) === load<u32>(at + best - 3)) {
      const length = matchLength(at, at - distance, longest, 0);
      if (length > best) {
        best = length;
        match = length | (distance << 16);
        if (length >= min(niceLength, longest)) break;
      }
    }
    if (--depth === 0) break;
  }
  return match;
}

/** A candidate that is too far wraps into the window. Trying it costs less than a branch that cannot be predicted. */
// @inline
function distanceTo(candidate: u32, position: u32): u32 {
  return ((position + ~candidate) & (WINDOW - 1)) + 1;
}

/** The fast levels take the better of one or two candidates, chosen without a branch. Gives the end of the tokens. */
function parseGreedily(stop: usize, token: usize, shortest: u32, triesTwo: bool): usize {
  const input = inputStart;
  let at = parsed;
  do {
    const position = <u32>(at - input);
    const bytes = v128.load(at);
    const candidate = candidateOf(position);
    let distance = distanceTo(candidate, position);
    let length = equalBytes(bytes, at - distance);
    if (length < shortest) {
      token = addLiteral(token, load<u8>(at++));
      continue;
    }
    if (triesTwo) {
      const further = distanceTo(candidateOf(candidate), position);
      const other = equalBytes(bytes, at - further);
      distance = select(further, distance, other > length);
      length = max(other, length);
    }
    if (length === 16) length = matchLength(at, at - distance, min(<u32>(inputEnd - at), MAX_MATCH), 16);
    token = addMatch(token, length, distance);
    at += length;
  } while (at < stop);
  parsed = at;
  return token;
}

function parseLazily(stop: usize, token: usize, shortest: u32, level: u32): usize {
  const depth = <u32>load<u16>(level * 6, LEVELS);
  const niceLength = <u32>load<u16>(level * 6, LEVELS + 2);
  const lazyLength = <u32>load<u16>(level * 6, LEVELS + 4);
  let at = parsed;
  while (at < stop) {
    let match = findMatch(at, shortest - 1, depth, niceLength);
    if (match === 0) {
      token = addLiteral(token, load<u8>(at++));
      continue;
    }
    while ((match & 0xffff) < lazyLength && at + 1 < stop) {
      const next = findMatch(at + 1, match & 0xffff, depth >> 1, niceLength);
      const gain = 4 * <i32>((next & 0xffff) - (match & 0xffff)) + clz(next) - clz(match);
      if (next === 0 || gain <= 2) break;
      token = addLiteral(token, load<u8>(at++));
      match = next;
    }
    token = addMatch(token, match & 0xffff, match >> 16);
    at += match & 0xffff;
  }
  parsed = at;
  return token;
}

/** Parses one block, and gives the end of its tokens. */
export function parseBlock(shortest: u32, level: u32): usize {
  const length = <u32>(inputEnd - inputStart);
  let token = TOKENS;
  clearCounts();
  // The first byte has nothing before it to try.
  if (parsed === inputStart) token = addLiteral(token, load<u8>(parsed++));
  while (parsed < inputEnd && token < TOKENS_END) {
    const position = <u32>(parsed - inputStart);
    // The fast levels remember only the end of a long match, and expect another.
    const skips = level <= LAST_FAST_LEVEL && position > linked + 48;
    if (skips) linked = position - 16;
    while (linked <= position) linked = link(linked, min(skips ? 32 : LINKED_AHEAD, length - linked), shortest);
    const stop = inputStart + min(linked, length);
    // The greedy parser compares whole vectors, so it stays clear of the end.
    if (level > LAST_FAST_LEVEL || parsed + 16 >= inputEnd) token = parseLazily(stop, token, shortest, level);
    else token = parseGreedily(min(stop, inputEnd - 16), token, shortest, level === 2);
  }
  return token;
}
