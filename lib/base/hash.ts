import { viewOf } from './bytes.js';

/** A fast 128-bit fingerprint, for finding equal resources and deriving file ids. It is not cryptographic. */
export function fingerprint(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  let [a, b, c, d] = [bytes.length | 0, 0x243f6a88, 0x13198a2e, 0x03707344];
  let i = 0;
  for (; i + 16 <= bytes.length; i += 16) {
    a = mix(a, view.getInt32(i, true));
    b = mix(b, view.getInt32(i + 4, true));
    c = mix(c, view.getInt32(i + 8, true));
    d = mix(d, view.getInt32(i + 12, true));
  }
  for (; i < bytes.length; i++) a = mix(a, bytes[i]);
  for (let round = 0; round < 2; round++) {
    b = mix(b, a);
    c = mix(c, b);
    d = mix(d, c);
    a = mix(a, d);
  }
  return new Uint8Array(Int32Array.of(a, b, c, d).buffer);
}

function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
