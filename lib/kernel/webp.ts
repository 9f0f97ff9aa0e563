import { allocate, hasSize, runCodec, take } from './codec.js';
import { wasm } from './generated/webp.js';

/** The RGBA pixels of a still WebP file of this size, or `undefined` if it is damaged. */
export function decodeWebp(file: Uint8Array, width: number, height: number): Uint8Array | undefined {
  return runCodec<'WebPDecodeRGBA'>('webp', wasm, file, (codec, input) => {
    const size = allocate(codec, 8);
    const pixels = codec.WebPDecodeRGBA(input, file.length, size, size + 4) >>> 0;
    return pixels && hasSize(codec, size, width, height) ? take(codec, pixels, width * height * 4) : undefined;
  });
}
