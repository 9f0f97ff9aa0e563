import { isBytesInput, readBytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { type Lazy, lazy } from '../base/lazy.js';
import type { Image, ImageInput, ReadImageOptions } from './image.js';
import { readJpeg } from './jpeg.js';
import { textAt } from './metadata.js';
import { readPng } from './png.js';

const rare: Lazy<typeof import('./read-rare.js')> = /* @__PURE__ */ lazy(
  'this image format',
  () => import('./read-rare.js'),
);

/** Reads an image in any supported format, which it finds from the bytes. */
export async function readImage(input: ImageInput, options: ReadImageOptions): Promise<Image> {
  const { page = 1 } = options;
  if (!Number.isInteger(page) || page < 1) {
    throw new PdfError('invalid-argument', `the image's page is ${page}; give a whole number from 1`);
  }
  const bytes = isBytesInput(input) && (await readBytes(input, 'the image'));
  if (bytes && page === 1) {
    if (textAt(bytes, 0, 4) === '\x89PNG') return readPng(bytes, options);
    if (textAt(bytes, 0, 3) === '\xff\xd8\xff') return readJpeg(bytes, options);
  }
  return (await rare.load()).readRareImage(bytes || input, options);
}
