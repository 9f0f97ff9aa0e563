import type { BytesInput } from '../base/bytes.js';
import { PdfError, type Warn } from '../base/error.js';
import { checkLimit, type Limits } from '../base/limits.js';

/** Samples in a form that a PDF image can hold as it is. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly bitsPerComponent: number;
  /** Encoded as `filter` says. It never shares memory with the caller's input. */
  readonly data: Uint8Array;
  readonly filter: 'FlateDecode' | 'DCTDecode';
  readonly decodeParms?: Readonly<Record<string, number | boolean>>;
  readonly decode?: readonly number[];
}

export type Colors = 'gray' | 'rgb' | 'cmyk';

/** An image file, read. It holds nothing of any document. */
export interface Image extends Raster {
  readonly colors: Colors;
  /** When present, the samples are indices into it. */
  readonly palette?: Uint8Array;
  readonly iccProfile?: Uint8Array;
  readonly alpha?: Raster;
  /** The EXIF orientation, 1 to 8. `width` and `height` are those of the stored samples. */
  readonly orientation?: number;
}

/** Pixels of one byte per channel, top row first, with straight alpha last. An `ImageData` is one. */
export interface RawPixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
  /** By default, one to four bytes for each pixel mean `gray`, `gray-alpha`, `rgb` and `rgba`. */
  readonly channels?: 'gray' | 'gray-alpha' | 'rgb' | 'rgba' | 'cmyk';
}

/** A canvas, an `ImageBitmap` or a loaded `<img>`. It is described by shape, so that programs need no DOM types. */
export type Drawable = { readonly width: number; readonly height: number } & (
  | { readonly getContext: unknown }
  | { close(): void }
  | { readonly naturalWidth: number }
);

/** The bytes of an image file, or pixels. */
export type ImageInput = BytesInput | RawPixels | Drawable;

export interface ReadImageOptions {
  limits: Limits;
  warn: Warn;
  /** The page of a TIFF file, counted from 1. */
  page?: number;
}

export const COMPONENTS: Readonly<Record<Colors, number>> = { gray: 1, rgb: 3, cmyk: 4 };

export function damagedImage(format: string, fault: string, cause?: unknown): PdfError {
  return new PdfError('invalid-image', `the ${format} image is damaged: ${fault}; export it again`, { cause });
}

export function warnIncomplete(format: string, warn: Warn): void {
  warn({ code: 'image-damaged', message: `the ${format} image is damaged or cut short; a part of it may be missing` });
}

export function unsupportedImage(format: string, feature: string): PdfError {
  return new PdfError(
    'unsupported',
    `a ${format} image with ${feature} cannot be read; save it as a common JPEG or a PNG`,
  );
}

/** Call it before allocating anything by the size that a file states. */
export function checkSize(format: string, width: number, height: number, pixelBytes: number, limits: Limits): void {
  if (!(width >= 1 && height >= 1)) throw damagedImage(format, `its size is ${width} x ${height}`);
  const subject = `a ${format} image of ${width} x ${height} pixels`;
  checkLimit(limits, 'imagePixels', width * height, subject);
  checkLimit(limits, 'streamBytes', width * height * pixelBytes, subject);
}
