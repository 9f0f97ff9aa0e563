// The `imageDpi` option of `save`. It is loaded on first use.

import { PdfError } from '../base/error.js';
import type { Job } from '../base/job.js';
import type { Limits } from '../base/limits.js';
import { bytesIn, decodeFilters } from '../filter/decode.js';
import { checkSize } from '../image/image.js';
import { encodeJpeg } from '../image/jpeg-encode.js';
import { sampleAt } from '../image/pixels.js';
import { type Samples, shrink } from '../image/resample.js';
import { decodeJpeg } from '../kernel/jpeg.js';
import { compressPixels } from '../kernel/pixels.js';
import { asStream, PdfDict, PdfStream } from '../object/dict.js';
import { isArray, type PdfValue, resolve } from '../object/value.js';
import type { PdfDocument } from './document.js';
import { drawnSizes } from './drawn-sizes.js';

/** Resampling blurs a little, so an image must lose at least a tenth of its pixels for it. */
const WORTHWHILE = 0.9;

const COMPONENTS: ReadonlyMap<unknown, number> = new Map([
  ['DeviceGray', 1],
  ['CalGray', 1],
  ['Separation', 1],
  ['DeviceRGB', 3],
  ['CalRGB', 3],
  ['DeviceCMYK', 4],
]);

interface Decoded extends Samples {
  colorSpace: PdfValue;
  isJpeg: boolean;
}

function partsOf(colorSpace: PdfValue): PdfValue[] {
  const direct = resolve(colorSpace);
  return isArray(direct) ? [resolve(direct[0]), ...direct.slice(1)] : [direct];
}

/** Gives `undefined` for what averaging would spoil (colour keys, one-bit images) or we cannot decode. */
function decodeImage(image: PdfStream, limits: Limits): Decoded | undefined {
  const { dict } = image;
  const [width, height, bits] = ['Width', 'Height', 'BitsPerComponent'].map((key) => Math.floor(dict.number(key) ?? 0));
  const [family, base, , lookup] = partsOf(dict.raw('ColorSpace') ?? null);
  const isIndexed = family === 'Indexed';
  const colorSpace = (isIndexed ? base : dict.raw('ColorSpace')) ?? null;
  const [name, profile] = partsOf(colorSpace);
  const components = (name === 'ICCBased' ? asStream(profile)?.dict.number('N') : COMPONENTS.get(name)) ?? 0;
  if (![2, 4, 8, 16].includes(bits) || ![1, 3, 4].includes(components) || dict.array('Mask')) return undefined;
  // A matte ties an image to the size of its mask.
  if (dict.has('Matte') || dict.stream('SMask')?.dict.has('Matte') || (isIndexed && dict.has('Decode')))
    return undefined;
  checkSize('stored', width, height, components, limits);

  const { bytes, remaining } = decodeFilters(image, { limits });
  const size = width * height * components;
  const format = { width, height, components, colorSpace, isJpeg: remaining.length > 0 };
  if (format.isJpeg) {
    const [{ name: filter, parameters }] = remaining;
    const isPlain =
      filter === 'DCTDecode' && !isIndexed && parameters?.number('ColorTransform') !== Number(components !== 3);
    const data = isPlain ? decodeJpeg(bytes, width, height, components) : undefined;
    return data?.length === size ? { ...format, data } : undefined;
  }
  const perRow = isIndexed ? width : width * components;
  const rowBytes = Math.ceil((perRow * bits) / 8);
  if (bytes.length < rowBytes * height) return undefined;
  if (bits === 8 && !isIndexed) return { ...format, data: bytes };
  const table = resolve(lookup);
  const palette = bytesIn(table, { limits });
  if (isIndexed && !palette) return undefined;
  const data = new Uint8Array(size);
  for (let y = 0, to = 0; y < height; y++) {
    for (let i = 0; i < perRow; i++) {
      const sample = sampleAt(bytes, y * rowBytes, i, bits);
      if (isIndexed && palette) for (let k = 0; k < components; k++) data[to++] = palette[sample * components + k];
      else data[to++] = Math.round((sample * 255) / (2 ** bits - 1));
    }
  }
  return { ...format, data };
}

function downsampled(image: PdfStream, width: number, height: number, limits: Limits): PdfStream | undefined {
  const source = decodeImage(image, limits);
  if (!source) return undefined;
  const mask = image.dict.stream('SMask');
  const alpha = mask && !mask.dict.has('Decode') ? decodeImage(mask, limits) : undefined;
  const fits = alpha?.width === source.width && alpha.height === source.height && alpha.components === 1;
  const samples = shrink(source, width, height, fits ? alpha.data : undefined);
  const data = source.isJpeg
    ? encodeJpeg(samples)
    : compressPixels(samples.data, { ...samples, bitsPerComponent: 8 }).color;
  if (data.length >= image.data.length && image.dict.has('Filter')) return undefined;
  const dict = image.dict.clone().assign({
    Width: width,
    Height: height,
    BitsPerComponent: 8,
    ColorSpace: source.colorSpace,
    Filter: source.isJpeg ? 'DCTDecode' : 'FlateDecode',
    DecodeParms: source.isJpeg ? undefined : new PdfDict({ Predictor: 15, Colors: source.components, Columns: width }),
    DL: undefined,
  });
  return new PdfStream(dict, data);
}

/** A smaller stand-in for each image that has more than `dpi` pixels to the inch wherever it is drawn. */
export async function downsampleImages(
  document: PdfDocument,
  dpi: number,
  job: Job,
): Promise<Map<PdfStream, PdfStream>> {
  if (!(typeof dpi === 'number' && dpi > 0)) {
    throw new PdfError('invalid-argument', `imageDpi is ${dpi}; give a positive number, such as 150`);
  }
  const standIns: Map<PdfStream, PdfStream> = new Map();
  const { limits } = document.objects;
  const sizes = [...drawnSizes(document.pages, limits)];
  for (const [index, [image, size]] of sizes.entries()) {
    await job.step('images', index, sizes.length);
    const stored = ['Width', 'Height'].map((key) => Math.floor(image.dict.number(key) ?? 0));
    // Matrices are written with few digits, which must not add a pixel.
    const [width, height] = size.map((side, i) =>
      Math.min(Math.max(Math.ceil((side * dpi) / 72 - 0.01), 1), stored[i]),
    );
    if (!(width > 0 && height > 0 && width * height <= WORTHWHILE * stored[0] * stored[1])) continue;
    const standIn = downsampled(image, width, height, limits);
    if (standIn) standIns.set(image, standIn);
  }
  return standIns;
}
