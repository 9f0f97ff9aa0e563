import { PdfError } from '../base/error.js';
import { type Colors, checkSize, type Image, type RawPixels, type ReadImageOptions } from './image.js';
import { imageOfPixels } from './pixels.js';

/** The first with a pixel's number of bytes is the default. */
const CHANNELS: readonly { name: RawPixels['channels']; bytes: number; colors: Colors; hasAlpha?: boolean }[] = [
  { name: 'gray', bytes: 1, colors: 'gray' },
  { name: 'gray-alpha', bytes: 2, colors: 'gray', hasAlpha: true },
  { name: 'rgb', bytes: 3, colors: 'rgb' },
  { name: 'rgba', bytes: 4, colors: 'rgb', hasAlpha: true },
  { name: 'cmyk', bytes: 4, colors: 'cmyk' },
];

export function isRawPixels(input: unknown): input is RawPixels {
  return typeof input === 'object' && input !== null && 'data' in input;
}

export function readRawPixels({ width, height, data, channels }: RawPixels, { limits }: ReadImageOptions): Image {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new PdfError('invalid-argument', `the pixels' size is ${width} x ${height}; give whole numbers from 1`);
  }
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    throw new PdfError('invalid-argument', `the pixels' data must be a Uint8Array or a Uint8ClampedArray`);
  }
  const format = CHANNELS.find(
    ({ name, bytes }) => (channels ?? name) === name && bytes * width * height === data.length,
  );
  if (!format) {
    const choices = CHANNELS.map(({ name, bytes }) => `${bytes} for ${name}`).join(', ');
    const fault = `${data.length} bytes are not ${width} x ${height} pixels${channels ? ` of ${channels}` : ''}`;
    throw new PdfError('invalid-argument', `${fault}; the bytes of a pixel are ${choices}`);
  }
  checkSize('raw', width, height, format.bytes, limits);
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return imageOfPixels({ ...format, width, height, bitsPerComponent: 8, data: bytes });
}
