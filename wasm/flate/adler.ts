const MODULUS: u32 = 65521;
/** The most bytes whose sums fit 32 bits (RFC 1950 8.2). It is a multiple of 16. */
const RUN_BYTES: usize = 5552;

// @inline
function sumLanes(lanes: v128): u32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

export function adler32(at: usize, length: usize): u32 {
  const end = at + length;
  let low: u32 = 1;
  let high: u32 = 0;
  while (at < end) {
    const run = min(end - at, RUN_BYTES);
    const runEnd = at + run;
    const vectorsEnd = at + (run & ~15);
    high += low * <u32>(run & ~15);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (; at < vectorsEnd; at += 16) {
      const bytes = v128.load(at);
      const first = i16x8.extend_low_i8x16_u(bytes);
      const second = i16x8.extend_high_i8x16_u(bytes);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(first, second), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(second, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    low += sumLanes(sums);
    high += sumLanes(i32x4.add(weighted, i32x4.shl(earlierSums, 4)));
    for (; at < runEnd; at++) {
      low += load<u8>(at);
      high += low;
    }
    low %= MODULUS;
    high %= MODULUS;
  }
  return (high << 16) | low;
}
