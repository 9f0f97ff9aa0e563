/**
 * Packs the colour samples together in place and writes the top 8 bits of each alpha sample to `alpha`.
 * Tells whether any pixel is less than opaque.
 */
export function splitAlpha(pixels: usize, count: usize, pixelBytes: u32, colorBytes: u32, alpha: usize): bool {
  const alphaEnd = alpha + count;
  let color = pixels;
  let opacity: u32 = -1;
  if (pixelBytes === 4 && colorBytes === 3) {
    const order = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 3, 7, 11, 15);
    for (; alpha + 4 <= alphaEnd; alpha += 4, pixels += 16, color += 12) {
      const sorted = i8x16.swizzle(v128.load(pixels), order);
      const four = i32x4.extract_lane(sorted, 3);
      v128.store(color, sorted);
      store<u32>(alpha, four);
      opacity &= four;
    }
  }
  for (; alpha < alphaEnd; alpha++, pixels += pixelBytes) {
    const one = <u32>load<u8>(pixels + colorBytes);
    store<u8>(alpha, one);
    opacity &= one | ~255;
    for (let i: u32 = 0; i < colorBytes; i++) store<u8>(color++, load<u8>(pixels + i));
  }
  return ~opacity !== 0;
}
