// Links each place of the input to the last one that starts alike. It runs a little ahead of the parser, in a loop of
// its own: there no place waits for the one before, and no branch depends on the data.
import { WINDOW } from './format';

const HASH_MULTIPLIER: u64 = ((<u64>0x9e3779b1) << 32) | 0x85ebca87;
const MAX_HASH_BITS: u32 = 16;
// Positions are kept modulo 2^16 and never aged. A stale one is only a poor candidate, since bytes are compared.
const HEADS = memory.data(2 << MAX_HASH_BITS, 16);
/** By position modulo the window, as u16: its candidate. */
const LINKS = memory.data(2 * WINDOW + 16, 16);

let input: usize = 0;
let hashShift: u64 = 0;
let pixelBytes: u32 = 0;
let rowSize: u32 = 0;

/** `pixel` and `row` are sizes in bytes, if the input is a picture's filtered rows. */
export function startLinks(start: usize, length: u32, pixel: u32, row: u32): void {
  input = start;
  pixelBytes = pixel;
  rowSize = row;
  // A tiny stream clears a tiny table.
  const hashBits = min(33 - clz(length | 64), MAX_HASH_BITS);
  hashShift = 63 - hashBits;
  memory.fill(HEADS, 0, 2 << hashBits);
  memory.fill(LINKS, 0, 2 * min(length, WINDOW));
}

/** The last position before `position` that starts alike, modulo 2^16. */
// @inline
export function candidateOf(position: u32): u32 {
  return load<u16>((position & (WINDOW - 1)) << 1, LINKS);
}

// @inline
function insert(bytes: u64, position: u32, multiplier: u64, shift: u64): u32 {
  const head = <u32>((bytes * multiplier) >> shift) & ~1;
  const candidate = <u32>load<u16>(head, HEADS);
  store<u16>(head, position, HEADS);
  return candidate;
}

/** Links about `count` places from `position` on by their first `hashed` bytes, and gives the position after them. */
export function link(position: u32, count: u32, hashed: u32): u32 {
  // The bytes after those overflow out of the product.
  const multiplier = HASH_MULTIPLIER << (64 - 8 * hashed);
  // A parser in the first window must not meet links from the second, which could lead it before the input.
  const end = min(position + count, (position | (WINDOW - 1)) + 1);
  return pixelBytes > 1 ? linkPixels(position, end, multiplier) : linkBytes(position, end, multiplier);
}

function linkBytes(position: u32, end: u32, multiplier: u64): u32 {
  const shift = hashShift;
  const start = input;
  for (position &= ~7; position < end; position += 8) {
    const at = start + position;
    const links = (position & (WINDOW - 1)) << 1;
    store<u16>(links, insert(load<u64>(at), position, multiplier, shift), LINKS);
    store<u16>(links, insert(load<u64>(at, 1), position + 1, multiplier, shift), LINKS + 2);
    store<u16>(links, insert(load<u64>(at, 2), position + 2, multiplier, shift), LINKS + 4);
    store<u16>(links, insert(load<u64>(at, 3), position + 3, multiplier, shift), LINKS + 6);
    store<u16>(links, insert(load<u64>(at, 4), position + 4, multiplier, shift), LINKS + 8);
    store<u16>(links, insert(load<u64>(at, 5), position + 5, multiplier, shift), LINKS + 10);
    store<u16>(links, insert(load<u64>(at, 6), position + 6, multiplier, shift), LINKS + 12);
    store<u16>(links, insert(load<u64>(at, 7), position + 7, multiplier, shift), LINKS + 14);
  }
  return position;
}

/** Pictures repeat in whole pixels. Only their first bytes are hashed, and the others go along. A row starts with a tag. */
function linkPixels(position: u32, end: u32, multiplier: u64): u32 {
  const shift = hashShift;
  const start = input;
  const step = pixelBytes;
  const column = position % rowSize;
  end = min(end, position - column + rowSize);
  for (position += (step + 1 - (column % step)) % step; position < end; position += step) {
    const candidate = insert(load<u64>(start + position), position, multiplier, shift);
    const candidates = i16x8.add(i16x8.splat(<i16>candidate), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
    v128.store((position & (WINDOW - 1)) << 1, candidates, LINKS);
  }
  return end;
}
