// Gives the samples of a TIFF page their meaning as colours.
import { viewOf } from '../base/bytes.js';
import { lab } from '../color/spaces.js';
import { encodeSrgb } from '../color/transfer.js';
import { COMPONENTS, type Colors, damagedImage, type Image, type ReadImageOptions, unsupportedImage } from './image.js';
import { readJpeg } from './jpeg.js';
import { usableProfile } from './metadata.js';
import { imageOfPixels, type Pixels, sampleAt } from './pixels.js';
import { JPEG_COMPRESSION } from './tiff-compression.js';
import { findPage, type TiffDirectory } from './tiff-directory.js';
import { readPlanes, type TiffPlanes } from './tiff-planes.js';

// Values of PhotometricInterpretation.
const WHITE_IS_ZERO = 0;
const BLACK_IS_ZERO = 1;
const RGB = 2;
const PALETTE = 3;
const YCBCR = 6;
const LAB = 8;
const COLORS: readonly (Colors | undefined)[] = ['gray', 'gray', 'rgb', 'rgb', 'gray', 'cmyk', 'rgb', undefined, 'rgb'];
const OLD_JPEG_COMPRESSION = 6;

// Values of SampleFormat and of ExtraSamples.
const SIGNED = 2;
const FLOAT = 3;
const PREMULTIPLIED_ALPHA = 1;
const STRAIGHT_ALPHA = 2;

/** Gives sample number `index` of the row that starts at byte `row`. */
type SampleReader = (row: number, index: number) => number;

function floatReader(plane: Uint8Array, bits: number): SampleReader {
  const view = viewOf(plane);
  if (bits === 32) return (row, index) => view.getFloat32(row + 4 * index);
  if (bits === 64) return (row, index) => view.getFloat64(row + 8 * index);
  if (bits !== 16) throw unsupportedImage('TIFF', `${bits}-bit floating-point samples`);
  return (row, index) => {
    const half = view.getInt16(row + 2 * index);
    return half < 1024 ? 0 : 2 ** ((half >> 10) - 15) * (1 + (half & 1023) / 1024);
  };
}

/** Reads no more than the top 16 bits. */
function integerReader(plane: Uint8Array, bits: number): SampleReader {
  if (8 % bits === 0) return (row, index) => sampleAt(plane, row, index, bits);
  return (row, index) => {
    const [at, shift] = [row + Math.floor((index * bits) / 8), (index * bits) % 8];
    return (((plane[at] << 24) | (plane[at + 1] << 16) | (plane[at + 2] << 8)) << shift) >>> (32 - Math.min(bits, 16));
  };
}

/** Reads samples on a scale from 0 to 255. */
function levelReader(plane: Uint8Array, bits: number, format: number | undefined, isLinear: boolean): SampleReader {
  const read = format === FLOAT ? floatReader(plane, bits) : integerReader(plane, bits);
  const top = format === FLOAT ? 1 : 2 ** Math.min(bits, 16) - 1;
  if (isLinear) return (row, index) => 255 * encodeSrgb(read(row, index));
  if (format === SIGNED) return (row, index) => ((read(row, index) ^ ((top + 1) / 2)) * 255) / top;
  return (row, index) => (read(row, index) * 255) / top;
}

function paletteOf(directory: TiffDirectory, bits: number): Uint8Array {
  const entries = Math.floor(directory.count('ColorMap') / 3);
  if (bits > 16 || entries === 0) throw damagedImage('TIFF', 'it has no palette');
  const levels = Array.from(
    { length: 3 << bits },
    (_, i) => directory.number('ColorMap', (i % 3) * entries + Math.floor(i / 3)) ?? 0,
  );
  // Old programs wrote 8-bit values.
  const shift = levels.some((level) => level > 255) ? 8 : 0;
  return Uint8Array.from(levels, (level) => level >> shift);
}

/** The first `channels` samples of each pixel as bytes; a palette index becomes three. */
function interleave(
  source: TiffPlanes,
  channels: number,
  readerOf: (plane: Uint8Array, channel: number) => SampleReader,
  palette?: Uint8Array,
): Uint8ClampedArray {
  const { width, height, bits, samples, planes, rowBytes } = source;
  const step = palette ? channels + 2 : channels;
  const output = new Uint8ClampedArray(width * height * step);
  for (let channel = 0; channel < channels; channel++) {
    const [plane, stride, first] = planes.length > 1 ? [planes[channel], 1, 0] : [planes[0], samples, channel];
    const colors = channel === 0 ? palette : undefined;
    const read = colors ? integerReader(plane, bits) : readerOf(plane, channel);
    for (let y = 0, to = channel && channel + step - channels; y < height; y++) {
      for (let x = 0; x < width; x++, to += step) {
        const value = read(y * rowBytes, x * stride + first);
        if (colors) for (let k = 0; k < 3; k++) output[to + k] = colors[3 * value + k];
        else output[to] = value;
      }
    }
  }
  return output;
}

