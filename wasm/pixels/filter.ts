// The row filters of PNG (ISO 15948 9), which are also PDF's PNG predictors. A filtered row starts with its filter's
// tag. Both directions write up to 16 bytes past a row, so a target that overlaps its source must stay that far behind.
const NONE: u32 = 0;
const SUB: u32 = 1;
const UP: u32 = 2;
const AVERAGE: u32 = 3;
const PAETH: u32 = 4;

/** On 16-bit lanes. The nearest of the three to `left + above - corner` follows from where `3 * corner` lies. */
// @inline
function paeth(left: v128, above: v128, corner: v128): v128 {
  const threshold = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.shl(corner, 1)), above), left);
  const low = i16x8.min_s(left, above);
  const high = i16x8.max_s(left, above);
  const lowOrCorner = v128.bitselect(corner, low, i16x8.gt_s(high, threshold));
  return v128.bitselect(lowOrCorner, high, i16x8.gt_s(threshold, low));
}

/** Each pixel needs the one before it, so the lanes hold the bytes of one pixel: up to eight. */
function unfilterLanes(tag: u32, source: usize, target: usize, above: usize, length: usize, step: u32): void {
  let left = i16x8.splat(0);
  let corner = left;
  for (let i: usize = 0; i < length; i += step) {
    const up = v128.load8x8_u(above + i);
    if (tag === PAETH) left = paeth(left, up, corner);
    else if (tag === AVERAGE) left = i16x8.shr_u(i16x8.add(left, up), 1);
    left = i8x16.add(left, v128.load8x8_u(source + i));
    corner = up;
    v128.store64_lane(target + i, i8x16.narrow_i16x8_u(left, left), 0);
  }
}

/** `above` is a row of zeros. An unknown tag counts as no filter and makes the result false. */
export function unfilterRows(
  source: usize,
  target: usize,
  above: usize,
  rows: u32,
  rowBytes: usize,
  pixelBytes: u32,
): bool {
  let isSound = true;
  for (; rows > 0; rows--, source += rowBytes, above = target, target += rowBytes) {
    const tag = <u32>load<u8>(source++);
    if (tag > PAETH) isSound = false;
    if (tag === NONE || tag > PAETH) memory.copy(target, source, rowBytes);
    else if (tag === UP) {
      for (let i: usize = 0; i < rowBytes; i += 16) {
        v128.store(target + i, i8x16.add(v128.load(source + i), v128.load(above + i)));
      }
    } else {
      // The last bytes of a wide pixel go first, because their stores spill into the next pixel.
      for (let first = <i32>(min(pixelBytes, <u32>rowBytes) - 1) & ~7; first >= 0; first -= 8) {
        unfilterLanes(tag, source + first, target + first, above + first, rowBytes - first, pixelBytes);
      }
    }
  }
  return isSound;
}

/** Applies one filter, not Average, to every row. `above` is the row before the first; a pixel is at most 8 bytes. */
export function filterRows(
  source: usize,
  target: usize,
  above: usize,
  rows: u32,
  rowBytes: usize,
  pixelBytes: u32,
  tag: u32,
): void {
  const hasLeft = i8x16.ge_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 8, 8, 8, 8, 8, 8, 8), i8x16.splat(<i8>pixelBytes));
  for (; rows > 0; rows--, target += rowBytes, above = source, source += rowBytes) {
    store<u8>(target++, tag);
    if (tag === NONE) {
      memory.copy(target, source, rowBytes);
      continue;
    }
    let inRow = hasLeft;
    for (let i: usize = 0; i < rowBytes; i += 16, inRow = i8x16.splat(-1)) {
      const left = v128.and(v128.load(source + i - pixelBytes), inRow);
      let guess = tag === SUB ? left : v128.load(above + i);
      if (tag === PAETH) {
        const corner = v128.and(v128.load(above + i - pixelBytes), inRow);
        guess = i8x16.narrow_i16x8_u(
          paeth(i16x8.extend_low_i8x16_u(left), i16x8.extend_low_i8x16_u(guess), i16x8.extend_low_i8x16_u(corner)),
          paeth(i16x8.extend_high_i8x16_u(left), i16x8.extend_high_i8x16_u(guess), i16x8.extend_high_i8x16_u(corner)),
        );
      }
      v128.store(target + i, i8x16.sub(v128.load(source + i), guess));
    }
  }
}
