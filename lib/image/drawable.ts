// Pixels that the browser holds or decodes.
import { PdfError } from '../base/error.js';
import { checkSize, type Drawable, type Image, type ReadImageOptions } from './image.js';
import { readRawPixels } from './raw.js';

export function isDrawable(input: unknown): input is Drawable {
  return (
    typeof input === 'object' && input !== null && ['getContext', 'close', 'naturalWidth'].some((key) => key in input)
  );
}

/** A copy takes any kind of canvas, and leaves the original without a context of our choosing. */
function contextWith(source: Drawable, width: number, height: number): CanvasImageData | null {
  // The canvas packages for Node have no OffscreenCanvas.
  if (typeof OffscreenCanvas === 'undefined') return (source as HTMLCanvasElement).getContext('2d');
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(source as CanvasImageSource, 0, 0, width, height);
  return context;
}

export function readDrawable(source: Drawable, options: ReadImageOptions): Image {
  const { naturalWidth: width = source.width, naturalHeight: height = source.height } = source as HTMLImageElement;
  if (!(width > 0 && height > 0)) {
    throw new PdfError('invalid-image', 'the image has no pixels; wait until it has loaded, and do not close it');
  }
  checkSize('canvas', width, height, 4, options.limits);
  let pixels: ImageData | undefined;
  let cause: unknown;
  try {
    pixels = contextWith(source, width, height)?.getImageData(0, 0, width, height);
  } catch (error) {
    cause = error;
  }
  if (pixels) return readRawPixels(pixels, options);
  const cure = 'a picture from another origin needs CORS; or pass the bytes of its file';
  throw new PdfError('invalid-image', `the image's pixels cannot be read (${cause ?? 'no context'}); ${cure}`, {
    cause,
  });
}

/** Gives `undefined` outside browsers, and for a format that this browser does not know. */
export async function decodeInBrowser(bytes: Uint8Array, options: ReadImageOptions): Promise<Image | undefined> {
  if (typeof createImageBitmap === 'undefined') return undefined;
  const bitmap = await createImageBitmap(new Blob([bytes.slice()])).catch(() => undefined);
  try {
    return bitmap && readDrawable(bitmap, options);
  } finally {
    bitmap?.close();
  }
}
