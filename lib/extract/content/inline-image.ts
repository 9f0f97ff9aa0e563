import { PdfDict, PdfStream } from '../../object/dict.js';
import { isArray, type PdfValue } from '../../object/value.js';
import type { Frame } from './device.js';
import { resourceOf } from './graphics.js';

/** ISO 32000 tables 91 and 92. Short filter names are understood wherever filters are read. */
const KEYS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['BPC', 'BitsPerComponent'],
  ['CS', 'ColorSpace'],
  ['D', 'Decode'],
  ['DP', 'DecodeParms'],
  ['F', 'Filter'],
  ['H', 'Height'],
  ['I', 'Interpolate'],
  ['IM', 'ImageMask'],
  ['L', 'Length'],
  ['W', 'Width'],
]);
const SPACES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['G', 'DeviceGray'],
  ['RGB', 'DeviceRGB'],
  ['CMYK', 'DeviceCMYK'],
  ['I', 'Indexed'],
]);

/** The current `BI` operation as an image XObject. */
export function inlineImage(frame: Pick<Frame, 'reader' | 'resources'>): PdfStream {
  const written = frame.reader.operands()[0] as PdfStream;
  const dict = new PdfDict({ Subtype: 'Image' });
  const spell = (space: PdfValue): PdfValue =>
    typeof space === 'string' ? (SPACES.get(space) ?? resourceOf(frame, 'ColorSpace', space) ?? space) : space;
  for (const [key, value] of written.dict) dict.set(KEYS.get(key) ?? key, value);
  const space = dict.get('ColorSpace');
  if (space !== null) dict.set('ColorSpace', isArray(space) ? space.map(spell) : spell(space));
  return new PdfStream(dict, written.data);
}
