/** "00" to "99". */
const PAIRS: usize = memory.data(200);
for (let i: u32 = 0; i < 100; i++) store<u16>(PAIRS + i * 2, 0x3030 + i / 10 + ((i % 10) << 8));

/** Larger numbers are clamped: no reader holds them, and the output stays within its bound. */
const LARGEST: f64 = 2147483647;

/** Writes exactly `count` digits, with leading zeros. */
// @inline
export function writeDigits(out: usize, value: u32, count: u32): usize {
  let rest = value;
  let at = out + count;
  while (at >= out + 2) {
    at -= 2;
    const high = rest / 100;
    store<u16>(at, load<u16>(PAIRS + (rest - high * 100) * 2));
    rest = high;
  }
  if (at > out) store<u8>(out, 0x30 + rest);
  return out + count;
}

export function writeInteger(out: usize, value: u32): usize {
  let count = 1 + u32(value > 9) + u32(value > 99) + u32(value > 999);
  for (let rest = value / 10000; rest > 0; rest /= 10) count++;
  return writeDigits(out, value, count);
}

/**
 * Writes a finite number in at most 15 bytes, without an exponent (ISO 32000 7.3.3). It keeps six significant digits
 * and at least three decimals, which is about all that a reader's 32-bit floats hold.
 */
export function writeNumber(out: usize, value: f64): usize {
  const size = min(abs(value), LARGEST);
  let at = out;
  let whole = u32(size);
  let fraction: u32 = 0;
  let decimals: u32 = 3;
  if (f64(whole) !== size) {
    let scale: f64 = 1000;
    while (size * scale < 100000 && decimals < 9) {
      scale *= 10;
      decimals++;
    }
    fraction = u32((size - f64(whole)) * scale + 0.5);
    if (fraction === u32(scale)) {
      whole++;
      fraction = 0;
    }
  }
  if (value < 0 && (whole | fraction) !== 0) store<u8>(at++, 0x2d);
  if (fraction === 0) return writeInteger(at, whole);
  if (whole !== 0) at = writeInteger(at, whole);
  store<u8>(at, 0x2e);
  at = writeDigits(at + 1, fraction, decimals);
  while (load<u8>(at - 1) === 0x30) at--;
  return at;
}
