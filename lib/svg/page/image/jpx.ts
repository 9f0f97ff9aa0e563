import { PdfError } from '../../../base/error.js';
import type { Limits } from '../../../base/limits.js';
import { checkSize } from '../../../image/image.js';
import { decodeJpx, type JpxHints } from '../../../kernel/jpx.js';
import type { Samples } from './samples.js';

/** The markers SOC and SIZ, which start the codestream (ITU-T T.800 A.5.1). */
const START = [0xff, 0x4f, 0xff, 0x51];

export function readJpx(bytes: Uint8Array, hints: JpxHints, limits: Limits): Samples {
  const at = bytes.findIndex((_, i) => START.every((byte, offset) => bytes[i + offset] === byte));
  if (at < 0 || at + 24 > bytes.length) throw new PdfError('invalid-image', 'its JPEG 2000 data has no header');
  const view = new DataView(bytes.buffer, bytes.byteOffset + at);
  const [width, height] = [view.getUint32(8) - view.getUint32(16), view.getUint32(12) - view.getUint32(20)];
  checkSize('JPEG 2000', width, height, 4, limits);
  const image = decodeJpx(bytes, hints, limits.streamBytes);
  if (!image || image.data.length !== width * height * image.components) {
    throw new PdfError('invalid-image', 'its JPEG 2000 data is damaged, or too large to decode');
  }
  return { ...image, width, height, bitsPerComponent: 8 };
}
