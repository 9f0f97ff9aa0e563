// Decodes the samples of an image XObject (ISO 32000 8.9).
import { PdfError } from '../../../base/error.js';
import { lazy } from '../../../base/lazy.js';
import type { ReadOptions } from '../../../extract/content/page-content.js';
import { decodeFilters, decodeStream } from '../../../filter/decode.js';
import { decodeFax } from '../../../image/fax.js';
import { COMPONENTS, checkSize } from '../../../image/image.js';
import { readJpeg } from '../../../image/jpeg.js';
import { rowBytesOf } from '../../../kernel/pixels.js';
import { PdfDict, type PdfStream } from '../../../object/dict.js';
import { type ColorSpace, deviceSpace, GRAY, RGB, readColorSpace } from '../color/space.js';

/** Whole rows, top row first, each starting on a byte. */
export interface Samples {
  width: number;
  height: number;
  bitsPerComponent: number;
  /** It may be more than the colour space has, when a JPEG 2000 image has alpha. */
  components: number;
  data: Uint8Array;
}

export interface ImageSource extends Omit<Samples, 'data'> {
  space: ColorSpace;
  /** A JPEG file that a browser shows as a PDF viewer would, given that colours are plain grey or RGB. */
  jpeg?: Uint8Array;
  read(): Uint8Array;
}

const jpegDecoder = /* @__PURE__ */ lazy('JPEG images', () => import('../../../kernel/jpeg.js'));
const jbig2Decoder = /* @__PURE__ */ lazy('JBIG2 images', () => import('../../../kernel/jbig2.js'));
const jpxDecoder = /* @__PURE__ */ lazy('JPEG 2000 images', () => import('./jpx.js'));

function faxRows(
  data: Uint8Array,
  width: number,
  height: number,
  parameters: PdfDict,
  options: ReadOptions,
): Uint8Array {
  const k = parameters.number('K') ?? 0;
  const columns = parameters.number('Columns') ?? 1728;
  checkSize('fax', columns, height, 0, options.limits);
  const onFault = (): void => options.warn({ code: 'image-damaged', message: 'rows of a fax image are damaged' });
  const coding = k < 0 ? 'group4' : k > 0 ? 'group3-2d' : 'group3';
  const coded = decodeFax(data, columns, height, coding, onFault, parameters.boolean('EncodedByteAlign'));
  const [from, to] = [Math.ceil(columns / 8), Math.ceil(width / 8)];
  const rows = new Uint8Array(to * height);
  for (let y = 0; y * from < coded.length; y++)
    rows.set(coded.subarray(y * from, y * from + Math.min(from, to)), y * to);
  return parameters.boolean('BlackIs1') ? rows : rows.map((byte) => ~byte);
}

export function openImage(image: PdfStream, options: ReadOptions): ImageSource {
  const { dict } = image;
  const {
    bytes,
    remaining: [codec],
  } = decodeFilters(image, options);
  const isStencil = dict.boolean('ImageMask');
  const stated =
    isStencil || dict.get('ColorSpace') === null ? undefined : readColorSpace(dict.get('ColorSpace'), options);
  if (codec?.name === 'JPXDecode') {
    const hasAlpha = Boolean(dict.number('SMaskInData'));
    const hints = { components: stated?.initial.length ?? 0, isIndexed: stated?.isIndexed ?? false, hasAlpha };
    const { data, ...layout } = jpxDecoder.get().readJpx(bytes, hints, options.limits);
    // Without a colour space in the dictionary, a fourth component is alpha.
    const fits = stated && [0, 1].includes(layout.components - hints.components);
    return { ...layout, space: fits ? stated : layout.components < 3 ? GRAY : RGB, read: () => data };
  }
  let [width, height] = ['Width', 'Height'].map((key) => Math.trunc(dict.number(key) ?? 0));
  let bitsPerComponent = isStencil ? 1 : (dict.number('BitsPerComponent') ?? 1);
  let space = stated ?? GRAY;
  let jpeg: Uint8Array | undefined;
  let decode = (): Uint8Array | undefined => bytes;
  if (codec?.name === 'DCTDecode') {
    const file = readJpeg(bytes, options);
    const components = COMPONENTS[file.colors];
    ({ width, height, bitsPerComponent } = file);
    if (space.initial.length !== components) space = deviceSpace(components) as ColorSpace;
    if ((file.orientation ?? 1) === 1 && bytes[0] === 0xff && bytes[1] === 0xd8) jpeg = file.data;
    decode = () => jpegDecoder.get().decodeJpeg(file.data, width, height, components);
  } else if (codec?.name === 'CCITTFaxDecode') {
    bitsPerComponent = 1;
    decode = () => faxRows(bytes, width, height, codec.parameters ?? new PdfDict(), options);
  } else if (codec?.name === 'JBIG2Decode') {
    const shared = codec.parameters?.stream('JBIG2Globals');
    const globals = shared ? decodeStream(shared, options) : new Uint8Array();
    bitsPerComponent = 1;
    decode = () => jbig2Decoder.get().decodeJbig2(bytes, globals, { width, height }, options.limits.streamBytes);
  } else if (codec) throw new PdfError('unsupported', `its encoding, ${codec.name}, cannot be decoded`);
  const layout = { width, height, bitsPerComponent, components: space.initial.length };
  if (![1, 2, 4, 8, 16].includes(bitsPerComponent)) throw new PdfError('invalid-image', 'its bit depth is not valid');
  checkSize('PDF', width, height, Math.max(1, (layout.components * bitsPerComponent) / 8), options.limits);
  const read = (): Uint8Array => {
    const data = decode();
    if (!data) throw new PdfError('invalid-image', 'its data is damaged');
    const size = rowBytesOf(layout) * height;
    if (data.length >= size) return data.subarray(0, size);
    options.warn({ code: 'image-damaged', message: 'an image is cut short; the rest of it is blank' });
    const whole = new Uint8Array(size).fill(0xff);
    whole.set(data);
    return whole;
  };
  return { ...layout, space, jpeg, read };
}
