import { concatBytes, encodeHex, latin1Bytes, latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { PdfDict } from '../object/dict.js';
import { isArray } from '../object/value.js';
import type { Painter } from './painter.js';
import { bytesOf, rawDict } from './raw.js';
import type { OpData } from './schema/ops.js';

/** An inline image (ISO 32000 8.9.7) while its ops come in. */
export interface InlineImage {
  dict: PdfDict;
  /** Absent until `begin-inline-image-data`. */
  data?: Uint8Array[];
}

const SPACES = { gray: 'G', rgb: 'RGB', cmyk: 'CMYK', mask: undefined } as const;
const COMPONENTS: Record<string, number> = { G: 1, DeviceGray: 1, RGB: 3, DeviceRGB: 3, CMYK: 4, DeviceCMYK: 4 };

function currentImage({ inlineImage }: Painter): InlineImage {
  if (inlineImage) return inlineImage;
  throw new PdfError('unbalanced', 'there is no begin-inline-image before this; add one');
}

export function checkSampleCount(dict: PdfDict, length: number): void {
  const entry = (short: string, long: string): number => dict.number(short) ?? dict.number(long) ?? 0;
  const isMask = dict.boolean('IM') ?? dict.boolean('ImageMask');
  // An indexed space has one component, and a named one at least that.
  const components = COMPONENTS[dict.name('CS') ?? dict.name('ColorSpace') ?? ''] ?? 1;
  const rowBits = entry('W', 'Width') * (isMask ? 1 : components * entry('BPC', 'BitsPerComponent'));
  const needed = Math.ceil(rowBits / 8) * entry('H', 'Height');
  if (needed === 0) throw new PdfError('invalid-op', 'the inline image has no size; give its width and height');
  if (length < needed) {
    throw new PdfError('invalid-op', `the inline image has ${length} bytes, but its size needs ${needed}`);
  }
}

function writeImage(painter: Painter, dict: PdfDict, samples: Uint8Array): void {
  const filter = dict.get('F') ?? dict.get('Filter');
  let data = samples;
  if (!filter) checkSampleCount(dict, samples.length);
  // Readers find the end by looking for EI, so samples that hold it are written in hexadecimal.
  if (/(^|[\0\s])EI([\0\s]|$)/.test(latin1Text(samples))) {
    const parameters = dict.get('DP') ?? dict.get('DecodeParms');
    dict.assign({ Filter: undefined, DecodeParms: undefined });
    dict.set('F', ['AHx', ...(isArray(filter) ? filter : filter ? [filter] : [])]);
    if (parameters) dict.set('DP', [null, ...(isArray(parameters) ? parameters : [parameters])]);
    data = latin1Bytes(`${encodeHex(samples)}>`);
  }
  painter.tape.op('BI');
  painter.write(Array.from(dict).flat(), 'ID');
  painter.tape.raw(data);
  painter.tape.raw('\nEI\n');
}

export function beginInlineImage(painter: Painter, data: OpData<'begin-inline-image'>): void {
  if (painter.inlineImage) throw new PdfError('unbalanced', 'an inline image is open; add end-inline-image first');
  painter.sections.open('image', painter.index);
  const dict = new PdfDict({ W: data?.width ?? undefined, H: data?.height ?? undefined });
  if (data?.colorSpace === 'mask') dict.set('IM', true);
  else if (data?.width) dict.assign({ CS: SPACES[data.colorSpace ?? 'rgb'], BPC: data.bitsPerComponent ?? 8 });
  painter.inlineImage = { dict: rawDict(painter.library, data?.raw, dict) };
}

export function beginInlineImageData(painter: Painter, data: OpData<'begin-inline-image-data'>): void {
  currentImage(painter).data = data ? [bytesOf(data.bytes)] : [];
}

export function endInlineImage(painter: Painter): void {
  painter.sections.close('image');
  const { dict, data = [] } = currentImage(painter);
  painter.inlineImage = undefined;
  if (dict.size > 0 || data.length > 0) writeImage(painter, dict, concatBytes(data));
  else painter.warn('empty-image', 'the inline image has no size and no samples, so nothing is drawn');
}
