// An image XObject as a JPEG or PNG file, where embedding that file gives the same image again.

import { dataUrl, equalBytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { bytesIn, decodeFilters } from '../../filter/decode.js';
import { COMPONENTS, type Colors, checkSize } from '../../image/image.js';
import { readJpeg } from '../../image/jpeg.js';
import { layoutOf, type PixelFormat } from '../../image/pixels.js';
import { encodePng, pngFile } from '../../image/png-encode.js';
import { planesOfPng, rowBytesOf } from '../../kernel/pixels.js';
import { asStream, type PdfStream } from '../../object/dict.js';
import { filtersOf } from '../../object/filters.js';
import { isArray, type PdfDirect, resolve } from '../../object/value.js';
import { DEVICE_SPACES, profileOf } from './colors.js';
import { hasOnly } from './raw-objects.js';

// biome-ignore format: a table
const PLAIN_KEYS = [
  'Type', 'Subtype', 'Name', 'Length', 'Filter', 'DecodeParms', 'Width', 'Height', 'BitsPerComponent', 'ColorSpace',
  'Decode', 'SMask', 'Interpolate', 'ImageMask',
];

interface Format extends PixelFormat {
  iccProfile?: Uint8Array;
}

function spaceOf(
  space: PdfDirect,
  limits: Limits,
  isBase = false,
): Pick<Format, 'colors' | 'palette' | 'iccProfile'> | undefined {
  const device = typeof space === 'string' && DEVICE_SPACES.get(space);
  if (device) return { colors: device };
  const [family, base, top, lookup] = isArray(space) ? space.map(resolve) : [];
  if (family === 'ICCBased') return profileOf(asStream(base), limits);
  const inner = family === 'Indexed' && !isBase ? spaceOf(base, limits, true) : undefined;
  const table = bytesIn(lookup, { limits });
  const size = (Number(top) + 1) * 3;
  if (inner?.colors !== 'rgb' || !table || !(size >= 3 && size <= table.length)) return undefined;
  return { ...inner, palette: table.subarray(0, size) };
}

function formatOf({ dict }: PdfStream, limits: Limits): Format | undefined {
  const [width = 0, height = 0, bitsPerComponent = 0] = ['Width', 'Height', 'BitsPerComponent'].map((key) =>
    dict.number(key),
  );
  const isPlain = hasOnly(dict, PLAIN_KEYS) && !dict.boolean('Interpolate') && !dict.boolean('ImageMask');
  const space = isPlain && [width, height].every(Number.isInteger) && spaceOf(dict.get('ColorSpace'), limits);
  if (!space) return undefined;
  checkSize('PDF', width, height, 4, limits);
  return { width, height, bitsPerComponent, ...space };
}

/** Gives `undefined` for the default. */
function decodeArrayOf({ dict }: PdfStream, { palette, bitsPerComponent }: Format): string | undefined {
  const decode = dict.numbers('Decode');
  const top = palette ? 2 ** bitsPerComponent - 1 : 1;
  return decode?.some((value, i) => value !== (i % 2) * top) ? decode.join() : undefined;
}

function jpegOf(image: PdfStream, format: Format, limits: Limits): string | undefined {
  const { bytes, remaining } = decodeFilters(image, { limits });
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8 || remaining[0]?.parameters?.has('ColorTransform')) return undefined;
  let isDamaged = false;
  const file = readJpeg(bytes, { limits, warn: () => (isDamaged = true) });
  const none = new Uint8Array();
  const isSame =
    file.width === format.width &&
    file.height === format.height &&
    file.colors === format.colors &&
    file.decode?.join() === decodeArrayOf(image, format) &&
    (file.orientation ?? 1) === 1 &&
    equalBytes(file.iccProfile ?? none, format.iccProfile ?? none);
  const hasMore = isDamaged || file.decodeParms || format.palette || image.dict.stream('SMask');
  return isSame && !hasMore ? dataUrl('image/jpeg', bytes) : undefined;
}

function samplesOf(image: PdfStream, format: Format, limits: Limits): Uint8Array | undefined {
  const { bytes, remaining } = decodeFilters(image, { limits });
  const size = rowBytesOf(layoutOf(format)) * format.height;
  const isWhole = remaining.length === 0 && bytes.length >= size && !decodeArrayOf(image, format);
  return isWhole ? bytes.subarray(0, size) : undefined;
}

/** Whether the stream's data is that of a PNG file as it stands. */
function holdsPngRows(image: PdfStream, format: Format): boolean {
  const [{ name, parameters } = { name: '' }, second] = filtersOf(image.dict);
  const layout = layoutOf(format);
  return (
    name === 'FlateDecode' &&
    !second &&
    (parameters?.number('Predictor') ?? 1) >= 10 &&
    parameters?.number('Columns') === format.width &&
    (parameters.number('Colors') ?? 1) === layout.components &&
    (parameters.number('BitsPerComponent') ?? 8) === format.bitsPerComponent &&
    !decodeArrayOf(image, format) &&
    planesOfPng(image.data, layout) !== undefined
  );
}

function withAlpha(data: Uint8Array, alpha: Uint8Array, colors: Colors): Uint8Array {
  const components = COMPONENTS[colors];
  const joined = new Uint8Array(data.length + alpha.length);
  for (let pixel = 0, from = 0, to = 0; pixel < alpha.length; pixel++) {
    for (let i = 0; i < components; i++) joined[to++] = data[from++];
    joined[to++] = alpha[pixel];
  }
  return joined;
}

function pngOf(image: PdfStream, format: Format, limits: Limits): Uint8Array | undefined {
  const { width, height, bitsPerComponent, colors, palette, iccProfile } = format;
  const depths = palette ? [1, 2, 4, 8] : colors === 'gray' ? [1, 2, 4, 8, 16] : colors === 'rgb' ? [8, 16] : [];
  if (!depths.includes(bitsPerComponent)) return undefined;
  const mask = image.dict.stream('SMask');
  if (!mask && holdsPngRows(image, format)) return pngFile(format, image.data, iccProfile);
  const data = samplesOf(image, format, limits);
  if (!data || !mask) return data && encodePng({ ...format, data }, iccProfile);
  const maskFormat = formatOf(mask, limits);
  const fits = maskFormat?.width === width && maskFormat.height === height && maskFormat.colors === 'gray';
  if (!fits || palette || bitsPerComponent !== 8 || maskFormat.bitsPerComponent !== 8) return undefined;
  const alpha = samplesOf(mask, maskFormat, limits);
  return alpha && encodePng({ ...format, hasAlpha: true, data: withAlpha(data, alpha, colors) }, iccProfile);
}

/** A data URL, or `undefined` for an image that has to be carried raw. */
export function imageFileOf(image: PdfStream, limits: Limits): string | undefined {
  try {
    const format = formatOf(image, limits);
    if (!format) return undefined;
    if (filtersOf(image.dict).at(-1)?.name === 'DCTDecode') return jpegOf(image, format, limits);
    const png = pngOf(image, format, limits);
    return png && dataUrl('image/png', png);
  } catch (error) {
    if (error instanceof PdfError) return undefined;
    throw error;
  }
}
