// Reads the RIFF container (RFC 9649 2). libwebp decodes the picture, or the first frame of an animation.
import { concatBytes, latin1Bytes, viewOf } from '../base/bytes.js';
import { decodeWebp } from '../kernel/webp.js';
import { checkSize, damagedImage, type Image, type ReadImageOptions } from './image.js';
import { exifOrientation, textAt, usableProfile } from './metadata.js';
import { imageOfPixels, rgbaPixels } from './pixels.js';

const ALPHA_FLAG = 0x10;

/** The body of the first chunk of each type. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks: Map<string, Uint8Array> = new Map();
  for (let at = 0; at + 8 <= bytes.length; ) {
    const [type, size] = [textAt(bytes, at, 4), viewOf(bytes).getUint32(at + 4, true)];
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size & 1);
  }
  return chunks;
}

function chunk(type: string, ...parts: Uint8Array[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = concatBytes([latin1Bytes(type.padEnd(8)), ...parts, new Uint8Array(size & 1)]);
  viewOf(bytes).setUint32(4, size, true);
  return bytes;
}

function uint24(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
}

function decodeFrame(chunks: Map<string, Uint8Array>, { limits }: ReadImageOptions): [number, number, Uint8Array] {
  const [lossy, lossless, alpha] = ['VP8 ', 'VP8L', 'ALPH'].map((type) => chunks.get(type));
  const picture = lossless ?? lossy;
  if (!picture) throw damagedImage('WebP', 'it has no picture');
  const [width, height] = lossless
    ? [(uint24(picture, 1) & 0x3fff) + 1, ((uint24(picture, 2) >> 6) & 0x3fff) + 1]
    : [uint24(picture, 6) & 0x3fff, uint24(picture, 8) & 0x3fff];
  checkSize('WebP', width, height, 4, limits);
  const parts = [chunk(lossless ? 'VP8L' : 'VP8 ', picture)];
  if (alpha && !lossless) {
    const size = [width - 1, height - 1].flatMap((side) => [side & 255, side >> 8, 0]);
    parts.unshift(chunk('VP8X', Uint8Array.of(ALPHA_FLAG, 0, 0, 0, ...size)), chunk('ALPH', alpha));
  }
  const data = decodeWebp(chunk('RIFF', latin1Bytes('WEBP'), ...parts), width, height);
  if (!data) throw damagedImage('WebP', 'it is cut short or cannot be decoded');
  return [width, height, data];
}

export function readWebp(bytes: Uint8Array, options: ReadImageOptions): Image {
  const chunks = readChunks(bytes.subarray(12));
  const [header, frame, profile, exif] = ['VP8X', 'ANMF', 'ICCP', 'EXIF'].map((type) => chunks.get(type));
  let pixels = rgbaPixels(...decodeFrame(frame ? readChunks(frame.subarray(16)) : chunks, options));
  if (frame && header) {
    const [width, height] = [uint24(header, 4) + 1, uint24(header, 7) + 1];
    const [left, top] = [uint24(frame, 0) * 2, uint24(frame, 3) * 2];
    checkSize('WebP', width, height, 4, options.limits);
    if (left + pixels.width > width || top + pixels.height > height) {
      throw damagedImage('WebP', 'its first frame lies outside it');
    }
    const canvas = new Uint8Array(width * height * 4);
    for (let y = 0, rowBytes = pixels.width * 4; y < pixels.height; y++) {
      canvas.set(pixels.data.subarray(y * rowBytes, (y + 1) * rowBytes), ((top + y) * width + left) * 4);
    }
    pixels = rgbaPixels(width, height, canvas);
  }
  return {
    ...imageOfPixels(pixels),
    iccProfile: usableProfile(profile, 'rgb', options.warn),
    orientation: exif && exifOrientation(exif),
  };
}
