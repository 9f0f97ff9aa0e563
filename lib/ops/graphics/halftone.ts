import { PdfError } from '../../base/error.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import type { Library } from '../library.js';
import { pdfName } from '../pdf-name.js';
import type { Halftone } from '../schema/graphics-state.js';

const COLORANTS = ['Cyan', 'Magenta', 'Yellow', 'Black'];

function thresholdArray(type: number, [first = 0, second = 0, ...thresholds]: readonly number[]): PdfStream {
  const needed = type === 10 ? first ** 2 + second ** 2 : first * second;
  if (needed === 0 || thresholds.length !== needed) {
    const reason = `a screen of ${first} by ${second} needs ${needed} thresholds, not ${thresholds.length}`;
    throw new PdfError('invalid-json', `${reason}; give its two sizes, then the thresholds`);
  }
  const sizes = type === 10 ? { Xsquare: first, Ysquare: second } : { Width: first, Height: second };
  const data = thresholds.flatMap((value) => (type === 16 ? [value >> 8, value] : [Math.min(value, 255)]));
  return new PdfStream({ Type: 'Halftone', HalftoneType: type, ...sizes }, Uint8Array.from(data));
}

/** A halftone dictionary (ISO 32000 10.5.5). */
export function halftoneOf(library: Library, { type, data }: Halftone): PdfRef {
  const dict = new PdfDict({ Type: 'Halftone', HalftoneType: Number(type.slice(4)) });
  if (type === 'type1') dict.assign({ Frequency: data[0], Angle: data[1], SpotFunction: pdfName(data[2]) });
  else if (type === 'type5') {
    const screens = Object.entries(data);
    if (screens.length === 0) throw new PdfError('invalid-json', 'the halftone has no screens; add one');
    for (const [key, screen] of screens) {
      dict.set(Array.isArray(data) ? (COLORANTS[Number(key)] ?? 'Default') : key, halftoneOf(library, screen));
    }
    if (!dict.has('Default')) dict.set('Default', halftoneOf(library, screens[screens.length - 1][1]));
  } else return library.intern(thresholdArray(Number(type.slice(4)), data));
  return library.intern(dict);
}
