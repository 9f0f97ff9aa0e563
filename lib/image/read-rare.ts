// Everything but PNG and JPEG. It is loaded on first use.

import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { type Lazy, lazy } from '../base/lazy.js';
import { describeValue } from '../base/spelling.js';
import { readBmp } from './bmp.js';
import { decodeInBrowser, isDrawable, readDrawable } from './drawable.js';
import { readGif } from './gif.js';
import type { Image, ImageInput, ReadImageOptions } from './image.js';
import { textAt } from './metadata.js';
import { isRawPixels, readRawPixels } from './raw.js';

const tiff: Lazy<typeof import('./tiff.js')> = /* @__PURE__ */ lazy('TIFF images', () => import('./tiff.js'));
const webp: Lazy<typeof import('./webp.js')> = /* @__PURE__ */ lazy('WebP images', () => import('./webp.js'));

export async function readRareImage(input: ImageInput, options: ReadImageOptions): Promise<Image> {
  const head = input instanceof Uint8Array ? textAt(input, 0, 18) : '';
  if (input instanceof Uint8Array && /^(II[*+]\0|MM\0[*+])/.test(head))
    return (await tiff.load()).readTiff(input, options);
  if ((options.page ?? 1) > 1) {
    throw new PdfError('invalid-argument', `the image has no page ${options.page}; only TIFF files have several`);
  }
  if (!(input instanceof Uint8Array)) {
    if (isDrawable(input)) return readDrawable(input, options);
    if (isRawPixels(input)) return readRawPixels(input, options);
    const cure = 'pass the bytes of a file, { width, height, data }, a canvas or an ImageBitmap';
    throw new PdfError('invalid-argument', `the image is ${describeValue(input)}; ${cure}`);
  }
  if (/^GIF8[79]a/.test(head)) return readGif(input, options);
  if (/^BM.{13}\0\0\0/s.test(head)) return readBmp(input, options);
  if (/^RIFF....WEBP/s.test(head)) return (await webp.load()).readWebp(input, options);

  const image = await decodeInBrowser(input, options);
  if (image) return image;
  const kind = describeFile(input);
  if (kind.includes('SVG')) throw new PdfError('invalid-image', `the image is ${kind}; use addSvg from platen-pdf/svg`);
  if (/ image$|Photoshop/.test(kind)) {
    throw new PdfError('unsupported', `the image is ${kind}, which cannot be decoded here; convert it to PNG or JPEG`);
  }
  throw new PdfError('invalid-image', `the image is ${kind}; give a PNG, JPEG, GIF, BMP, TIFF or WebP file`);
}
