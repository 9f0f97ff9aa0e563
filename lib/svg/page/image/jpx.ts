import { JpxImage } from 'jpeg2000';
import { PdfError } from '../../../base/error.js';
import type { Limits } from '../../../base/limits.js';
import { checkSize } from '../../../image/image.js';
import type { Samples } from './samples.js';

/** The decoder allocates by the size marker (ITU-T T.800 A.5.1), and takes this many bytes for each sample. */
const BYTES_PER_SAMPLE = 8;
const MAX_TILES = 65535;

/** Gives the bits of the first component. */
function checkHeader(bytes: Uint8Array, limits: Limits): number {
  const at = bytes.findIndex(
    (byte, i) => byte === 0xff && bytes[i + 1] === 0x4f && bytes[i + 2] === 0xff && bytes[i + 3] === 0x51,
  );
  if (at < 0 || at + 43 > bytes.length) throw new PdfError('invalid-image', 'its JPEG 2000 data has no header');
  const view = new DataView(bytes.buffer, bytes.byteOffset + at);
  const [width, height] = [view.getUint32(8), view.getUint32(12)];
  checkSize('JPEG 2000', width, height, view.getUint16(40) * BYTES_PER_SAMPLE, limits);
  const tiles = Math.ceil(width / view.getUint32(24)) * Math.ceil(height / view.getUint32(28));
  if (!(tiles <= MAX_TILES)) throw new PdfError('invalid-image', 'its JPEG 2000 data has too many tiles');
  return (view.getUint8(42) & 0x7f) + 1;
}

/** The decoder reads through two methods of Node's `Buffer`. */
function withBufferMethods(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Object.assign(bytes.subarray(), {
    readUInt16BE: (at: number): number => view.getUint16(at),
    readUInt32BE: (at: number): number => view.getUint32(at),
  });
}

/** The decoder scales samples to 8 bits. Indices into a palette have to keep their values. */
export function decodeJpx(bytes: Uint8Array, isIndexed: boolean, limits: Limits): Samples {
  const bits = checkHeader(bytes, limits);
  const image = new JpxImage();
  try {
    image.parse(withBufferMethods(bytes));
  } catch (cause) {
    throw new PdfError('invalid-image', 'its JPEG 2000 data cannot be decoded', { cause });
  }
  const { width, height, componentsCount: components, tiles } = image;
  if (!tiles?.length) throw new PdfError('invalid-image', 'its JPEG 2000 data holds no picture');
  const data = new Uint8Array(width * height * components);
  for (const tile of tiles) {
    const rowLength = tile.width * components;
    for (let y = 0; y < tile.height; y++) {
      const start = ((tile.top + y) * width + tile.left) * components;
      if (start + rowLength <= data.length) data.set(tile.items.subarray(y * rowLength, (y + 1) * rowLength), start);
    }
  }
  const shift = isIndexed ? Math.max(8 - bits, 0) : 0;
  return { width, height, components, bitsPerComponent: 8, data: shift ? data.map((sample) => sample >> shift) : data };
}