function pixelsOf(directory: TiffDirectory, source: TiffPlanes): Pixels {
  const { width, height, bits, samples, planes } = source;
  const compression = directory.number('Compression') ?? 1;
  const usual = compression >= 2 && compression <= 4 ? WHITE_IS_ZERO : samples < 3 ? BLACK_IS_ZERO : RGB;
  let photometric = directory.number('PhotometricInterpretation') ?? usual;
  if (photometric === YCBCR && samples === 1) photometric = BLACK_IS_ZERO;
  if (photometric === YCBCR && compression === JPEG_COMPRESSION && planes.length === 1) photometric = RGB;
  const colors = COLORS[photometric];
  if (!colors) throw unsupportedImage('TIFF', `colours of type ${photometric}`);
  const palette = photometric === PALETTE ? paletteOf(directory, bits) : undefined;
  const components = palette ? 1 : COMPONENTS[colors];
  if (samples < components) throw damagedImage('TIFF', `it has ${samples} samples for ${colors} colours`);
  const extra = directory.number('ExtraSamples') ?? (photometric === RGB ? STRAIGHT_ALPHA : undefined);
  const hasAlpha = samples > components && (extra === PREMULTIPLIED_ALPHA || extra === STRAIGHT_ALPHA);
  const format = directory.number('SampleFormat');

  const isPlain = planes.length === 1 && samples === components && format !== SIGNED && format !== FLOAT;
  if (isPlain && (palette ? 8 : 16) % bits === 0 && photometric < YCBCR) {
    const data = photometric === WHITE_IS_ZERO ? planes[0].map((byte) => ~byte) : planes[0];
    return { width, height, bitsPerComponent: bits, colors, palette, data };
  }
  // By convention, floating-point RGB is linear light.
  const isLinear = format === FLOAT && photometric === RGB && !directory.count('ICCProfile');
  const readerOf = (plane: Uint8Array, channel: number): SampleReader => {
    if (photometric !== LAB || channel > 2) return levelReader(plane, bits, format, isLinear && channel < 3);
    if (format !== FLOAT) return levelReader(plane, bits, channel > 0 ? SIGNED : format, false);
    const read = floatReader(plane, bits);
    return (row, index) => (channel > 0 ? read(row, index) + 128 : read(row, index) * 2.55);
  };
  const data = interleave(source, components + Number(hasAlpha), readerOf, palette);
  const labSpace = lab();
  const count = COMPONENTS[colors];
  for (let at = 0; at < data.length; at += count + Number(hasAlpha)) {
    if (photometric === YCBCR) {
      const [luma, blue, red] = [data[at], data[at + 1] - 128, data[at + 2] - 128];
      data[at] = luma + 1.402 * red;
      data[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
      data[at + 2] = luma + 1.772 * blue;
    }
    if (photometric === LAB) {
      data.set(
        labSpace.toRgb([data[at] / 2.55, data[at + 1] - 128, data[at + 2] - 128]).map((level) => level * 255),
        at,
      );
    }
    if (hasAlpha && extra === PREMULTIPLIED_ALPHA)
      for (let k = 0; k < count; k++) data[at + k] *= 255 / data[at + count];
    if (photometric === WHITE_IS_ZERO) data[at] ^= 255;
  }
  return { width, height, bitsPerComponent: 8, colors, hasAlpha, data: new Uint8Array(data.buffer) };
}

/** Scanners that use the withdrawn JPEG scheme of TIFF 6.0 mostly store one whole JPEG file. */
function wholeJpegIn(directory: TiffDirectory): Uint8Array | undefined {
  if (directory.number('Compression') !== OLD_JPEG_COMPRESSION || directory.count('StripOffsets') !== 1)
    return undefined;
  const { file } = directory;
  const strip = directory.number('StripOffsets') ?? 0;
  const start = [strip, directory.number('JPEGInterchangeFormat') ?? 0].find(
    (at) => file[at] === 0xff && file[at + 1] === 0xd8,
  );
  return start ? file.subarray(start, strip + (directory.number('StripByteCounts') ?? file.length)) : undefined;
}

export async function readTiff(bytes: Uint8Array, options: ReadImageOptions): Promise<Image> {
  const directory = findPage(bytes, options.page ?? 1);
  const jpeg = wholeJpegIn(directory);
  const image = jpeg
    ? readJpeg(jpeg, options)
    : imageOfPixels(pixelsOf(directory, await readPlanes(directory, options)));
  const orientation = directory.number('Orientation');
  return {
    ...image,
    iccProfile: usableProfile(directory.bytes('ICCProfile'), image.colors, options.warn) ?? image.iccProfile,
    orientation: orientation && orientation <= 8 ? orientation : undefined,
  };
}
