// Windows and OS/2 bitmaps, with every version of the header.
import { viewOf } from '../base/bytes.js';
import {
  checkSize,
  damagedImage,
  type Image,
  type ReadImageOptions,
  unsupportedImage,
  warnIncomplete,
} from './image.js';
import { readJpeg } from './jpeg.js';
import { textAt, usableProfile } from './metadata.js';
import { alphaRaster, imageOfPixels, rgbaPixels, sampleAt } from './pixels.js';
import { readPng } from './png.js';

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
const OS2_HEADER_BYTES = 64;
const V5_HEADER_BYTES = 124;

// Values of the compression field.
const NONE = 0;
const RLE8 = 1;
const RLE4 = 2;
const BIT_FIELDS = 3;
const JPEG = 4;
const PNG = 5;
const ALPHA_BIT_FIELDS = 6;

interface Bitmap {
  width: number;
  height: number;
  bits: number;
  data: Uint8Array;
  /** The place from the top of a row that the file counts from its start. */
  rowOf(y: number): number;
}

function strideOf({ width, bits }: Bitmap): number {
  return Math.ceil((width * bits) / 32) * 4;
}

function readIndices(bitmap: Bitmap): Uint8Array {
  const { width, height, bits, data, rowOf } = bitmap;
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * strideOf(bitmap), rowOf(y) * width];
    for (let x = 0; x < width; x++) indices[to + x] = sampleAt(data, from, x, bits);
  }
  return indices;
}

/** Pixels that the runs skip stay transparent, as in browsers. */
function readRuns({ width, height, bits, data, rowOf }: Bitmap, alpha: Uint8Array, onCut: () => void): Uint8Array {
  const indices = new Uint8Array(width * height);
  let [x, y, at] = [0, 0, 0];
  const paint = (count: number, from: number, period: number): void => {
    for (let i = 0; i < count && x < width; i++, x++) {
      indices[rowOf(y) * width + x] = sampleAt(data, from, i % period, bits);
      alpha[rowOf(y) * width + x] = 255;
    }
  };
  while (y < height && at + 2 <= data.length) {
    const [count, code] = [data[at++], data[at++]];
    if (count > 0) paint(count, at - 1, 8 / bits);
    else if (code === 0) [x, y] = [0, y + 1];
    else if (code === 1) y = height;
    else if (code === 2) [x, y] = [x + data[at++], y + data[at++]];
    else {
      paint(code, at, code);
      at += Math.ceil((code * bits) / 16) * 2;
    }
  }
  if (y < height - 1) onCut();
  return indices;
}

/** `masks` pick red, green, blue and alpha from a pixel. */
function readColors(bitmap: Bitmap, masks: number[]): Uint8Array {
  const { width, height, bits, data, rowOf } = bitmap;
  const rgba = new Uint8Array(width * height * 4);
  masks.forEach((mask, channel) => {
    const scale = mask && 255 / mask;
    for (let y = 0; y < height; y++) {
      let to = rowOf(y) * width * 4 + channel;
      for (let x = 0, at = y * strideOf(bitmap); x < width; x++, at += bits >> 3, to += 4) {
        const pixel = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
        rgba[to] = ((pixel & mask) >>> 0) * scale + 0.5;
      }
    }
  });
  // Many programs declare alpha and leave it zero.
  if (!rgba.some((value, at) => value > 0 && at % 4 === 3)) for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  return rgba;
}

export function readBmp(bytes: Uint8Array, options: ReadImageOptions): Image {
  const headerBytes = bytes[FILE_HEADER_BYTES];
  const headerEnd = FILE_HEADER_BYTES + headerBytes;
  if (headerBytes < CORE_HEADER_BYTES || headerEnd >= bytes.length) throw damagedImage('BMP', 'it has no header');
  const view = viewOf(bytes);
  const field = (at: number, end = headerEnd): number => (at + 4 <= end ? view.getUint32(at, true) : 0);
  const isCore = headerBytes === CORE_HEADER_BYTES;
  const [width, signedHeight, bits] = isCore
    ? [18, 20, 24].map((at) => view.getUint16(at, true))
    : [field(18) | 0, field(22) | 0, field(26) >>> 16];
  const [start, compression, height] = [field(10), field(30), Math.abs(signedHeight)];
  const data = bytes.subarray(start);
  if (headerBytes === OS2_HEADER_BYTES && compression > RLE4) throw unsupportedImage('BMP', 'OS/2 compression');
  if (compression === JPEG) return readJpeg(data, options);
  if (compression === PNG) return readPng(data, options);
  if (compression > ALPHA_BIT_FIELDS) throw unsupportedImage('BMP', `compression ${compression}`);
  if (bits === 64) throw unsupportedImage('BMP', '64 bits for each pixel');
  const hasRuns = compression === RLE8 || compression === RLE4;
  if (!(hasRuns ? [4, 8] : [1, 2, 4, 8, 16, 24, 32]).includes(bits)) throw damagedImage('BMP', `its depth is ${bits}`);
  checkSize('BMP', width, height, 4, options.limits);
  const bitmap: Bitmap = { width, height, bits, data, rowOf: (y) => (signedHeight < 0 ? y : height - 1 - y) };
  const size = strideOf(bitmap) * (height - 1) + Math.ceil((width * bits) / 8);
  if (data.length < (hasRuns ? 2 : size)) throw damagedImage('BMP', 'it is cut short');

  const hasProfile = headerBytes >= V5_HEADER_BYTES && textAt(bytes, 70, 4) === 'DEBM';
  const profile = hasProfile ? bytes.subarray(FILE_HEADER_BYTES + field(126)) : undefined;
  const iccProfile = usableProfile(profile, 'rgb', options.warn);
  if (bits > 8) {
    let masks = bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
    if (compression !== NONE) {
      // After a short header, the masks follow it at the same place.
      const end = Math.min(Math.max(headerEnd, compression === BIT_FIELDS ? 66 : 70), bytes.length);
      masks = [54, 58, 62, 66].map((at) => field(at, end));
    } else if (bits === 32 && headerBytes !== OS2_HEADER_BYTES) masks[3] = field(66);
    return { ...imageOfPixels(rgbaPixels(width, height, readColors(bitmap, masks))), iccProfile };
  }

  const entries = bytes.subarray(headerEnd, start);
  const palette = new Uint8Array(3 << bits).map((_, i) => entries[Math.floor(i / 3) * (isCore ? 3 : 4) + 2 - (i % 3)]);
  const alpha = new Uint8Array(hasRuns ? width * height : 0);
  const indices = hasRuns ? readRuns(bitmap, alpha, () => warnIncomplete('BMP', options.warn)) : readIndices(bitmap);
  const image = imageOfPixels({ width, height, data: indices, bitsPerComponent: 8, colors: 'rgb', palette });
  return { ...image, alpha: alphaRaster(width, height, alpha), iccProfile };
}
