// Chooses how to code each block. It reads up to 32 bytes past the input, to no effect on the output.
import { alignOutput, startOutput, writeBlock, writeStored } from './block';
import { LAST_FAST_LEVEL, parseBlock, parsed, skipTo, startParsing } from './parse';
import { BY_VALUE, countBytes, TOKENS } from './tokens';

/** Below this size, the fast levels store: coding would save a few bytes at most. */
const TINY_BYTES: usize = 64;
const SAMPLE_BYTES: usize = 1024;
const NOISE_BLOCK_BYTES: usize = 32768;
/** Tokens for each byte, above which matches save only a few per cent. */
const FEW_MATCHES: f32 = 0.85;
const MAX_REST_BYTES: usize = 4 * NOISE_BLOCK_BYTES;
// Bounds on what a literal costs, between kinds of data.
const CHEAP_BITS: f32 = 4.5;
const DENSE_BITS: f32 = 6.3;

/** What a literal costs near `at`, by the entropy of a sample. */
function literalBits(at: usize, end: usize): f32 {
  const size = min(end - at, NOISE_BLOCK_BYTES);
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
 * Writes raw deflate data and gives its end. `target` needs room for `length + length / 1024 + 32` bytes.
 * No matches are sought where a literal costs more than `noiseBits`. If the input is a picture's filtered rows of
 * `rowSize` bytes, a `pixelBytes` above 1 seeks only matches that are whole pixels apart.
 */
export function deflate(
  input: usize,
  length: usize,
  target: usize,
  level: u32,
  noiseBits: f32,
  pixelBytes: u32,
  rowSize: u32,
): usize {
  const end = input + length;
  startOutput(target);
  if (level === 0 || length === 0 || (length < TINY_BYTES && level < 6)) {
    writeStored(input, end, true);
    return alignOutput();
  }
  startParsing(input, <u32>length, pixelBytes, rowSize);
  // The fast levels rest from seeking matches in dense data that had few, and for longer each time.
  let rest: usize = 0;
  let restEnd = input;
  while (parsed < end) {
    const start = parsed;
    const bits = literalBits(start, end);
    let tokensEnd = TOKENS;
    if (bits > noiseBits || (bits > DENSE_BITS && start < restEnd)) {
      skipTo(min(start + NOISE_BLOCK_BYTES, end));
      countBytes(start, parsed, 1);
    } else {
      tokensEnd = parseBlock(shortestMatch(bits, level), level);
      const hadFew = level <= LAST_FAST_LEVEL && <f32>((tokensEnd - TOKENS) >> 2) > FEW_MATCHES * <f32>(parsed - start);
      rest = hadFew ? min(2 * rest + NOISE_BLOCK_BYTES, MAX_REST_BYTES) : 0;
      restEnd = parsed + rest;
    }
    writeBlock(start, parsed, tokensEnd, parsed === end);
  }
  return alignOutput();
}
