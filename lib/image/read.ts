import { type BytesInput, readBytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import type { Image, ImageInput, ReadImageOptions } from './image.js';
import { readJpeg } from './jpeg.js';
import { textAt } from './metadata.js';
import { readPng } from './png.js';

/** Reads an image in any supported format, which it finds from the bytes. */
export async function readImage(input: ImageInput, options: ReadImageOptions): Promise<Image> {
  const bytes = await readBytes(input as BytesInput, 'the image');
  if (textAt(bytes, 0, 4) === '\x89PNG') return readPng(bytes, options);
  if (textAt(bytes, 0, 3) === '\xff\xd8\xff') return readJpeg(bytes, options);
  throw new PdfError('invalid-image', `the image is ${describeFile(bytes)}; convert it to PNG or JPEG`);
}
