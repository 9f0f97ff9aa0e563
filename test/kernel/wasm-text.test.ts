import { expect, it } from 'vitest';
import { wasmFromText, wasmToText } from '../../lib/kernel/wasm-text.js';

it('spells every byte in printable ASCII and reads it back', () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, i) => (i < 256 ? i : 511 - i));
  const text = wasmToText(bytes);
  expect(text).toMatch(/^[!-~]+$/);
  expect(wasmFromText(text)).toEqual(bytes);
});
